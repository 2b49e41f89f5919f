//! When two types are the same type, and which type two numbers meet in.

use super::types::{Function, Integer, Kind, Type};

impl<'a> Type<'a> {
    pub(super) fn is_compatible(self, other: Self) -> bool {
        match (self.kind, other.kind) {
            (Kind::Error, _) | (_, Kind::Error) => true,
            _ if self.qualifiers != other.qualifiers => false,
            (Kind::Void, Kind::Void) | (Kind::Float, Kind::Float) | (Kind::Double, Kind::Double) => true,
            (Kind::Record(a), Kind::Record(b)) | (Kind::Enum(_, a), Kind::Enum(_, b)) => a.identity == b.identity,
            (Kind::Pointer(a), Kind::Pointer(b)) => a.is_compatible(*b),
            (Kind::Array(a), Kind::Array(b)) => {
                a.element.is_compatible(b.element) && a.length.zip(b.length).is_none_or(|(a, b)| a == b)
            }
            (Kind::Function(a), Kind::Function(b)) => a.result.is_compatible(b.result) && parameters_agree(a, b),
            _ => self.is_integer() && self.integer() == other.integer(),
        }
    }

    /// Compatible but for the outermost qualifiers.
    pub(super) fn matches(self, other: Self) -> bool {
        self.unqualified().is_compatible(other.unqualified())
    }

    /// Of two compatible types, the one that says more: with an array length, or with a prototype.
    pub(super) fn composite(self, earlier: Self) -> Self {
        if self.is_vague() && !earlier.is_vague() && self.is_compatible(earlier) { earlier } else { self }
    }

    fn is_vague(self) -> bool {
        match self.kind {
            Kind::Pointer(pointee) => pointee.is_vague(),
            Kind::Array(array) => array.length.is_none() || array.element.is_vague(),
            Kind::Function(function) => function.parameters.is_none() || function.result.is_vague(),
            _ => false,
        }
    }

    /// The usual arithmetic conversions.
    pub(super) fn common(self, other: Self) -> Self {
        match (self.promoted().kind, other.promoted().kind) {
            (Kind::Integer(a), Kind::Integer(b)) => Self::of(match (a.min(b), a.max(b)) {
                (Integer::UnsignedLong, Integer::LongLong) => Integer::UnsignedLongLong,
                (_, higher) => higher,
            }),
            (Kind::Double, _) | (_, Kind::Double) => Self::new(Kind::Double),
            _ => Self::new(Kind::Float),
        }
    }
}

fn parameters_agree<'a>(a: &Function<'a>, b: &Function<'a>) -> bool {
    match (a.parameters, b.parameters) {
        (None, None) => true,
        (Some(only), None) | (None, Some(only)) => {
            !a.is_variadic
                && !b.is_variadic
                && only.iter().all(|parameter| parameter.ty.matches(parameter.ty.as_argument()))
        }
        (Some(ours), Some(theirs)) => {
            a.is_variadic == b.is_variadic
                && ours.len() == theirs.len()
                && ours.iter().zip(theirs).all(|(a, b)| a.ty.matches(b.ty))
        }
    }
}
