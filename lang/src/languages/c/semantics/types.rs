//! C's types. They are small values that borrow their parts from the arena.

use ag_assembler::rcma::Width;
use ag_core::{Heap, Span, Symbol};

use super::shape::{Bits, Shape};

#[derive(Clone, Copy)]
pub(crate) struct Type<'a> {
    pub(crate) kind: Kind<'a>,
    pub(crate) qualifiers: Qualifiers,
    /// The number of types that this one is made of. It bounds every recursion over types.
    pub(super) weight: u16,
    /// The width of the bit-field that it is the type of, or 0.
    pub(crate) bits: u8,
    /// One more than the logarithm of an alignment that takes the place of its own, or 0.
    pub(super) align: u8,
    /// Whether it is, or is derived from, an array of variable length.
    pub(crate) varies: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind<'a> {
    /// Of anything ill-formed. It is accepted everywhere, so that one fault gives one error.
    Error,
    Void,
    Integer(Integer),
    /// With the integer type that it is compatible with.
    Enum(Integer, &'a Tag<'a>),
    Float,
    Double,
    /// A `double` in 16 bytes.
    LongDouble,
    Pointer(&'a Type<'a>),
    Array(&'a Array<'a>),
    Function(&'a Function<'a>),
    Record(&'a Tag<'a>),
}

/// In the order of rank, with each unsigned type after its signed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Integer {
    Bool,
    Char,
    SignedChar,
    UnsignedChar,
    Short,
    UnsignedShort,
    Int,
    Unsigned,
    Long,
    UnsignedLong,
    LongLong,
    UnsignedLongLong,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Qualifiers(u8);

#[derive(Clone, Copy)]
pub(crate) struct Array<'a> {
    pub(crate) element: Type<'a>,
    pub(crate) length: Option<u64>,
    /// Its declarator, if its size is only known to the running program.
    pub(crate) variable: Option<Span>,
    /// In the brackets of a parameter: those of the pointer that it becomes.
    pub(super) bracketed: Qualifiers,
}

#[derive(Clone, Copy)]
pub(crate) struct Function<'a> {
    pub(crate) result: Type<'a>,
    /// `None` without a prototype.
    pub(crate) parameters: Option<&'a [Field<'a>]>,
    pub(crate) is_variadic: bool,
    /// The parameters of an old-style definition, which are no part of its type.
    pub(crate) listed: &'a [Field<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TagKind {
    Struct,
    Union,
    Enum,
}

/// A struct, union or enum, as far as it was known where this type was formed.
#[derive(Clone, Copy)]
pub(crate) struct Tag<'a> {
    pub(crate) kind: TagKind,
    pub(crate) name: Option<&'a str>,
    /// The same for every mention of one type.
    pub(super) identity: Symbol,
    pub(crate) declared: Span,
    /// If this is `None`, the type may have been completed since; the environment knows.
    pub(super) layout: Option<&'a Layout<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Layout<'a> {
    /// In order. An anonymous struct or union is one field without a name.
    pub(super) fields: &'a [Field<'a>],
    /// Sorted by name, with the members of anonymous ones.
    pub(super) named: &'a [Field<'a>],
    pub(super) size: u64,
    pub(super) align: u64,
    pub(super) has_const: bool,
}

/// A member or a parameter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field<'a> {
    pub(crate) name: Option<&'a str>,
    pub(crate) ty: Type<'a>,
    pub(crate) span: Span,
    pub(crate) offset: u64,
    pub(crate) bits: Option<Bits>,
}

impl<'a> Field<'a> {
    pub(crate) fn new(name: Option<&'a str>, ty: Type<'a>, span: Span) -> Self {
        Self { name, ty, span, offset: 0, bits: None }
    }
}

impl<'a> Function<'a> {
    /// The parameters that a definition has, in either style.
    pub(crate) fn defined(&self) -> &'a [Field<'a>] {
        self.parameters.unwrap_or(self.listed)
    }
}

impl<'a> Layout<'a> {
    pub(super) fn find(&self, name: &str) -> Option<Field<'a>> {
        self.named.binary_search_by_key(&Some(name), |field| field.name).ok().map(|at| self.named[at])
    }
}

impl TagKind {
    pub(crate) fn of(word: &str) -> Self {
        match word {
            "struct" => Self::Struct,
            "union" => Self::Union,
            _ => Self::Enum,
        }
    }
}

