//! The types of the subset. What relates them to each other needs the classes, and so is in the spec.

use std::fmt;

use ag_core::Symbol;

/// `C` is a reference to a class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Type<C> {
    pub(super) base: Base<C>,
    /// How many pairs of brackets follow it.
    pub(super) rank: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Base<C> {
    Int,
    Boolean,
    Void,
    Null,
    Class(C, Symbol),
    /// The type of what has an error. It fits everywhere, so that the error has no sequel.
    Unknown,
}

impl<C: Copy + Eq> Type<C> {
    pub(super) const INT: Self = Self::of(Base::Int);
    pub(super) const BOOLEAN: Self = Self::of(Base::Boolean);
    pub(super) const VOID: Self = Self::of(Base::Void);
    pub(super) const NULL: Self = Self::of(Base::Null);
    pub(super) const UNKNOWN: Self = Self::of(Base::Unknown);

    pub(super) const fn of(base: Base<C>) -> Self {
        Self { base, rank: 0 }
    }

    pub(super) fn array(self, rank: usize) -> Self {
        if self.is_unknown() { self } else { Self { rank: self.rank + rank as u32, ..self } }
    }

    pub(super) fn element(self) -> Option<Self> {
        if self.is_unknown() { Some(self) } else { Some(Self { rank: self.rank.checked_sub(1)?, ..self }) }
    }

    /// The class that it is, or that its innermost elements are.
    pub(super) fn base_class(self) -> Option<C> {
        if let Base::Class(class, _) = self.base { Some(class) } else { None }
    }

    pub(super) fn class(self) -> Option<C> {
        self.base_class().filter(|_| self.rank == 0)
    }

    pub(super) fn is_unknown(self) -> bool {
        self.base == Base::Unknown
    }

    pub(super) fn is_primitive(self) -> bool {
        self == Self::INT || self == Self::BOOLEAN
    }

    pub(super) fn is_reference(self) -> bool {
        !self.is_primitive() && self != Self::VOID
    }
}

impl<C> fmt::Display for Type<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.base {
            Base::Int => "int",
            Base::Boolean => "boolean",
            Base::Void => "void",
            Base::Null => "null",
            Base::Class(_, name) => name.as_str(),
            Base::Unknown => "?",
        };
        write!(f, "{name}{}", "[]".repeat(self.rank as usize))
    }
}

impl<C> fmt::Debug for Type<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
