//! Every tree of a spec with a given number of nodes.

use std::collections::HashMap;
use std::rc::Rc;

use super::instance::rules;
use super::model::{Count, Field, Spec};
use super::tree::{Node, Tree};

/// A production, and the elements of each of its fields.
struct Term(usize, Vec<Vec<Rc<Term>>>);

/// Lists the trees of one spec.
pub struct Enumerator<'s> {
    spec: &'s Spec,
    /// By node and size.
    known: HashMap<(usize, usize), Vec<Rc<Term>>>,
}

impl<'s> Enumerator<'s> {
    /// An enumerator that has listed nothing yet.
    pub fn new(spec: &'s Spec) -> Self {
        Self { spec, known: HashMap::new() }
    }

    /// The trees of the start node with exactly `size` nodes.
    pub fn trees(&mut self, size: usize) -> impl ExactSizeIterator<Item = Tree> + use<'s> {
        let spec = self.spec;
        self.terms(0, size).into_iter().map(move |term| {
            let mut tree = Tree { nodes: Vec::new(), inputs: spec.inherited(0).map(|id| (id, vec![0])).collect() };
            plant(spec, &mut tree, &term, None);
            tree
        })
    }

    fn terms(&mut self, node: usize, size: usize) -> Vec<Rc<Term>> {
        if !self.known.contains_key(&(node, size)) {
            let (spec, mut terms) = (self.spec, Vec::new());
            for id in spec.productions_of(node) {
                let fillings = self.fillings(&spec.productions[id].fields, size - 1);
                terms.extend(fillings.into_iter().map(|fields| Rc::new(Term(id, fields))));
            }
            self.known.insert((node, size), terms);
        }
        self.known[&(node, size)].clone()
    }

    /// Every way to put `size` nodes into some fields.
    fn fillings(&mut self, fields: &[Field], size: usize) -> Vec<Vec<Vec<Rc<Term>>>> {
        let Some((last, earlier)) = fields.split_last() else { return vec![Vec::new(); usize::from(size == 0)] };
        let mut all = if last.count == Count::One { Vec::new() } else { self.fillings(earlier, size) };
        all.iter_mut().for_each(|filling| filling.push(Vec::new()));
        for taken in 1..=size {
            let rests = self.fillings(if last.count == Count::Many { fields } else { earlier }, size - taken);
            for term in self.terms(last.node, taken) {
                all.extend(rests.iter().cloned().map(|mut filling| {
                    filling.resize(fields.len(), Vec::new());
                    filling[earlier.len()].push(term.clone());
                    filling
                }));
            }
        }
        all
    }
}

fn plant(
    spec: &Spec,
    tree: &mut Tree,
    Term(production, fields): &Term,
    parent: Option<(usize, usize, usize)>,
) -> usize {
    let lengths: Vec<_> = fields.iter().map(Vec::len).collect();
    let (id, rules) = (tree.nodes.len(), rules(spec, &spec.productions[*production], &lengths));
    tree.nodes.push(Node { production: *production, parent, children: Vec::new(), rules });
    for (field, elements) in fields.iter().enumerate() {
        let planted = elements.iter().zip(0..).map(|(term, at)| plant(spec, tree, term, Some((id, field, at))));
        let planted = planted.collect();
        tree.nodes[id].children.push(planted);
    }
    id
}