impl Qualifiers {
    pub(super) const WORDS: [&'static str; 3] = ["const", "volatile", "restrict"];

    pub(crate) fn of<'w>(words: impl IntoIterator<Item = &'w str>) -> Self {
        let bit = |word| Self::WORDS.iter().position(|known| *known == word).map_or(0, |at| 1 << at);
        Self(words.into_iter().map(bit).fold(0, |all, bit| all | bit))
    }

    pub(super) fn words(self) -> impl Iterator<Item = &'static str> {
        Self::WORDS.into_iter().enumerate().filter(move |(at, _)| self.0 & 1 << at != 0).map(|(_, word)| word)
    }

    pub(super) fn is_const(self) -> bool {
        self.0 & 1 != 0
    }

    fn is_volatile(self) -> bool {
        self.0 & 2 != 0
    }

    pub(super) fn is_restrict(self) -> bool {
        self.0 & 4 != 0
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn includes(self, other: Self) -> bool {
        self.with(other) == self
    }
}

impl Integer {
    pub(super) fn shape(self) -> Shape {
        Shape::Number(match self {
            Self::Bool => return Shape::Bool,
            Self::Char | Self::SignedChar => Width::I8,
            Self::UnsignedChar => Width::U8,
            Self::Short => Width::I16,
            Self::UnsignedShort => Width::U16,
            Self::Int => Width::I32,
            Self::Unsigned => Width::U32,
            Self::Long | Self::LongLong => Width::I64,
            Self::UnsignedLong | Self::UnsignedLongLong => Width::U64,
        })
    }
}

impl<'a> Type<'a> {
    pub(crate) const ERROR: Self = Self::new(Kind::Error);
    pub(crate) const VOID: Self = Self::new(Kind::Void);
    pub(crate) const INT: Self = Self::of(Integer::Int);
    pub(super) const CHAR: Self = Self::of(Integer::Char);

    /// A type that is made of no others.
    pub(super) const fn new(kind: Kind<'a>) -> Self {
        Self { kind, qualifiers: Qualifiers(0), weight: 1, bits: 0, align: 0, varies: false }
    }

    pub(super) const fn of(integer: Integer) -> Self {
        Self::new(Kind::Integer(integer))
    }

    fn derived(kind: Kind<'a>, from: Self) -> Self {
        Self { weight: from.weight.saturating_add(1), varies: from.varies, ..Self::new(kind) }
    }

    pub(crate) fn pointer(self, arena: &'a Heap) -> Self {
        Self::derived(Kind::Pointer(arena.alloc(self)), self)
    }

    pub(super) fn array(self, length: Option<u64>, arena: &'a Heap) -> Self {
        Self::of_array(Array { element: self, length, variable: None, bracketed: Qualifiers::default() }, arena)
    }

    pub(super) fn of_array(array: Array<'a>, arena: &'a Heap) -> Self {
        let ty = Self::derived(Kind::Array(arena.alloc(array)), array.element);
        Self { varies: ty.varies || array.variable.is_some(), ..ty }
    }

    /// This array type with other parts.
    pub(super) fn with_array(self, array: Array<'a>, arena: &'a Heap) -> Self {
        Self { align: self.align, ..Self::of_array(array, arena) }
    }

    /// Gives an array that has no length this one.
    pub(crate) fn with_length(self, length: Option<u64>, arena: &'a Heap) -> Self {
        match self.kind {
            Kind::Array(array) if length.is_some() && self.is_open_array() => {
                self.with_array(Array { length, ..*array }, arena)
            }
            _ => self,
        }
    }

    /// The qualifiers of an array are those of its elements.
    pub(crate) fn qualified(self, qualifiers: Qualifiers, arena: &'a Heap) -> Self {
        match self.kind {
            Kind::Array(array) if qualifiers != Qualifiers::default() => {
                self.with_array(Array { element: array.element.qualified(qualifiers, arena), ..*array }, arena)
            }
            _ => Self { qualifiers: self.qualifiers.with(qualifiers), ..self },
        }
    }

    pub(crate) fn unqualified(self) -> Self {
        Self { qualifiers: Qualifiers::default(), ..self }
    }

    /// As it would be outside a bit-field.
    pub(crate) fn widened(self) -> Self {
        Self { bits: 0, ..self }
    }

    pub(crate) fn decays(self) -> bool {
        matches!(self.kind, Kind::Array(_) | Kind::Function(_))
    }

