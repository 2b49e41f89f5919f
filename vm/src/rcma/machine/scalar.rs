//! C's scalars as the 64 bits of a register.

pub(super) trait Scalar: Copy {
    fn from_register(bits: u64) -> Self;
    /// The canonical form.
    fn to_register(self) -> u64;
}

macro_rules! scalars {
    ($($($type:ty)*: |$bits:ident| $from:expr, |$value:ident| $to:expr;)*) => {$($(
        impl Scalar for $type {
            #[inline(always)]
            fn from_register($bits: u64) -> Self {
                $from
            }

            #[inline(always)]
            fn to_register(self) -> u64 {
                let $value = self;
                $to
            }
        }
    )*)*};
}

scalars! {
    i8 u8 i16 u16 i32 u32 i64 u64: |bits| bits as Self, |value| value as u64;
    f32 f64: |bits| f64::from_bits(bits) as Self, |value| (value as f64).to_bits();
    bool: |bits| bits != 0, |value| value.into();
}
