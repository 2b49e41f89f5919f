//! What a spec makes of each rule, which every check of a shape starts from.

use ag_text::ordered::{Ordered, SortedMap, SortedSet};
use index_vec::IndexVec;
use itertools::Itertools;

use super::automata::{Counter, Dealer};
use super::yields::{Automaton, MAX_EXAMPLE, Role, Yields};
use crate::spec::grammar::{Atomicity, Body, Grammar, is_group, is_trivia, short_name};
use crate::spec::model::{Count, Field, NodeId, Spec};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};

/// States that children can end in, each with an example. The shortest come first.
pub(super) type Outcomes<'s, S> = Vec<(S, Vec<&'s str>)>;

pub(super) struct Roles<'s> {
    pub(super) spec: &'s Spec,
    pub(super) grammar: &'s Grammar,
    /// By label. A rule with no role is one that the spec does not provide for.
    pub(super) roles: SortedMap<String, Role>,
    pub(super) accepted: IndexVec<NodeId, SortedSet<String>>,
    /// For each label, every way in which a body can run, and whether that is inside a pair.
    bodies: SortedMap<&'s str, Vec<(bool, Body<'s>)>>,
}

impl<'s> Roles<'s> {
    pub(super) fn assign(spec: &'s Spec, grammar: &'s Grammar) -> Self {
        let kept = (spec.parsed().map(|production| production.label()))
            .chain(spec.tables.iter().map(|table| table.rule.text.clone()))
            .chain(spec.tokens().map(|token| token.text.clone()));
        let roles = (kept.map(|label| (label, Role::Kept)))
            .chain(spec.skipped.iter().map(|name| (name.text.clone(), Role::Skipped)))
            .chain(spec.inlined.iter().map(|name| (name.text.clone(), Role::Spliced)))
            .collect();
        let mut this = Self { spec, grammar, roles, accepted: accepted(spec), bodies: bodies(spec, grammar) };
        let is_wrapper = |label: &&&str| {
            let counts = this.outcomes(label, &Counter);
            !counts.is_empty() && counts.iter().all(|(count, _)| *count == 1)
        };
        let unnamed = this.bodies.keys().filter(|label| !this.roles.contains_key(**label));
        let wrappers = unnamed.filter(is_wrapper).map(|label| (label.to_string(), Role::Spliced)).collect_vec();
        this.roles.extend(wrappers);
        this
    }

    /// Lets a node accept each rule that is a token somewhere, and that only ever wraps that node.
    /// Returns whether there are any.
    pub(super) fn accept_wrapping_tokens(&mut self) -> bool {
        let tokens: SortedSet<_> = (self.spec.tokens().map(|token| &token.text))
            .filter(|rule| self.spec.productions.iter().all(|production| production.label() != **rule))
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
                    let outcomes = self.outcomes(rule, &dealer);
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

    pub(super) fn yields(&self) -> Yields<'_, 's> {
        Yields { grammar: self.grammar, roles: &self.roles, has_trivia: true }
    }

    /// Leaves out the pairs of skipped white space and comments.
    pub(super) fn written_yields(&self) -> Yields<'_, 's> {
        Yields { has_trivia: false, ..self.yields() }
    }

    /// The bodies that can run inside a pair with this label.
    pub(super) fn bodies(&self, label: &str) -> impl Iterator<Item = Body<'s>> {
        self.bodies.get(label).into_iter().flatten().filter_map(|&(pair, body)| pair.then_some(body))
    }

    /// The ways in which a rule runs, with a pair or without.
    pub(super) fn modes(&self, rule: &str) -> Vec<Atomicity> {
        let bodies = self.bodies.get(self.grammar.rules[rule].label.as_str()).into_iter().flatten();
        bodies.filter(|(_, body)| body.0 == rule).map(|(_, body)| body.1).ordered().dedup().collect()
    }

