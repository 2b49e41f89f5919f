//! The arena that equations allocate in.

use bumpalo::Bump;

/// Memory that lives as long as the tree. An equation reaches it as `self.arena`.
///
/// It is freed in one piece and runs no destructors, hence the `Copy` bounds.
///
/// ```
/// #[derive(Clone, Copy, Debug, PartialEq)]
/// enum Type<'a> {
///     Int,
///     Pointer(&'a Type<'a>),
/// }
///
/// let arena = ag_core::Heap::default();
/// assert_eq!(Type::Pointer(arena.alloc(Type::Int)), Type::Pointer(&Type::Int));
/// assert_eq!(arena.alloc_slice(1..4), [1, 2, 3]);
/// ```
#[derive(Debug, Default)]
pub struct Heap(Bump);

impl Heap {
    #[inline]
    pub(crate) fn copy_slice<T: Copy>(&self, items: &[T]) -> &[T] {
        self.0.alloc_slice_copy(items)
    }

    /// Stores one value.
    #[inline]
    pub fn alloc<T: Copy>(&self, value: T) -> &T {
        self.0.alloc(value)
    }

    /// Stores a sequence of values.
    pub fn alloc_slice<T: Copy>(&self, values: impl IntoIterator<Item = T>) -> &[T] {
        bumpalo::collections::Vec::from_iter_in(values, &self.0).into_bump_slice()
    }

    /// Stores a copy of a string.
    pub fn alloc_str(&self, text: &str) -> &str {
        self.0.alloc_str(text)
    }
}
