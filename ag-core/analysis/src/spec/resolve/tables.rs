//! Operator tables, against the productions that they name.

use super::lookup;
use crate::spec::grammar::Grammar;
use crate::spec::model::{Count, Field, Fixity, Operator, OperatorTable, Production, Spec};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem, listed};
use crate::spec::syntax::OperatorDecl;
use ag_text::signature::is_spelled;

/// Adds an entry to a table, which the first one begins.
pub(super) fn enter(
    spec: &mut Spec,
    table: &mut Option<OperatorTable>,
    rule: &Name,
    OperatorDecl { production: name, texts }: &OperatorDecl,
    (fixity, level): (Fixity, u16),
) -> Result<(), Problem> {
    let id = lookup::production(spec, name).map_err(|problem| {
        let made = spec
            .productions
            .iter()
            .filter(|production| production.label() == name.text)
            .map(|production| &production.name);
        match listed(made) {
            made if made.is_empty() => problem,
            made => problem.help(format!("a table names productions, and the rule `{name}` makes {made}")),
        }
    })?;
    let production = &spec.productions[id];
    if !production.has_rule() {
        return Err(Problem::new(name.span, format!("`{name}` has no rule, so it cannot be an operator")));
    }
    let table =
        table.get_or_insert_with(|| OperatorTable { rule: rule.clone(), node: production.node, operators: Vec::new() });
    let node = &spec.nodes[table.node].name;
    if production.node != table.node {
        let message = format!("`{name}` is not a production of `{node}`, as the table's first operator is");
        return Err(Problem::new(name.span, message));
    }
    let entry = Operator { production: id, fixity, level, texts: texts.clone() };
    if let Some(problem) = table.operators.iter().find_map(|earlier| clash(spec, earlier, &entry, name)) {
        return Err(problem);
    }
    if production.fixity.is_some_and(|other| other.sides() != fixity.sides()) {
        let help = format!("declare a second production for the rule: `other = {}(…)`", production.rule);
        return Err(Problem::new(name.span, format!("`{name}` has a different fixity elsewhere")).help(help));
    }
    let is_operand =
        |field: Option<&Field>| field.is_some_and(|field| field.node == Some(table.node) && field.count == Count::One);
    let (first, last) = (is_operand(production.fields.first()), is_operand(production.fields.last()));
    let (fits, needs, example) = match fixity {
        Fixity::Prefix => (last, "last field is its operand", format!("operand: {node}")),
        Fixity::Postfix => (first, "first field is its operand", format!("operand: {node}")),
        Fixity::Left | Fixity::Right | Fixity::Nonassoc => (
            first && last && production.fields.len() > 1,
            "first and last fields are its operands",
            format!("left: {node}, right: {node}"),
        ),
    };
    if !fits {
        return Err(Problem::new(production.name.span, format!("`{name}` is an operator whose {needs}"))
            .help(format!("declare it as `{name}({example})`")));
    }
    spec.productions[id].fixity = Some(fixity);
    table.operators.push(entry);
    Ok(())
}

/// Two entries for one rule have to differ in their texts, or in whether they come before an operand.
fn clash(spec: &Spec, earlier: &Operator, entry: &Operator, name: &Name) -> Option<Problem> {
    let [first, second] = [earlier, entry].map(|entry| &spec.productions[entry.production]);
    if first.label() != second.label() || earlier.fixity.sides().0 != entry.fixity.sides().0 {
        return None;
    }
    let rule = &second.rule;
    let taken = |text: &Name| earlier.texts.iter().find(|other| is_spelled(&other.text, &text.text, false));
    Some(if earlier.fixity.sides() != entry.fixity.sides() {
        Problem::new(name.span, format!("rule `{rule}` cannot be both an infix and a postfix operator"))
    } else if let Some((text, other)) = entry.texts.iter().find_map(|text| Some((text, taken(text)?))) {
        Problem::new(text.span, format!("`{text}` is in this table twice"))
            .note(Place::Spec(other.span), "the other is here")
    } else if !earlier.texts.is_empty() || !entry.texts.is_empty() {
        return None;
    } else if earlier.production == entry.production {
        Problem::new(name.span, format!("`{name}` is in this table twice"))
    } else {
        Problem::new(name.span, format!("`{name}` and `{}` are both for any text of `{rule}`", first.name))
            .help(format!("say which texts it is for, as in `{name}(\"+\")`"))
    })
}

/// A token field of an operator's own rule is the operator itself, unless that rule can lie within itself.
pub(super) fn mark_symbols(spec: &mut Spec, grammar: &Grammar) {
    for production in spec.productions.iter_mut().filter(|production| production.fixity.is_some()) {
        let rule = production.rule.text.as_str();
        for field in &mut production.fields {
            field.is_symbol = field.node.is_none()
                && (field.ty.text.as_str(), field.count) == (rule, Count::One)
                && !production.is_group
                && grammar.rules.contains_key(rule)
                && !grammar.reached(rule).contains(rule);
        }
    }
}

/// Productions of one node may share a rule only where a table tells them apart.
pub(super) fn rivals(spec: &Spec) -> Vec<Problem> {
    let plain: Vec<_> = spec.parsed().filter(|one| one.fixity.is_none() && !one.is_group).collect();
    let problem = |(at, later): (usize, &&Production)| {
        let first =
            plain[..at].iter().find(|first| (first.node, &first.rule.text) == (later.node, &later.rule.text))?;
        let message = format!("`{}` has two productions for the rule `{}`", spec.nodes[later.node].name, later.rule);
        Some(Problem::new(later.name.span, message).note(Place::Spec(first.name.span), "the other is here").help(
            format!(
                "an operator table can tell them apart, and `{} in {}(…)` stands for one alternative of the rule",
                later.name, later.rule
            ),
        ))
    };
    plain.iter().enumerate().filter_map(problem).collect()
}
