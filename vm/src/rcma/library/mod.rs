//! The C library that the machine provides, and what Java needs. Where C leaves a result open, it is glibc's.

mod builtins;
mod call;
mod control;
mod environment;
mod errno;
mod fenv;
mod files;
mod getopt;
mod heap;
mod java;
mod math;
mod sort;
mod state;
mod stdlib;
mod stop;
#[cfg(test)]
mod tests;
mod text;
mod time;

pub(crate) use call::{Call, Caller, Function, NoProcessor, Process};
pub(crate) use control::{GOTO, exit};
pub(crate) use environment::{adopt_variables, variable_object};
pub(crate) use heap::ALLOCA;
pub(crate) use state::State;
pub(crate) use stop::Stop;
pub(crate) use text::numerals;

use crate::outcome::Cause;

const MATH: [&[Function]; 5] = [math::UNARY, math::POSITIVE, math::POWER, math::BINARY, math::MIXED];
const OTHERS: &[&[Function]] = &[
    text::printf::FUNCTIONS,
    files::stdio::FUNCTIONS,
    heap::FUNCTIONS,
    text::string::FUNCTIONS,
    stdlib::FUNCTIONS,
    control::FUNCTIONS,
    text::ctype::FUNCTIONS,
    text::scanf::FUNCTIONS,
    sort::FUNCTIONS,
    errno::FUNCTIONS,
    java::FUNCTIONS,
    files::opening::FUNCTIONS,
    files::paths::FUNCTIONS,
    files::unistd::FUNCTIONS,
    environment::FUNCTIONS,
    time::FUNCTIONS,
    getopt::FUNCTIONS,
    text::multibyte::FUNCTIONS,
    text::wide::FUNCTIONS,
    text::ctype::WIDE,
    text::ctype::WIDE_CLASSES,
    builtins::COUNTS,
    builtins::SWAPS,
    builtins::CHECKED,
    fenv::FUNCTIONS,
];

fn all() -> impl Iterator<Item = &'static Function> {
    OTHERS.iter().chain(&MATH).copied().flatten()
}

/// The library function of this name. Each can have `__builtin_` before it, one on streams `_unlocked` after it, and
/// one on `double` an `l`, for `long double`.
pub(crate) fn find(name: &str) -> Option<&'static Function> {
    let among = |table: &'static [Function], name: &str| table.iter().find(|function| function.name == name);
    let mathematical = |name: &str| MATH.into_iter().find_map(|table| among(table, name));
    all().find(|function| function.name == name).or_else(|| {
        let long = name.strip_suffix('l').filter(|stem| mathematical(&format!("{stem}f")).is_some());
        (long.and_then(mathematical))
            .or_else(|| among(files::stdio::FUNCTIONS, name.strip_suffix("_unlocked")?))
            .or_else(|| find(name.strip_prefix("__builtin_")?))
    })
}

/// Whether gcc would work out a call of it with constant arguments.
pub(crate) fn only_computes(function: &Function) -> bool {
    let tables = MATH.into_iter().chain([builtins::COUNTS, builtins::SWAPS]);
    function.name.ends_with("abs") || tables.flatten().any(|known| known.name == function.name)
}

/// Whether it has no use for the processor, and fails in the same way when it is called again.
#[cfg_attr(not(all(unix, target_arch = "x86_64")), allow(dead_code))]
pub(crate) fn is_leaf(function: &Function) -> bool {
    const OTHERS: [&str; 16] = [
        "malloc",
        "calloc",
        "realloc",
        "free",
        "memcpy",
        "memmove",
        "memset",
        "memcmp",
        "memchr",
        "strlen",
        "strcmp",
        "strncmp",
        "strcoll",
        "strchr",
        "strcpy",
        "__errno_location",
    ];
    OTHERS.contains(&function.name)
        || only_computes(function)
        || text::ctype::FUNCTIONS.iter().any(|known| known.name == function.name)
}

/// Writes what the streams still hold. As in C, a file that cannot take it is no fault.
pub(crate) fn flush_all(process: &mut Process<'_>) -> Result<(), Cause> {
    match process.state.streams.flush_all(&mut process.console) {
        Err(Stop::Fault(cause)) => Err(cause),
        _ => Ok(()),
    }
}
