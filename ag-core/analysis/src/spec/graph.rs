//! The dependency graph of a production.
//!
//! One vertex stands for an attribute of all elements of a list. The kind of an edge says which
//! elements it joins, and so the graph speaks for lists of every length at once.

use std::collections::VecDeque;
use std::slice::from_ref;

use ag_text::ordered::{SortedMap, SortedSet};
use fixedbitset::FixedBitSet;

use super::components::components;
use super::model::{AttributeId, Definition, EquationId, FieldId, Formula, Occurrence, Part, Production, Read, Spec};

/// Which synthesised attributes of a node (second) depend on which inherited ones (first).
pub type Relation = SortedSet<(AttributeId, AttributeId)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// Between single values, or within one element.
    Direct,
    /// From one element of a list to the next.
    Carried,
    /// From all elements of a field.
    Whole,
    /// Through the subtree of a child, or of one element.
    Below,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub link: Link,
    /// The equation that reads `from`, if one is written.
    pub equation: Option<EquationId>,
}

#[derive(Clone)]
pub struct Graph {
    pub vertices: Vec<Occurrence>,
    /// The edges into each vertex.
    pub needs: Vec<Vec<Edge>>,
    /// The vertices of chains that run from right to left.
    pub backward: FixedBitSet,
    index: SortedMap<Occurrence, usize>,
}

impl Graph {
    /// The dependencies that the production's own equations make: D(p).
    pub fn local(spec: &Spec, production: &Production) -> Self {
        let own = spec.nodes[production.node].attributes.iter().map(|&id| Occurrence::Own(id));
        let children = (production.children())
            .flat_map(|(field, node)| spec.nodes[node].attributes.iter().map(move |&id| Occurrence::Child(field, id)));
        // In an incomplete spec, something may be read that nothing defines.
        let read = (production.definitions.values())
            .flat_map(|definition| needs(production, definition))
            .map(|(source, ..)| source);
        let all: SortedSet<_> = own.chain(children).chain(production.definitions.keys().copied()).chain(read).collect();
        let index = all.iter().copied().zip(0..).collect();
        let mut backward = FixedBitSet::with_capacity(all.len());
        backward
            .extend((0..).zip(&all).filter(|(_, it)| spec.attributes[it.attribute()].is_backward).map(|(at, _)| at));
        let mut graph =
            Self { needs: vec![Vec::new(); all.len()], vertices: all.into_iter().collect(), backward, index };
        for (&target, definition) in &production.definitions {
            for (source, link, equation) in needs(production, definition) {
                graph.connect(source, target, link, equation);
            }
        }
        for (&target, awaited) in &production.waits {
            for &source in
                awaited.iter().flat_map(|it| production.stand_ins.get(it).map_or(from_ref(it), Vec::as_slice))
            {
                graph.connect(source, target, Link::Direct, None);
            }
        }
        graph
    }

    /// Adds what a child's subtree can contribute.
    pub fn add_relation(&mut self, field: FieldId, relation: &Relation) {
        for &(inherited, synthesised) in relation {
            self.connect(Occurrence::Child(field, inherited), Occurrence::Child(field, synthesised), Link::Below, None);
        }
    }

    fn connect(&mut self, from: Occurrence, to: Occurrence, link: Link, equation: Option<EquationId>) {
        let (from, to) = (self.vertex(from), self.vertex(to));
        self.needs[to].push(Edge { from, to, link, equation });
    }

    pub fn vertex(&self, occurrence: Occurrence) -> usize {
        self.index[&occurrence]
    }

