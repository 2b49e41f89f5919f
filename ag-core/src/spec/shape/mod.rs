//! Checks the productions against the grammar.
//!
//! Afterwards every sequence of children that the parser can yield fits its production in exactly one
//! way, so building the tree cannot fail.

mod automata;
mod yields;

use std::collections::{BTreeMap, BTreeSet};

use index_vec::IndexVec;
use itertools::Itertools;

use self::automata::{Alternation, Counter, Dealer, Expects};
use self::yields::{Atomicity, Automaton, Body, call, run};
use super::grammar::{Grammar, is_trivia};
use super::model::{Count, Field, NodeId, OperatorTable, Production, ProductionId, Spec};
use super::name::Name;
use super::problem::{Place, Problem};
use crate::runtime::tree::{Fixity, Role};

/// How to build a spec's tree from the pairs of its grammar.
pub struct Shape {
    /// What becomes of each rule's pairs.
    pub roles: BTreeMap<String, Role>,
    /// The rules whose pairs make each node: its productions, its tables, and tokens that only wrap it.
    pub accepted: IndexVec<NodeId, BTreeSet<String>>,
    /// Whether each field of a production can simply take the children that it accepts.
    pub greedy: IndexVec<ProductionId, bool>,
    /// The ways of parsing a whole text as the start node, in the order in which they are tried.
    pub entries: Vec<Entry>,
    /// Rules that together break every cycle of the grammar.
    pub recursion_points: BTreeSet<String>,
}

pub struct Entry {
    pub rule: String,
    /// Whether white space and comments are skipped before the rule.
    pub skips_first: bool,
}

/// A spec with no `start` has been reported already, and adds no problem for that.
pub(super) fn check(spec: &Spec, start: Option<NodeId>, grammar: &Grammar) -> Result<Shape, Vec<Problem>> {
    let mut checker =
        Checker { spec, grammar, bodies: bodies(spec, grammar), roles: BTreeMap::new(), accepted: accepted(spec) };
    checker.assign_roles();
    // Seeing through tokens could make a spec ambiguous that fits as it stands, so it is the second try.
    let greedy = checker
        .fit()
        .or_else(|problems| if checker.accept_wrapping_tokens() { checker.fit() } else { Err(problems) })?;
    let entries = checker.entries(start.ok_or_else(Vec::new)?);
    Ok(Shape {
        roles: checker.roles,
        accepted: checker.accepted,
        greedy,
        entries,
        recursion_points: grammar.recursion_points(),
    })
}

/// An operator's pair makes a node only inside its table's rule.
fn accepted(spec: &Spec) -> IndexVec<NodeId, BTreeSet<String>> {
    let mut accepted: IndexVec<NodeId, BTreeSet<String>> = spec.nodes.iter().map(|_| BTreeSet::new()).collect();
    let productions = spec.productions.iter().filter(|production| production.fixity.is_none());
    for (node, rule) in (productions.map(|production| (production.node, &production.name)))
        .chain(spec.tables.iter().map(|table| (table.node, &table.rule)))
    {
        accepted[node].insert(rule.text.clone());
    }
    accepted
}

/// Every way in which a rule's body can run inside a pair of that rule.
fn bodies<'g>(spec: &Spec, grammar: &'g Grammar) -> BTreeSet<Body<'g>> {
    let named =
        spec.productions.iter().map(|production| &production.name).chain(spec.tables.iter().map(|table| &table.rule));
    let outermost = grammar.rules.keys().filter(|name| is_trivia(name) || grammar.is_outermost(name));
    let mut pending = named
        .map(|name| &name.text)
        .chain(outermost)
        .filter_map(|name| call(grammar, name, Atomicity::Spaced))
        .collect_vec();
    let mut seen = BTreeSet::new();
    while let Some((pair, (name, mode))) = pending.pop() {
        if seen.insert((pair, (name, mode))) {
            pending.extend(grammar.rules[name].calls.iter().filter_map(|called| call(grammar, called, mode)));
        }
    }
    seen.into_iter().filter_map(|(pair, body)| pair.then_some(body)).collect()
}

struct Checker<'s> {
    spec: &'s Spec,
    grammar: &'s Grammar,
    bodies: BTreeSet<Body<'s>>,
    /// A rule with no role is one that the spec does not provide for.
    roles: BTreeMap<String, Role>,
    accepted: IndexVec<NodeId, BTreeSet<String>>,
}

