//! Cycles through references.
//!
//! A read through a reference is like a value that is collected up to the root and broadcast down. Between two such
//! reads, a value flows up the tree and then down; whatever goes down and comes up again is summed up in R(X). So each
//! occurrence is a vertex twice, once on the way up and once on the way down, and every path is one that a tree can have.

use std::collections::VecDeque;

use ag_text::ordered::{Ordered, SortedMap};
use itertools::Itertools;

use super::stand_ins::levels;
use crate::spec::acyclic::Dependencies;
use crate::spec::components::components;
use crate::spec::graph::{Link, sources};
use crate::spec::model::{
    Access, AttributeId, Definition, EquationId, Kind, NodeId, Occurrence, ProductionId, Read, Spec,
};
use crate::spec::problem::{Place, Problem};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Vertex {
    /// An attribute at all nodes of a kind.
    Column(NodeId, AttributeId),
    /// All contributions to a gathered attribute.
    Sent(AttributeId),
    Up(ProductionId, Occurrence),
    Down(ProductionId, Occurrence),
}

/// How values flow through a spec. Empty for one without references.
pub(super) struct Flow<'s> {
    spec: &'s Spec,
    numbers: SortedMap<Vertex, usize>,
    vertices: Vec<Vertex>,
    /// Where each vertex leads, and by which equation.
    edges: Vec<Vec<(usize, Option<EquationId>)>>,
}

impl<'s> Flow<'s> {
    pub(super) fn of(spec: &'s Spec, dependencies: &Dependencies) -> Self {
        let mut flow = Self { spec, numbers: SortedMap::new(), vertices: Vec::new(), edges: Vec::new() };
        for (id, production) in spec.productions.iter_enumerated().filter(|_| !spec.referenced.is_empty()) {
            flow.along_the_tree(id, dependencies);
            for (&target, definition) in &production.definitions {
                flow.across_the_tree(id, target, definition, dependencies);
            }
        }
        flow
    }

    fn connect(&mut self, from: Vertex, to: Vertex, equation: Option<EquationId>) {
        let [from, to] = [from, to].map(|vertex| {
            *self.numbers.entry(vertex).or_insert_with(|| {
                self.vertices.push(vertex);
                self.edges.push(Vec::new());
                self.edges.len() - 1
            })
        });
        self.edges[from].push((to, equation));
    }

    fn connect_either(&mut self, (id, from): (ProductionId, Occurrence), to: Vertex) {
        [Vertex::Up(id, from), Vertex::Down(id, from)].into_iter().for_each(|from| self.connect(from, to, None));
    }

    fn along_the_tree(&mut self, id: ProductionId, dependencies: &Dependencies) {
        let (spec, graph, production) = (self.spec, &dependencies.graphs[id], &self.spec.productions[id]);
        for edge in graph.needs.iter().flatten() {
            let (from, to) = (graph.vertices[edge.from], graph.vertices[edge.to]);
            let equation = edge.equation.filter(|_| edge.link != Link::Below);
            self.connect(Vertex::Up(id, from), Vertex::Up(id, to), equation);
            self.connect(Vertex::Down(id, from), Vertex::Down(id, to), equation);
        }
        for (field, node) in production.children() {
            for (&below, &attribute) in
                spec.nodes[node].productions.iter().cartesian_product(&spec.nodes[node].attributes)
            {
                let (child, own) = (Occurrence::Child(field, attribute), Occurrence::Own(attribute));
                match spec.attributes[attribute].is_inherited() {
                    true => self.connect_either((id, child), Vertex::Down(below, own)),
                    false => self.connect(Vertex::Up(below, own), Vertex::Up(id, child), None),
                }
            }
            // To find all contributions takes every computed child that may hold one.
            if let Some(tree) = production.fields[field].tree() {
                spec.sent_below(node).for_each(|it| self.connect_either((id, Occurrence::Own(tree)), Vertex::Sent(it)));
            }
        }
        for &attribute in &spec.nodes[production.node].attributes {
            let own = Occurrence::Own(attribute);
            if spec.attributes[attribute].start.is_none() {
                self.connect_either((id, own), Vertex::Column(production.node, attribute));
            }
            if let Kind::Gather { .. } = spec.attributes[attribute].kind {
                self.connect(Vertex::Sent(attribute), Vertex::Up(id, own), None);
            }
        }
    }

    fn across_the_tree(&mut self, id: ProductionId, target: Occurrence, definition: &Definition, all: &Dependencies) {
        let (spec, production, reader) = (self.spec, &self.spec.productions[id], Vertex::Up(id, target));
        for formula in definition.formulas() {
            for &(_, read) in &formula.parameters {
                let Read::Remote(remote) = read else { continue };
                for &(node, attribute) in &spec.remotes[remote].targets {
                    match spec.remotes[remote].access {
                        Access::Send => self.connect_either((id, target), Vertex::Sent(attribute)),
                        _ => self.connect(Vertex::Column(node, attribute), reader, Some(formula.equation)),
                    }
                }
            }
        }
        for (read, _, equation) in sources(production, definition) {
            if production.is_moved(read) && spec.attributes[read.attribute()].start.is_none() {
                for (level, needed) in levels(spec, all, id, read) {
                    needed.into_iter().for_each(|needed| self.connect(Vertex::Up(level, needed), reader, equation));
                }
            }
        }
    }

