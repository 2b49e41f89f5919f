//! The cycles among the instances of one tree.

use super::round::{Dependence, Instance, Slot, Steering};
use crate::random_reach::model::{Attribute, Kind, Role, Spec, Type};
use crate::random_reach::tree::Node;

/// A name for each sort of thing that lies on some cycle.
pub type Cycles = std::collections::BTreeSet<&'static str>;

/// `None` if a strict read lies on a cycle. Panics if a cycle has no circular instance.
pub fn survey(spec: &Spec, nodes: &[Node], reads: &[Dependence]) -> Option<Cycles> {
    let undeclared = on_cycles(spec, nodes, reads.iter().filter(|read| !read.source.is_circular(spec)).collect());
    assert!(undeclared.is_empty(), "an undeclared cycle: {:?}", Vec::from_iter(undeclared.iter().map(|it| it.source)));
    let cyclic = on_cycles(spec, nodes, reads.iter().collect());
    let sorts = cyclic.iter().flat_map(|read| sorts(spec, nodes, read));
    cyclic.iter().all(|read| !read.is_strict).then(|| sorts.collect())
}

fn sorts(spec: &Spec, nodes: &[Node], read: &Dependence) -> impl Iterator<Item = &'static str> {
    let (instance, is_sent) = (read.source, matches!(read.reader.slot, Slot::Sent(_)));
    let is = |test: fn(&Attribute) -> bool| instance.attribute(spec).is_some_and(test);
    let above = std::iter::successors(nodes[instance.node].parent, |&(parent, ..)| nodes[parent].parent);
    let roles = above.map(|(parent, field, _)| &spec.productions[nodes[parent].production].fields[field].role);
    let sorts = [
        ("a cycle", true),
        ("an ordinary attribute on a cycle", is(|it| !it.is_circular)),
        ("a call on a cycle", is(|it| it.is_called)),
        ("a chain on a cycle", is(Attribute::is_chain)),
        ("a collection on a cycle", is(|it| it.kind == Kind::Collect)),
        ("a gather on a cycle", is(|it| it.kind == Kind::Gather)),
        ("a gather whose guard is on its cycle", is_sent && read.steers == Some(Steering::Guard)),
        ("a gather whose receivers are on its cycle", is_sent && read.steers == Some(Steering::Receivers)),
        ("a read through references that are on its cycle", read.steers == Some(Steering::Owners)),
        ("references on a cycle", is(|it| it.ty.referent().is_some())),
        ("a Copy value on a cycle", is(|it| it.ty == Type::Bits)),
        ("a Vec on a cycle", is(|it| it.ty != Type::Bits)),
        ("a forward's tree on a cycle", roles.clone().any(|role| matches!(role, Role::Forward(_)))),
        ("a computed child on a cycle", roles.clone().any(|role| matches!(role, Role::Computed { .. }))),
    ];
    sorts.into_iter().filter(|&(_, holds)| holds).map(|(sort, _)| sort)
}

/// The reads whose ends lie in one strongly connected component, by Kosaraju's two searches.
fn on_cycles<'r>(spec: &Spec, nodes: &[Node], mut reads: Vec<&'r Dependence>) -> Vec<&'r Dependence> {
    let (count, ends) =
        (Instance::count(spec, nodes.len()), |it: &Dependence| (it.reader.number(spec), it.source.number(spec)));
    let (mut sources, mut readers) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for (reader, source) in reads.iter().map(|read| ends(read)) {
        sources[reader].push(source);
        readers[source].push(reader);
    }
    let (mut finished, mut seen, mut component) = (Vec::new(), vec![None; count], vec![None; count]);
    reads.iter().for_each(|read| search(&sources, ends(read).0, 0, &mut seen, &mut finished));
    finished.into_iter().rev().for_each(|root| search(&readers, root, root, &mut component, &mut Vec::new()));
    reads.retain(|read| component[ends(read).0] == component[ends(read).1]);
    reads
}

/// Marks all that a vertex reaches and has no mark yet, and lists it in postorder.
fn search(edges: &[Vec<usize>], vertex: usize, mark: usize, marks: &mut [Option<usize>], finished: &mut Vec<usize>) {
    if marks[vertex].is_none() {
        marks[vertex] = Some(mark);
        edges[vertex].iter().for_each(|&next| search(edges, next, mark, marks, finished));
        finished.push(vertex);
    }
}
