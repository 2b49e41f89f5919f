//! What a read depends on where that is not the occurrence that it names.
//!
//! A read of a `circular` attribute depends on nothing. A read of a field that has moved into a forward's tree depends
//! on what that tree has to inherit for it.

use ag_text::ordered::SortedSet;

use crate::spec::acyclic::Dependencies;
use crate::spec::graph::sources;
use crate::spec::model::{Occurrence, ProductionId, Spec};

/// Fills in the stand-ins. They and the relations depend on each other, so they grow together.
pub(in crate::spec) fn dependencies(spec: &mut Spec) -> Dependencies {
    let mut moved = Vec::new();
    for (id, production) in spec.productions.iter_mut_enumerated() {
        let reads = production.definitions.values().flat_map(|definition| sources(production, definition));
        for read in SortedSet::from_iter(reads.map(|(read, ..)| read)) {
            let is_circular = spec.attributes[read.attribute()].start.is_some();
            if is_circular || production.is_moved(read) {
                production.stand_ins.insert(read, Vec::new());
                moved.extend((!is_circular).then_some((id, read)));
            }
        }
    }
    loop {
        let (dependencies, mut has_grown) = (Dependencies::of(spec), false);
        for &(id, read) in &moved {
            let (_, inputs) = levels(spec, &dependencies, id, read).pop().unwrap_or((id, Vec::new()));
            has_grown |= spec.productions[id].stand_ins.insert(read, inputs.clone()) != Some(inputs);
        }
        if !has_grown {
            return dependencies;
        }
    }
}

/// What a read of a moved field needs in each production on the way up from its place. The last is its own.
pub(super) fn levels(
    spec: &Spec,
    dependencies: &Dependencies,
    id: ProductionId,
    read: Occurrence,
) -> Vec<(ProductionId, Vec<Occurrence>)> {
    let way = read.field().and_then(|field| spec.way_to(id, field)).unwrap_or_default();
    let mut needed = vec![read.attribute()];
    let level = |(id, field): (ProductionId, _)| {
        let (graph, node) = (&dependencies.graphs[id], spec.productions[id].node);
        let occurrences: Vec<_> = needed.iter().map(|&attribute| Occurrence::Child(field, attribute)).collect();
        let closure = graph.closure(occurrences.iter().map(|&occurrence| graph.vertex(occurrence)));
        needed = spec.inherited(node).filter(|&input| closure[graph.vertex(Occurrence::Own(input))]).collect();
        (id, occurrences)
    };
    way.into_iter().rev().map(level).collect()
}
