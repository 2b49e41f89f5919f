//! The equations that a spec does not write, as it would write them.

use ag_analysis::spec::model::{Body, Definition, Occurrence, Part, ProductionId};
use itertools::Itertools;

use super::view::View;

pub(super) struct Implied {
    pub(super) equation: String,
    /// The kind of declaration that implies it.
    pub(super) by: &'static str,
}

impl View<'_> {
    pub(super) fn implied(&self, production: ProductionId) -> Vec<Implied> {
        let production = &self.spec.productions[production];
        let spell = |occurrence| self.occurrence(production, occurrence);
        let element = |occurrence, which| spell(occurrence).replacen("[i]", which, 1);
        let implied = production.definitions.iter().filter_map(|(&target, definition)| {
            let mut by = self.kind(target.attribute());
            let forward = production.forward.as_ref().map(|forward| forward.field);
            if forward.is_some() && definition.passed_on().into_iter().chain([target]).any(|it| it.field() == forward) {
                by = "forward";
            }
            let is_backward = self.spec.attributes[target.attribute()].is_backward;
            let [previous, last] = if is_backward { ["[i + 1]", "[0]"] } else { ["[i - 1]", "[last]"] };
            let right = match *definition {
                _ if self.is_default(target, definition) => {
                    by = "default";
                    let Body::Expression(expression) = &self.spec.equations[definition.equation()?].body else {
                        return None;
                    };
                    let written = syn::spanned::Spanned::span(expression).source_text();
                    written.unwrap_or_else(|| expression.to_string()).split_whitespace().join(" ")
                }
                Definition::Copy(Occurrence::Uniform(..), _)
                | Definition::Copy(_, Some(_))
                | Definition::Publish(_)
                | Definition::Formula(_) => {
                    return None;
                }
                Definition::Copy(source, None) => spell(source),
                Definition::Previous { seed, post } => format!("{}, or else {}", element(post, previous), spell(seed)),
                Definition::Last { seed, post } => format!("{}, or else {}", element(post, last), spell(seed)),
                Definition::Collect(ref parts) if parts.is_empty() => "the unit".to_owned(),
                Definition::Collect(ref parts) if parts.iter().all(|part| part.equation().is_some()) => return None,
                Definition::Collect(ref parts) => (parts.iter())
                    .map(|part| match *part {
                        Part::Value(source, None) => element(source, "[..]"),
                        _ => "(written)".to_owned(),
                    })
                    .join(" + "),
            };
            Some(Implied { equation: format!("{} = {right}", spell(target)), by })
        });
        implied.collect()
    }

    fn is_default(&self, target: Occurrence, definition: &Definition) -> bool {
        let default = self.spec.attributes[target.attribute()].default;
        default.is_some() && default == definition.equation() && !matches!(target, Occurrence::Uniform(..))
    }
}
