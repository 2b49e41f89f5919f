//! The `.pest` file of a spec, as pest itself understands it.

mod first;
mod pitfalls;
mod prefixes;
mod recursion;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::panic::catch_unwind;

use itertools::Itertools;
use pest::error::{Error, InputLocation};
use pest::iterators::Pairs;
use pest_meta::ast::RuleType;
use pest_meta::optimizer::{OptimizedExpr, optimize};
use pest_meta::parser::{self, Rule as Meta};
use pest_meta::validator::validate_pairs;
use proc_macro2::Span;

pub use self::first::Bytes;
use self::prefixes::Prefixes;
use super::problem::{Place, Problem};
use crate::runtime::tree::Mode;
use crate::text::{self, Diagnostic, Diagnostics, Source};

/// A valid pest grammar.
pub struct Grammar {
    pub rules: BTreeMap<String, Rule>,
    /// The file that the parser is made from. Node tags, which play no part in a spec, are blanked out.
    pub text: String,
}

pub struct Rule {
    pub kind: RuleType,
    /// The body as the generated parser runs it.
    pub body: OptimizedExpr,
    /// The rules that the body names, built-in ones too.
    pub calls: BTreeSet<String>,
    /// Where its name stands in the file.
    pub place: Range<usize>,
    /// Where its `_` stands, if it is silent.
    silencer: Option<usize>,
}

/// Whether pest skips this rule between tokens.
pub fn is_trivia(rule: &str) -> bool {
    rule == "WHITESPACE" || rule == "COMMENT"
}

impl Grammar {
    /// For each rule that has to consume something: the bytes that it may begin with.
    pub fn first_bytes(&self) -> BTreeMap<&str, Bytes> {
        first::first_bytes(self.rules.iter().map(|(name, rule)| (name, &rule.body)))
    }

    /// A warning, placed in the `.pest` file, for each rule whose alternatives share a recursive prefix.
    pub fn backtracking(&self) -> Diagnostics {
        let warning = |(name, rule): (&String, &Rule)| {
            let recursive = self.rules.iter().filter(|(other, _)| self.reaches(other, name));
            let recursive = recursive.map(|(other, rule)| (other.as_str(), &rule.body)).collect();
            let prefix = Prefixes { recursive }.shared(&rule.body)?;
            let message = format!("alternatives of `{name}` share the recursive prefix `{prefix}`");
            let help = "each level of nesting can double the time of a parse; read the prefix once, as in `a ~ (b | c)` or `a ~ b?`";
            Some(Diagnostic::warning(text::Span::new(rule.place.start, rule.place.end), message).with_help(help))
        };
        self.rules.iter().filter_map(warning).collect()
    }

    /// Whether white space and comments are skipped inside a rule.
    pub fn mode(&self, rule: &str) -> Mode {
        match self.rules.get(rule).map(|rule| rule.kind) {
            _ if is_trivia(rule) => Mode::Trivia,
            Some(RuleType::Atomic | RuleType::CompoundAtomic) => Mode::Atomic,
            Some(RuleType::NonAtomic) => Mode::Spaced,
            _ => Mode::Inherited,
        }
    }

    /// Reads a grammar. Its faults are blamed on `declaration`, with a note in the file.
    pub(super) fn parse(source: &Source, declaration: Span) -> Result<Self, Vec<Problem>> {
        let text = source.text();
        let faults = match catch_unwind(|| read(text)) {
            Ok(Ok(grammar)) => return Ok(grammar),
            Ok(Err(faults)) => faults,
            Err(_) => vec![(0..0, "pest cannot read this grammar".to_owned())],
        };
        let problem = |(place, message)| {
            Problem::new(declaration, format!("the grammar is faulty: {message}")).note(Place::Grammar(place), "here")
        };
        Err(faults.into_iter().map(problem).collect())
    }

    /// Makes a silent rule yield a pair, if no rule calls it. Grammars often silence the rule for a whole file,
    /// and a tree needs a root.
    pub(super) fn voice_if_outermost(&mut self, name: &str) {
        if self.is_outermost(name)
            && !is_trivia(name)
            && let Some(rule) = self.rules.get_mut(name)
            && let Some(at) = rule.silencer.take()
        {
            rule.kind = RuleType::Normal;
            self.text.replace_range(at..=at, " ");
        }
    }

    pub(super) fn is_outermost(&self, name: &str) -> bool {
        !self.rules.values().any(|rule| rule.calls.contains(name))
    }

    /// Whether `rule` names `other`, directly or through other rules.
    pub(super) fn reaches(&self, rule: &str, other: &str) -> bool {
        let mut seen = BTreeSet::from([rule]);
        let mut pending = vec![rule];
        while let Some(next) = pending.pop() {
            let calls = self.rules.get(next).into_iter().flat_map(|rule| &rule.calls);
            pending.extend(calls.map(String::as_str).filter(|called| seen.insert(called)));
        }
        seen.contains(other)
    }

