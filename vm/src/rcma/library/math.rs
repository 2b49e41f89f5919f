//! `<math.h>`. What `std` takes from the host's C library is used first, since gcc's programs use the same.

use std::num::FpCategory;

use super::call::{Call, Function, int};
use super::stop::{EDOM, ERANGE, Stop};

/// A table with a `double` function and its `f`-suffixed twin for each entry.
macro_rules! twins {
    ($parameters:tt $check:ident: $($name:ident = $double:expr, $single:expr;)*) => {
        &[$(twins!(@one $parameters $check, stringify!($name), f64, $double),
            twins!(@one $parameters $check, concat!(stringify!($name), "f"), f32, $single),)*]
    };
    (@one [$($i:tt),*] $check:ident, $name:expr, $type:ty, $function:expr) => {
        Function::new($name, [$($i),*].len(), |call| {
            let result = $function($(real(call, $i) as $type),*);
            $check(call, [$($i),*].len(), result.into())
        })
    };
}

pub(super) const UNARY: &[Function] = twins! { [0] checked:
    sqrt = f64::sqrt, f32::sqrt;
    cbrt = f64::cbrt, f32::cbrt;
    sin = f64::sin, f32::sin;
    cos = f64::cos, f32::cos;
    tan = f64::tan, f32::tan;
    asin = f64::asin, f32::asin;
    acos = f64::acos, f32::acos;
    atan = f64::atan, f32::atan;
    sinh = f64::sinh, f32::sinh;
    cosh = f64::cosh, f32::cosh;
    tanh = f64::tanh, f32::tanh;
    asinh = libm::asinh, libm::asinhf;
    acosh = libm::acosh, libm::acoshf;
    atanh = libm::atanh, libm::atanhf;
    expm1 = f64::exp_m1, f32::exp_m1;
    log = f64::ln, f32::ln;
    log2 = f64::log2, f32::log2;
    log10 = f64::log10, f32::log10;
    log1p = f64::ln_1p, f32::ln_1p;
    erf = libm::erf, libm::erff;
    lgamma = libm::lgamma, libm::lgammaf;
    fabs = f64::abs, f32::abs;
    floor = f64::floor, f32::floor;
    ceil = f64::ceil, f32::ceil;
    trunc = f64::trunc, f32::trunc;
    round = f64::round, f32::round;
    rint = f64::round_ties_even, f32::round_ties_even;
    nearbyint = f64::round_ties_even, f32::round_ties_even;
};

/// These are never exactly zero for a finite argument, so a zero is an underflow.
pub(super) const POSITIVE: &[Function] = twins! { [0] vanishing:
    exp = f64::exp, f32::exp;
    exp2 = f64::exp2, f32::exp2;
    erfc = libm::erfc, libm::erfcf;
    tgamma = libm::tgamma, libm::tgammaf;
};

pub(super) const POWER: &[Function] = twins! { [0, 1] vanishing:
    pow = f64::powf, f32::powf;
};

pub(super) const BINARY: &[Function] = twins! { [0, 1] checked:
    atan2 = f64::atan2, f32::atan2;
    hypot = f64::hypot, f32::hypot;
    fmod = libm::fmod, libm::fmodf;
    remainder = libm::remainder, libm::remainderf;
    fmin = f64::min, f32::min;
    fmax = f64::max, f32::max;
    fdim = libm::fdim, libm::fdimf;
    copysign = f64::copysign, f32::copysign;
    nextafter = libm::nextafter, libm::nextafterf;
};

/// A `float` is held as the `double` of its value, so where the result is exact one body serves both.
pub(super) const MIXED: &[Function] = &[
    // These leave `errno` alone.
    Function::new("fma", 3, |call| Ok(real(call, 0).mul_add(real(call, 1), real(call, 2)).to_bits())),
    Function::new("fmaf", 3, |call| {
        Ok(f64::from((real(call, 0) as f32).mul_add(real(call, 1) as f32, real(call, 2) as f32)).to_bits())
    }),
    Function::new("logb", 1, logb),
    Function::new("logbf", 1, logb),
    Function::new("nan", 1, nan),
    Function::new("nanf", 1, nan),
    Function::new("ilogb", 1, ilogb),
    Function::new("ilogbf", 1, ilogb),
    Function::new("remquo", 3, remquo),
    Function::new("remquof", 3, remquo),
    Function::new("nexttoward", 2, |call| checked(call, 2, libm::nextafter(real(call, 0), real(call, 1)))),
    Function::new("nexttowardf", 2, |call| {
        let (from, to) = (real(call, 0), real(call, 1));
        checked(
            call,
            2,
            libm::nextafterf(from as f32, if from == to { to } else { (to - from) * f64::INFINITY } as f32).into(),
        )
    }),
    Function::new("scalbln", 2, |call| scale(call, call.arguments[1] as i64, libm::ldexp)),
    Function::new("scalblnf", 2, |call| scale(call, call.arguments[1] as i64, scale_single)),
    Function::new("ldexp", 2, ldexp),
    Function::new("scalbn", 2, ldexp),
    Function::new("ldexpf", 2, ldexpf),
    Function::new("scalbnf", 2, ldexpf),
    Function::new("frexp", 2, frexp),
    Function::new("frexpf", 2, frexp),
    Function::new("modf", 2, |call| modf(call, f64::to_le_bytes)),
    Function::new("modff", 2, |call| modf(call, |whole| (whole as f32).to_le_bytes())),
    Function::new("lround", 1, lround),
    Function::new("lroundf", 1, lround),
    Function::new("llround", 1, lround),
    Function::new("llroundf", 1, lround),
    Function::new("lrint", 1, lrint),
    Function::new("lrintf", 1, lrint),
    Function::new("llrint", 1, lrint),
    Function::new("llrintf", 1, lrint),
    Function::new("isnan", 1, |call| Ok(real(call, 0).is_nan().into())),
    Function::new("isinf", 1, |call| {
        Ok(if real(call, 0).is_infinite() { int(real(call, 0).signum() as i32) } else { 0 })
    }),
    Function::new("isfinite", 1, |call| Ok(real(call, 0).is_finite().into())),
    Function::new("isinf_sign", 1, |call| {
        Ok(int(if real(call, 0).is_infinite() { real(call, 0).signum() as i32 } else { 0 }))
    }),
    Function::new("__isunordered", 2, |call| Ok((real(call, 0).is_nan() || real(call, 1).is_nan()).into())),
    Function::new("__islessgreater", 2, |call| {
        Ok(real(call, 0).partial_cmp(&real(call, 1)).is_some_and(|it| it.is_ne()).into())
    }),
    Function::new("signbit", 1, |call| Ok(real(call, 0).is_sign_negative().into())),
    Function::new("__fpclassify", 1, |call| Ok(class(real(call, 0).classify()))),
    Function::new("__fpclassifyf", 1, |call| Ok(class((real(call, 0) as f32).classify()))),
];

