//! A mutable map from symbols' numbers.

use rustc_hash::FxHashMap;

/// The array is extended to a new key if it then has no more than this many slots for each key that has come.
const SPARSENESS: usize = 8;

/// Symbols are numbered as they appear, so the names of a program's main scope mostly fit an array.
pub(super) struct Table<T> {
    low: Vec<Option<T>>,
    /// The keys beyond it.
    high: FxHashMap<u32, Option<T>>,
    keys: usize,
}

impl<T: Copy> Table<T> {
    pub(super) fn new() -> Self {
        Self { low: Vec::new(), high: FxHashMap::default(), keys: 0 }
    }

    #[inline(always)]
    pub(super) fn get(&self, key: u32) -> Option<T> {
        self.low.get(key as usize).copied().unwrap_or_else(|| self.get_high(key))
    }

    #[inline(never)]
    fn get_high(&self, key: u32) -> Option<T> {
        *self.high.get(&key)?
    }

    /// Returns the old value.
    #[inline]
    pub(super) fn replace(&mut self, key: u32, value: Option<T>) -> Option<T> {
        match self.low.get_mut(key as usize) {
            Some(slot) => {
                self.keys += usize::from(slot.is_none());
                std::mem::replace(slot, value)
            }
            None => self.replace_high(key, value),
        }
    }

    #[inline(never)]
    fn replace_high(&mut self, key: u32, value: Option<T>) -> Option<T> {
        let old = self.high.insert(key, value).flatten();
        self.keys += usize::from(old.is_none());
        if let Some(length) = (key as usize).checked_add(1).and_then(usize::checked_next_power_of_two)
            && length / SPARSENESS <= self.keys
        {
            self.low.resize(length, None);
            self.high.retain(|&key, value| self.low.get_mut(key as usize).map(|slot| *slot = *value).is_none());
        }
        old
    }
}