impl<'s> Checker<'s> {
    fn assign_roles(&mut self) {
        let spec = self.spec;
        let tokens =
            spec.productions.iter().flat_map(|production| &production.fields).filter(|field| field.node.is_none());
        let kept = (spec.productions.iter().map(|production| &production.name))
            .chain(spec.tables.iter().map(|table| &table.rule))
            .chain(tokens.map(|field| &field.ty));
        self.roles = (kept.map(|name| (name, Role::Kept)))
            .chain(spec.skipped.iter().map(|name| (name, Role::Skipped)))
            .chain(spec.inlined.iter().map(|name| (name, Role::Spliced)))
            .map(|(name, role)| (name.text.clone(), role))
            .collect();
        let is_wrapper = |name: &&String| {
            let counts = self.outcomes(name, &Counter, &0);
            !counts.is_empty() && counts.iter().all(|(count, _)| *count == 1)
        };
        let wrappers =
            self.grammar.rules.keys().filter(|name| !self.roles.contains_key(*name)).filter(is_wrapper).collect_vec();
        self.roles.extend(wrappers.into_iter().map(|name| (name.clone(), Role::Spliced)));
    }

    /// Lets a node accept each rule that is a token somewhere, and that only ever wraps that node.
    /// Returns whether there are any.
    fn accept_wrapping_tokens(&mut self) -> bool {
        let fields = self.spec.productions.iter().flat_map(|production| &production.fields);
        let tokens: BTreeSet<_> = (fields.filter(|field| field.node.is_none()).map(|field| &field.ty.text))
            .filter(|rule| self.spec.production(rule).is_none())
            .filter(|rule| self.spec.tables.iter().all(|table| table.rule.text != **rule))
            .collect();
        let mut found = false;
        for node in self.spec.nodes.indices() {
            // Wrappers may wrap each other, so all are assumed to be ones until shown otherwise.
            let mut wrappers = tokens.clone();
            self.accepted[node] = loop {
                let accepted = self.accepted[node].iter().chain(wrappers.iter().copied()).cloned().collect();
                let (dealer, known) = (Dealer(vec![(Count::One, &accepted)]), wrappers.len());
                wrappers.retain(|rule| {
                    let outcomes = self.outcomes(rule, &dealer, &dealer.start());
                    !outcomes.is_empty() && outcomes.iter().all(|(ways, _)| dealer.complete_ways(ways) == 1)
                });
                if wrappers.len() == known {
                    break accepted;
                }
            };
            found |= !wrappers.is_empty();
        }
        found
    }

    /// Returns, for each production, whether its fields can be filled greedily.
    fn fit(&self) -> Result<IndexVec<ProductionId, bool>, Vec<Problem>> {
        let mut problems: Vec<_> = self.spec.tables.iter().filter_map(|table| self.table(table).err()).collect();
        let greedy = (self.spec.productions.iter())
            .map(|production| self.production(production).map_err(|problem| problems.push(problem)).unwrap_or(true))
            .collect();
        if problems.is_empty() { Ok(greedy) } else { Err(problems) }
    }

