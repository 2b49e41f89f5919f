//! What random equations compute on lists of words. The oracle and the generated programs both compile this file.

use crate::random_spec::hash::hash;

/// A parameter is less than this.
pub const ARGUMENTS: u64 = 3;

/// The bits that any of the words has. Monotone equations see no more of a list than this.
pub fn union(words: &[u64]) -> u64 {
    words.iter().fold(0, |all, word| all | word)
}

/// A hash that depends on the order of the words.
pub fn digest(words: &[u64]) -> u64 {
    hash(7, words) >> 8
}

/// One bit of sixteen, so that unions take a while to fill.
pub fn bit(words: &[u64]) -> u64 {
    1 << (digest(words) % 16)
}

/// The union, rotated and masked. A bit thus needs several rounds to settle on a cycle.
pub fn shift(words: &[u64], by: u32, mask: u16) -> u64 {
    u64::from((union(words) as u16).rotate_left(by) & mask)
}

/// Whether the union has a bit that this number selects.
pub fn selects(words: &[u64], number: u64) -> bool {
    union(words) & (0x1111 << (number % 4)) != 0
}

/// The item that a key chooses, if there is any.
pub fn pick<T: Copy>(items: &[T], key: &[u64]) -> Vec<T> {
    Vec::from_iter(digest(key).checked_rem(items.len() as u64).map(|at| items[at as usize]))
}

/// In order and without repeats, so that a list on a cycle cannot grow for ever.
pub fn set<T: Copy + Ord>(items: &[T]) -> Vec<T> {
    let mut items = items.to_vec();
    items.sort();
    items.dedup();
    items
}
