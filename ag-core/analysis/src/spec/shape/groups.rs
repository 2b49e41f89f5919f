//! Finds the parts of a rule that a production such as `entry in object` stands for, and makes them rules.
//!
//! They are the parts tagged with its name. Without tags, they are the parts that fit its fields and hold its
//! literals, of the first of these kinds that has any: rounds of repetitions, alternatives, and optional parts.

use std::cmp::Reverse;

use ag_text::ordered::{Ordered, SortedSet};
use itertools::Itertools;
use pest_meta::ast::RuleType;

use super::automata::Counter;
use super::fields::Fields;
use super::roles::Roles;
use super::yields::{Automaton, Role};
use crate::spec::grammar::{Atomicity, Expr, Grammar, Rule, Terminal, host_of, is_group};
use crate::spec::model::{Production, Spec};
use crate::spec::problem::{Problem, listed};

/// A group may fit only once those inside it are found, so this goes round until no more are.
pub(super) fn extract(spec: &Spec, grammar: &mut Grammar) -> Result<(), Vec<Problem>> {
    // Those with the most literals choose first.
    let groups = spec.productions.iter().filter(|production| production.is_group);
    let mut pending = groups.ordered_by_key(|production| Reverse(production.literals.len())).collect_vec();
    while !pending.is_empty() {
        let mut changed = round(&mut pending, &Roles::assign(spec, grammar));
        if changed.is_empty() {
            // The alternatives of a recursive rule wait for each other, so suppose that it has become their node.
            let mut voiced = grammar.clone();
            pending.iter().for_each(|production| voiced.voice(&production.rule.text));
            let mut roles = Roles::assign(spec, &voiced);
            for production in &pending {
                roles.roles.insert(production.rule.text.clone(), Role::Kept);
                roles.accepted[production.node].insert(production.rule.text.clone());
            }
            changed = round(&mut pending, &roles);
            if changed.is_empty() {
                return Err(pending.iter().map(|production| missing(production, &roles)).collect());
            }
        }
        for (name, rule) in changed {
            grammar.rules.entry(name).and_modify(|known| known.body = rule.body.clone()).or_insert(rule);
        }
    }
    Ok(())
}

/// Finds at most one production in each rule, and returns the rules that change with that.
fn round(pending: &mut Vec<&Production>, roles: &Roles) -> Vec<(String, Rule)> {
    let is_outer = |outer: &Production| {
        let is_inside = |inner: &&Production| {
            inner.rule.text == outer.rule.text
                && inner.node != outer.node
                && outer.declared_fields().iter().any(|field| field.node == Some(inner.node))
        };
        pending.iter().any(is_inside)
    };
    let (outer, inner): (Vec<_>, Vec<_>) = pending.iter().copied().partition(|production| is_outer(production));
    let (mut changed, mut hosts) = (Vec::new(), SortedSet::new());
    for production in if inner.is_empty() { outer } else { inner } {
        // One without literals could take the part that another's literals ask for.
        let host = &production.rule.text;
        let is_later = |other: &&Production| {
            other.rule.text == *host && other.node == production.node && !other.literals.is_empty()
        };
        if production.literals.is_empty() && pending.iter().any(is_later) {
            continue;
        }
        let found = if hosts.contains(host) { Vec::new() } else { Finder::new(production, roles).rules() };
        if !found.is_empty() {
            hosts.insert(host);
            changed.extend(found);
            pending.retain(|other| other.name.text != production.name.text);
        }
    }
    changed
}

fn missing(production: &Production, roles: &Roles) -> Problem {
    let (name, fields) = (&production.name, Fields::of(production, roles).spelled(production.is_open));
    let literals = if production.literals.is_empty() {
        String::new()
    } else {
        format!(" and holds {}", listed(&production.literals))
    };
    let message = format!(
        "no repetition, alternative or optional part of `{}` fits the fields `{fields}`{literals}",
        production.rule
    );
    roles.problem(name, &production.rule, message).help(format!("mend the fields, or tag the part: `#{name} = (…)`"))
}