    /// The components that hold a cycle through a reference, each as its vertices that stand for the whole tree.
    fn tangles(&self) -> Vec<Vec<usize>> {
        let component = components(self.edges.len(), |vertex| self.edges[vertex].iter().map(|&(to, _)| to));
        let is_global = |vertex: usize| matches!(self.vertices[vertex], Vertex::Column(..) | Vertex::Sent(_));
        let is_on_cycle = |vertex: usize| self.edges[vertex].iter().any(|&(to, _)| component[to] == component[vertex]);
        let found = (0..self.edges.len()).filter(|&vertex| is_global(vertex) && is_on_cycle(vertex));
        found.into_group_map_by(|&vertex| component[vertex]).into_values().ordered().collect()
    }

    /// A measure of how much is wrong.
    pub(super) fn flaws(&self) -> usize {
        self.tangles().iter().map(Vec::len).sum()
    }

    /// A shortest cycle for each tangle.
    pub(super) fn problems(&self) -> Vec<Problem> {
        let shortest = |tangle: Vec<usize>| tangle.into_iter().map(|vertex| self.cycle(vertex)).min_by_key(Vec::len);
        self.tangles().into_iter().filter_map(shortest).map(|cycle| self.problem(&cycle)).collect()
    }

    /// The steps from a vertex back to itself.
    fn cycle(&self, start: usize) -> Vec<(Vertex, Vertex, Option<EquationId>)> {
        let (mut reached_by, mut pending) = (SortedMap::new(), VecDeque::from([start]));
        while let Some(from) = pending.pop_front().filter(|_| !reached_by.contains_key(&start)) {
            for &(to, equation) in &self.edges[from] {
                reached_by.entry(to).or_insert_with(|| {
                    pending.push_back(to);
                    (from, to, equation)
                });
            }
        }
        let earlier = |&(from, ..): &(usize, usize, _)| (from != start).then(|| reached_by[&from]);
        let steps = std::iter::successors(Some(reached_by[&start]), earlier).collect_vec();
        steps.into_iter().rev().map(|(from, to, by)| (self.vertices[from], self.vertices[to], by)).collect()
    }

    fn problem(&self, cycle: &[(Vertex, Vertex, Option<EquationId>)]) -> Problem {
        let spec = self.spec;
        let attribute = |vertex| match vertex {
            Vertex::Column(_, id) | Vertex::Sent(id) => id,
            Vertex::Up(_, occurrence) | Vertex::Down(_, occurrence) => occurrence.attribute(),
        };
        let label = |vertex| match vertex {
            Vertex::Column(node, id) => Some(format!("{}.{}", spec.nodes[node].name, spec.attributes[id].name)),
            Vertex::Up(id, it) | Vertex::Down(id, it)
                if !matches!(spec.attributes[it.attribute()].kind, Kind::Sender) =>
            {
                Some(format!(
                    "{}.{}",
                    spec.nodes[spec.productions[id].owner(it)].name,
                    spec.attributes[it.attribute()].name
                ))
            }
            _ => None,
        };
        let mut path = cycle.iter().filter_map(|&(from, ..)| label(from)).dedup().collect_vec();
        if path.len() == 1 || path.first() != path.last() {
            path.extend(path.first().cloned());
        }
        let notes = cycle.iter().filter_map(|&(from, to, equation)| {
            let (Vertex::Up(id, target) | Vertex::Down(id, target)) = to else { return None };
            let (production, name) = (&spec.productions[id], &spec.attributes[attribute(from)].name);
            let read = match from {
                Vertex::Up(_, Occurrence::Uniform(..)) | Vertex::Down(_, Occurrence::Uniform(..)) => return None,
                Vertex::Column(node, _) => format!("`->{name}`, which may be that of any `{}`", spec.nodes[node].name),
                Vertex::Up(of, read) | Vertex::Down(of, read) if of == id => {
                    format!("`{}`", spec.spell(production, read))
                }
                _ => format!("`{name}` of a field that it forwards"),
            };
            let reader = match &spec.attributes[target.attribute()] {
                it if matches!(it.kind, Kind::Sender) => {
                    format!("a contribution to `{}`, perhaps that of any node,", it.name)
                }
                _ => format!("`{}`", spec.spell(production, target)),
            };
            Some((spec.equations[equation?].span, format!("in `{}`, {reader} reads {read}", production.name)))
        });
        let notes = notes.dedup_by(|one, other| one.1 == other.1).collect_vec();
        let span = notes.first().map_or(spec.attributes[attribute(cycle[0].0)].name.span, |&(span, _)| span);
        let message = format!("attributes may depend on each other through a reference: {}", path.join(" -> "));
        let mut problem = Problem::new(span, message);
        let is_shared = |&(from, ..): &(Vertex, Vertex, _)| {
            let Vertex::Column(node, id) = from else { return None };
            let name = &spec.attributes[id].name;
            spec.referenced.iter().any(|&it| it != node && spec.attribute(it, &name.text).is_some()).then_some(name)
        };
        problem.help = cycle.iter().find_map(is_shared).map(|name| {
            format!("if `->{name}` means only the `{name}` of another kind of node, give that a name of its own")
        });
        problem.cycle = cycle.iter().map(|&(from, ..)| attribute(from)).collect();
        notes.into_iter().fold(problem, |problem, (span, note)| problem.note(Place::Spec(span), note))
    }
}