    fn run<A: Automaton>(&self, body: Body<'s>, automaton: &A, start: &A::State) -> yields::Reached<'s, A::State> {
        run(self.grammar, &|name| self.roles.get(name).copied().unwrap_or(Role::Kept), automaton, body, start.clone())
    }

    /// The states that the children of `rule` can end in, those with the shortest examples first.
    fn outcomes<A: Automaton>(&self, rule: &str, automaton: &A, start: &A::State) -> Vec<(A::State, Vec<&'s str>)> {
        (self.bodies.iter().filter(|body| body.0 == rule))
            .flat_map(|&body| self.run(body, automaton, start))
            .sorted_by_key(|(_, children)| children.len())
            .collect()
    }

    /// Returns whether the production's fields can be filled greedily.
    fn production(&self, production: &Production) -> Result<bool, Problem> {
        let fields = production.inner_fields();
        let rules = fields
            .iter()
            .map(|field| {
                field.node.map_or_else(|| BTreeSet::from([field.ty.text.clone()]), |node| self.accepted[node].clone())
            })
            .collect_vec();
        let dealer = Dealer(fields.iter().map(|field| field.count).zip(&rules).collect());
        let name = &production.name;
        let outcomes = self.outcomes(&name.text, &dealer, &dealer.start());
        let Some((ways, children)) = outcomes.iter().find(|(ways, _)| dealer.complete_ways(ways) != 1) else {
            return Ok(dealer.is_greedy());
        };
        let fields = format!("({})", fields.iter().map(spell_field).join(", "));
        Err(if dealer.complete_ways(ways) == 0 {
            let besides = if production.fixity.is_some() { " that it has besides its operands" } else { "" };
            self.misfit(name, children, &format!("the fields `{fields}`{besides}"))
        } else {
            self.problem(
                name,
                format!("{} can be dealt to the fields `{fields}` in more than one way", yielded(name, children)),
            )
            .help("wrap one of the parts in a rule of its own, and make that a production")
        })
    }

    fn table(&self, table: &OperatorTable) -> Result<(), Problem> {
        let productions = table.operators.iter().map(|&(id, _)| &self.spec.productions[id]);
        let operators =
            productions.filter_map(|production| Some((production.name.as_ref(), production.fixity?))).collect();
        let alternation = Alternation { operands: &self.accepted[table.node], operators };
        match self
            .outcomes(&table.rule.text, &alternation, &Expects::Operand)
            .iter()
            .find(|(state, _)| *state != Expects::Operator)
        {
            Some((_, children)) => {
                let problem = self.misfit(&table.rule, children, "its operator table");
                Err(if problem.help.is_some() || children.is_empty() {
                    problem
                } else {
                    problem.help(reading(&alternation, children))
                })
            }
            None => Ok(()),
        }
    }

    fn problem(&self, rule: &Name, message: String) -> Problem {
        Problem::new(rule.span, message)
            .note(Place::Grammar(self.grammar.rules[&rule.text].place.clone()), "the rule is here")
    }

    fn misfit(&self, rule: &Name, children: &[&str], expected: &str) -> Problem {
        let problem = self.problem(rule, format!("{} does not fit {expected}", yielded(rule, children)));
        match children.iter().find(|child| !self.roles.contains_key(**child)) {
            Some(stray) if is_trivia(stray) => problem.help(format!("`{stray}` is not silent, so it can turn up anywhere; add `skip {stray};`")),
            Some(stray) => problem.help(format!(
                "the spec does not mention `{stray}`; make it a production or a token field, or add `skip {stray};` or `inline {stray};`"
            )),
            None => problem,
        }
    }

    /// Prefers the grammar's own rule for a whole file, where that only wraps the start node.
    fn entries(&self, start: NodeId) -> Vec<Entry> {
        let dealer = Dealer(vec![(Count::One, &self.accepted[start])]);
        let wraps_start = |name: &&String| {
            self.grammar.is_outermost(name)
                && self.grammar.reaches(name, "EOI")
                && call(self.grammar, name, Atomicity::Spaced).is_some_and(|(pair, body)| {
                    (!pair || self.roles.get(*name) == Some(&Role::Spliced))
                        && self.run(body, &dealer, &dealer.start()).keys().all(|ways| dealer.complete_ways(ways) == 1)
                })
        };
        let place = |name: &&String| self.grammar.rules[*name].place.start;
        let rules = match self.grammar.rules.keys().filter(wraps_start).min_by_key(place) {
            Some(wrapper) => vec![wrapper],
            None => self.accepted[start].iter().sorted_by_key(place).collect(),
        };
        let whole_text = |rule: &String| {
            let atomic =
                call(self.grammar, rule, Atomicity::Spaced).is_some_and(|(_, body)| body.1 != Atomicity::Spaced);
            Entry { rule: rule.clone(), skips_first: !atomic && !self.grammar.reaches(rule, "SOI") }
        };
        rules.into_iter().map(whole_text).collect()
    }
}

fn yielded(rule: &Name, children: &[&str]) -> String {
    match children {
        [] => format!("rule `{rule}` can yield no children, and that"),
        _ => format!("rule `{rule}` can yield the children `{}`, and that", children.join(" ")),
    }
}

/// How a table takes these children, which shows an operator that is left out or on the wrong level.
fn reading(table: &Alternation, children: &[&str]) -> String {
    let part = |child: &&str| match table.operators.iter().find(|(rule, _)| rule == child).map(|(_, fixity)| fixity) {
        Some(Fixity::Left | Fixity::Right) => "infix",
        Some(Fixity::Prefix) => "prefix",
        Some(Fixity::Postfix) => "postfix",
        None if table.operands.contains(*child) => "operand",
        None => "foreign",
    };
    format!("the table reads them as `{}`", children.iter().map(part).join(" "))
}

fn spell_field(field: &Field) -> String {
    let suffix = match field.count {
        Count::One => "",
        Count::Optional => "?",
        Count::Many => "*",
    };
    format!("{}: {}{suffix}", field.name, field.ty)
}
