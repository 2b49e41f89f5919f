//! pest's `PUSH` stack. Equal stacks have one number, so they are O(1) to keep, to restore and to compare.

use std::hash::{BuildHasher, Hash, Hasher};

use rustc_hash::{FxBuildHasher, FxHashMap};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Stack(usize);

impl Stack {
    pub const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy, Default)]
struct Entry<'t> {
    text: &'t str,
    depth: usize,
    /// The length of this text and all below it.
    bytes: usize,
    below: Stack,
    /// Further down, at skew-binary distances, so that any entry is found in logarithmic time.
    jump: Stack,
    fingerprint: u64,
}

/// A text that is hashed by its ends, since what is pushed may hold all that is nested in it.
#[derive(PartialEq, Eq)]
struct Text<'t>(&'t str);

impl Hash for Text<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let (bytes, count) = (self.0.as_bytes(), self.0.len().min(64));
        (bytes.len(), &bytes[..count], &bytes[bytes.len() - count..]).hash(hasher);
    }
}

pub struct Stacks<'t> {
    tops: Vec<Entry<'t>>,
    numbers: FxHashMap<(Stack, Text<'t>), Stack>,
}

impl Default for Stacks<'_> {
    fn default() -> Self {
        Self { tops: vec![Entry::default()], numbers: FxHashMap::default() }
    }
}

impl<'t> Stacks<'t> {
    pub fn depth(&self, stack: Stack) -> usize {
        self.tops[stack.0].depth
    }

    pub fn push(&mut self, below: Stack, text: &'t str) -> Stack {
        *self.numbers.entry((below, Text(text))).or_insert_with(|| {
            let top = self.tops[below.0];
            let far = self.tops[top.jump.0];
            let jump = if top.depth - far.depth == far.depth - self.tops[far.jump.0].depth { far.jump } else { below };
            let (depth, fingerprint) = (top.depth + 1, FxBuildHasher.hash_one((top.fingerprint, Text(text))));
            self.tops.push(Entry { text, depth, bytes: top.bytes + text.len(), below, jump, fingerprint });
            Stack(self.tops.len() - 1)
        })
    }

    /// A hash of the texts, which is the same in every `Stacks`.
    pub fn fingerprint(&self, stack: Stack) -> u64 {
        self.tops[stack.0].fingerprint
    }

    /// All texts, from the bottom up.
    pub fn texts(&self, stack: Stack) -> Vec<&'t str> {
        let entries = std::iter::successors(self.pop(stack), |&(_, below)| self.pop(below));
        let mut texts: Vec<_> = entries.map(|(text, _)| text).collect();
        texts.reverse();
        texts
    }

    /// The top, and what lies below it.
    pub fn pop(&self, stack: Stack) -> Option<(&'t str, Stack)> {
        let top = self.tops[stack.0];
        (top.depth > 0).then_some((top.text, top.below))
    }

    /// The texts that are not empty, from the top down.
    pub fn downwards(&self, mut stack: Stack) -> impl Iterator<Item = &'t str> {
        std::iter::from_fn(move || {
            let bytes = self.tops[stack.0].bytes;
            let (text, below) = self.pop(self.lowest(stack, |entry| entry.bytes == bytes))?;
            stack = below;
            Some(text)
        })
    }

    /// The texts of `PEEK[start..end]` that are not empty, from the bottom up, if the stack has such indices.
    pub fn slice(&self, stack: Stack, start: i32, end: Option<i32>) -> Option<impl Iterator<Item = &'t str>> {
        let depth = self.depth(stack);
        let bytes_below = |index: i32| {
            let index = usize::try_from(index).ok().or(depth.checked_sub(index.unsigned_abs() as usize));
            let index = index.filter(|&index| index <= depth)?;
            Some(self.tops[self.lowest(stack, |entry| entry.depth >= index).0].bytes)
        };
        let (mut at, end) = (bytes_below(start)?, end.map_or(Some(self.tops[stack.0].bytes), bytes_below)?);
        Some(std::iter::from_fn(move || {
            let entry = (at < end).then(|| self.tops[self.lowest(stack, |entry| entry.bytes > at).0])?;
            at = entry.bytes;
            Some(entry.text)
        }))
    }

    /// The shortest part of a stack whose top passes a test, which all entries above it pass too.
    fn lowest(&self, mut stack: Stack, passes: impl Fn(&Entry) -> bool) -> Stack {
        while stack != Stack::EMPTY {
            let Entry { jump, below, .. } = self.tops[stack.0];
            let Some(lower) = [jump, below].into_iter().find(|lower| passes(&self.tops[lower.0])) else { break };
            stack = lower;
        }
        stack
    }
}
