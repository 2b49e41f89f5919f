//! What the form of a grammar says about its rules: which are noise, and which have children.

use ag_analysis::spec::grammar::{Blanks, Expr, Grammar, Terminal, is_trivia};
use ag_text::ordered::{SortedMap, SortedSet};
use itertools::Itertools;
use pest_meta::ast::RuleType;

use super::{atomic, words};

const BLANK_NAMES: [&str; 12] =
    ["ws", "wsp", "sp", "space", "blank", "newline", "nl", "eol", "crlf", "lf", "line_end", "sep"];

/// The rules that an expression calls, other than in a lookahead.
fn calls<'g>(expr: &'g Expr, place: Place, found: &mut Vec<(&'g str, Place)>) {
    match expr {
        Expr::Call(name) => found.push((name, place)),
        Expr::Look(..) => {}
        Expr::Choice(all) => all.iter().for_each(|one| calls(one, Place::Alternative, found)),
        Expr::Optional(inner) | Expr::Repeat(inner) => calls(inner, Place::Optional, found),
        Expr::Sequence(all) => {
            let head = match place {
                Place::Alternative => Place::Alternative,
                Place::Optional => Place::Leading,
                _ => Place::Fixed,
            };
            all.iter().enumerate().for_each(|(at, one)| calls(one, if at == 0 { head } else { Place::Fixed }, found));
        }
        _ => expr.parts().iter().for_each(|part| calls(part, place, found)),
    }
}

/// Where a call stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// It is an alternative, or begins one.
    Alternative,
    /// It is optional or repeated by itself.
    Optional,
    /// It begins a sequence that is.
    Leading,
    Fixed,
}

pub(super) struct Survey<'g> {
    pub(super) grammar: &'g Grammar,
    blanks: Blanks<'g>,
    /// Who calls each rule, and where.
    pub(super) callers: SortedMap<&'g str, Vec<(&'g str, Place)>>,
    /// White space, comments, and keywords that say nothing.
    pub(super) skipped: SortedSet<&'g str>,
    /// The silent rules that are to get nodes.
    pub(super) voiced: SortedSet<&'g str>,
    /// The rules whose bodies can yield children.
    parents: SortedSet<&'g str>,
}

impl<'g> Survey<'g> {
    pub(super) fn new(grammar: &'g Grammar, start: &str, voiced: SortedSet<&'g str>) -> Self {
        let mut callers = SortedMap::<_, Vec<_>>::new();
        for (name, rule) in grammar.rules.iter().filter(|(_, rule)| rule.kind != RuleType::Atomic) {
            let mut found = Vec::new();
            calls(&rule.body, Place::Fixed, &mut found);
            found
                .into_iter()
                .for_each(|(called, place)| callers.entry(called).or_default().push((name.as_str(), place)));
        }
        let (skipped, parents) = Default::default();
        let mut survey = Self { grammar, blanks: grammar.blanks(), callers, skipped, voiced, parents };
        survey.find_parents();
        survey.skipped = grammar.in_order().filter(|rule| *rule != start && survey.is_noise(rule)).collect();
        survey.find_parents();
        survey
    }

    fn find_parents(&mut self) {
        self.parents.clear();
        let mut rest = self.grammar.in_order().filter(|rule| self.kind(rule) != RuleType::Atomic).collect_vec();
        loop {
            let (found, others): (Vec<_>, Vec<_>) = rest.iter().partition(|rule| self.bears(self.body(rule)));
            if found.is_empty() {
                return;
            }
            self.parents.extend(found);
            rest = others;
        }
    }

    fn is_noise(&self, rule: &str) -> bool {
        let is_heard = |rule: &str| self.kind(rule) != RuleType::Silent;
        if is_trivia(rule) {
            return is_heard(rule) || !atomic::children(self.body(rule), self.grammar).is_empty();
        }
        let (name, callers) = (words::snake(rule), self.callers.get(rule).map_or(&[][..], Vec::as_slice));
        let is_layout =
            |caller: &str| is_trivia(caller) || (!is_heard(caller) && self.blanks.contains(self.body(caller)));
        let is_blank = self.blanks.contains(self.body(rule)) && BLANK_NAMES.iter().any(|blank| name.contains(blank));
        let says_nothing = |text: &str| {
            let is_fixed = |&(_, place): &(&str, Place)| {
                place == Place::Fixed
                    || (place == Place::Leading && words::infix_level(text).is_none_or(|_| text == "="))
            };
            // A rule that is nothing but this one would be left with no meaning.
            let is_whole = |&(caller, _): &(&str, Place)| matches!(self.body(caller), Expr::Call(_));
            let is_construct = |&(caller, _): &(&str, Place)| {
                let Expr::Choice(all) = self.body(caller) else { return false };
                all.contains(&Expr::Call(rule.to_owned()))
                    && self.body(caller).calls().any(|other| self.is_parent(other))
            };
            (words::is_punctuation(text) && !callers.iter().any(is_construct))
                || (callers.iter().all(is_fixed) && !callers.iter().any(is_whole))
        };
        let is_comment = name.contains("comment") && callers.iter().any(|(caller, _)| is_layout(caller));
        let is_word = || {
            !self.is_parent(rule)
                && matches!(self.grammar.spellings(rule).as_deref(), Some([only]) if !only.is_empty() && says_nothing(only))
        };
        is_heard(rule) && !callers.is_empty() && (is_comment || (is_blank && !self.is_parent(rule)) || is_word())
    }

