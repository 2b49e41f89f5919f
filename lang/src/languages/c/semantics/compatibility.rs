//! When two types are the same type, and which type two numbers meet in.

use ag_core::Heap;

use super::types::{Array, Field, Function, Integer, Kind, Type};

impl<'a> Type<'a> {
    pub(super) fn is_compatible(self, other: Self) -> bool {
        match (self.kind, other.kind) {
            (Kind::Error, _) | (_, Kind::Error) => true,
            _ if self.qualifiers != other.qualifiers => false,
            (Kind::Void, Kind::Void)
            | (Kind::Float, Kind::Float)
            | (Kind::Double, Kind::Double)
            | (Kind::LongDouble, Kind::LongDouble) => true,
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

    /// Of two compatible types, the one that says all that either does: every array length, and every prototype.
    pub(super) fn composite(self, earlier: Self, arena: &'a Heap) -> Self {
        if self.is_vague() && self.is_compatible(earlier) { self.merged(earlier, arena) } else { self }
    }

    fn is_vague(self) -> bool {
        match self.kind {
            Kind::Pointer(pointee) => pointee.is_vague(),
            Kind::Array(array) => array.length.is_none() || array.element.is_vague(),
            Kind::Function(function) => {
                function.result.is_vague()
                    || function.parameters.is_none_or(|all| all.iter().any(|it| it.ty.is_vague()))
            }
            _ => false,
        }
    }

    fn merged(self, earlier: Self, arena: &'a Heap) -> Self {
        let kind = match (self.kind, earlier.kind) {
            (Kind::Pointer(ours), Kind::Pointer(theirs)) => Kind::Pointer(arena.alloc(ours.merged(*theirs, arena))),
            (Kind::Array(ours), Kind::Array(theirs)) => {
                let (element, length) = (ours.element.merged(theirs.element, arena), ours.length.or(theirs.length));
                let variable =
                    ours.variable.or(theirs.variable).filter(|_| length.is_none() || element.variable().is_some());
                return self.with_array(Array { element, length, variable, ..*ours }, arena);
            }
            (Kind::Function(ours), Kind::Function(theirs)) => {
                let both =
                    |(ours, theirs): (&Field<'a>, &Field<'a>)| Field { ty: ours.ty.merged(theirs.ty, arena), ..*ours };
                let parameters = match (ours.parameters, theirs.parameters) {
                    (Some(ours), Some(theirs)) => {
                        Some(arena.alloc_slice(ours.iter().zip(theirs).map(both).collect::<Vec<_>>()))
                    }
                    (ours, theirs) => ours.or(theirs),
                };
                Kind::Function(arena.alloc(Function {
                    result: ours.result.merged(theirs.result, arena),
                    parameters,
                    ..*ours
                }))
            }
            _ => return self,
        };
        Self { kind, weight: self.weight.max(earlier.weight), ..self }
    }

    /// The usual arithmetic conversions.
    pub(super) fn common(self, other: Self) -> Self {
        match (self.promoted().kind, other.promoted().kind) {
            (Kind::Integer(a), Kind::Integer(b)) => Self::of(match (a.min(b), a.max(b)) {
                (Integer::UnsignedLong, Integer::LongLong) => Integer::UnsignedLongLong,
                (_, higher) => higher,
            }),
            (Kind::LongDouble, _) | (_, Kind::LongDouble) => Self::new(Kind::LongDouble),
            (Kind::Double, _) | (_, Kind::Double) => Self::new(Kind::Double),
            _ => Self::new(Kind::Float),
        }
    }
}

fn parameters_agree<'a>(a: &Function<'a>, b: &Function<'a>) -> bool {
    match (a.parameters, b.parameters) {
        (None, None) => true,
        (Some(only), None) | (None, Some(only)) => {
            let listed = if a.parameters.is_some() { b.listed } else { a.listed };
            // gcc also lets a prototype have the very type that an old-style definition declares.
            let fits = |(declared, listed): (&Field<'a>, &Field<'a>)| {
                declared.ty.matches(listed.ty.as_argument()) || declared.ty.matches(listed.ty)
            };
            match listed {
                _ if a.is_variadic || b.is_variadic => false,
                [] => only.iter().all(|parameter| parameter.ty.matches(parameter.ty.as_argument())),
                _ => only.len() == listed.len() && only.iter().zip(listed).all(fits),
            }
        }
        (Some(ours), Some(theirs)) => {
            a.is_variadic == b.is_variadic
                && ours.len() == theirs.len()
                && ours.iter().zip(theirs).all(|(a, b)| a.ty.matches(b.ty))
        }
    }
}
