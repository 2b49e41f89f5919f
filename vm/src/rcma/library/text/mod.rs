//! Characters, strings, numerals and formats.

mod arguments;
pub(super) mod ctype;
mod digits;
mod directive;
mod field;
pub(super) mod multibyte;
pub(crate) mod numerals;
pub(super) mod printf;
pub(super) mod scanf;
pub(super) mod string;
pub(super) mod wide;