    /// The states that the children of a pair can end in.
    pub(super) fn outcomes<A: Automaton>(&self, label: &str, automaton: &A) -> Outcomes<'s, A::State> {
        (self.bodies(label).flat_map(|(rule, mode)| self.yields().run(automaton, &self.grammar.rules[rule].body, mode)))
            .ordered_by_key(|(_, children)| children.len())
            .collect()
    }

    /// The labels that a field takes.
    pub(super) fn taken_by(&self, field: &Field) -> SortedSet<String> {
        field.node.map_or_else(|| SortedSet::from([field.ty.text.clone()]), |node| self.accepted[node].clone())
    }

    /// A problem at `place`, about a rule.
    pub(super) fn problem(&self, place: &Name, rule: &Name, message: String) -> Problem {
        Problem::new(place.span, message)
            .note(Place::Grammar(self.grammar.rules[&rule.text].place.clone()), "the rule is here")
    }

    /// What to do about the first of these children that the spec does not provide for.
    pub(super) fn help_with_strays(&self, problem: Problem, children: &[&str]) -> Problem {
        let stray = children.iter().find(|child| !self.roles.contains_key(**child));
        let place = stray.and_then(|&rule| u32::try_from(self.grammar.rules.get(rule)?.place.start).ok());
        let problem = Problem { stray: place, ..problem };
        match stray {
            Some(stray) if is_trivia(stray) => problem.help(format!("`{stray}` is not silent, so it can turn up anywhere; add `skip {stray};`")),
            Some(stray) => problem.help(format!(
                "the spec does not mention `{stray}`; make it a production or a token field, or add `skip {stray};` or `inline {stray};`"
            )),
            None => problem,
        }
    }
}

/// The beginning of a sentence about the children of a rule or a group.
pub(super) fn yielded(label: &str, children: &[&str]) -> String {
    let subject = if is_group(label) { "group" } else { "rule" };
    let names =
        children.iter().map(|child| short_name(child)).chain((children.len() == MAX_EXAMPLE).then_some("…")).join(" ");
    match children {
        [] => format!("{subject} `{label}` can yield no children, and that"),
        _ => format!("{subject} `{label}` can yield the children `{names}`, and that"),
    }
}

/// An operator's pair makes a node only inside its table's rule.
fn accepted(spec: &Spec) -> IndexVec<NodeId, SortedSet<String>> {
    let mut accepted: IndexVec<NodeId, SortedSet<String>> = spec.nodes.iter().map(|_| SortedSet::new()).collect();
    let productions = spec.parsed().filter(|production| production.fixity.is_none());
    for (node, label) in (productions.map(|production| (production.node, production.label())))
        .chain(spec.tables.iter().map(|table| (table.node, table.rule.text.clone())))
    {
        accepted[node].insert(label);
    }
    accepted
}

/// A parse may begin at an outermost rule, and at any that the spec names as a node's.
fn bodies<'g>(spec: &Spec, grammar: &'g Grammar) -> SortedMap<&'g str, Vec<(bool, Body<'g>)>> {
    let named = (spec.parsed().map(|production| &production.rule))
        .chain(spec.tables.iter().map(|table| &table.rule))
        .chain(spec.starts.iter().filter_map(|start| start.rule.as_ref()))
        .map(|name| name.text.as_str());
    let roots = named.chain(grammar.outermost()).chain(grammar.trivia().map(|name| -> &str { name }));
    let mut pending = roots.map(|name| grammar.call(name, Atomicity::Spaced)).collect_vec();
    let (mut seen, mut bodies) = (SortedSet::new(), SortedMap::<_, Vec<_>>::new());
    while let Some(call @ (_, (name, mode))) = pending.pop() {
        if seen.insert(call) {
            let rule = &grammar.rules[name];
            pending.extend(rule.body.calls().map(|called| grammar.call(called, mode)));
            bodies.entry(rule.label.as_str()).or_default().push(call);
        }
    }
    bodies
}
