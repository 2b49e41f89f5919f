//! The graph of attributes, with no regard to where in a tree their instances are.

use ag_text::ordered::SortedMap;

use crate::spec::components::components;
use crate::spec::graph::sources;
use crate::spec::model::{AttributeId, Definition, Kind, NodeId, Occurrence, ProductionId, Spec};

/// All instances that are computed and kept in one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Node(NodeId, AttributeId),
    /// A local, or a value that a production has once for a whole field.
    Local(ProductionId, Occurrence),
    /// The inherited attributes with parameters that have this one's name and type. A call goes straight up to the
    /// node that has an equation for it.
    Family(AttributeId),
    /// That all contributions to a gathered attribute have been made.
    Survey(AttributeId),
}

impl Slot {
    pub fn of(spec: &Spec, id: ProductionId, occurrence: Occurrence) -> Self {
        match occurrence {
            Occurrence::Own(attribute) | Occurrence::Child(_, attribute) if !spec.attributes[attribute].is_local() => {
                Self::on(spec, spec.productions[id].owner(occurrence), attribute)
            }
            _ => Self::Local(id, occurrence),
        }
    }

    pub fn on(spec: &Spec, node: NodeId, id: AttributeId) -> Self {
        let attribute = &spec.attributes[id];
        if !(attribute.is_inherited() && attribute.is_called()) {
            return Self::Node(node, id);
        }
        let first = spec.attributes.position(|other| {
            other.is_inherited() && (&other.name.text, &other.type_text) == (&attribute.name.text, &attribute.type_text)
        });
        Self::Family(first.unwrap_or(id))
    }

    /// The kind of node that has its instances, if that is one.
    pub(super) fn kind(self, spec: &Spec) -> Option<NodeId> {
        match self {
            Self::Node(node, _) => Some(node),
            Self::Local(production, _) => Some(spec.productions[production].node),
            Self::Family(_) | Self::Survey(_) => None,
        }
    }

    pub fn attribute(self) -> AttributeId {
        match self {
            Self::Node(_, id) | Self::Family(id) | Self::Survey(id) => id,
            Self::Local(_, occurrence) => occurrence.attribute(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tie {
    /// A read between parent and child.
    Near,
    /// A read through a reference, or of a field that has moved.
    Far,
    /// From a computed child to what its nodes have.
    Exists,
}

pub(super) struct Slots {
    pub(super) all: Vec<Slot>,
    numbers: SortedMap<Slot, usize>,
    /// What each depends on.
    pub(super) needs: Vec<Vec<(usize, Tie)>>,
}

impl Slots {
    pub(super) fn of(spec: &Spec) -> Self {
        let mut slots = Self { all: Vec::new(), numbers: SortedMap::new(), needs: Vec::new() };
        for (node, &id) in
            spec.nodes.iter_enumerated().flat_map(|(id, it)| it.attributes.iter().map(move |it| (id, it)))
        {
            slots.add(Slot::on(spec, node, id));
            if let Kind::Gather { .. } = spec.attributes[id].kind {
                slots.connect(Slot::Survey(id), Slot::Node(node, id), Tie::Near);
            }
        }
        for (id, production) in spec.productions.iter_enumerated() {
            production.definitions.iter().for_each(|(&target, definition)| slots.define(spec, id, target, definition));
        }
        for (id, production) in spec.productions.iter_enumerated() {
            for (tree, node) in production.fields.iter().filter_map(|field| field.tree().zip(field.node)) {
                slots.grow(spec, Slot::Local(id, Occurrence::Own(tree)), node);
            }
        }
        slots
    }

    fn add(&mut self, slot: Slot) -> usize {
        *self.numbers.entry(slot).or_insert_with(|| {
            self.all.push(slot);
            self.needs.push(Vec::new());
            self.all.len() - 1
        })
    }

    pub(super) fn number(&self, slot: Slot) -> usize {
        self.numbers[&slot]
    }

    fn connect(&mut self, from: Slot, to: Slot, tie: Tie) {
        let (from, to) = (self.add(from), self.add(to));
        self.needs[to].push((from, tie));
    }

    fn define(&mut self, spec: &Spec, id: ProductionId, target: Occurrence, definition: &Definition) {
        let (production, slot) = (&spec.productions[id], Slot::of(spec, id, target));
        self.add(slot);
        for (source, ..) in sources(production, definition) {
            let tie = if production.is_moved(source) { Tie::Far } else { Tie::Near };
            // A family's copies are no instances.
            if !matches!((slot, definition), (Slot::Family(_), Definition::Copy(..))) {
                self.connect(Slot::of(spec, id, source), slot, tie);
            }
        }
        spec.read_from_afar(definition).for_each(|(node, id)| self.connect(Slot::on(spec, node, id), slot, Tie::Far));
        spec.receivers(definition).into_iter().for_each(|id| self.connect(slot, Slot::Survey(id), Tie::Near));
    }

    fn grow(&mut self, spec: &Spec, tree: Slot, node: NodeId) {
        spec.sent_below(node).for_each(|gathered| self.connect(tree, Slot::Survey(gathered), Tie::Near));
        let kinds = spec.nodes_below(node);
        let is_below = |slot: &Slot| slot.kind(spec).is_some_and(|kind| kinds.contains(&kind));
        for slot in self.all.clone().into_iter().filter(is_below) {
            self.connect(tree, slot, Tie::Exists);
        }
    }

    /// For each slot, a name for its strongly connected component under some of the ties.
    pub(super) fn components(&self, counts: impl Fn(Tie) -> bool) -> Vec<usize> {
        components(self.all.len(), |slot| self.needs[slot].iter().filter(|it| counts(it.1)).map(|&(from, _)| from))
    }
}
