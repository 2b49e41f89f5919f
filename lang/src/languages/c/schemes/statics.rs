//! The directives for static objects.

use ag_assembler::Name;
use ag_assembler::rcma::Line;
use ag_core::Symbol;

/// Sizes and offsets fit, because an object that is too large is an error.
pub(crate) fn object(symbol: Name, size: u64) -> Line {
    Line::Data(symbol, size as u32)
}

pub(crate) fn bytes(offset: u64, bytes: &[u8]) -> Line {
    Line::Bytes(offset as u32, Symbol::new(&bytes.iter().copied().map(char::from).collect::<String>()))
}
