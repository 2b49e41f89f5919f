//! Sorting, and maps and sets in the order of their keys, for code that has many kinds of small collection.
//!
//! The standard library compiles a sort or a B-tree anew for each type, at several thousand lines of LLVM each. That was
//! a third of what the analysis gave LLVM. An insertion takes linear time, so many keys in no order need a B-tree.

mod map;
mod set;
mod sort;

pub use map::SortedMap;
pub use set::SortedSet;
pub use sort::{Order, Ordered};

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::{Ordered, SortedMap, SortedSet};

    #[test]
    fn sorting_is_stable_and_agrees_with_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut items = Vec::from_iter((0..length).map(|at| (random.u8(..20), at)));
            let ours = Vec::from_iter(items.iter().copied().ordered_by_key(|item| item.0));
            items.sort_by_key(|item| item.0);
            assert_eq!(ours, items);
        }
    }

    #[test]
    fn maps_and_sets_agree_with_b_trees() {
        let (mut map, mut set, mut tree) = (SortedMap::new(), SortedSet::new(), BTreeMap::new());
        let mut random = fastrand::Rng::with_seed(1);
        for step in 0..5000 {
            let key = random.u8(..60);
            let had = tree.contains_key(&key);
            assert_eq!((map.get(&key), set.contains(&key)), (tree.get(&key), had));
            match random.u8(..3) {
                0 => assert_eq!((map.remove(&key), set.remove(&key)), (tree.remove(&key), had)),
                1 => assert_eq!((map.insert(key, step), set.insert(key)), (tree.insert(key, step), !had)),
                _ => assert_eq!(
                    (map.entry(key).or_insert(step), set.insert(key)),
                    (tree.entry(key).or_insert(step), !had)
                ),
            }
            assert!(map.iter().eq(&tree) && set.iter().eq(tree.keys()));
            let (others, keys) = ([random.u8(..60), key], BTreeSet::from_iter(tree.keys().copied()));
            let (ours, theirs) = (SortedSet::from(others), BTreeSet::from(others));
            assert_eq!(
                (ours.is_subset(&set), ours.is_disjoint(&set)),
                (theirs.is_subset(&keys), theirs.is_disjoint(&keys))
            );
        }
    }
}
