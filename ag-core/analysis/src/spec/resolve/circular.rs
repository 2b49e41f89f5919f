//! `circular a from …;`

use super::lookup;
use crate::spec::model::{Kind, Spec, StartValue};
use crate::spec::problem::Problem;
use crate::spec::syntax::Origins;

/// Gives every attribute and local of that name its start.
pub(super) fn declare(spec: &mut Spec, origins: &Origins, problems: &mut Vec<Problem>) {
    let declared: Vec<_> =
        origins.iter_enumerated().flat_map(|(origin, it)| it.circular.iter().map(move |it| (origin, it))).collect();
    for (at, &(origin, (name, value))) in declared.iter().enumerate() {
        if let Some((_, (first, _))) = declared[..at].iter().find(|(_, (first, _))| first.text == name.text) {
            problems.push(lookup::duplicate("the start of", name, first));
            continue;
        }
        let start = StartValue { span: name.span, origin, value: value.clone() };
        // A computed child, and a statement that contributes to a gathered attribute, have only the name in common.
        let values = spec.attributes.iter_mut().filter(|it| !matches!(it.kind, Kind::Tree | Kind::Sender | Kind::Fact));
        let named = values.filter(|it| it.name.text == name.text);
        if named.map(|attribute| attribute.start = Some(start.clone())).count() == 0 {
            let problem = Problem::new(name.span, format!("there is no attribute `{name}`")).unless_doubtful(name);
            problems.push(problem.suggest(&name.text, spec.attributes.iter().map(|attribute| &attribute.name)));
        }
    }
}
