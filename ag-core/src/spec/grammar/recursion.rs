//! Finds left recursion. pest's own test misses it behind an empty alternative or a prefix that can be empty.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;

use itertools::Itertools;
use pest::Span;
use pest::iterators::{Pair, Pairs};
use pest_meta::parser::Rule as Meta;

/// The built-in rules that can succeed without consuming anything.
const NULLABLE: [&str; 5] = ["SOI", "EOI", "DROP", "PEEK_ALL", "POP_ALL"];

/// For each rule, the calls that it can make before it has consumed anything.
type FirstCalls<'t> = BTreeMap<&'t str, Vec<Span<'t>>>;

/// One fault for each cycle that shares no rule with an earlier one, at the call that begins it.
pub(super) fn left_recursions(pairs: Pairs<'_, Meta>) -> Vec<(Range<usize>, String)> {
    let rules = pairs.filter_map(definition).collect_vec();
    let (mut nullable, mut first_calls) = (BTreeSet::from(NULLABLE), FirstCalls::new());
    loop {
        let known = nullable.len();
        for (name, body) in &rules {
            let mut calls = Vec::new();
            if can_be_empty(body.clone(), &nullable, &mut calls) {
                nullable.insert(name);
            }
            first_calls.insert(name, calls);
        }
        if nullable.len() == known {
            break;
        }
    }
    let mut faults = Vec::new();
    for (name, _) in rules {
        let Some(cycle) = shortest_cycle(name, &first_calls) else { continue };
        let path = cycle.iter().map(Span::as_str).join(" -> ");
        let message = format!(
            "rule `{name}` is left-recursive: it can reach itself without consuming anything ({name} -> {path})"
        );
        faults.push((cycle[0].start()..cycle[0].end(), message));
        first_calls.retain(|rule, _| cycle.iter().all(|call| call.as_str() != *rule));
    }
    faults
}

fn definition(rule: Pair<'_, Meta>) -> Option<(&str, Pair<'_, Meta>)> {
    let mut parts = rule.into_inner();
    Some((parts.next()?.as_str(), parts.find(|part| part.as_rule() == Meta::expression)?))
}

/// Whether a part of a rule can succeed without consuming anything. Adds the calls that it can begin with.
fn can_be_empty<'t>(pair: Pair<'t, Meta>, nullable: &BTreeSet<&str>, calls: &mut Vec<Span<'t>>) -> bool {
    match pair.as_rule() {
        Meta::expression => {
            let parts = pair.into_inner().collect_vec();
            let alternatives =
                parts.split(|part| part.as_rule() == Meta::choice_operator).filter(|terms| !terms.is_empty());
            let is_empty = |parts: &&[Pair<'t, Meta>]| {
                let mut terms = parts.iter().filter(|part| part.as_rule() == Meta::term);
                terms.all(|term| can_be_empty(term.clone(), nullable, calls))
            };
            alternatives.filter(is_empty).count() > 0
        }
        // Any one operator, or the operand, is enough; all are looked at for the sake of their calls.
        Meta::term | Meta::_push | Meta::insensitive_string => {
            pair.into_inner().filter(|part| can_be_empty(part.clone(), nullable, calls)).count() > 0
        }
        Meta::identifier => {
            calls.push(pair.as_span());
            nullable.contains(pair.as_str())
        }
        Meta::string => pair.as_str() == "\"\"",
        Meta::repeat_min | Meta::repeat_min_max => {
            pair.into_inner().nth(1).is_some_and(|least| least.as_str().parse() == Ok(0))
        }
        Meta::positive_predicate_operator
        | Meta::negative_predicate_operator
        | Meta::optional_operator
        | Meta::repeat_operator
        | Meta::repeat_max
        | Meta::_push_literal
        | Meta::peek_slice => true,
        _ => false,
    }
}

fn shortest_cycle<'t>(rule: &'t str, first_calls: &FirstCalls<'t>) -> Option<Vec<Span<'t>>> {
    let (mut paths, mut seen) = (VecDeque::from([(rule, Vec::new())]), BTreeSet::new());
    while let Some((last, path)) = paths.pop_front() {
        for call in first_calls.get(last).into_iter().flatten().filter(|call| seen.insert(call.as_str())) {
            let path = [&path[..], &[*call]].concat();
            if call.as_str() == rule {
                return Some(path);
            }
            paths.push_back((call.as_str(), path));
        }
    }
    None
}
