//! A persistent map from small numbers, for scopes.
//!
//! A compiler keeps nearly every version of its scope, so the memory that one binding takes decides the speed. A
//! hash trie copies a whole path for each. Here new entries wait in a short list and then go in together, and
//! since symbols are numbered as they appear, they share most of their path.

use std::rc::Rc;

const BITS: u32 = 3;
const WIDTH: usize = 1 << BITS;
const MAX_WAITING: u8 = 8;

struct Entry<T> {
    key: u32,
    value: T,
    /// How many entries wait, up to and including this one.
    waiting: u8,
    earlier: Option<Rc<Entry<T>>>,
}

enum Node<T> {
    Branch([Option<Rc<Node<T>>>; WIDTH]),
    Leaf([Option<Rc<Entry<T>>>; WIDTH]),
}

pub(super) struct Trie<T> {
    latest: Option<Rc<Entry<T>>>,
    root: Option<Rc<Node<T>>>,
    /// The number of branches above a leaf.
    height: u32,
}

fn digit(key: u32, height: u32) -> usize {
    (key >> (BITS * height)) as usize % WIDTH
}

impl<T> Trie<T> {
    pub(super) const fn new() -> Self {
        Self { latest: None, root: None, height: 0 }
    }

    fn waiting(&self) -> impl Iterator<Item = &Rc<Entry<T>>> {
        std::iter::successors(self.latest.as_ref(), |entry| entry.earlier.as_ref())
    }

    /// The value that was added last.
    pub(super) fn latest(&self) -> Option<&T> {
        self.latest.as_ref().map(|entry| &entry.value)
    }

    fn covers(&self, key: u32) -> bool {
        u64::from(key) >> (BITS * (self.height + 1)) == 0
    }

    #[inline]
    pub(super) fn get(&self, key: u32) -> Option<&T> {
        if let Some(entry) = self.waiting().find(|entry| entry.key == key) {
            return Some(&entry.value);
        }
        let (mut node, mut height) = (self.root.as_deref().filter(|_| self.covers(key))?, self.height);
        loop {
            match node {
                Node::Leaf(entries) => return entries[digit(key, 0)].as_ref().map(|entry| &entry.value),
                Node::Branch(children) => (node, height) = (children[digit(key, height)].as_deref()?, height - 1),
            }
        }
    }

    pub(super) fn with(&self, key: u32, value: T) -> Self {
        let mut trie = self.clone();
        if self.latest.as_ref().is_some_and(|entry| entry.waiting == MAX_WAITING) {
            trie.settle();
        }
        let waiting = trie.latest.as_ref().map_or(1, |entry| entry.waiting + 1);
        trie.latest = Some(Rc::new(Entry { key, value, waiting, earlier: trie.latest.take() }));
        trie
    }

    /// Moves the waiting entries into the trie, the oldest first.
    fn settle(&mut self) {
        let waiting: Vec<_> = self.waiting().cloned().collect();
        self.latest = None;
        for entry in waiting.into_iter().rev() {
            while !self.covers(entry.key) {
                self.root = self
                    .root
                    .take()
                    .map(|root| Rc::new(Node::Branch(std::array::from_fn(|at| (at == 0).then(|| root.clone())))));
                self.height += 1;
            }
            Node::insert(&mut self.root, self.height, entry);
        }
    }

    /// The value of each key, in no particular order.
    pub(super) fn values(&self) -> Vec<&T> {
        let (mut entries, mut nodes): (Vec<_>, Vec<_>) = (self.waiting().collect(), self.root.iter().collect());
        while let Some(node) = nodes.pop() {
            match &**node {
                Node::Branch(children) => nodes.extend(children.iter().flatten()),
                Node::Leaf(leaves) => entries.extend(leaves.iter().flatten()),
            }
        }
        entries.sort_by_key(|entry| entry.key);
        entries.dedup_by_key(|entry| entry.key);
        entries.into_iter().map(|entry| &entry.value).collect()
    }
}

impl<T> Node<T> {
    fn insert(slot: &mut Option<Rc<Self>>, height: u32, entry: Rc<Entry<T>>) {
        let empty = || if height == 0 { Self::Leaf(Default::default()) } else { Self::Branch(Default::default()) };
        let at = digit(entry.key, height);
        match Rc::make_mut(slot.get_or_insert_with(|| Rc::new(empty()))) {
            Self::Leaf(entries) => entries[at] = Some(entry),
            Self::Branch(children) => Self::insert(&mut children[at], height - 1, entry),
        }
    }
}

impl<T> Clone for Node<T> {
    fn clone(&self) -> Self {
        match self {
            Self::Branch(children) => Self::Branch(children.clone()),
            Self::Leaf(entries) => Self::Leaf(entries.clone()),
        }
    }
}

impl<T> Clone for Trie<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { latest: self.latest.clone(), root: self.root.clone(), height: self.height }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::Trie;

    #[test]
    fn every_version_agrees_with_a_copied_map() {
        let mut versions = vec![(Trie::new(), BTreeMap::new())];
        let keys = |step: u32| [step % 50, step * 7 % 5_000, u32::MAX - step % 3][step as usize % 3];
        for step in 0..600 {
            let (trie, map) = &versions[versions.len() - 1 - (step as usize % 5 / 4).min(versions.len() - 1)];
            let (trie, mut map) = (trie.with(keys(step), step), map.clone());
            map.insert(keys(step), step);
            versions.push((trie, map));
        }
        for (trie, map) in &versions {
            assert!((0..600).map(keys).all(|key| trie.get(key) == map.get(&key)));
            assert_eq!(trie.values(), map.values().collect::<Vec<_>>());
        }
    }
}
