//! A persistent sequence with O(1) concatenation.

use std::fmt;
use std::rc::Rc;

use super::monoid::Monoid;

const FEW_PARTS: usize = 4;

/// A sequence that is O(1) to clone and to concatenate, and O(n) to read once at the end.
///
/// Build one with [`code!`](crate::code). Neither reading nor dropping recurses, so a rope may be of
/// any depth.
///
/// ```
/// use ag_core::{Rope, code};
///
/// let operands: Rope<&str> = code!["load a", "load b"];
/// let sum: Rope<&str> = code![operands, "add"];
/// assert_eq!(sum.to_vec(), ["load a", "load b", "add"]);
/// assert_eq!(operands.len(), 2);
/// ```
pub struct Rope<T>(Option<Rc<Strand<T>>>);

/// Never empty: the empty rope has no strand.
struct Strand<T> {
    len: usize,
    parts: Vec<Part<T>>,
}

#[derive(Clone)]
enum Part<T> {
    Item(T),
    Strand(Rc<Strand<T>>),
}

impl<T> Rope<T> {
    /// The empty rope. It allocates nothing.
    #[inline]
    pub const fn new() -> Self {
        Self(None)
    }

    /// The number of items, in O(1).
    #[inline]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |strand| strand.len)
    }

    /// Whether there are no items.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Appends an item. Clones of this rope do not change.
    #[inline]
    pub fn push(&mut self, item: T) {
        self.push_part(Part::Item(item), 1);
    }

    /// The items in order.
    pub fn iter(&self) -> RopeIter<'_, T> {
        let current = self.0.as_ref().map_or(&[][..], |strand| &strand.parts).iter();
        RopeIter { current, suspended: Vec::new(), left: self.len() }
    }

    /// The items in order, copied.
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        self.iter().cloned().collect()
    }

    /// Appends another rope. A few plain items are copied, which is cheaper than keeping their strand alive, and
    /// makes the rope denser to read and to drop.
    #[inline]
    pub(super) fn extend_from(&mut self, other: &Self)
    where
        T: Clone,
    {
        match &other.0 {
            Some(strand) if !std::mem::needs_drop::<T>() && strand.parts.len() <= FEW_PARTS => {
                let own = self.unshared();
                own.len += strand.len;
                own.parts.extend_from_slice(&strand.parts);
            }
            _ => self.combine(other.clone()),
        }
    }

    #[inline]
    fn push_part(&mut self, part: Part<T>, len: usize) {
        let own = self.unshared();
        own.len += len;
        own.parts.push(part);
    }

    /// The top strand, to add to. If something else shares it, a new one is put above it.
    fn unshared(&mut self) -> &mut Strand<T> {
        if self.0.as_ref().is_none_or(|strand| Rc::strong_count(strand) > 1) {
            let (len, mut parts) = (self.len(), Vec::with_capacity(FEW_PARTS));
            parts.extend(self.0.take().map(Part::Strand));
            self.0 = Some(Rc::new(Strand { len, parts }));
        }
        self.0.as_mut().and_then(Rc::get_mut).expect("nothing else has the strand")
    }
}

impl<T> Monoid for Rope<T> {
    #[inline]
    fn empty() -> Self {
        Self::new()
    }

    #[inline]
    fn combine(&mut self, other: Self) {
        match other.0 {
            None => {}
            strand if self.is_empty() => self.0 = strand,
            Some(strand) => {
                let len = strand.len;
                self.push_part(Part::Strand(strand), len);
            }
        }
    }
}

impl<T> Drop for Strand<T> {
    /// Keeps a work list in place of the call stack.
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        let mut parts = std::mem::take(&mut self.parts);
        loop {
            for part in parts {
                if let Part::Strand(mut strand) = part
                    && let Some(unshared) = Rc::get_mut(&mut strand)
                {
                    orphans.push(std::mem::take(&mut unshared.parts));
                }
            }
            let Some(next) = orphans.pop() else { return };
            parts = next;
        }
    }
}

/// The iterator of [`Rope::iter`].
pub struct RopeIter<'a, T> {
    current: std::slice::Iter<'a, Part<T>>,
    suspended: Vec<std::slice::Iter<'a, Part<T>>>,
    left: usize,
}

impl<'a, T> Iterator for RopeIter<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        loop {
            match self.current.next() {
                Some(Part::Item(item)) => {
                    self.left -= 1;
                    return Some(item);
                }
                Some(Part::Strand(strand)) => {
                    let rest = std::mem::replace(&mut self.current, strand.parts.iter());
                    if rest.len() > 0 {
                        self.suspended.push(rest);
                    }
                }
                None => self.current = self.suspended.pop()?,
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<T> ExactSizeIterator for RopeIter<'_, T> {}

impl<T> Clone for RopeIter<'_, T> {
    fn clone(&self) -> Self {
        Self { current: self.current.clone(), suspended: self.suspended.clone(), left: self.left }
    }
}

impl<'a, T> IntoIterator for &'a Rope<T> {
    type Item = &'a T;
    type IntoIter = RopeIter<'a, T>;

    fn into_iter(self) -> RopeIter<'a, T> {
        self.iter()
    }
}

impl<T> FromIterator<T> for Rope<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let parts: Vec<_> = items.into_iter().map(Part::Item).collect();
        Self((!parts.is_empty()).then(|| Rc::new(Strand { len: parts.len(), parts })))
    }
}

impl<T> Clone for Rope<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Default for Rope<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: PartialEq> PartialEq for Rope<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<T: Eq> Eq for Rope<T> {}

impl<T: fmt::Debug> fmt::Debug for Rope<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extending_a_rope_leaves_its_clones_alone() {
        let mut rope = Rope::from_iter([1, 2]);
        let before = rope.clone();
        rope.push(3);
        rope.combine(before.clone());
        assert_eq!((before.to_vec(), rope.to_vec()), (vec![1, 2], vec![1, 2, 3, 1, 2]));
        assert_eq!(rope.len(), 5);
    }

    #[test]
    fn deep_ropes_are_read_and_dropped_without_recursion() {
        let mut rope = Rope::new();
        for depth in 1..=300_000_i64 {
            let mut outer = Rope::from_iter([-depth]);
            outer.combine(rope);
            outer.push(depth);
            rope = outer;
        }
        assert!(rope.iter().copied().eq((-300_000..=300_000).filter(|&item| item != 0)));
    }

    #[test]
    fn dropping_releases_every_item() {
        let item = Rc::new(());
        let inner = Rope::from_iter([item.clone(), item.clone()]);
        let mut outer = Rope::from_iter([item.clone()]);
        outer.combine(inner.clone());
        outer.combine(inner);
        drop(outer);
        assert_eq!(Rc::strong_count(&item), 1);
    }
}
