//! The numbers of `<stdlib.h>`: conversions, quotients and random ones.

use super::call::{Call, Function, int};
use super::state::random::Random;
use super::stop::{EINVAL, ERANGE, Stop};
use super::text::numerals::{self, Parsed, Precision};
use crate::outcome::Cause;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("atoi", 1, |call| Ok(int(integer(call, 0, 10, true)? as i32))),
    Function::new("atol", 1, |call| integer(call, 0, 10, true)),
    Function::new("atoll", 1, |call| integer(call, 0, 10, true)),
    Function::new("strtol", 3, strtol),
    Function::new("strtoll", 3, strtol),
    Function::new("strtoimax", 3, strtol),
    Function::new("strtoul", 3, strtoul),
    Function::new("strtoull", 3, strtoul),
    Function::new("strtoumax", 3, strtoul),
    Function::new("atof", 1, |call| float(call, 0, Precision::Double)),
    Function::new("strtod", 2, |call| float(call, call.arguments[1], Precision::Double)),
    Function::new("strtold", 2, |call| float(call, call.arguments[1], Precision::Double)),
    Function::new("strtof", 2, |call| float(call, call.arguments[1], Precision::Single)),
    Function::new("abs", 1, |call| Ok(int((call.arguments[0] as i32).wrapping_abs()))),
    Function::new("labs", 1, labs),
    Function::new("llabs", 1, labs),
    Function::new("imaxabs", 1, labs),
    Function::new("rand", 0, |call| Ok(call.process.state.random.draw().into())),
    Function::new("srand", 1, srand),
    Function::new("random", 0, |call| Ok(call.process.state.random.draw().into())),
    Function::new("srandom", 1, srand),
    Function::new("rand_r", 1, rand_r),
    Function::new("srand48", 1, |call| {
        call.process.state.congruence = u64::from(call.arguments[0] as u32) << 16 | 0x330e;
        Ok(0)
    }),
    Function::new("drand48", 0, |call| Ok((congruent(call) as f64 / (1_u64 << 48) as f64).to_bits())),
    Function::new("lrand48", 0, |call| Ok(congruent(call) >> 17)),
    Function::new("mrand48", 0, |call| Ok(int((congruent(call) >> 16) as i32))),
    // The first argument of a function that returns a struct is where to put it.
    Function::new("div", 3, |call| divide(call, 4)),
    Function::new("ldiv", 3, |call| divide(call, 8)),
    Function::new("lldiv", 3, |call| divide(call, 8)),
    Function::new("imaxdiv", 3, |call| divide(call, 8)),
];

fn divide(call: &mut Call<'_, '_>, size: usize) -> Result<u64, Stop> {
    let [result, dividend, divisor] = call.named().map(|argument| argument as i64);
    if divisor == 0 {
        return Err(Cause::DivisionByZero.into());
    }
    let parts = [dividend.wrapping_div(divisor), dividend.wrapping_rem(divisor)].map(i64::to_le_bytes);
    Ok(call.process.memory.write(result as u64, &[&parts[0][..size], &parts[1][..size]].concat()).map(|()| 0)?)
}

/// The generator that POSIX prescribes.
fn congruent(call: &mut Call<'_, '_>) -> u64 {
    let state = &mut call.process.state.congruence;
    *state = state.wrapping_mul(0x5_deec_e66d).wrapping_add(0xb) % (1 << 48);
    *state
}

/// Three steps of the generator in C's own example give 11, 10 and 10 bits.
fn rand_r(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let mut seed = call.process.memory.int(call.arguments[0])? as u32;
    let number = [11, 10, 10].into_iter().fold(0, |number, bits| {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
        (number << bits) + (seed >> 16) % (1 << bits)
    });
    Ok(call.process.memory.set_int(call.arguments[0], seed as i32).map(|()| number.into())?)
}

fn strtol(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    integer(call, call.arguments[1], call.arguments[2] as u32, true)
}

fn strtoul(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    integer(call, call.arguments[1], call.arguments[2] as u32, false)
}

fn integer(call: &mut Call<'_, '_>, end: u64, base: u32, signed: bool) -> Result<u64, Stop> {
    if base == 1 || base > 36 {
        return call.process.report(EINVAL).map(|()| 0);
    }
    convert(call, end, |text| numerals::integer(text, base, signed))
}

fn float(call: &mut Call<'_, '_>, end: u64, precision: Precision) -> Result<u64, Stop> {
    convert(call, end, |text| numerals::float(text, precision)).map(f64::to_bits)
}

/// Does not look for the terminator first, which would make reading a long text of numbers quadratic.
fn convert<T>(call: &mut Call<'_, '_>, end: u64, parse: impl Fn(&[u8]) -> Parsed<T>) -> Result<T, Stop> {
    let (start, memory) = (call.arguments[0], &mut call.process.memory);
    let Parsed { value, length, out_of_range } = parse(memory.rest(start));
    let after = start + length as u64;
    memory.read::<1>(after)?;
    if end != 0 {
        memory.write(end, &after.to_le_bytes())?;
    }
    if out_of_range {
        call.process.report(ERANGE)?;
    }
    Ok(value)
}

fn labs(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    Ok((call.arguments[0] as i64).unsigned_abs())
}

fn srand(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    call.process.state.random = Random::new(call.arguments[0] as u32);
    Ok(0)
}
