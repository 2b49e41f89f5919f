//! Lists what was expected, briefly.

use super::expected::Expected;
use super::lexicon::{Lexicon, is_word};
use super::machine::{Expectation, Refusal};
use crate::text::ordered::Order;
use crate::text::{Diagnostic, Span};

/// What could also have come is mentioned only while the list stays this short.
const MAX_OPTIONS: usize = 4;
/// In a longer list, rules stand for the alternatives that they begin with.
const MAX_SPELLED_OUT: usize = 6;
/// Of a list that is still longer than this, the rest goes into a help.
const MAX_LISTED: usize = 10;

pub(super) struct Alternatives<'t> {
    names: Vec<String>,
    /// Why the text is not one of them, though it may look so.
    refusal: Option<Refusal<'t>>,
    /// Whether a rule stands for things that could also have come.
    offers_rule: bool,
}

impl<'t> Alternatives<'t> {
    /// What has to come, then what may. If that is much, it is only what the spec describes or, where the spec
    /// describes nothing, a few rules that sum it up.
    pub(super) fn new(expectations: &[Expectation<'t>], lexicon: &Lexicon, name: impl Fn(Expected) -> String) -> Self {
        let has_name = |one: &&Expectation| !matches!(one.what, Expected::Lookahead | Expected::Entry { .. });
        let (ends, tokens): (Vec<_>, Vec<_>) =
            expectations.iter().filter(has_name).partition(|one| one.what == Expected::End);
        let (mut chosen, mut optional): (Vec<_>, Vec<_>) = tokens.into_iter().partition(|one| one.is_required());
        let has_required = !chosen.is_empty();
        // One more blank, or one more letter of the word before, would mend nothing.
        let is_class = |what| matches!(what, Expected::Class(_) | Expected::Range(..));
        optional.retain(|one| !(one.what.is_blank() || (has_required && is_class(one.what))));
        chosen.extend(optional.iter().filter(|one| matches!(one.what, Expected::Described(_))));

        let named = |all: &[&Expectation]| all.iter().map(|one| (name(one.what), one.begins)).collect::<Vec<_>>();
        let count = distinct(chosen.iter().chain(&optional).chain(&ends).map(|one| one.what)).len();
        if count <= MAX_OPTIONS || chosen.is_empty() {
            chosen.append(&mut optional);
        }
        chosen.extend(ends.into_iter().filter(|one| one.is_required()));

        let refusal = chosen.iter().find_map(|one| one.refusal);
        let names = summed_up(named(&chosen), MAX_SPELLED_OUT);
        let is_covered = |rule| names.contains(&Expected::Named(rule).to_string());
        optional.retain(|one| !lexicon.has_descriptions && !one.begins.is_some_and(is_covered));
        let options = summed_up(named(&optional), 1);
        let offers_rule = !options.is_empty() && names.len() + options.len() <= MAX_SPELLED_OUT;
        let mut names = distinct(names.into_iter().chain(options.into_iter().filter(|_| offers_rule)));
        let end = name(Expected::End);
        names.order_by_key(|name| *name == end);
        Self { names, refusal, offers_rule }
    }

    pub(super) fn offers_rule(&self) -> bool {
        self.offers_rule
    }

    pub(super) fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub(super) fn is_refused(&self) -> bool {
        self.refusal.is_some()
    }

    /// "expected a, b or c"
    pub(super) fn expected(&self) -> String {
        match self.names.len() {
            count if count > MAX_LISTED => {
                let first = self.names[..MAX_SPELLED_OUT].join(", ");
                format!("expected {first} or one of {} more", count - MAX_SPELLED_OUT)
            }
            _ => format!("expected {}", listed(&self.names)),
        }
    }

    /// "`if` is a keyword"
    pub(super) fn reason(&self) -> Option<String> {
        let Refusal { text, rule } = self.refusal?;
        let rule = rule.unwrap_or_default().to_lowercase();
        let verdict = match is_word(text) && text.len() > 1 {
            true if rule.contains("keyword") || rule.split('_').any(|part| part == "kw") => "is a keyword",
            true => "is reserved",
            false => "is not allowed here",
        };
        Some(format!("{} {verdict}", Expected::Literal(text)))
    }

    /// An error that says what was expected, and then `ending`.
    pub(super) fn error(&self, span: Span, ending: &str) -> Diagnostic {
        let error = Diagnostic::error(span, self.expected() + ending);
        match self.names.len() > MAX_LISTED {
            true => error.with_help(format!("it may also be {}", listed(&self.names[MAX_SPELLED_OUT..]))),
            false => error,
        }
    }
}

/// Puts rules in place of the names that begin them, the largest group first, until the list is within a limit.
fn summed_up(mut all: Vec<(String, Option<&'static str>)>, limit: usize) -> Vec<String> {
    loop {
        let names = distinct(all.iter().map(|(name, _)| name.clone()));
        if names.len() <= limit {
            return names;
        }
        let group = |rule| distinct(all.iter().filter(|one| one.1 == Some(rule)).map(|one| one.0.clone()));
        let rules = distinct(all.iter().filter_map(|(_, rule)| *rule));
        let largest = rules.into_iter().rev().map(|rule| (rule, group(rule))).max_by_key(|(_, group)| group.len());
        let Some((rule, group)) = largest.filter(|(_, group)| group.len() > 1) else { return names };
        for one in all.iter_mut().filter(|(name, _)| group.contains(name)) {
            *one = (Expected::Named(rule).to_string(), None);
        }
    }
}

fn distinct<T: PartialEq>(all: impl Iterator<Item = T>) -> Vec<T> {
    all.fold(Vec::new(), |mut kept, one| {
        kept.extend(Some(one).filter(|one| !kept.contains(one)));
        kept
    })
}

fn listed(names: &[String]) -> String {
    match names {
        [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
        _ => names.concat(),
    }
}
