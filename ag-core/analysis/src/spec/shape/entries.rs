//! The rule at which a parse begins, for each start node.

use itertools::Itertools;

use super::automata::{Counter, Dealer, Only};
use super::roles::{Roles, yielded};
use super::yields::{Automaton, Reached, Role};
use crate::spec::grammar::{Atomicity, Expr, Terminal, is_group, is_trivia};
use crate::spec::model::{Count, Start};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};

/// One way of parsing a whole text.
pub struct Entry {
    pub rule: String,
    /// Whether the root is among the rule's children, and not its own pair.
    pub is_wrapper: bool,
    /// Whether white space and comments are skipped before the rule.
    pub skips_first: bool,
}

/// The ways of parsing a whole text as a start node, in the order in which they are tried.
pub(super) fn entries(start: &Start, roles: &Roles) -> Result<Vec<Entry>, Problem> {
    let (grammar, accepted) = (roles.grammar, &roles.accepted[roles.spec.parsed_as(start.node)]);
    let entry = |rule: &str| {
        let is_spaced = grammar.call(rule, Atomicity::Spaced).1.1 == Atomicity::Spaced;
        let skips_first = is_spaced && !grammar.uses(rule, |terminal| *terminal == Terminal::Start);
        Entry { rule: rule.to_owned(), is_wrapper: !accepted.contains(&grammar.rules[rule].label), skips_first }
    };
    if let Some(rule) = &start.rule {
        return named(start, rule, roles).map(|()| vec![entry(&rule.text)]);
    }
    // The grammar's own rule for a whole file goes first, where that only wraps the start node.
    let dealer = Dealer(vec![(Count::One, accepted)]);
    let wraps_start = |rule: &&str| {
        roles.roles.get(*rule).is_none_or(|role| *role == Role::Spliced)
            && grammar.uses(rule, |terminal| *terminal == Terminal::End)
            && children(rule, &dealer, roles).keys().all(|ways| dealer.complete_ways(ways) == 1)
    };
    if let Some(wrapper) = grammar.outermost().into_iter().find(wraps_start) {
        return Ok(vec![entry(wrapper)]);
    }
    let own = grammar.in_order().filter(|rule| accepted.contains(&grammar.rules[*rule].label)).collect_vec();
    // What is skipped before the root cannot be the root.
    let has_other = own.iter().any(|rule| !is_trivia(rule));
    Ok(own.into_iter().filter(|rule| !(has_other && is_trivia(rule))).map(entry).collect())
}

/// The states after the children of a rule at the top of a parse. Comments around the root do not count.
fn children<'s, A: Automaton>(rule: &str, automaton: &A, roles: &Roles<'s>) -> Reached<'s, A::State> {
    let (_, (rule, mode)) = roles.grammar.call(rule, Atomicity::Spaced);
    roles.written_yields().run(automaton, &roles.grammar.rules[rule].body, mode)
}

/// The children that a rule can have, if they need not be just one of the start node.
fn without_root<'s>(start: &Start, rule: &str, roles: &Roles<'s>) -> Option<(u8, Vec<&'s str>)> {
    let counts = children(rule, &Only(&roles.accepted[roles.spec.parsed_as(start.node)], Counter), roles);
    counts.into_iter().find(|(count, _)| *count != 1)
}

fn named(start: &Start, rule: &Name, roles: &Roles) -> Result<(), Problem> {
    let is_root = roles.accepted[roles.spec.parsed_as(start.node)].contains(&rule.text);
    let Some((count, children)) = without_root(start, &rule.text, roles).filter(|_| !is_root) else { return Ok(()) };
    let (node, count) =
        (&roles.spec.nodes[roles.spec.parsed_as(start.node)].name, if count == 0 { "no" } else { "more than one" });
    let message = format!("{} holds {count} `{node}` to be the root", yielded(&rule.text, &children));
    Err(roles.problem(rule, rule, message).help(format!("make `{rule}` a production, and start with its node")))
}

/// A warning if the first start node lies inside the grammar's outermost rule, and no parse begins at that.
pub(super) fn bypassed(entries: &[Vec<Entry>], roles: &Roles) -> Option<Problem> {
    let (grammar, start) = (roles.grammar, roles.spec.starts.first().filter(|start| start.rule.is_none())?);
    let (outermost, own) = (grammar.outermost(), entries[0].iter().map(|entry| entry.rule.as_str()).collect_vec());
    let is_whole = |rule: &str| grammar.uses(rule, |terminal| *terminal == Terminal::End);
    if own.iter().any(|rule| outermost.contains(rule) && (own.len() == 1 || is_whole(rule))) {
        return None;
    }
    let is_bypassed = |rule: &&str| {
        let reached = grammar.reached(rule);
        // A mere choice among rules adds nothing to their texts.
        let is_alias = grammar.rules[*rule].body.walk().all(|part| matches!(part, Expr::Call(_) | Expr::Choice(_)));
        own.iter().any(|inner| reached.contains(inner))
            && entries.iter().flatten().all(|entry| entry.rule != *rule)
            && (is_whole(rule) || (outermost.len() == 1 && !is_alias))
    };
    let rule = outermost.iter().copied().find(is_bypassed)?;
    let node = &roles.spec.nodes[roles.spec.parsed_as(start.node)].name;
    let remedy = match without_root(start, rule, roles) {
        None => format!("write `start {node} in {rule};`"),
        Some(_) => format!("make `{rule}` a production and start with its node"),
    };
    let intended = match own[..] {
        [only] if !is_group(only) => format!("write `start {node} in {only};`"),
        _ => format!("write `skip {rule};`"),
    };
    let is_silenced = roles.roles.get(rule) == Some(&Role::Skipped);
    (!is_silenced).then(|| {
        let message = format!("a parse begins at `{node}`, so the grammar's outermost rule `{rule}` is ignored, and other texts are accepted");
        Problem::warning(start.name.span, message)
            .note(Place::Grammar(grammar.rules[rule].place.clone()), "the rule is here")
            .help(format!("to begin at `{rule}`, {remedy}; if this is intended, {intended}"))
    })
}
