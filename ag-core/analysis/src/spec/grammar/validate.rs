//! Refuses what pest refuses: endless loops, alternatives that cannot be reached, and left recursion.
//!
//! pest's own checks follow every path through the rules, which doubles their time with each level of a
//! precedence ladder. These are fixpoints.

use std::collections::VecDeque;
use std::ops::Range;

use ag_text::ordered::{Ordered, SortedMap, SortedSet};
use itertools::Itertools;

use super::expr::{Expr, Terminal};
use super::rule::Rule;

/// Bytes of the files, and what is wrong with them.
pub(super) type Fault = (Range<usize>, String);

/// Where one rule first names another.
pub(super) type Mentions<'t> = SortedMap<(&'t str, &'t str), Range<usize>>;

/// Why an expression has to be able to fail.
pub(super) enum Demand {
    /// Other alternatives follow it.
    Alternative,
    /// It is repeated, so it also has to consume something.
    Round,
    /// Likewise, as the body of this rule.
    Trivia(String),
}

type Rules = SortedMap<String, Rule>;
type Names<'g> = SortedSet<&'g str>;

pub(super) fn validate(rules: &Rules, demands: &[(Range<usize>, Demand, Expr)], mentions: &Mentions) -> Vec<Fault> {
    let (unfailing, nullable) = (rules_that(cannot_fail, rules), rules_that(can_be_empty, rules));
    let unmet = demands.iter().filter_map(|(place, demand, expr)| {
        let subject = match demand {
            Demand::Alternative => {
                let message = "expression cannot fail; following choices cannot be reached";
                return cannot_fail(expr, &unfailing).then(|| (place.clone(), message.to_owned()));
            }
            Demand::Round => "expression inside repetition",
            Demand::Trivia(rule) => rule,
        };
        let reason = if cannot_fail(expr, &unfailing) { "cannot fail" } else { "is non-progressing" };
        can_be_empty(expr, &nullable).then(|| (place.clone(), format!("{subject} {reason} and will repeat infinitely")))
    });
    unmet.chain(left_recursions(rules, &nullable, mentions)).collect()
}

/// The least set of rules whose bodies have a property, given that the rules in the set have it.
pub(super) fn rules_that<'g>(holds: fn(&Expr, &Names) -> bool, rules: &'g Rules) -> Names<'g> {
    let mut found = Names::new();
    // Rules mostly call later ones.
    let mut rest = rules.iter().ordered_by_key(|(_, rule)| rule.place.start).rev().collect_vec();
    loop {
        let known = found.len();
        rest.retain(|(name, rule)| !(holds(&rule.body, &found) && found.insert(name)));
        if found.len() == known {
            return found;
        }
    }
}

fn cannot_fail(expr: &Expr, rules: &Names) -> bool {
    match expr {
        Expr::Terminal(Terminal::Str(text) | Terminal::Insensitive(text)) => text.is_empty(),
        Expr::Terminal(terminal) => matches!(terminal, Terminal::PushLiteral(_)),
        Expr::Call(name) => rules.contains(name.as_str()),
        Expr::Optional(_) => true,
        Expr::Look(false, _) => false,
        Expr::Choice(alternatives) => alternatives.iter().any(|one| cannot_fail(one, rules)),
        _ => expr.parts().iter().all(|part| cannot_fail(part, rules)),
    }
}

/// As in pest, what matches the stack is taken to consume something.
fn can_be_empty(expr: &Expr, rules: &Names) -> bool {
    match expr {
        Expr::Terminal(Terminal::Str(text) | Terminal::Insensitive(text)) => text.is_empty(),
        Expr::Terminal(terminal) => matches!(terminal, Terminal::Start | Terminal::End | Terminal::PushLiteral(_)),
        Expr::Call(name) => rules.contains(name.as_str()),
        Expr::Optional(_) | Expr::Look(..) => true,
        Expr::Choice(alternatives) => alternatives.iter().any(|one| can_be_empty(one, rules)),
        _ => expr.parts().iter().all(|part| can_be_empty(part, rules)),
    }
}

/// The calls that an expression can make before it has consumed anything.
fn first_calls<'g>(expr: &'g Expr, nullable: &Names) -> Vec<&'g str> {
    let parts = match expr {
        Expr::Call(name) => return vec![name],
        Expr::Sequence(elements) => {
            elements.iter().position(|one| !can_be_empty(one, nullable)).map_or(&elements[..], |at| &elements[..=at])
        }
        _ => expr.parts(),
    };
    parts.iter().flat_map(|part| first_calls(part, nullable)).collect()
}

/// One fault for each cycle that shares no rule with an earlier one, at the call that begins it.
fn left_recursions(rules: &Rules, nullable: &Names, mentions: &Mentions) -> Vec<Fault> {
    let mut calls: SortedMap<_, _> =
        rules.iter().map(|(name, rule)| (name.as_str(), first_calls(&rule.body, nullable))).collect();
    let mut faults = Vec::new();
    for (name, rule) in rules.iter().ordered_by_key(|(_, rule)| rule.place.start) {
        let Some(cycle) = shortest_cycle(name, &calls) else { continue };
        let path = cycle.join(" -> ");
        let message = format!(
            "rule `{name}` is left-recursive: it can reach itself without consuming anything ({name} -> {path})"
        );
        faults.push((mentions.get(&(name, cycle[0])).unwrap_or(&rule.place).clone(), message));
        calls.retain(|rule, _| !cycle.contains(rule));
    }
    faults
}

/// The calls that lead from a rule back to it.
fn shortest_cycle<'g>(rule: &'g str, calls: &SortedMap<&'g str, Vec<&'g str>>) -> Option<Vec<&'g str>> {
    let (mut pending, mut callers) = (VecDeque::from([rule]), SortedMap::new());
    while !callers.contains_key(rule) {
        let caller = pending.pop_front()?;
        for &called in calls.get(caller).into_iter().flatten() {
            callers.entry(called).or_insert_with(|| {
                pending.push_back(called);
                caller
            });
        }
    }
    let mut cycle = std::iter::successors(Some(rule), |at| Some(callers[at]).filter(|&at| at != rule)).collect_vec();
    cycle.reverse();
    Some(cycle)
}
