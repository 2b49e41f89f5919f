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

const TWO_TO_63: f64 = (1_u64 << 63) as f64;

/// This and its like give what gcc's code for x86-64 gives, where C leaves the result open.
pub(super) fn to_i32(value: f64) -> i32 {
    i32::try_from(to_i64(value)).unwrap_or(i32::MIN)
}

pub(super) fn to_i64(value: f64) -> i64 {
    if value < TWO_TO_63 { value as i64 } else { i64::MIN }
}

pub(super) fn to_u64(value: f64) -> u64 {
    (if value >= TWO_TO_63 { to_i64(value - TWO_TO_63) ^ i64::MIN } else { to_i64(value) }) as u64
}

/// The bits of a `float` on their way between memory and a register. A conversion would quieten a signalling NaN.
#[derive(Clone, Copy)]
pub(super) struct Single(u32);

/// How many more bits of fraction a `double` has.
const WIDER: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
const FRACTION: u32 = (1 << (f32::MANTISSA_DIGITS - 1)) - 1;

impl Single {
    #[inline(always)]
    pub(super) fn from_le_bytes(bytes: [u8; 4]) -> Self {
        Self(u32::from_le_bytes(bytes))
    }

    #[inline(always)]
    pub(super) fn to_le_bytes(self) -> [u8; 4] {
        self.0.to_le_bytes()
    }
}

impl Scalar for Single {
    #[inline(always)]
    fn from_register(bits: u64) -> Self {
        let (value, fraction) = (f64::from_bits(bits), (bits >> WIDER) as u32 & FRACTION);
        if value.is_nan() && fraction != 0 {
            return Self(((bits >> 63) as u32) << 31 | f32::INFINITY.to_bits() | fraction);
        }
        Self((value as f32).to_bits())
    }

    #[inline(always)]
    fn to_register(self) -> u64 {
        let value = f32::from_bits(self.0);
        if value.is_nan() {
            return u64::from(self.0 >> 31) << 63 | f64::INFINITY.to_bits() | u64::from(self.0 & FRACTION) << WIDER;
        }
        f64::from(value).to_bits()
    }
}
