//! Interned names.

use std::cmp::Ordering;
use std::fmt;

use symbol_table::GlobalSymbol;

/// An interned string: four bytes that compare and hash in O(1).
///
/// Its text is kept until the process ends. Symbols are ordered by their text.
///
/// ```
/// use ag_core::Symbol;
///
/// assert_eq!(Symbol::new("count"), Symbol::new(&"COUNT".to_lowercase()));
/// assert_eq!(Symbol::new("count").as_str(), "count");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(GlobalSymbol);

impl Symbol {
    /// The symbol for this text.
    pub fn new(text: &str) -> Self {
        Self(GlobalSymbol::new(text))
    }

    /// A number that no other symbol has. Symbols made one after the other have numbers close together.
    #[inline]
    pub(super) fn number(self) -> u32 {
        // The table keeps its shard in the top four bits.
        std::num::NonZeroU32::from(self.0).get().rotate_left(4)
    }

    /// The text.
    pub fn as_str(self) -> &'static str {
        self.0.as_str()
    }
}

impl From<&str> for Symbol {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