    /// Rules that together break every cycle of calls.
    pub(super) fn recursion_points(&self) -> BTreeSet<String> {
        fn search<'g>(
            grammar: &'g Grammar,
            name: &'g str,
            open: &mut BTreeMap<&'g str, bool>,
            points: &mut BTreeSet<String>,
        ) {
            match (open.get(name), grammar.rules.get(name)) {
                (Some(true), _) => drop(points.insert(name.to_owned())),
                (None, Some(rule)) => {
                    open.insert(name, true);
                    rule.calls.iter().for_each(|called| search(grammar, called, open, points));
                    open.insert(name, false);
                }
                _ => {}
            }
        }
        // In file order, the rule that is met first is usually the head of its cycle.
        let mut names: Vec<_> = self.rules.keys().collect();
        names.sort_by_key(|name| self.rules[*name].place.start);
        let (mut open, mut points) = (BTreeMap::new(), BTreeSet::new());
        names.into_iter().for_each(|name| search(self, name, &mut open, &mut points));
        points
    }
}

/// Bytes of the file, and what is wrong with them.
type Fault = (Range<usize>, String);

fn read(text: &str) -> Result<Grammar, Vec<Fault>> {
    let text = without_tags(text, parse(text)?);
    let pairs = parse(&text)?;
    let mut found = validate_pairs(pairs.clone()).err().map(faults).unwrap_or_default();
    found.extend(pitfalls::find(pairs.clone()));
    found.extend(recursion::left_recursions(pairs.clone()));
    if !found.is_empty() {
        found.sort_by_key(|(place, _)| place.start);
        return Err(found);
    }
    let places: BTreeMap<_, _> = (pairs.clone().filter_map(|rule| rule.into_inner().next()))
        .filter(|name| name.as_rule() == Meta::identifier)
        .map(|name| (name.as_str(), name.as_span().start()..name.as_span().end()))
        .collect();
    let silencers: BTreeMap<_, _> = (pairs.clone().filter_map(|rule| rule.into_inner().next_tuple()))
        .filter(|(_, _, modifier)| modifier.as_rule() == Meta::silent_modifier)
        .map(|(name, _, modifier)| (name.as_str(), modifier.as_span().start()))
        .collect();
    let rules = optimize(parser::consume_rules(pairs).map_err(faults)?).into_iter().map(|rule| {
        let mut calls = BTreeSet::new();
        collect_calls(&rule.expr, &mut calls);
        let place = places.get(rule.name.as_str()).cloned().unwrap_or_default();
        let silencer = silencers.get(rule.name.as_str()).copied();
        (rule.name, Rule { kind: rule.ty, body: rule.expr, calls, place, silencer })
    });
    Ok(Grammar { rules: rules.collect(), text })
}

fn parse(text: &str) -> Result<Pairs<'_, Meta>, Vec<Fault>> {
    parser::parse(Meta::grammar_rules, text).map_err(|error| vec![fault(error.renamed_rules(parser::rename_meta_rule))])
}

/// pest refuses some tags only when its extras are on. Blanks in their place keep every position.
fn without_tags(text: &str, pairs: Pairs<'_, Meta>) -> String {
    let mut text = text.to_owned();
    for (tag, equals) in pairs.flatten().tuple_windows().filter(|(tag, _)| tag.as_rule() == Meta::tag_id) {
        let place = tag.as_span().start()..equals.as_span().end();
        text.replace_range(place.clone(), &" ".repeat(place.len()));
    }
    text
}

fn faults(errors: Vec<Error<Meta>>) -> Vec<Fault> {
    errors.into_iter().map(fault).collect()
}

fn collect_calls(expr: &OptimizedExpr, calls: &mut BTreeSet<String>) {
    use OptimizedExpr::*;
    match expr {
        Ident(name) => drop(calls.insert(name.clone())),
        Seq(left, right) | Choice(left, right) => [left, right].into_iter().for_each(|side| collect_calls(side, calls)),
        PosPred(inner)
        | NegPred(inner)
        | Opt(inner)
        | Rep(inner)
        | RepOnce(inner)
        | Push(inner)
        | NodeTag(inner, _)
        | RestoreOnErr(inner) => collect_calls(inner, calls),
        Str(_) | Insens(_) | Range(..) | PeekSlice(..) | Skip(_) | PushLiteral(_) => {}
    }
}

fn fault(error: Error<Meta>) -> Fault {
    let place = match error.location {
        InputLocation::Pos(at) => at..at,
        InputLocation::Span((start, end)) => start..end,
    };
    (place, error.variant.message().into_owned())
}