fn real(call: &Call<'_, '_>, position: usize) -> f64 {
    f64::from_bits(call.arguments[position])
}

/// Sets `errno` if the result is a NaN or an infinity that did not come from one of the first `count` arguments.
#[inline]
fn checked(call: &mut Call<'_, '_>, count: usize, result: f64) -> Result<u64, Stop> {
    if result.is_nan() && (0..count).all(|i| !real(call, i).is_nan()) {
        call.process.report(EDOM)?;
    } else if result.is_infinite() && (0..count).all(|i| real(call, i).is_finite()) {
        call.process.report(ERANGE)?;
    }
    Ok(result.to_bits())
}

/// The same, and for a zero that has come from finite arguments of which the first is not zero.
#[inline]
fn vanishing(call: &mut Call<'_, '_>, count: usize, result: f64) -> Result<u64, Stop> {
    if result == 0.0 && real(call, 0) != 0.0 && (0..count).all(|i| real(call, i).is_finite()) {
        call.process.report(ERANGE)?;
    }
    checked(call, count, result)
}

fn scale_single(value: f64, power: i32) -> f64 {
    libm::ldexpf(value as f32, power).into()
}

fn scale(call: &mut Call<'_, '_>, power: i64, scale: fn(f64, i32) -> f64) -> Result<u64, Stop> {
    vanishing(call, 1, scale(real(call, 0), power.clamp(-1 << 20, 1 << 20) as i32))
}

fn ldexp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    scale(call, call.int(1).into(), libm::ldexp)
}

fn ldexpf(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    scale(call, call.int(1).into(), scale_single)
}

fn logb(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    Ok(match real(call, 0) {
        0.0 => f64::NEG_INFINITY,
        value if value.is_finite() => libm::ilogb(value).into(),
        value => value.abs(),
    }
    .to_bits())
}

fn ilogb(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    if real(call, 0) == 0.0 || !real(call, 0).is_finite() {
        call.process.report(EDOM)?;
    }
    Ok(int(libm::ilogb(real(call, 0))))
}

fn nan(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    Ok(call.text(0).map(|_| f64::NAN.abs().to_bits())?)
}

/// As in glibc, three bits of the quotient are kept.
fn remquo(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let (remainder, quotient) = libm::remquo(real(call, 0), real(call, 1));
    call.process.memory.set_int(call.arguments[2], quotient % 8)?;
    Ok(remainder.to_bits())
}

fn frexp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let (fraction, exponent) = libm::frexp(real(call, 0));
    call.process.memory.write(call.arguments[1], &exponent.to_le_bytes())?;
    Ok(fraction.to_bits())
}

fn modf<const N: usize>(call: &mut Call<'_, '_>, encode: fn(f64) -> [u8; N]) -> Result<u64, Stop> {
    let (fraction, whole) = libm::modf(real(call, 0));
    call.process.memory.write(call.arguments[1], &encode(whole))?;
    Ok(fraction.to_bits())
}

fn lround(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    Ok(long(real(call, 0).round()))
}

fn lrint(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    Ok(long(real(call, 0).round_ties_even()))
}

/// As on x86-64, what does not fit becomes `LONG_MIN`.
fn long(whole: f64) -> u64 {
    (if whole < i64::MAX as f64 { whole as i64 } else { i64::MIN }) as u64
}

/// The `FP_` constants.
fn class(category: FpCategory) -> u64 {
    match category {
        FpCategory::Nan => 0,
        FpCategory::Infinite => 1,
        FpCategory::Zero => 2,
        FpCategory::Subnormal => 3,
        FpCategory::Normal => 4,
    }
}
