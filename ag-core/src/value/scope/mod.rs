//! A persistent, block-structured symbol table.

mod bindings;
mod table;
mod trie;

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};

use self::bindings::Bindings;
use super::symbol::Symbol;

/// What each name means at one place in a program.
///
/// A scope never changes: binding gives a new one that shares most of the old. Cloning and binding are O(1).
/// So is a lookup when scopes are used in the order of the tree, and in any other it is O(log n), amortised.
/// To leave a block, go on with the scope from before it.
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
    /// The innermost binding of each name.
    bindings: Bindings<Binding<T>>,
    depth: u32,
}

struct Binding<T> {
    /// Of the block that it was made in.
    depth: u32,
    meaning: T,
}

impl<T> Scope<T> {
    /// An outermost block with no names.
    pub const fn new() -> Self {
        Self { bindings: Bindings::EMPTY, depth: 0 }
    }

    /// This scope with `name` bound in its innermost block, hiding any earlier binding.
    #[must_use]
    pub fn bind(&self, name: impl Into<Symbol>, meaning: T) -> Self {
        let (name, depth) = (name.into(), self.depth);
        Self { bindings: self.bindings.with(name.number(), Binding { depth, meaning }), depth }
    }

    /// This scope with a new, empty innermost block.
    #[must_use]
    pub fn nested(&self) -> Self {
        Self { bindings: self.bindings.clone(), depth: self.depth + 1 }
    }

    /// The innermost binding of `name`.
    #[inline]
    pub fn get(&self, name: impl Into<Symbol>) -> Option<&T> {
        self.bindings.get(name.into().number()).map(|binding| &binding.meaning)
    }

    /// The binding of `name` in the innermost block, which a new declaration would clash with.
    pub fn get_local(&self, name: impl Into<Symbol>) -> Option<&T> {
        self.bindings
            .get(name.into().number())
            .filter(|binding| binding.depth == self.depth)
            .map(|binding| &binding.meaning)
    }

    /// Every visible binding, ordered by name.
    pub fn iter(&self) -> impl Iterator<Item = (Symbol, &T)> {
        let mut visible = self.visible();
        visible.sort_by_cached_key(|(name, _)| name.as_str());
        visible.into_iter().map(|(name, binding)| (name, &binding.meaning))
    }

    fn visible(&self) -> Vec<(Symbol, &Binding<T>)> {
        self.bindings.values().into_iter().map(|(number, binding)| (Symbol::numbered(number), binding)).collect()
    }

    /// `{y: …, x: …}`. What is likeliest to matter comes first: the latest name, and then inner ones.
    pub(crate) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        meaning: fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        let (mut visible, latest) = (self.visible(), self.bindings.latest().map(Symbol::numbered));
        visible.sort_by_cached_key(|&(name, it)| (Some(name) != latest, std::cmp::Reverse(it.depth), name.as_str()));
        f.write_str("{")?;
        for (index, (name, binding)) in visible.into_iter().enumerate() {
            write!(f, "{}{name}: ", if index == 0 { "" } else { ", " })?;
            meaning(&binding.meaning, f)?;
        }
        f.write_str("}")
    }
}

impl<T> Clone for Scope<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { bindings: self.bindings.clone(), depth: self.depth }
    }
}

// Its cells only hold what speeds lookups up. And its values lie behind a pointer.
impl<T: RefUnwindSafe> UnwindSafe for Scope<T> {}
impl<T: RefUnwindSafe> RefUnwindSafe for Scope<T> {}
impl<T> Unpin for Scope<T> {}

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