/// What an expression is to the one around it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Tagged,
    /// The one literal of an operator.
    Symbol,
    Round,
    Alternative,
    /// An optional part, or one copy in a counted repetition.
    Other,
}

struct Finder<'r, 's> {
    production: &'s Production,
    roles: &'r Roles<'s>,
    fields: Fields<'s>,
    modes: Vec<Atomicity>,
    /// The bodies of the new rules.
    groups: Vec<Expr>,
}

impl<'r, 's> Finder<'r, 's> {
    fn new(production: &'s Production, roles: &'r Roles<'s>) -> Self {
        let (fields, modes) = (Fields::of(production, roles), roles.modes(&production.rule.text));
        let modes = modes.into_iter().filter(|&mode| mode != Atomicity::Atomic).collect();
        Self { production, roles, fields, modes, groups: Vec::new() }
    }

    /// The rules that change, and the new ones. There are none if nothing fits.
    fn rules(mut self) -> Vec<(String, Rule)> {
        let (rules, host) = (&self.roles.grammar.rules, &self.production.rule.text);
        // Groups that have been taken out of the rule are still parts of it.
        let inner = rules.iter().filter(|(name, _)| host_of(name) == Some(host));
        let hosts = rules.get_key_value(host).into_iter().chain(inner);
        let mut changed = hosts.map(|(name, rule)| (name.clone(), rule.clone())).collect_vec();
        let kinds = [Part::Symbol, Part::Round, Part::Alternative, Part::Other];
        let searches = [(Part::Tagged, 0..changed.len())].into_iter();
        let searches = searches.chain(kinds.map(|part| (part, 0..1))).chain(kinds.map(|part| (part, 1..changed.len())));
        for (part, within) in searches {
            for (_, rule) in &mut changed[within] {
                let twins = if part == Part::Round { self.twins(&rule.body) } else { Vec::new() };
                twins.iter().for_each(|twin| self.replace_runs(&mut rule.body, twin));
                self.replace_parts(&mut rule.body, part);
            }
            if !self.groups.is_empty() {
                let (label, place) = (self.production.label(), &rules[host].place);
                let rule = |body| Rule { kind: RuleType::Normal, body, place: place.clone(), label: label.clone() };
                changed.extend(self.groups.iter().enumerate().map(|(at, body)| (self.name(at), rule(body.clone()))));
                return changed;
            }
        }
        Vec::new()
    }

    fn name(&self, group: usize) -> String {
        format!("{} {group}", self.production.label())
    }

    fn call(&mut self, body: Expr) -> Expr {
        let at = self.groups.iter().position(|group| *group == body).unwrap_or_else(|| {
            self.groups.push(body);
            self.groups.len() - 1
        });
        Expr::Call(self.name(at))
    }

    fn states<A: Automaton>(&self, automaton: &A, expr: &Expr) -> Vec<A::State> {
        self.roles.written_yields().states(automaton, expr, &self.modes)
    }

    fn most_children(&self, expr: &Expr) -> u8 {
        self.states(&Counter, expr).into_iter().max().unwrap_or(0)
    }

    fn fits(&self, expr: &Expr) -> bool {
        let is_new = |name: &str| !self.roles.grammar.rules.contains_key(name);
        if expr.calls().any(is_new) || matches!(expr, Expr::Call(name) if is_group(name)) {
            return false;
        }
        let (dealer, seeker) = (self.fields.dealer(), self.fields.seeker());
        let is_dealt = match self.production.is_open {
            true => self.states(&seeker, expr).iter().all(|&found| found == seeker.0.len()),
            false => self.states(&dealer, expr).iter().all(|ways| dealer.complete_ways(ways) > 0),
        };
        let literals = &self.production.literals;
        is_dealt
            && literals.iter().all(|literal| holds(expr, literal))
            && (!literals.is_empty() || self.most_children(expr) > 0)
    }

