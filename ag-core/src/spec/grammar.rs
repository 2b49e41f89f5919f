//! The `.pest` file of a spec, as pest itself understands it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::panic::catch_unwind;

use pest::error::{Error, InputLocation};
use pest_meta::ast::RuleType;
use pest_meta::optimizer::{OptimizedExpr, optimize};
use pest_meta::parser::{self, Rule as Meta};
use pest_meta::validator::validate_pairs;
use proc_macro2::Span;

use super::problem::{Place, Problem};
use crate::text::Source;
use crate::tree::Mode;

/// A valid pest grammar.
pub struct Grammar {
    pub rules: BTreeMap<String, Rule>,
}

pub struct Rule {
    pub kind: RuleType,
    /// The body as the generated parser runs it.
    pub body: OptimizedExpr,
    /// The rules that the body names, built-in ones too.
    pub calls: BTreeSet<String>,
    /// Where its name stands in the file.
    pub place: Range<usize>,
}

/// Whether pest skips this rule between tokens.
pub fn is_trivia(rule: &str) -> bool {
    rule == "WHITESPACE" || rule == "COMMENT"
}

impl Grammar {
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
        let faults = match catch_unwind(|| read_rules(text)) {
            Ok(Ok(rules)) => return Ok(Self { rules }),
            Ok(Err(errors)) => errors.into_iter().map(fault).collect(),
            Err(_) => vec![(0..0, "pest cannot read this grammar".to_owned())],
        };
        let problem = |(place, message)| {
            Problem::new(declaration, format!("the grammar is faulty: {message}")).note(Place::Grammar(place), "here")
        };
        Err(faults.into_iter().map(problem).collect())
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

fn read_rules(text: &str) -> Result<BTreeMap<String, Rule>, Vec<Error<Meta>>> {
    let pairs = parser::parse(Meta::grammar_rules, text)
        .map_err(|error| vec![error.renamed_rules(parser::rename_meta_rule)])?;
    validate_pairs(pairs.clone())?;
    let places: BTreeMap<_, _> = (pairs.clone().filter_map(|rule| rule.into_inner().next()))
        .filter(|name| name.as_rule() == Meta::identifier)
        .map(|name| (name.as_str(), name.as_span().start()..name.as_span().end()))
        .collect();
    let rules = optimize(parser::consume_rules(pairs)?).into_iter().map(|rule| {
        let mut calls = BTreeSet::new();
        collect_calls(&rule.expr, &mut calls);
        let place = places.get(rule.name.as_str()).cloned().unwrap_or_default();
        (rule.name, Rule { kind: rule.ty, body: rule.expr, calls, place })
    });
    Ok(rules.collect())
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

fn fault(error: Error<Meta>) -> (Range<usize>, String) {
    let place = match error.location {
        InputLocation::Pos(at) => at..at,
        InputLocation::Span((start, end)) => start..end,
    };
    (place, error.variant.message().into_owned())
}
