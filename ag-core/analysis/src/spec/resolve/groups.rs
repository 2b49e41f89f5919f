//! The productions that a block's heading stands for: those it names, and those of nodes and groups.

use super::lookup;
use crate::spec::model::{ProductionId, Spec};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::syntax::Origins;

#[derive(Default)]
pub(super) struct Groups<'o> {
    known: Vec<(&'o Name, Vec<ProductionId>)>,
    /// Those with a faulty member.
    partial: Vec<&'o str>,
}

impl<'o> Groups<'o> {
    /// A group names no other group, so the order of declarations does not matter.
    pub(super) fn declare(spec: &Spec, origins: &'o Origins, problems: &mut Vec<Problem>) -> Self {
        let mut groups = Self::default();
        for (name, members) in origins.iter().flat_map(|declarations| &declarations.groups) {
            let mut taken = (spec.productions.iter().map(|production| &production.name))
                .chain(spec.nodes.iter().map(|node| &node.name))
                .chain(groups.known.iter().map(|(name, _)| *name));
            problems.extend(
                taken.find(|first| first.text == name.text).map(|first| lookup::duplicate("the name", name, first)),
            );
            let before = problems.len();
            groups.known.push((name, Self::default().productions(spec, members, problems)));
            groups.partial.extend((problems.len() > before).then_some(name.as_ref()));
        }
        groups
    }

    pub(super) fn is_partial(&self, heading: &[Name]) -> bool {
        heading.iter().any(|name| self.partial.contains(&name.as_ref()))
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
        let group = self.known.iter().find(|(group, _)| group.text == name.text).map(|(_, members)| members);
        match group.or_else(|| Some(&spec.nodes[spec.node(&name.text)?].productions)) {
            Some(members) if spec.production(&name.text).is_none() => Ok(members.clone()),
            _ => lookup::production(spec, name).map(|id| vec![id]).map_err(|problem| {
                let others = self.known.iter().map(|(group, _)| *group).chain(spec.nodes.iter().map(|node| &node.name));
                if problem.help.is_some() { problem } else { problem.suggest(&name.text, others) }
            }),
        }
    }
}
