//! Builds every way in which subtrees can behave, in the order of the smallest whole tree that has them.
//!
//! So the first cycle found is in a smallest circular tree. A piece is dropped if one that is no larger has
//! all of its dependencies, because more dependencies never break a cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ag_text::ordered::{SortedMap, SortedSet};
use index_vec::IndexVec;

use super::focus::{Focus, Summary, focus};
use super::sizes::Sizes;
use super::witness::{Tree, Witness};
use crate::spec::acyclic::Dependencies;
use crate::spec::model::{Count, FieldId, NodeId, ProductionId, Spec};

/// The work limit. A step compares two pieces, or handles one occurrence in joining two.
pub const MAX_STEPS: usize = 5_000_000;
/// The search also ends when the trees that are left have more nodes than this.
pub const MAX_WITNESS: usize = 1000;

/// What a piece of a tree is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    Subtree(NodeId),
    /// The contents of one field.
    Field(ProductionId, FieldId),
    /// The contents of all fields before this one.
    Before(ProductionId, FieldId),
}

struct Piece {
    slot: Slot,
    summary: Summary,
    size: usize,
    /// The pieces that it was joined from, from left to right.
    parts: Vec<usize>,
}

pub(super) struct Search<'s> {
    spec: &'s Spec,
    sizes: &'s Sizes<'s>,
    focus: IndexVec<ProductionId, Focus<'s>>,
    /// The productions that may have a cycle, and have no witness yet.
    suspects: SortedSet<ProductionId>,
    /// The fields that hold each node, among the productions that are in some tree.
    uses: IndexVec<NodeId, Vec<(ProductionId, FieldId)>>,
    pieces: Vec<Piece>,
    agenda: BinaryHeap<Reverse<(usize, usize)>>,
    kept: SortedMap<Slot, Vec<usize>>,
    steps: usize,
}

impl<'s> Search<'s> {
    pub(super) fn new(
        spec: &'s Spec,
        dependencies: &'s Dependencies,
        sizes: &'s Sizes<'s>,
        suspects: &[ProductionId],
    ) -> Self {
        let suspects: Vec<_> = suspects.iter().copied().filter(|&id| sizes.is_in_some_tree(id)).collect();
        let mut search = Self {
            spec,
            sizes,
            focus: focus(spec, dependencies, &suspects),
            suspects: suspects.into_iter().collect(),
            uses: spec.nodes.iter().map(|_| Vec::new()).collect(),
            pieces: Vec::new(),
            agenda: BinaryHeap::new(),
            kept: SortedMap::new(),
            steps: 0,
        };
        for (id, production) in spec.productions.iter_enumerated().filter(|&(id, _)| sizes.is_in_some_tree(id)) {
            search.offer(Slot::Before(id, FieldId::new(0)), Summary::new(), Vec::new());
            for (field, declared) in production.fields.iter_enumerated() {
                declared.child().into_iter().for_each(|node| search.uses[node].push((id, field)));
                if declared.child().is_none() || declared.count != Count::One {
                    search.offer(Slot::Field(id, field), search.focus[id].empty(field), Vec::new());
                }
            }
        }
        search
    }

    /// The witnesses, and whether the search came to its end within the limits.
    pub(super) fn run(mut self, max_steps: usize) -> (Vec<Witness>, bool) {
        let mut witnesses = Vec::new();
        while let Some(Reverse((whole, piece))) = self.agenda.pop().filter(|_| !self.suspects.is_empty()) {
            let slot = self.pieces[piece].slot;
            if self.is_covered(piece) {
                continue;
            }
            if self.steps > max_steps || whole > MAX_WITNESS {
                return (witnesses, false);
            }
            self.kept.entry(slot).or_default().push(piece);
            match slot {
                Slot::Subtree(node) => self.uses[node].clone().into_iter().for_each(|at| self.place(at, piece)),
                Slot::Field(id, field) => {
                    self.kept(Slot::Before(id, field)).into_iter().for_each(|left| self.join(id, field, left, piece));
                    let declared = &self.spec.productions[id].fields[field];
                    if let (Some(node), Count::Many) = (declared.child(), declared.count) {
                        for element in self.kept(Slot::Subtree(node)) {
                            self.append(id, field, Some(piece), element);
                        }
                    }
                }
                Slot::Before(id, field) if field < self.spec.productions[id].fields.len() => {
                    self.kept(Slot::Field(id, field)).into_iter().for_each(|right| self.join(id, field, piece, right));
                }
                Slot::Before(id, _) => witnesses.extend(self.close(id, piece)),
            }
        }
        (witnesses, true)
    }

