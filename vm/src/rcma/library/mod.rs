//! The C library that the machine provides, and what Java needs. Where C leaves a result open, it is glibc's.

mod call;
mod ctype;
mod digits;
mod directive;
mod errno;
mod field;
mod java;
mod math;
mod numerals;
mod printf;
mod random;
mod scanf;
mod sort;
mod stdio;
mod stdlib;
mod string;
#[cfg(test)]
mod tests;

pub(crate) use call::{Call, Caller, Function, Process, State, Stop};
pub(crate) use stdlib::exit;

const TABLES: &[&[Function]] = &[
    printf::FUNCTIONS,
    stdio::FUNCTIONS,
    stdlib::FUNCTIONS,
    string::FUNCTIONS,
    ctype::FUNCTIONS,
    scanf::FUNCTIONS,
    sort::FUNCTIONS,
    errno::FUNCTIONS,
    math::UNARY,
    math::BINARY,
    math::MIXED,
    java::FUNCTIONS,
];

/// The library function of this name.
pub(crate) fn find(name: &str) -> Option<&'static Function> {
    TABLES.iter().copied().flatten().find(|function| function.name == name)
}
