//! Checks operator tables against their rules.

use ag_text::ordered::{Ordered, SortedSet};
use itertools::Itertools;

use super::automata::{Alternation, Counter, Expects};
use super::roles::{Roles, yielded};
use super::yields::{Automaton, Role};
use crate::spec::grammar::{Atomicity, Expr};
use crate::spec::model::{Fixity, OperatorTable};
use crate::spec::problem::{Problem, listed};
use ag_text::signature::is_spelled;

/// Whether the children of a table's rule are always operands and operators in turn.
pub(super) fn check(table: &OperatorTable, roles: &Roles) -> Result<(), Problem> {
    let labels = table.operators.iter().map(|entry| roles.spec.productions[entry.production].label()).collect_vec();
    let operators = labels.iter().map(String::as_str).zip(table.operators.iter().map(|entry| entry.fixity)).collect();
    let alternation = Alternation { operands: &roles.accepted[table.node], operators };
    let outcomes = roles.outcomes(&table.rule.text, &alternation);
    let Some((_, children)) = outcomes.iter().find(|(state, _)| *state != Expects::Operator) else { return Ok(()) };
    let message = format!("{} does not fit its operator table", yielded(&table.rule.text, children));
    let problem = roles.help_with_strays(roles.problem(&table.rule, &table.rule, message), children);
    Err(if problem.help.is_some() || children.is_empty() {
        problem
    } else {
        problem.help(reading(&alternation, children))
    })
}

/// How a table takes these children, which shows an operator that is left out or on the wrong level.
fn reading(table: &Alternation, children: &[&str]) -> String {
    let mut expects = table.start();
    let part = |child: &&str| {
        let (is_due, is_operand) = (expects == Expects::Operand, table.operands.contains(*child));
        expects = table.step(&expects, child);
        match table.fixity(child, is_due).or(table.fixity(child, !is_due).filter(|_| !is_operand)) {
            Some(Fixity::Left | Fixity::Right | Fixity::Nonassoc) => "infix",
            Some(Fixity::Prefix) => "prefix",
            Some(Fixity::Postfix) => "postfix",
            None if is_operand => "operand",
            None => "foreign",
        }
    };
    format!("the table reads them as `{}`", children.iter().map(part).join(" "))
}

/// Where a rule matches only a few literals: an error for each text that it cannot match, and a warning about
/// those that no table has a level for.
pub(super) fn texts(roles: &Roles) -> Vec<Problem> {
    let entries = roles.spec.tables.iter().flat_map(|table| &table.operators);
    let by_rule = entries.map(|entry| (&roles.spec.productions[entry.production], entry));
    let by_rule =
        by_rule.filter(|(production, _)| !production.is_group).ordered_by_key(|(production, _)| &production.rule.text);
    let mut problems = Vec::new();
    for entries in by_rule.collect_vec().chunk_by(|(one, _), (other, _)| one.rule.text == other.rule.text) {
        let rule = &entries[0].0.rule;
        let written = entries.iter().flat_map(|(_, entry)| &entry.texts).collect_vec();
        let Some(possible) = written.first().and_then(|_| roles.grammar.spellings(&rule.text)) else { continue };
        let ignores_case = roles.grammar.ignores_case(&rule.text);
        let is_same = |text: &str, wanted: &str| is_spelled(text, wanted, ignores_case);
        for text in written.iter().filter(|text| !possible.iter().any(|one| is_same(one, &text.text))) {
            let problem = roles.problem(text, rule, format!("rule `{rule}` never matches `{text}`"));
            problems.push(problem.help(format!("it matches {}", listed(&possible))));
        }
        let forgotten =
            possible.iter().filter(|one| !written.iter().any(|text| is_same(one, &text.text))).collect_vec();
        if !forgotten.is_empty() && entries.iter().all(|(_, entry)| !entry.texts.is_empty()) {
            let message = format!("rule `{rule}` also matches {}, which no table has a level for", listed(forgotten));
            let help =
                "using such an operator is a syntax error; give it a level, or name the production once without texts";
            problems.push(Problem::warning(written[0].span, message).help(help));
        }
    }
    problems
}

/// The white space that a grammar reads by itself between operands and operators. No span begins or ends with it.
pub(super) fn layout(roles: &Roles) -> Vec<Expr> {
    let mut pending = (roles.spec.tables.iter().flat_map(|table| roles.bodies(&table.rule.text)))
        .map(|(rule, mode)| (&roles.grammar.rules[rule].body, mode))
        .collect_vec();
    let (blanks, mut seen, mut layout) = (roles.grammar.blanks(), SortedSet::new(), Vec::<Expr>::new());
    let is_childless =
        |expr: &Expr, mode: Atomicity| roles.written_yields().run(&Counter, expr, mode).keys().all(|&count| count == 0);
    while let Some((expr, mode)) = pending.pop() {
        match expr {
            Expr::Look(..) => {}
            _ if blanks.contains(expr) && is_childless(expr, mode) => {
                layout.extend((!layout.contains(expr)).then(|| expr.clone()));
            }
            Expr::Call(name) => {
                let (role, body) = roles.yields().call(name, mode);
                pending.extend(
                    (role != Role::Kept && seen.insert(body)).then(|| (&roles.grammar.rules[name].body, body.1)),
                );
            }
            _ => pending.extend(expr.parts().iter().map(|part| (part, mode))),
        }
    }
    layout
}
