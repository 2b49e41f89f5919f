//! The equations that an attribute's kind implies, and the error for one that is still missing.

use ag_text::ordered::SortedMap;
use index_vec::IndexVec;

use super::equations::{Written, definition, into_parts};
use super::lookup;
use super::reads::{Site, formula};
use crate::spec::model::{
    AttributeId, Count, Definition, EquationId, FieldId, FieldRole, Kind, NodeId, Occurrence, Part, Production, Read,
    Spec,
};
use crate::spec::problem::{Place, Problem};
use crate::spec::tokens::identity;

pub(super) fn complete(
    spec: &Spec,
    production: &Production,
    written: Written,
    problems: &mut Vec<Problem>,
) -> SortedMap<Occurrence, Definition> {
    let mut completer = Completer { spec, production, written, problems };
    for (field, node) in production.children() {
        spec.inherited(node).for_each(|attribute| completer.inherited(field, attribute));
    }
    spec.synthesised(production.node).for_each(|attribute| completer.synthesised(attribute));
    completer.written.definitions
}

struct Completer<'s> {
    spec: &'s Spec,
    production: &'s Production,
    written: Written,
    problems: &'s mut Vec<Problem>,
}

impl Completer<'_> {
    fn inherited(&mut self, field: FieldId, attribute: AttributeId) {
        let target = lookup::of_field(self.spec, self.production, field, attribute);
        if let (Occurrence::Seed(..), &Kind::ChainPre { post }) = (target, &self.spec.attributes[attribute].kind) {
            self.thread(field, attribute, post);
        }
        if self.written.definitions.contains_key(&target) {
            return;
        }
        let source = match self.spec.attributes[attribute].kind {
            _ if self.production.fields[field].role == FieldRole::Forward => Some(Occurrence::Own(attribute)),
            Kind::Broadcast => (self.namesake(self.production.node, attribute))
                .filter(|&own| self.spec.attributes[own].is_inherited())
                .map(Occurrence::Own),
            Kind::ChainPre { .. } => self.chain_before(Some(field), attribute),
            _ => None,
        };
        self.copy(target, source);
    }

    /// Runs a chain through the elements of an optional or list field.
    fn thread(&mut self, field: FieldId, pre: AttributeId, post: AttributeId) {
        let (seed, output) = (Occurrence::Seed(field, pre), Occurrence::Child(field, post));
        let input = match self.production.fields[field].count {
            Count::Many => Definition::Previous { seed, post: output },
            _ => Definition::Copy(seed, None),
        };
        self.written.definitions.insert(Occurrence::Child(field, pre), input);
        self.written.definitions.insert(Occurrence::End(field, post), Definition::Last { seed, post: output });
    }

    fn synthesised(&mut self, attribute: AttributeId) {
        let target = Occurrence::Own(attribute);
        match self.spec.attributes[attribute].kind {
            Kind::Collect { .. } => self.collect(attribute),
            Kind::Gather { .. } => {}
            _ if self.written.definitions.contains_key(&target) => {}
            _ if self.production.forward.is_some() => self.copy(target, self.forwarded(attribute)),
            Kind::ChainPost { pre } => self.copy(target, self.chain_before(None, pre)),
            _ => self.copy(target, None),
        }
    }

    fn forwarded(&self, attribute: AttributeId) -> Option<Occurrence> {
        Some(Occurrence::Child(self.production.forward.as_ref()?.field, attribute))
    }

    fn collect(&mut self, attribute: AttributeId) {
        let target = Occurrence::Own(attribute);
        let mut parts = match self.written.definitions.remove(&target) {
            Some(definition) => into_parts(definition),
            None => self.children_of(attribute),
        };
        parts.extend(self.written.contributions.remove(&attribute).unwrap_or_default());
        let definition = match parts.pop() {
            Some(Part::Formula(formula)) if parts.is_empty() => Definition::Formula(formula),
            Some(Part::Value(only, equation)) if parts.is_empty() && !self.production.is_per_element(only) => {
                Definition::Copy(only, equation)
            }
            last => Definition::Collect(parts.into_iter().chain(last).collect()),
        };
        self.written.definitions.insert(target, definition);
    }

    fn children_of(&mut self, attribute: AttributeId) -> Vec<Part> {
        if let Some(source) = self.forwarded(attribute) {
            return vec![Part::Value(source, None)];
        }
        let mut parts = Vec::new();
        for (field, node) in self.production.children() {
            if let Some(own) = self.namesake(node, attribute).filter(|&own| !self.spec.attributes[own].is_inherited()) {
                let source = Occurrence::Child(field, own);
                self.check_types(Occurrence::Own(attribute), source);
                parts.push(Part::Value(source, None));
            }
        }
        parts
    }

    /// The value of a chain just before `field`, or at its end: the nearest child's output, or the node's own input.
    /// In a production that forwards, it runs through the tree alone.
    fn chain_before(&self, field: Option<FieldId>, pre: AttributeId) -> Option<Occurrence> {
        let is_backward = self.spec.attributes[pre].is_backward;
        let chain_on = |node: NodeId| {
            let own = self.namesake(node, pre)?;
            let Kind::ChainPre { post } = self.spec.attributes[own].kind else { return None };
            (self.spec.attributes[own].is_backward == is_backward).then_some((own, post))
        };
        let mut children: Vec<_> = self.production.children().filter(|_| self.production.forward.is_none()).collect();
        if is_backward {
            children.reverse();
        }
        let earlier = children.into_iter().take_while(|&(other, _)| Some(other) != field);
        (earlier
            .filter_map(|(other, node)| Some(lookup::of_field(self.spec, self.production, other, chain_on(node)?.1)))
            .last())
        .or_else(|| Some(Occurrence::Own(chain_on(self.production.node)?.0)))
    }

    fn namesake(&self, node: NodeId, attribute: AttributeId) -> Option<AttributeId> {
        self.spec.attribute(node, &self.spec.attributes[attribute].name.text)
    }

    fn copy(&mut self, target: Occurrence, source: Option<Occurrence>) {
        match (source, self.spec.attributes[target.attribute()].default) {
            (Some(source), _) => {
                self.check_types(target, source);
                self.written.definitions.insert(target, Definition::Copy(source, None));
            }
            (None, Some(equation)) => self.default(target, equation),
            (None, None) => self.missing(target),
        }
    }

    /// That of an inherited attribute holds in every parent, and so sees none.
    fn default(&mut self, target: Occurrence, equation: EquationId) {
        let (id, site) = (target.attribute(), Site { spec: self.spec, production: self.production, position: None });
        if target.field().is_none() {
            return self.written.define(site, target, definition(site, id, equation, self.problems));
        }
        let (blank, mut found) = (Production { fields: IndexVec::new(), ..self.production.clone() }, Vec::new());
        let (formula, _) = formula(Site { production: &blank, ..site }, id, equation, &mut found);
        if formula.parameters.iter().any(|(_, read)| !matches!(read, Read::Argument(_) | Read::Remote(_))) {
            let message = "the default of an inherited attribute holds in every parent, so it cannot read `self`";
            found.push(Problem::new(self.spec.equations[equation].span, message));
        }
        found.retain(|new| !self.problems.iter().any(|known| identity(known.span) == identity(new.span)));
        self.problems.extend(found);
        self.written.define(site, target, Definition::Formula(formula));
    }

    fn check_types(&mut self, target: Occurrence, source: Occurrence) {
        let [to, from] = [target, source].map(|occurrence| &self.spec.attributes[occurrence.attribute()]);
        if to.type_text != from.type_text {
            let [target, source] = [target, source].map(|occurrence| self.spec.spell(self.production, occurrence));
            let message = format!(
                "`{}` cannot pass `{source}` on to `{target}`, because their types differ",
                self.production.name
            );
            self.problems.push(
                Problem::new(self.production.name.span, message)
                    .unless_doubtful(&to.name)
                    .note(Place::Spec(from.name.span), format!("`{source}` is a `{}`", from.type_text))
                    .note(Place::Spec(to.name.span), format!("`{target}` is a `{}`", to.type_text))
                    .help(format!("spell both types alike, or write `{target} = …;`")),
            );
        }
    }

    fn missing(&mut self, target: Occurrence) {
        let attribute = &self.spec.attributes[target.attribute()];
        if self.written.excused.contains(&attribute.name.text) {
            return;
        }
        let (production, spelled) = (&self.production.name, self.spec.spell(self.production, target));
        let span = target.field().map_or(production.span, |field| self.production.fields[field].name.span);
        let parent = &self.spec.nodes[self.production.node].name;
        let note = match attribute.kind {
            Kind::ChainPre { .. } => {
                format!("declared here; the chain does not run through `{parent}`, so it has to be seeded")
            }
            Kind::Broadcast => {
                format!("declared here; `{parent}` inherits no `{}` to pass on", attribute.name)
            }
            _ => "declared here".to_owned(),
        };
        self.problems.push(
            Problem::new(span, format!("`{production}` has no equation for `{spelled}`"))
                .unless_doubtful(&attribute.name)
                .note(Place::Spec(attribute.name.span), note)
                .help(format!("add `{production} {{ {spelled}{} = …; }}`", attribute.parameter_list())),
        );
    }
}
