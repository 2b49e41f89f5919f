//! Interned names.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::num::NonZeroU32;
use std::sync::{PoisonError, RwLock};

use rustc_hash::{FxBuildHasher, FxHashMap};

struct Interned {
    symbols: FxHashMap<&'static str, Symbol>,
    texts: Vec<&'static str>,
}

static ALL: RwLock<Interned> =
    RwLock::new(Interned { symbols: FxHashMap::with_hasher(FxBuildHasher), texts: Vec::new() });

/// A text of up to 15 bytes, and its length, as numbers. Its words are small so that a table of them is.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Short([u32; 4]);

thread_local! {
    /// The short names that this thread has met. They are found without a lock or a comparison of texts.
    static MET: RefCell<FxHashMap<Short, Symbol>> = const { RefCell::new(FxHashMap::with_hasher(FxBuildHasher)) };
}

impl Short {
    /// Reads both ends of the text, which may overlap.
    #[inline(always)]
    fn of(text: &[u8]) -> Option<Self> {
        let (length, byte) = (text.len() as u64, |at: usize| u64::from(text[at]));
        let (first, last) = match text.len() {
            8..16 => (u64::from_le_bytes(*text.first_chunk()?), u64::from_le_bytes(*text.last_chunk()?) >> 8),
            4..8 => (u32::from_le_bytes(*text.first_chunk()?).into(), u32::from_le_bytes(*text.last_chunk()?).into()),
            1..4 => (byte(0) | byte(text.len() / 2) << 8, byte(text.len() - 1)),
            _ => return None,
        };
        Some(Self([first as u32, (first >> 32) as u32, last as u32, (last >> 32 | length << 24) as u32]))
    }
}

impl Hash for Short {
    #[inline(always)]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let [a, b, c, d] = self.0.map(u64::from);
        [a | b << 32, c | d << 32].into_iter().for_each(|word| hasher.write_u64(word));
    }
}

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
pub struct Symbol(NonZeroU32);

impl Symbol {
    /// The symbol for this text.
    #[inline]
    pub fn new(text: &str) -> Self {
        let met = |short| MET.try_with(|met| met.borrow().get(&short).copied()).ok()?;
        Short::of(text.as_bytes()).and_then(met).unwrap_or_else(|| Self::intern(text))
    }

    #[inline(never)]
    fn intern(text: &str) -> Self {
        let mut all = ALL.write().unwrap_or_else(PoisonError::into_inner);
        let symbol = all.symbols.get(text).copied().unwrap_or_else(|| {
            let number = u32::try_from(all.texts.len() + 1).ok().and_then(NonZeroU32::new);
            let (text, symbol) = (&*Box::leak(text.into()), Self(number.expect("fewer than 2³² symbols")));
            all.texts.push(text);
            all.symbols.insert(text, symbol);
            symbol
        });
        if let Some(short) = Short::of(text.as_bytes()) {
            let _ = MET.try_with(|met| met.borrow_mut().insert(short, symbol));
        }
        symbol
    }

    /// Symbols are numbered from 1 as they appear.
    #[inline]
    pub(super) fn number(self) -> u32 {
        self.0.get()
    }

    pub(super) fn numbered(number: u32) -> Self {
        Self(NonZeroU32::new(number).expect("symbols are numbered from 1"))
    }

    /// The text.
    pub fn as_str(self) -> &'static str {
        ALL.read().unwrap_or_else(PoisonError::into_inner).texts[self.number() as usize - 1]
    }
}

impl From<&str> for Symbol {
    #[inline]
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

#[cfg(test)]
mod tests {
    use super::Symbol;

    #[test]
    fn texts_that_differ_in_one_byte_or_in_length_differ() {
        let changed = |length| (0..length).map(move |at| format!("{}b{}", "a".repeat(at), "a".repeat(length - at - 1)));
        let texts = (0..40).flat_map(|length| changed(length).chain(["a".repeat(length), "\0".repeat(length)]));
        for text in texts.clone().chain(texts) {
            assert_eq!(Symbol::new(&text).as_str(), text);
        }
    }
}
