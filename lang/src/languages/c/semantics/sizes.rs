//! Sizes and alignments, which depend on the types that have been completed so far.

use super::environment::Environment;
use super::scheme::Size;
use super::types::{Kind, Type};

impl<'a> Environment<'a> {
    /// `None` for an incomplete type, an array of variable length or a function.
    pub(crate) fn size_of(&self, ty: Type<'a>) -> Option<u64> {
        match ty.kind {
            Kind::Void | Kind::Function(_) => None,
            Kind::Error => Some(1),
            Kind::LongDouble => Some(16),
            Kind::Array(array) => Some(array.length?.saturating_mul(self.size_of(array.element)?)),
            Kind::Record(tag) | Kind::Enum(_, tag) => Some(self.layout(tag)?.size),
            _ => Some(u64::from(ty.shape().bits() / 8)),
        }
    }

    /// The size of any complete type.
    pub(crate) fn extent_of(&self, ty: Type<'a>) -> Option<Size> {
        ty.variable().map(Size::Variable).or_else(|| self.size_of(ty).map(Size::Fixed))
    }

    /// The same for `sizeof` and for pointers, by which GNU C takes `void` and functions for bytes.
    pub(crate) fn measure(&self, ty: Type<'a>) -> Option<Size> {
        self.extent_of(ty)
            .or_else(|| (self.is_gnu() && (ty.is_void() || ty.function().is_some())).then_some(Size::Fixed(1)))
    }

    pub(crate) fn align_of(&self, ty: Type<'a>) -> u64 {
        match ty.kind {
            _ if ty.align != 0 => 1 << (ty.align - 1),
            Kind::Array(array) => self.align_of(array.element),
            Kind::Record(tag) | Kind::Enum(_, tag) => self.layout(tag).map_or(1, |layout| layout.align),
            _ => self.size_of(ty).unwrap_or(1),
        }
    }

    /// The type if an initialiser can fill it. If not, the declaration has an error of its own.
    pub(crate) fn initialisable(&self, ty: Type<'a>) -> Type<'a> {
        if ty.is_open_array() && !ty.varies || self.size_of(ty).is_some() { ty } else { Type::ERROR }
    }

    /// Whether an object of this type, or any part of it, is `const`.
    pub(super) fn has_const(&self, ty: Type<'a>) -> bool {
        ty.qualifiers.is_const()
            || match ty.kind {
                Kind::Array(array) => self.has_const(array.element),
                Kind::Record(tag) => self.layout(tag).is_some_and(|layout| layout.has_const),
                _ => false,
            }
    }
}