    fn replace_parts(&mut self, expr: &mut Expr, wanted: Part) {
        let around = match expr {
            Expr::Look(..) => return,
            Expr::Tag(tag, inner) if wanted == Part::Tagged && *tag == self.production.name.text => {
                // The tag of a repetition is that of each round.
                let mut group = &mut **inner;
                while let Expr::Optional(inner) | Expr::Repeat(inner) = group {
                    group = inner;
                }
                return *group = self.call(group.clone());
            }
            Expr::Repeat(_) => Some(Part::Round),
            Expr::Choice(_) => Some(Part::Alternative),
            Expr::Optional(_) => Some(Part::Other),
            Expr::Terminal(_) if wanted == Part::Symbol && self.production.fixity.is_some() => {
                if !self.production.literals.is_empty() && self.fits(expr) {
                    *expr = self.call(expr.clone());
                }
                return;
            }
            _ => None,
        };
        for part in expr.parts_mut() {
            let kind = around.or(matches!(part, Expr::Sequence(_)).then_some(Part::Other));
            if kind == Some(wanted) && self.fits(part) {
                *part = self.call(part.clone());
            } else if !(wanted == Part::Round && kind == Some(Part::Alternative) && self.fits(part)) {
                // An alternative that fits goes before the rounds within it.
                self.replace_parts(part, wanted);
            }
        }
    }

    /// For `k ~ v ~ ("," ~ k ~ v)*`: the `k ~ v` that a round has in common with the elements outside of it.
    fn twins(&self, body: &Expr) -> Vec<Vec<Expr>> {
        let rounds = body.walk().filter_map(|part| if let Expr::Repeat(round) = part { Some(&**round) } else { None });
        let common = |round: &Expr| {
            let elements = round.elements();
            let (first, last) = elements.iter().positions(|one| self.most_children(one) > 0).minmax().into_option()?;
            let sequences =
                body.walk().filter_map(|part| if let Expr::Sequence(all) = part { Some(all) } else { None });
            let places =
                (sequences.flat_map(|all| starts(all, &elements[first..=last]).map(move |at| (all, at)))).collect_vec();
            let is_shared = |&at: &usize| {
                let theirs =
                    |(all, start): &(&Vec<Expr>, usize)| all.get((start + at).checked_sub(first)?).map(Expr::untagged);
                places.iter().all(|place| theirs(place) == Some(elements[at].untagged()))
            };
            let start = (0..first).rev().take_while(is_shared).last().unwrap_or(first);
            let end = (last + 1..elements.len()).take_while(is_shared).last().unwrap_or(last);
            (places.len() > 1).then(|| elements[start..=end].to_vec())
        };
        rounds.filter(|round| self.fits(round) && self.most_children(round) > 1).filter_map(common).collect()
    }

    fn replace_runs(&mut self, expr: &mut Expr, run: &[Expr]) {
        if let Expr::Sequence(elements) = expr {
            loop {
                let Some(at) = starts(elements, run).next() else { break };
                let group = Expr::sequence(elements.drain(at..at + run.len()).collect());
                elements.insert(at, self.call(group));
            }
        }
        if !matches!(expr, Expr::Look(..)) {
            expr.parts_mut().iter_mut().for_each(|part| self.replace_runs(part, run));
        }
    }
}

/// Whether an expression has this literal, other than in a lookahead.
fn holds(expr: &Expr, literal: &str) -> bool {
    match expr {
        Expr::Terminal(Terminal::Str(text) | Terminal::Insensitive(text)) => text == literal,
        Expr::Look(..) => false,
        _ => expr.parts().iter().any(|part| holds(part, literal)),
    }
}

/// Where a run stands among the elements of a sequence, whatever the tags.
fn starts(elements: &[Expr], run: &[Expr]) -> impl Iterator<Item = usize> {
    elements.windows(run.len()).positions(|window| window.iter().map(Expr::untagged).eq(run.iter().map(Expr::untagged)))
}
