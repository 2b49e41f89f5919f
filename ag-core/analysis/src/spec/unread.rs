//! Warnings about values that are computed and then go nowhere.

use ag_text::ordered::SortedSet;
use proc_macro2::Span;

use super::model::{AttributeId, Definition, Kind, NodeId, Occurrence, Production, Spec};
use super::name::Name;
use super::problem::{Place, Problem, listed};

/// An attribute on one of the nodes that have it. A local counts as on its production's node.
type Slot = (NodeId, AttributeId);

pub(super) fn warnings(spec: &Spec) -> Vec<Problem> {
    let read = read_slots(spec);
    let is_read = |id: AttributeId| read.iter().any(|slot| slot.1 == id);
    let mut warnings = Vec::new();
    for (id, attribute) in spec.attributes.iter_enumerated().filter(|(_, attribute)| !is_silenced(&attribute.name.text))
    {
        // A chain cannot be declared by halves, so either half keeps it.
        let is_needed = match attribute.kind {
            Kind::ChainPre { post } => is_read(id) || is_read(post),
            Kind::ChainPost { .. } | Kind::Sender | Kind::Fact | Kind::Tree => true,
            // The file is loaded, whether or not the reference to it is read.
            _ if spec.productions.iter().any(|it| it.import.as_ref().is_some_and(|(local, _)| *local == id)) => true,
            _ => is_read(id),
        };
        let lost = lost(spec, id, &read);
        if !is_needed && lost.is_empty() {
            let name = &attribute.name;
            let warning = Problem::warning(name.span, format!("attribute `{name}` is never read"));
            warnings.push(match bare_mention(spec, id) {
                Some(mention) => warning
                    .note(Place::Spec(mention), format!("this `{name}` is a name of Rust's"))
                    .help(format!("to read the attribute, write `self.{name}`")),
                None => warning.help(format!("remove it or, if this is intended, call it `_{name}`")),
            });
        }
        warnings.extend(lost);
    }
    warnings
}

/// Where an equation that could read an attribute has its name without `self`.
fn bare_mention(spec: &Spec, id: AttributeId) -> Option<Span> {
    let has_it = |production: &&Production| {
        production.locals.contains(&id) || spec.nodes[production.node].attributes.contains(&id)
    };
    let definitions = spec.productions.iter().filter(has_it).flat_map(|production| production.definitions.values());
    let mut mentions =
        definitions.flat_map(Definition::formulas).flat_map(|formula| &formula.namesakes).map(Name::from);
    mentions.find(|mention| mention.text == spec.attributes[id].name.text).map(|mention| mention.span)
}

fn is_silenced(name: &str) -> bool {
    name.starts_with('_')
}

/// What formulas read or discard, the outputs, and whatever is passed on to those.
fn read_slots(spec: &Spec) -> SortedSet<Slot> {
    let mut pending: Vec<Slot> =
        spec.starts.iter().flat_map(|start| spec.outputs(start.node).map(|id| (start.node, id))).collect();
    let mut copies = SortedSet::new();
    for production in &spec.productions {
        let slot = |occurrence: Occurrence| {
            let child = occurrence.field().and_then(|field| production.fields[field].node);
            (child.unwrap_or(production.node), occurrence.attribute())
        };
        pending.extend(production.discarded.iter().copied().map(slot));
        for (&target, definition) in &production.definitions {
            let parameters = definition.formulas().into_iter().flat_map(|formula| &formula.parameters);
            pending.extend(parameters.filter_map(|(_, read)| read.occurrence()).map(slot));
            pending.extend(spec.read_from_afar(definition));
            copies.extend(definition.passed_on().into_iter().map(|source| (slot(target), slot(source))));
            if is_silenced(&spec.attributes[target.attribute()].name.text) {
                pending.push(slot(target));
            }
        }
    }
    let mut read = SortedSet::new();
    while let Some(next) = pending.pop() {
        if read.insert(next) {
            let from_next = copies.starting_at(&(next, (NodeId::new(0), AttributeId::new(0)))).iter();
            pending.extend(from_next.take_while(|(target, _)| *target == next).map(|(_, source)| *source));
        }
    }
    read
}

/// One warning for each node that lacks a collection which is gathered above it and supplied below it.
fn lost(spec: &Spec, id: AttributeId, read: &SortedSet<Slot>) -> Vec<Problem> {
    let attribute = &spec.attributes[id];
    if !matches!(attribute.kind, Kind::Collect { .. }) {
        return Vec::new();
    }
    let name = &attribute.name;
    let mut warnings = Vec::new();
    for gap in gaps(spec, &name.text, read) {
        let productions = spec.nodes[gap].productions.iter().map(|&production| &spec.productions[production]);
        let dropped = productions.flat_map(|production| {
            let is_taken = move |field| {
                let child = Occurrence::Child(field, id);
                production.discarded.contains(&child)
                    || production.definitions.values().any(|definition| {
                        let mut reads = definition.formulas().into_iter().flat_map(|formula| &formula.parameters);
                        definition.passed_on().contains(&child)
                            || reads.any(|(_, read)| read.occurrence() == Some(child))
                    })
            };
            (production.children())
                .filter(move |&(field, node)| spec.nodes[node].attributes.contains(&id) && !is_taken(field))
                .map(|(field, _)| &production.fields[field])
        });
        let dropped: Vec<_> = dropped.collect();
        let Some(first) = dropped.first() else { continue };
        let (gap, below) =
            (&spec.nodes[gap].name, listed(SortedSet::from_iter(dropped.iter().map(|field| &field.ty.text))));
        warnings.push(
            Problem::warning(
                name.span,
                format!("the `{name}` of {below} is lost, because `{gap}` does not collect it"),
            )
            .note(Place::Spec(first.name.span), format!("nothing reads `{}.{name}`", first.name))
            .help(format!(
                "add `{gap}` to the nodes of `{name}` or, if this is intended, write `let _ = {}.{name};`",
                first.name
            )),
        );
    }
    warnings
}

/// The nodes without the attribute that an implied collection, which is read, would reach if they had it.
fn gaps(spec: &Spec, name: &str, read: &SortedSet<Slot>) -> SortedSet<NodeId> {
    let collects = |node: NodeId| {
        spec.attribute(node, name)
            .is_some_and(|id| matches!(spec.attributes[id].kind, Kind::Collect { .. }) && read.contains(&(node, id)))
    };
    let mut gaps = SortedSet::new();
    loop {
        let known = gaps.len();
        for production in &spec.productions {
            if gaps.contains(&production.node) || collects(production.node) {
                let children = production.children().map(|(_, node)| node);
                gaps.extend(children.filter(|&node| spec.attribute(node, name).is_none()));
            }
        }
        if gaps.len() == known {
            return gaps;
        }
    }
}
