//! The smallest tree of each node, and the smallest tree of the start node that has room for one.
//!
//! Sizes count nodes. A production that lacks either is in no tree.

use index_vec::IndexVec;

use crate::spec::model::{Count, FieldId, NodeId, ProductionId, Spec};

pub(super) struct Sizes<'s> {
    spec: &'s Spec,
    /// The size of the smallest subtree, and the production at its root.
    pub(super) inside: IndexVec<NodeId, Option<(usize, ProductionId)>>,
    /// The fewest nodes around a subtree.
    pub(super) outside: IndexVec<NodeId, Option<usize>>,
    /// Where the subtree then hangs; `None` for the start node.
    pub(super) parent: IndexVec<NodeId, Option<(ProductionId, FieldId)>>,
}

impl<'s> Sizes<'s> {
    pub(super) fn of(spec: &'s Spec) -> Self {
        fn unknown<T>(spec: &Spec) -> IndexVec<NodeId, Option<T>> {
            spec.nodes.iter().map(|_| None).collect()
        }
        let mut sizes = Self { spec, inside: unknown(spec), outside: unknown(spec), parent: unknown(spec) };
        spec.starts.iter().for_each(|start| sizes.outside[start.node] = Some(0));
        while sizes.shrink() {}
        sizes
    }

    fn shrink(&mut self) -> bool {
        let mut has_shrunk = false;
        for (id, production) in self.spec.productions.iter_enumerated() {
            let Some(size) = self.fields(id, |_| true).map(|size| size.saturating_add(1)) else { continue };
            if self.inside[production.node].is_none_or(|(known, _)| size < known) {
                (self.inside[production.node], has_shrunk) = (Some((size, id)), true);
            }
            for (field, child) in production.children() {
                let Some(around) = self.around(id, |other| other != field) else { continue };
                if self.outside[child].is_none_or(|known| around < known) {
                    (self.outside[child], self.parent[child], has_shrunk) = (Some(around), Some((id, field)), true);
                }
            }
        }
        has_shrunk
    }

    /// The fewest nodes in some fields of a production.
    fn fields(&self, id: ProductionId, is_counted: impl Fn(FieldId) -> bool) -> Option<usize> {
        let production = &self.spec.productions[id];
        (production.children().filter(|&(field, _)| production.fields[field].count == Count::One && is_counted(field)))
            .try_fold(0, |sum: usize, (_, child)| Some(sum.saturating_add(self.inside[child]?.0)))
    }

    /// The fewest nodes in a tree with this production, apart from those in its fields that are not counted.
    pub(super) fn around(&self, id: ProductionId, is_counted: impl Fn(FieldId) -> bool) -> Option<usize> {
        let outside = self.outside[self.spec.productions[id].node]?;
        Some(outside.saturating_add(self.fields(id, is_counted)?).saturating_add(1))
    }

    pub(super) fn is_in_some_tree(&self, id: ProductionId) -> bool {
        self.around(id, |_| true).is_some()
    }
}
