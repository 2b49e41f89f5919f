//! What instructions are made of. `P` names a function or an object: a [`Place`] once the program is linked.

/// `R1`, `R2`, … are local; `R0`, `R-1`, … are global.
///
/// ```
/// assert_eq!(ag_vm::rcma::Register::new(-2).number(), -2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Register(i32);

impl Register {
    /// `FP`: the address of the memory that the running call reserved with `enter`.
    pub const FRAME: Self = Self(i32::MIN);
    /// The assembler refuses a number above this, or below its negation.
    pub const LIMIT: i32 = 1 << 20;

    /// The register `R<number>`.
    #[inline]
    pub const fn new(number: i32) -> Self {
        Self(number)
    }

    /// The number after the `R`; `i32::MIN` for [`Self::FRAME`].
    #[inline]
    pub const fn number(self) -> i32 {
        self.0
    }
}

macro_rules! spelled {
    ($(#[$doc:meta])* $name:ident { $($variant:ident $text:literal $meaning:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $(#[doc = $meaning] $variant,)* }

        impl $name {
            /// Every one, in order.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its part of a mnemonic.
            pub const fn spelling(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }
    };
}

spelled! {
    /// The type that an instruction works on.
    Width {
        I8 "i8" "`signed char`", U8 "u8" "`unsigned char`", I16 "i16" "`short`", U16 "u16" "`unsigned short`",
        I32 "i32" "`int`", U32 "u32" "`unsigned`", I64 "i64" "`long`", U64 "u64" "`unsigned long`, and pointers",
        F32 "f32" "`float`", F64 "f64" "`double`",
    }
}

impl Width {
    /// The size in memory.
    pub const fn bytes(self) -> u32 {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 => 8,
        }
    }

    /// Whether it is `F32` or `F64`.
    pub const fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }
}

spelled! {
    /// An operator with two operands.
    Operator {
        Add "add" "`+`", Sub "sub" "`-`", Mul "mul" "`*`", Div "div" "`/`", Mod "mod" "`%`",
        And "and" "`&`", Or "or" "`|`", Xor "xor" "`^`", Shl "shl" "`<<`", Shr "shr" "`>>`",
        Eq "eq" "`==`", Neq "neq" "`!=`", Le "le" "`<`", Leq "leq" "`<=`", Gr "gr" "`>`", Geq "geq" "`>=`",
    }
}

impl Operator {
    /// Whether it gives 0 or 1.
    pub const fn is_comparison(self) -> bool {
        matches!(self, Self::Eq | Self::Neq | Self::Le | Self::Leq | Self::Gr | Self::Geq)
    }

    /// Whether the machine has it at this width.
    pub const fn exists_at(self, width: Width) -> bool {
        let integral = matches!(self, Self::Mod | Self::And | Self::Or | Self::Xor | Self::Shl | Self::Shr);
        width.bytes() >= 4 && !(integral && width.is_float())
    }
}

spelled! {
    /// An operator with one operand.
    Prefix { Neg "neg" "`-`", Not "not" "`!`", Compl "compl" "`~`", }
}

impl Prefix {
    /// Whether the machine has it at this width.
    pub const fn exists_at(self, width: Width) -> bool {
        width.bytes() >= 4 && !(matches!(self, Self::Compl) && width.is_float())
    }
}

/// Something that has an address. The machine chooses what the address is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// An index into the image's functions.
    Function(u32),
    /// An index into the image's objects.
    Object(u32),
}

/// A value that is known before the program runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant<P = Place> {
    /// These 64 bits.
    Integer(i64),
    /// A `double`, or a `float` as the `double` of the same value.
    Float(f64),
    /// An address plus a number of bytes.
    Address(P, i64),
}

impl<P> Constant<P> {
    /// The same constant with its place named in another way.
    pub fn resolve<Q, E>(self, place: impl FnOnce(P) -> Result<Q, E>) -> Result<Constant<Q>, E> {
        Ok(match self {
            Self::Integer(value) => Constant::Integer(value),
            Self::Float(value) => Constant::Float(value),
            Self::Address(name, offset) => Constant::Address(place(name)?, offset),
        })
    }
}

/// A register or an immediate. Linking puts an immediate into the canonical form of its instruction's width.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operand {
    /// The register's value.
    Register(Register),
    /// Sign-extended for a signed width, zero-extended for an unsigned one.
    Integer(i64),
    /// A `double`, or a `float` as the `double` of the same value.
    Float(f64),
}

/// An address in memory: the sum of its parts. It never has both a symbol and a base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address<P = Place> {
    /// The address of this.
    pub symbol: Option<P>,
    /// This register's value.
    pub base: Option<Register>,
    /// This register's value times this scale.
    pub index: Option<(Register, u32)>,
    /// This many bytes.
    pub offset: i32,
}

impl<P> Address<P> {
    pub(super) fn resolve<Q, E>(self, place: impl FnOnce(P) -> Result<Q, E>) -> Result<Address<Q>, E> {
        let Self { symbol, base, index, offset } = self;
        Ok(Address { symbol: symbol.map(place).transpose()?, base, index, offset })
    }
}
