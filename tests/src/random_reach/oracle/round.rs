//! One evaluation of every instance, and the reads that it made.

use crate::random_reach::model::{Attribute, Role, Spec, Type};
use crate::random_reach::tree::Node;
use crate::random_reach::words::ARGUMENTS;

/// Two that are parsed, a forward and a computed child.
const MOST_FIELDS: usize = 4;

/// Something that a node has a value for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Own(usize),
    /// The seed or the end of a chain, by field and attribute.
    Threaded(usize, usize),
    /// At the root: all contributions to a gathered attribute, as pairs of a receiver and an item.
    Sent(usize),
    /// The elements of a computed child.
    Elements(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instance {
    pub node: usize,
    pub slot: Slot,
    pub argument: u64,
}

/// What a read decides, besides a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Steering {
    /// Whether a contribution is made.
    Guard,
    /// Whom it goes to.
    Receivers,
    /// Which nodes are read through references.
    Owners,
}

/// An edge of the graph of instances.
pub struct Dependence {
    pub reader: Instance,
    pub source: Instance,
    pub is_strict: bool,
    pub steers: Option<Steering>,
}

/// By [`Instance::number`]. An item is a word or the number of a node.
pub type Values = Vec<Option<Vec<u64>>>;

pub struct Round<'r> {
    pub spec: &'r Spec,
    pub nodes: &'r [Node],
    pub input: u64,
    previous: &'r Values,
    settled: &'r Values,
    pub values: Values,
    running: Vec<Instance>,
    pub reads: Vec<Dependence>,
}

impl Instance {
    /// Maps are too slow in a debug build, so instances index vectors.
    pub fn number(self, spec: &Spec) -> usize {
        let (row, column) = match self.slot {
            Slot::Own(attribute) => (self.argument as usize, attribute),
            Slot::Sent(attribute) => (ARGUMENTS as usize, attribute),
            Slot::Elements(field) => (ARGUMENTS as usize + 1, field),
            Slot::Threaded(field, attribute) => (ARGUMENTS as usize + 2 + field, attribute),
        };
        Self::count(spec, self.node) + row * spec.attributes.len() + column
    }

    /// How many numbers so many nodes take.
    pub fn count(spec: &Spec, nodes: usize) -> usize {
        nodes * (ARGUMENTS as usize + 2 + MOST_FIELDS) * spec.attributes.len()
    }

    pub fn attribute(self, spec: &Spec) -> Option<&Attribute> {
        if let Slot::Own(id) | Slot::Threaded(_, id) = self.slot { Some(&spec.attributes[id]) } else { None }
    }

    pub fn is_circular(self, spec: &Spec) -> bool {
        self.attribute(spec).is_some_and(|attribute| attribute.is_circular)
    }
}

impl<'r> Round<'r> {
    pub fn run(spec: &'r Spec, nodes: &'r [Node], input: u64, previous: &'r Values, settled: &'r Values) -> Self {
        let (values, running, reads) = (vec![None; Instance::count(spec, nodes.len())], Vec::new(), Vec::new());
        let mut round = Self { spec, nodes, input, previous, settled, values, running, reads };
        round.subtree(0);
        round
    }

    fn subtree(&mut self, node: usize) {
        let (spec, production) = (self.spec, &self.spec.productions[self.nodes[node].production]);
        for id in spec.attributes_of(production.node) {
            for argument in 0..if spec.attributes[id].is_called { ARGUMENTS } else { 1 } {
                self.value(Instance { node, slot: Slot::Own(id), argument });
            }
        }
        for (id, field) in production.fields.iter().enumerate().filter(|(_, field)| field.is_child()) {
            for attribute in spec.attributes_of(field.node).filter(|&it| field.threads(&spec.attributes[it])) {
                self.value(Instance { node, slot: Slot::Threaded(id, attribute), argument: 0 });
            }
            self.elements(node, id).into_iter().for_each(|element| self.subtree(element));
        }
    }

    /// The value that an instance's equation gives in this round.
    pub fn value(&mut self, instance: Instance) -> Vec<u64> {
        let number = instance.number(self.spec);
        if self.values[number].is_none() {
            assert!(!self.running.contains(&instance), "an undeclared cycle: {:?}", self.running);
            self.running.push(instance);
            self.values[number] = Some(self.compute(instance));
            self.running.pop();
        }
        self.values[number].clone().unwrap_or_default()
    }

    /// The value that the running equation sees.
    pub fn read(&mut self, source: Instance, is_strict: bool, steers: Option<Steering>) -> Vec<u64> {
        if let Some(&reader) = self.running.last() {
            let is_strict = is_strict || reader.attribute(self.spec).is_some_and(|it| it.layer.is_none());
            self.reads.push(Dependence { reader, source, is_strict, steers });
            if let Some(attribute) =
                source.attribute(self.spec).filter(|it| it.layer.is_some() && (is_strict || it.is_circular))
            {
                let known = if is_strict { self.settled } else { self.previous };
                let least = || if attribute.ty == Type::Bits { vec![0] } else { Vec::new() };
                return known.get(source.number(self.spec)).cloned().flatten().unwrap_or_else(least);
            }
        }
        self.value(source)
    }

    /// The nodes that a field holds.
    pub fn elements(&mut self, node: usize, field: usize) -> Vec<usize> {
        match self.spec.productions[self.nodes[node].production].fields[field].role {
            Role::Computed { .. } => {
                let elements = self.read(Instance { node, slot: Slot::Elements(field), argument: 0 }, true, None);
                elements.into_iter().map(|element| element as usize).collect()
            }
            _ => self.nodes[node].fields[field].clone(),
        }
    }
}