    pub fn no_vertices(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.vertices.len())
    }

    /// `targets`, and everything that they depend on.
    pub fn closure(&self, targets: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut reached = self.no_vertices();
        let mut pending: Vec<_> = targets.into_iter().collect();
        while let Some(vertex) = pending.pop() {
            if !reached.put(vertex) {
                pending.extend(self.needs[vertex].iter().map(|edge| edge.from));
            }
        }
        reached
    }

    /// How the attributes of the production's own node depend on each other.
    pub fn projection(&self, spec: &Spec, production: &Production) -> Relation {
        let mut relation = Relation::new();
        for synthesised in spec.synthesised(production.node) {
            let needed = self.closure([self.vertex(Occurrence::Own(synthesised))]);
            let inputs = spec.inherited(production.node).filter(|&id| needed[self.vertex(Occurrence::Own(id))]);
            relation.extend(inputs.map(|inherited| (inherited, synthesised)));
        }
        relation
    }

    /// A shortest cycle that some instance of the production has, as edges in the direction of flow.
    ///
    /// Carried edges only lead on to later elements, so a cycle through one is real only if it also
    /// passes a whole edge, which can lead back.
    pub fn cycle(&self) -> Option<Vec<Edge>> {
        let cycles = self.edges_on_cycles().filter_map(|edge| {
            let mut path = self.path(edge.to, edge.from, edge.link == Link::Whole)?;
            path.push(edge);
            Some(path)
        });
        cycles.min_by_key(Vec::len)
    }

    pub fn has_cycle(&self) -> bool {
        self.edges_on_cycles().next().is_some()
    }

    pub(super) fn edges_on_cycles(&self) -> impl Iterator<Item = Edge> {
        let (within_an_element, across_elements) = (self.components(false), self.components(true));
        self.needs.iter().flatten().copied().filter(move |edge| match edge.link {
            Link::Carried => false,
            Link::Whole => across_elements[edge.from] == across_elements[edge.to],
            Link::Direct | Link::Below => within_an_element[edge.from] == within_an_element[edge.to],
        })
    }

    /// A cycle that leads along a list and back again, as edges in the direction of flow.
    pub fn opposed_chains(&self) -> Option<Vec<Edge>> {
        if self.backward.is_clear() {
            return None;
        }
        let component = self.components(true);
        let carried = self.needs.iter().flatten().filter(|edge| edge.link == Link::Carried);
        let (back, forth): (Vec<&Edge>, Vec<_>) = (carried.filter(|edge| component[edge.from] == component[edge.to]))
            .partition(|edge| self.backward[edge.from]);
        let mut pairs = forth.iter().flat_map(|&&forth| back.iter().map(move |&&back| (forth, back)));
        let (forth, back) = pairs.find(|(forth, back)| component[forth.to] == component[back.to])?;
        let (there, home) = (self.path(forth.to, back.from, true)?, self.path(back.to, forth.from, true)?);
        Some([vec![forth], there, vec![back], home].concat())
    }

    /// For each vertex, a name for its strongly connected component.
    pub(super) fn components(&self, carried: bool) -> Vec<usize> {
        let counts = |edge: &&Edge| carried || edge.link != Link::Carried;
        components(self.vertices.len(), |vertex| self.needs[vertex].iter().filter(counts).map(|edge| edge.from))
    }

    /// A shortest path, as edges in the direction of flow.
    pub fn path(&self, from: usize, to: usize, carried: bool) -> Option<Vec<Edge>> {
        let mut onward: SortedMap<usize, Option<Edge>> = SortedMap::from([(to, None)]);
        let mut pending = VecDeque::from([to]);
        while !onward.contains_key(&from) {
            for edge in self.needs[pending.pop_front()?].iter().filter(|edge| carried || edge.link != Link::Carried) {
                onward.entry(edge.from).or_insert_with(|| {
                    pending.push_back(edge.from);
                    Some(*edge)
                });
            }
        }
        Some(std::iter::successors(onward[&from], |edge| onward[&edge.to]).collect())
    }
}

/// What a definition depends on: what it reads, or what stands in for that.
pub fn needs(production: &Production, definition: &Definition) -> Vec<(Occurrence, Link, Option<EquationId>)> {
    let sources = sources(production, definition);
    if production.stand_ins.is_empty() {
        return sources;
    }
    let replace = |(source, link, equation)| match production.stand_ins.get(&source) {
        Some(others) => others.iter().map(|&other| (other, Link::Direct, equation)).collect(),
        None => vec![(source, link, equation)],
    };
    sources.into_iter().flat_map(replace).collect()
}

/// What a definition reads, how, and in which equation.
pub fn sources(production: &Production, definition: &Definition) -> Vec<(Occurrence, Link, Option<EquationId>)> {
    let reads = |formula: &Formula| -> Vec<_> {
        let link = |read| if matches!(read, Read::All(..)) { Link::Whole } else { Link::Direct };
        formula
            .parameters
            .iter()
            .filter_map(|&(_, read)| Some((read.occurrence()?, link(read), Some(formula.equation))))
            .collect()
    };
    let part = |part: &Part| match *part {
        Part::Value(source, equation) if production.is_per_element(source) => vec![(source, Link::Whole, equation)],
        Part::Value(source, equation) => vec![(source, Link::Direct, equation)],
        Part::Formula(ref formula) => reads(formula),
    };
    let mut sources = match *definition {
        Definition::Publish(ref all) => all.iter().flat_map(|&source| part(&Part::Value(source, None))).collect(),
        Definition::Formula(ref formula) => reads(formula),
        Definition::Copy(source, equation) => vec![(source, Link::Direct, equation)],
        Definition::Collect(ref parts) => parts.iter().flat_map(part).collect(),
        Definition::Previous { seed, post } => vec![(seed, Link::Direct, None), (post, Link::Carried, None)],
        Definition::Last { seed, post } => vec![(seed, Link::Direct, None), (post, Link::Whole, None)],
    };
    // Whatever is read of a computed child needs its tree.
    let copied = definition.passed_on().into_iter().filter(|source| !matches!(source, Occurrence::Seed(..)));
    let fields = definition.reads().filter(|read| !matches!(read, Read::One(Occurrence::Seed(..)))).map(Read::field);
    let trees = copied.map(Occurrence::field).chain(fields).filter_map(|field| production.fields[field?].tree());
    sources.extend(
        SortedSet::from_iter(trees).into_iter().map(|it| (Occurrence::Own(it), Link::Direct, definition.equation())),
    );
    sources
}
