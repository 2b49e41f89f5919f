//! Checks the productions against the grammar.
//!
//! Afterwards every sequence of children that the parser can yield fits its production in exactly one
//! way, so building the tree cannot fail. Groups have become rules, and mentions have numbers where fields need them.

mod automata;
mod entries;
mod fields;
mod groups;
mod mentions;
mod roles;
mod tables;
mod yields;

use ag_text::ordered::{SortedMap, SortedSet};
use index_vec::IndexVec;
use itertools::Itertools;

pub use self::entries::Entry;
pub use self::fields::Dealing;
use self::mentions::Numbered;
use self::roles::Roles;
pub use self::yields::Role;
use super::grammar::{Expr, Grammar};
use super::model::{NodeId, ProductionId, Spec};
use super::problem::{Problem, Severity};

/// How to build a spec's tree from the pairs of its grammar.
pub struct Shape {
    /// What becomes of the pairs with each label.
    pub roles: SortedMap<String, Role>,
    /// The labels of the pairs that make each node: its productions, its tables, and tokens that only wrap it.
    pub accepted: IndexVec<NodeId, SortedSet<String>>,
    pub dealings: IndexVec<ProductionId, Dealing>,
    /// For each start node, the ways of parsing a whole text, in the order in which they are tried.
    pub entries: Vec<Vec<Entry>>,
    /// The grammar's own white space between operands and operators.
    pub layout: Vec<Expr>,
    pub warnings: Vec<Problem>,
}

/// A spec with no `start` has been reported already, and adds no problem for that.
pub(super) fn check(spec: &Spec, grammar: &mut Grammar) -> Result<Shape, Vec<Problem>> {
    groups::extract(spec, grammar)?;
    let mut roles = Roles::assign(spec, grammar);
    // Seeing through tokens could make a spec ambiguous that fits as it stands, so it is the second try.
    let (dealings, numbered) =
        fit(&roles).or_else(|problems| if roles.accept_wrapping_tokens() { fit(&roles) } else { Err(problems) })?;
    let (entries, mut problems): (Vec<_>, Vec<_>) =
        spec.starts.iter().map(|start| entries::entries(start, &roles)).partition_result();
    let (mut warnings, errors): (Vec<_>, Vec<_>) =
        tables::texts(&roles).into_iter().partition(|problem| problem.severity == Severity::Warning);
    problems.extend(errors);
    if entries.is_empty() || !problems.is_empty() {
        return Err(problems);
    }
    warnings.extend(entries::bypassed(&entries, &roles));
    let layout = tables::layout(&roles);
    let shape = Shape { roles: roles.roles, accepted: roles.accepted, dealings, entries, layout, warnings };
    for (rule, body) in numbered {
        grammar.rules.entry(rule).and_modify(|rule| rule.body = body);
    }
    Ok(shape)
}

fn fit(roles: &Roles) -> Result<(IndexVec<ProductionId, Dealing>, Numbered), Vec<Problem>> {
    let mut problems = roles.spec.tables.iter().filter_map(|table| tables::check(table, roles).err()).collect_vec();
    let mut numbered = Numbered::new();
    let dealings = (roles.spec.productions.iter())
        .filter_map(|production| match production.has_rule() {
            true => fields::deal(production, roles, &mut numbered).map_err(|problem| problems.push(problem)).ok(),
            false => Some(Dealing::Greedy),
        })
        .collect();
    if problems.is_empty() { Ok((dealings, numbered)) } else { Err(problems) }
}
