//! A persistent map from small numbers.

use std::rc::Rc;

const BITS: u32 = 4;
const WIDTH: usize = 1 << BITS;

#[derive(Clone)]
enum Node<T> {
    Branch([Option<Rc<Node<T>>>; WIDTH]),
    Leaf([Option<T>; WIDTH]),
}

/// A clone takes O(1), and shares what neither changes.
#[derive(Clone)]
pub(super) struct Trie<T> {
    root: Option<Rc<Node<T>>>,
    /// The number of branches above a leaf.
    height: u32,
}

fn digit(key: u32, height: u32) -> usize {
    (key >> (BITS * height)) as usize % WIDTH
}

impl<T: Copy> Trie<T> {
    pub(super) const EMPTY: Self = Self { root: None, height: 0 };

    fn covers(&self, key: u32) -> bool {
        u64::from(key) >> (BITS * (self.height + 1)) == 0
    }

    pub(super) fn get(&self, key: u32) -> Option<T> {
        let (mut node, mut height) = (self.root.as_deref().filter(|_| self.covers(key))?, self.height);
        loop {
            match node {
                Node::Leaf(values) => return values[digit(key, 0)],
                Node::Branch(children) => (node, height) = (children[digit(key, height)].as_deref()?, height - 1),
            }
        }
    }

    pub(super) fn insert(&mut self, key: u32, value: T) {
        while !self.covers(key) {
            let raised =
                |root: Rc<Node<T>>| Rc::new(Node::Branch(std::array::from_fn(|at| (at == 0).then(|| root.clone()))));
            (self.root, self.height) = (self.root.take().map(raised), self.height + 1);
        }
        let (mut slot, mut height) = (&mut self.root, self.height);
        loop {
            let empty = || if height == 0 { Node::Leaf([None; WIDTH]) } else { Node::Branch(Default::default()) };
            match Rc::make_mut(slot.get_or_insert_with(|| Rc::new(empty()))) {
                Node::Leaf(values) => return values[digit(key, 0)] = Some(value),
                Node::Branch(children) => (slot, height) = (&mut children[digit(key, height)], height - 1),
            }
        }
    }

    /// In no particular order.
    pub(super) fn values(&self) -> Vec<T> {
        let (mut values, mut nodes) = (Vec::new(), Vec::from_iter(&self.root));
        while let Some(node) = nodes.pop() {
            match &**node {
                Node::Branch(children) => nodes.extend(children.iter().flatten()),
                Node::Leaf(leaves) => values.extend(leaves.iter().flatten()),
            }
        }
        values
    }
}