    pub(super) fn body(&self, rule: &str) -> &'g Expr {
        &self.grammar.rules[rule].body
    }

    pub(super) fn kind(&self, rule: &str) -> RuleType {
        self.grammar.rules[rule].kind
    }

    /// Whether its children stand in its place.
    pub(super) fn is_silent(&self, rule: &str) -> bool {
        self.kind(rule) == RuleType::Silent && !self.voiced.contains(rule)
    }

    pub(super) fn is_parent(&self, rule: &str) -> bool {
        self.parents.contains(rule) && !is_trivia(rule)
    }

    pub(super) fn is_recursive(&self, rule: &str) -> bool {
        self.grammar.reached(rule).contains(rule)
    }

    /// Whether an expression can yield children.
    pub(super) fn bears(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Call(name) => {
                !self.skipped.contains(name.as_str()) && (!self.is_silent(name) || self.is_parent(name))
            }
            Expr::Look(..) => false,
            _ => expr.parts().iter().any(|part| self.bears(part)),
        }
    }

    /// Whether an expression only looks, or reads white space.
    pub(super) fn is_idle(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Look(..) | Expr::Terminal(Terminal::Start | Terminal::End))
            || (!self.bears(expr) && self.blanks.contains(expr))
            || matches!(quantified(expr), Some((Expr::Call(name), _)) if self.skipped.contains(name.as_str()) && name.to_lowercase().contains("comment"))
    }

    /// The elements of a sequence that are not idle.
    pub(super) fn working(&self, expr: &'g Expr) -> Vec<&'g Expr> {
        bare(expr).elements().iter().filter(|element| !self.is_idle(element)).map(bare).collect()
    }

    /// The one element of a sequence that has children.
    pub(super) fn core(&self, expr: &'g Expr) -> Option<&'g Expr> {
        bare(expr).elements().iter().filter(|element| self.bears(element)).map(bare).exactly_one().ok()
    }

    /// Whether an expression has nothing of its own but punctuation.
    pub(super) fn is_plain(&self, expr: &Expr) -> bool {
        match expr {
            _ if self.is_idle(expr) => true,
            Expr::Call(_) if self.bears(expr) => true,
            Expr::Call(name) => {
                self.grammar.spellings(name).is_some_and(|all| all.iter().all(|text| words::is_punctuation(text)))
            }
            Expr::Terminal(_) => literal(expr).is_some_and(words::is_punctuation),
            _ => expr.parts().iter().all(|part| self.is_plain(part)),
        }
    }

    /// Whether a rule is a word whose children are only its characters, or is atomic.
    pub(super) fn is_lexical(&self, rule: &str) -> bool {
        let is_character = |name: &str| {
            let is_class = |terminal: &Terminal| matches!(terminal, Terminal::Class(_) | Terminal::Range(..));
            let is_single = |name: &str| {
                self.body(name).walk().all(|part| !matches!(part, Expr::Repeat(_) | Expr::Terminal(Terminal::Until(_))))
            };
            self.grammar.uses(name, is_class) && self.grammar.reached(name).into_iter().chain([name]).all(is_single)
        };
        let is_spelling = |part: &Expr| match part {
            Expr::Repeat(round) => {
                let mut heard = round.calls().filter(|name| self.bears(&Expr::Call(name.to_string()))).peekable();
                !matches!(**round, Expr::Sequence(_)) && heard.peek().is_some() && heard.all(is_character)
            }
            _ => false,
        };
        let is_flat = || self.grammar.reached(rule).into_iter().all(|inner| !self.is_recursive(inner));
        self.kind(rule) == RuleType::Atomic || is_trivia(rule) || (self.body(rule).walk().any(is_spelling) && is_flat())
    }
}

/// An expression without its tag.
pub(super) fn bare(expr: &Expr) -> &Expr {
    if let Expr::Tag(_, inner) = expr { bare(inner) } else { expr }
}

pub(super) fn literal(expr: &Expr) -> Option<&str> {
    if let Expr::Terminal(Terminal::Str(text) | Terminal::Insensitive(text)) = bare(expr) { Some(text) } else { None }
}

/// What is inside `e?`, `e*` or `e+`, and whether it can come more than once.
pub(super) fn quantified(expr: &Expr) -> Option<(&Expr, bool)> {
    match bare(expr) {
        Expr::Optional(inner) => Some(quantified(inner).unwrap_or((inner, false))),
        Expr::Repeat(inner) => Some((inner, true)),
        _ => None,
    }
}
