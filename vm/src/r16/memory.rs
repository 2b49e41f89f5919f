//! The word-addressed memory and the stack in it.

use crate::outcome::Cause;

const WORD_BYTES: u64 = 4;
const DEFAULT_BYTES: u64 = 64 << 20;
/// Where `sp` starts unless the globals reach further.
const LOWEST_STACK: u32 = 1001;

/// Invariant: `base <= sp < size <= i32::MAX`.
pub(super) struct Memory {
    /// The words up to the highest one written. The rest are zero, and cost nothing.
    words: Vec<i32>,
    size: usize,
    base: usize,
    sp: usize,
}

impl Memory {
    pub(super) fn new(globals: u32, bytes: Option<u64>) -> Result<Self, Cause> {
        let size = (bytes.unwrap_or(DEFAULT_BYTES) / WORD_BYTES).min(i32::MAX as u64);
        let base = u64::from(globals.max(LOWEST_STACK));
        if base >= size {
            return Err(Cause::MemoryTooSmall { needed: (base + 1) * WORD_BYTES, available: size * WORD_BYTES });
        }
        Ok(Self { words: Vec::new(), size: size as usize, base: base as usize, sp: base as usize })
    }

    #[inline]
    pub(super) fn sp(&self) -> i32 {
        self.sp as i32
    }

    #[inline]
    pub(super) fn load(&self, address: i32) -> Result<i32, Cause> {
        match self.words.get(address as usize) {
            Some(&word) => Ok(word),
            None => self.check(address).map(|_| 0),
        }
    }

    #[inline]
    pub(super) fn store(&mut self, address: i32, word: i32) -> Result<(), Cause> {
        if address as usize >= self.words.len() {
            self.grow_to(self.check(address)?)?;
        }
        self.words[address as usize] = word;
        Ok(())
    }

    #[inline]
    pub(super) fn set_sp(&mut self, sp: i64) -> Result<(), Cause> {
        if sp < self.base as i64 {
            return Err(Cause::StackUnderflow);
        }
        if sp >= self.size as i64 {
            return Err(Cause::StackOverflow);
        }
        self.sp = sp as usize;
        if self.sp >= self.words.len() { self.grow_to(self.sp) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn move_sp(&mut self, words: i64) -> Result<(), Cause> {
        self.set_sp(self.sp as i64 + words)
    }

    #[inline]
    pub(super) fn push<const N: usize>(&mut self, words: [i32; N]) -> Result<(), Cause> {
        self.move_sp(N as i64)?;
        self.words[self.sp + 1 - N..][..N].copy_from_slice(&words);
        Ok(())
    }

    /// Whatever lies above `base` and up to `sp` is in `words`, because `set_sp` put it there.
    #[inline]
    pub(super) fn pop<const N: usize>(&mut self) -> Result<[i32; N], Cause> {
        self.move_sp(-(N as i64))?;
        let mut words = [0; N];
        words.copy_from_slice(&self.words[self.sp + 1..][..N]);
        Ok(words)
    }

    fn check(&self, address: i32) -> Result<usize, Cause> {
        usize::try_from(address).ok().filter(|&index| index < self.size).ok_or(Cause::BadAddress(address.into()))
    }

    #[cold]
    fn grow_to(&mut self, index: usize) -> Result<(), Cause> {
        let len = (index + 1).next_multiple_of(4096).min(self.size);
        self.words.try_reserve(len - self.words.len()).map_err(|_| Cause::HostOutOfMemory)?;
        self.words.resize(len, 0);
        Ok(())
    }
}
