//! A persistent, block-structured symbol table.

use std::fmt;

use rpds::HashTrieMap;
use rustc_hash::FxBuildHasher;

use super::symbol::Symbol;

/// Binding copies one trie node a level, so narrow nodes are cheaper than the default of 64.
const TRIE_DEGREE: u8 = 8;

/// What each name means at one place in a program.
///
/// A scope never changes: binding gives a new one that shares most of the old. Cloning is O(1);
/// binding and lookup are O(log n) however deeply blocks nest. To leave a block, go on with the scope
/// from before it.
///
/// ```
/// use ag_core::Scope;
///
/// let outer = Scope::new().bind("x", 1).bind("y", 2);
/// let inner = outer.nested().bind("x", 3);
/// assert_eq!((inner.get("x"), inner.get("y")), (Some(&3), Some(&2)));
/// assert_eq!(inner.get_local("y"), None);
/// assert_eq!(outer.get("x"), Some(&1));
/// ```
pub struct Scope<T> {
    /// The innermost binding of each name, after the depth of its block.
    bindings: HashTrieMap<Symbol, (u32, T), archery::RcK, FxBuildHasher>,
    depth: u32,
}

impl<T> Scope<T> {
    /// An outermost block with no names.
    pub fn new() -> Self {
        Self { bindings: HashTrieMap::new_with_hasher_and_degree_and_ptr_kind(FxBuildHasher, TRIE_DEGREE), depth: 0 }
    }

    /// This scope with `name` bound in its innermost block, hiding any earlier binding.
    #[must_use]
    pub fn bind(&self, name: impl Into<Symbol>, meaning: T) -> Self {
        Self { bindings: self.bindings.insert(name.into(), (self.depth, meaning)), depth: self.depth }
    }

    /// This scope with a new, empty innermost block.
    #[must_use]
    pub fn nested(&self) -> Self {
        Self { bindings: self.bindings.clone(), depth: self.depth + 1 }
    }

    /// The innermost binding of `name`.
    pub fn get(&self, name: impl Into<Symbol>) -> Option<&T> {
        self.bindings.get(&name.into()).map(|(_, meaning)| meaning)
    }

    /// The binding of `name` in the innermost block, which a new declaration would clash with.
    pub fn get_local(&self, name: impl Into<Symbol>) -> Option<&T> {
        self.bindings.get(&name.into()).filter(|(depth, _)| *depth == self.depth).map(|(_, meaning)| meaning)
    }

    /// Every visible binding, ordered by name.
    pub fn iter(&self) -> impl Iterator<Item = (Symbol, &T)> {
        let mut visible: Vec<_> = self.bindings.iter().map(|(name, (_, meaning))| (*name, meaning)).collect();
        visible.sort_by_cached_key(|(name, _)| name.as_str());
        visible.into_iter()
    }
}

impl<T> Clone for Scope<T> {
    fn clone(&self) -> Self {
        Self { bindings: self.bindings.clone(), depth: self.depth }
    }
}

impl<T> Default for Scope<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: fmt::Debug> fmt::Debug for Scope<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
