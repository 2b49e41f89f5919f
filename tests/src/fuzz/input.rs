//! What the fuzzer feeds to the product.

use std::io;
use std::path::Path;

/// In a `spec`, this line parts the Rust from the pest grammar.
pub(super) const GRAMMAR_FOLLOWS: &str = "\n//// pest\n";

/// The contents of one file.
#[derive(Clone, Debug)]
pub struct Input {
    /// A language of `agc`, `spec`, or `image` for the choices that make an image for each machine.
    pub extension: String,
    /// Any bytes at all.
    pub bytes: Vec<u8>,
}

impl Input {
    /// Loads a file.
    pub fn read(path: &Path) -> io::Result<Self> {
        Ok(Self::new(&path.extension().unwrap_or_default().to_string_lossy(), std::fs::read(path)?))
    }

    pub(super) fn new(extension: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { extension: extension.into(), bytes: bytes.into() }
    }
}
