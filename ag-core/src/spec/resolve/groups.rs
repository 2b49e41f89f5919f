//! The productions that a block's heading stands for: those it names, and those of nodes and groups.

use super::lookup;
use crate::spec::model::{ProductionId, Spec};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::syntax::Origins;

pub(super) struct Groups<'o>(Vec<(&'o Name, Vec<ProductionId>)>);

impl<'o> Groups<'o> {
    /// A group names no other group, so the order of declarations does not matter.
    pub(super) fn declare(spec: &Spec, origins: &'o Origins, problems: &mut Vec<Problem>) -> Self {
        let mut groups = Self(Vec::new());
        for (name, members) in origins.iter().flat_map(|declarations| &declarations.groups) {
            let mut taken = (spec.productions.iter().map(|production| &production.name))
                .chain(spec.nodes.iter().map(|node| &node.name))
                .chain(groups.0.iter().map(|(name, _)| *name));
            problems.extend(
                taken.find(|first| first.text == name.text).map(|first| lookup::duplicate("the name", name, first)),
            );
            groups.0.push((name, Self(Vec::new()).productions(spec, members, problems)));
        }
        groups
    }

    pub(super) fn productions(&self, spec: &Spec, heading: &[Name], problems: &mut Vec<Problem>) -> Vec<ProductionId> {
        let mut productions = Vec::new();
        for name in heading {
            for id in self.members(spec, name).map_err(|problem| problems.push(problem)).unwrap_or_default() {
                if productions.contains(&id) {
                    problems.push(Problem::new(
                        name.span,
                        format!("this block names `{}` twice", spec.productions[id].name),
                    ));
                } else {
                    productions.push(id);
                }
            }
        }
        productions
    }

    fn members(&self, spec: &Spec, name: &Name) -> Result<Vec<ProductionId>, Problem> {
        lookup::production(spec, name).map(|id| vec![id]).or_else(|problem| {
            let group = self.0.iter().find(|(group, _)| group.text == name.text).map(|(_, members)| members);
            let others = self.0.iter().map(|(group, _)| *group).chain(spec.nodes.iter().map(|node| &node.name));
            (group.or_else(|| Some(&spec.nodes[spec.node(&name.text)?].productions)).cloned())
                .ok_or_else(|| if problem.help.is_some() { problem } else { problem.suggest(&name.text, others) })
        })
    }
}
