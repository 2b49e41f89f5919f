//! gcc's functions on bits, and its checked arithmetic.

use super::call::{Call, Function, int};
use super::stop::Stop;

/// The forms for `unsigned`, `unsigned long` and `unsigned long long`.
macro_rules! widths {
    ($($name:literal = |$x:ident| $result:expr;)*) => {
        &[$(
            Function::new(concat!("__builtin_", $name), 1, |call| { let $x = call.arguments[0] as u32; Ok(($result).into()) }),
            Function::new(concat!("__builtin_", $name, "l"), 1, |call| { let $x = call.arguments[0]; Ok(($result).into()) }),
            Function::new(concat!("__builtin_", $name, "ll"), 1, |call| { let $x = call.arguments[0]; Ok(($result).into()) }),
        )*]
    };
}

pub(super) const COUNTS: &[Function] = widths! {
    "popcount" = |x| x.count_ones();
    "parity" = |x| x.count_ones() % 2;
    "clz" = |x| x.leading_zeros();
    "ctz" = |x| x.trailing_zeros();
    "clrsb" = |x| x.leading_zeros().max(x.leading_ones()) - 1;
    "ffs" = |x| if x == 0 { 0 } else { x.trailing_zeros() + 1 };
};

pub(super) const SWAPS: &[Function] = &[
    Function::new("__builtin_bswap16", 1, |call| Ok((call.arguments[0] as u16).swap_bytes().into())),
    Function::new("__builtin_bswap32", 1, |call| Ok((call.arguments[0] as u32).swap_bytes().into())),
    Function::new("__builtin_bswap64", 1, |call| Ok(call.arguments[0].swap_bytes())),
    Function::new("ffs", 1, |call| Ok(int(if call.int(0) == 0 { 0 } else { call.int(0).trailing_zeros() as i32 + 1 }))),
];

pub(super) const CHECKED: &[Function] = &[Function::new("__builtin_overflows", 6, overflows)];

/// Takes an operator's character, two operands, a place for the result, its size, and a bit for each of those three
/// that is signed. It stores the exact result, cut to that size, and returns whether that has changed it.
fn overflows(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [operator, left, right, target, size, signed] = call.named();
    let exact =
        |bits: u64, position: u64| if signed >> position & 1 == 1 { (bits as i64).into() } else { i128::from(bits) };
    let (left, right, size) = (exact(left, 0), exact(right, 1), size.clamp(1, 8) as usize);
    let (result, is_huge) = match operator as u8 {
        b'+' => left.overflowing_add(right),
        b'-' => left.overflowing_sub(right),
        _ => left.overflowing_mul(right),
    };
    call.process.memory.write(target, &result.to_le_bytes()[..size])?;
    let (spare, is_signed) = (128 - 8 * size, signed & 4 != 0);
    let stored = if is_signed { result << spare >> spare } else { ((result as u128) << spare >> spare) as i128 };
    Ok((is_huge || stored != result).into())
}