    fn kept(&self, slot: Slot) -> Vec<usize> {
        self.kept.get(&slot).cloned().unwrap_or_default()
    }

    /// Pieces of one slot leave the agenda by size, so those that were kept are no larger.
    fn is_covered(&mut self, piece: usize) -> bool {
        let Piece { slot, summary, .. } = &self.pieces[piece];
        let mut others = self.kept.get(slot).into_iter().flatten().inspect(|_| self.steps += 1);
        others.any(|&other| summary.is_subset(&self.pieces[other].summary))
    }

    fn offer(&mut self, slot: Slot, summary: Summary, parts: Vec<usize>) {
        let (own, around) = match slot {
            Slot::Subtree(node) => (1, self.sizes.outside[node]),
            Slot::Field(id, field) => (0, self.sizes.around(id, |other| other != field)),
            Slot::Before(id, field) => (0, self.sizes.around(id, |other| other >= field)),
        };
        let size = own + parts.iter().map(|&part| self.pieces[part].size).sum::<usize>();
        self.steps += 1 + summary.len();
        self.agenda.extend(around.map(|around| Reverse((around.saturating_add(size), self.pieces.len()))));
        self.pieces.push(Piece { slot, summary, size, parts });
    }

    fn place(&mut self, (id, field): (ProductionId, FieldId), subtree: usize) {
        if self.spec.productions[id].fields[field].count == Count::Many {
            self.kept(Slot::Field(id, field)).into_iter().for_each(|list| self.append(id, field, Some(list), subtree));
        } else {
            self.append(id, field, None, subtree);
        }
    }

    fn append(&mut self, id: ProductionId, field: FieldId, list: Option<usize>, element: usize) {
        let (focus, subtree) = (&self.focus[id], &self.pieces[element].summary);
        let summary = match list {
            Some(list) => focus.append(field, &self.pieces[list].summary, subtree),
            None => focus.append(field, &focus.empty(field), subtree),
        };
        self.steps += focus.cost();
        self.offer(Slot::Field(id, field), summary, list.into_iter().chain([element]).collect());
    }

    fn join(&mut self, id: ProductionId, field: FieldId, left: usize, right: usize) {
        let summary = self.pieces[left].summary.iter().chain(&self.pieces[right].summary).copied().collect();
        self.offer(Slot::Before(id, field + 1), summary, vec![left, right]);
    }

    fn close(&mut self, id: ProductionId, fields: usize) -> Option<Witness> {
        let (relation, has_cycle) = self.focus[id].close(&self.pieces[fields].summary);
        self.steps += self.focus[id].cost();
        self.offer(Slot::Subtree(self.spec.productions[id].node), relation, vec![fields]);
        if !(has_cycle && self.suspects.remove(&id)) {
            return None;
        }
        let mut tree = Tree::default();
        let top = self.grow(&mut tree, id, fields);
        Some(Witness::new(self.spec, self.sizes, tree, top))
    }

    /// Adds the subtree whose fields are the given piece.
    fn grow(&self, tree: &mut Tree, id: ProductionId, fields: usize) -> usize {
        // Both fields and elements are joined on at the right.
        let sequence = |last: usize| {
            let mut items = Vec::new();
            let mut parts = &self.pieces[last].parts[..];
            while let [left @ .., item] = parts {
                items.push(*item);
                parts = left.first().map_or(&[], |&left| &self.pieces[left].parts);
            }
            items.into_iter().rev()
        };
        let mut subtree = |element: usize| {
            let fields = self.pieces[element].parts[0];
            let Slot::Before(id, _) = self.pieces[fields].slot else { unreachable!("a subtree is made of its fields") };
            self.grow(tree, id, fields)
        };
        let children = sequence(fields).map(|field| sequence(field).map(&mut subtree).collect()).collect();
        tree.add(id, children)
    }
}