    /// An array becomes a pointer to its first element, and a function a pointer to itself.
    #[inline]
    pub(crate) fn decayed(self, arena: &'a Heap) -> Self {
        match self.kind {
            Kind::Array(array) => Self::derived(Kind::Pointer(&array.element), array.element),
            Kind::Function(_) => self.pointer(arena),
            _ => self,
        }
    }

    /// The type that a parameter has, if it is declared with this one.
    pub(crate) fn adjusted(self, arena: &'a Heap) -> Self {
        let bracketed = if let Kind::Array(array) = self.kind { array.bracketed } else { Qualifiers::default() };
        self.decayed(arena).qualified(bracketed, arena)
    }

    /// With another alignment, unless that is 0.
    pub(crate) fn aligned(self, bytes: u64) -> Self {
        Self { align: bytes.checked_ilog2().map_or(self.align, |power| power as u8 + 1), ..self }
    }

    /// The integer promotions.
    pub(super) fn promoted(self) -> Self {
        match (self.integer(), self.bits) {
            (None, _) => self,
            (Some(_), 1..32) => Self::INT,
            (Some(_), 32) => Self::of(if self.shape().is_signed() { Integer::Int } else { Integer::Unsigned }),
            (Some(integer), _) => Self::of(integer.max(Integer::Int)),
        }
    }

    /// The default argument promotions.
    pub(crate) fn as_argument(self) -> Self {
        if let Kind::Float = self.kind { Self::new(Kind::Double) } else { self.promoted() }
    }

    pub(super) fn integer(self) -> Option<Integer> {
        if let Kind::Integer(integer) | Kind::Enum(integer, _) = self.kind { Some(integer) } else { None }
    }

    pub(crate) fn pointee(self) -> Option<Self> {
        if let Kind::Pointer(pointee) = self.kind { Some(*pointee) } else { None }
    }

    pub(crate) fn function(self) -> Option<&'a Function<'a>> {
        if let Kind::Function(function) = self.kind { Some(function) } else { None }
    }

    /// The function that a pointer of this type points to.
    pub(crate) fn callee(self) -> Option<&'a Function<'a>> {
        self.pointee()?.function()
    }

    pub(crate) fn tag(self) -> Option<&'a Tag<'a>> {
        if let Kind::Record(tag) | Kind::Enum(_, tag) = self.kind { Some(tag) } else { None }
    }

    pub(crate) fn is_error(self) -> bool {
        matches!(self.kind, Kind::Error)
    }

    pub(crate) fn is_void(self) -> bool {
        matches!(self.kind, Kind::Void)
    }

    pub(crate) fn is_integer(self) -> bool {
        self.integer().is_some()
    }

    pub(super) fn is_arithmetic(self) -> bool {
        self.is_integer() || matches!(self.kind, Kind::Float | Kind::Double | Kind::LongDouble)
    }

    pub(super) fn is_pointer(self) -> bool {
        matches!(self.kind, Kind::Pointer(_))
    }

    pub(crate) fn is_scalar(self) -> bool {
        self.is_arithmetic() || self.is_pointer()
    }

    pub(crate) fn is_record(self) -> bool {
        matches!(self.kind, Kind::Record(_))
    }

    /// Whether all of an object of this type is `const`, and none of it `volatile`.
    pub(crate) fn is_immutable(self) -> bool {
        match self.kind {
            Kind::Array(array) => array.element.is_immutable(),
            _ => self.qualifiers.is_const() && !self.qualifiers.is_volatile(),
        }
    }

    pub(crate) fn is_open_array(self) -> bool {
        matches!(self.kind, Kind::Array(Array { length: None, variable: None, .. }))
    }

    /// The declarator of the variable-length array that this is.
    pub(crate) fn variable(self) -> Option<Span> {
        if let Kind::Array(array) = self.kind { array.variable } else { None }
    }

    #[inline]
    pub(crate) fn shape(self) -> Shape {
        match self.kind {
            Kind::Error | Kind::Void => Shape::Void,
            Kind::Integer(integer) | Kind::Enum(integer, _) => integer.shape(),
            Kind::Float => Shape::Number(Width::F32),
            Kind::Double | Kind::LongDouble => Shape::Number(Width::F64),
            Kind::Pointer(_) => Shape::POINTER,
            Kind::Array(_) | Kind::Function(_) | Kind::Record(_) => Shape::Block,
        }
    }

    pub(crate) fn scalar_shape(self) -> Option<Shape> {
        self.is_scalar().then(|| self.shape())
    }
}
