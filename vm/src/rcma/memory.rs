//! Checked, byte-addressed memory.
//!
//! A pointer is `segment << 32 | offset`. Every data object and every heap block is a segment of its own, and the
//! data stack is one more, so one lookup and one comparison decide whether an access is allowed.

use std::collections::VecDeque;

use super::hint::cold;
use crate::outcome::Cause;

/// The pointer to function number 0. Its segment is empty, so a function cannot be read.
pub(crate) const FUNCTIONS: u64 = 1 << 32;
const STACK: usize = 2;
/// The segment of the first object to be defined.
const FIRST_OBJECT: usize = 3;
/// What a block costs beyond its bytes, so that the limit also bounds a flood of empty blocks.
const OVERHEAD: u64 = 48;
/// How many blocks are freed after a block before its segment is used again, and its stale pointers go unnoticed.
const QUARANTINE: usize = 1 << 16;
/// The data stack's size, unless the memory is smaller.
const MAX_STACK: usize = 256 << 20;
/// From this size on, a block's pages are left untouched until the program uses them.
const LARGE: usize = 1 << 17;
/// Blocks up to this size all get a buffer of this size, which is kept for the next one when they are freed.
const SMALL: usize = 40;
const MAX_SPARE: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Null,
    Functions,
    Stack,
    Object,
    Block,
    Freed,
}

struct Segment {
    bytes: Vec<u8>,
    kind: Kind,
}

pub(crate) struct Memory {
    segments: Vec<Segment>,
    freed: VecDeque<u32>,
    spare: Vec<Vec<u8>>,
    limit: u64,
    /// What objects and blocks take. The stacks are bounded separately.
    used: u64,
}

/// The address that the `index`th call of [`Memory::define`] on a new memory returns.
pub(crate) fn object_address(index: usize) -> u64 {
    ((FIRST_OBJECT + index) as u64) << 32
}

impl Memory {
    pub(crate) fn new(limit: u64) -> Self {
        let segments = [Kind::Null, Kind::Functions, Kind::Stack].map(|kind| Segment { bytes: Vec::new(), kind });
        Self { segments: segments.into(), freed: VecDeque::new(), spare: Vec::new(), limit, used: 0 }
    }

    /// How much of the limit an object or block of this size takes.
    pub(crate) fn cost(size: u64) -> u64 {
        size + OVERHEAD
    }

    /// A scalar, as its little-endian bytes.
    #[inline(always)]
    pub(crate) fn read<const N: usize>(&self, address: u64) -> Result<[u8; N], Cause> {
        self.get(address).ok_or_else(|| self.refusal(address, N as u64))
    }

    /// As [`Self::read`], leaving it to [`Self::refusal`] to say what is wrong.
    #[inline(always)]
    pub(crate) fn get<const N: usize>(&self, address: u64) -> Option<[u8; N]> {
        let (segment, offset) = self.locate(address, N)?;
        self.segments[segment].bytes[offset..offset + N].try_into().ok()
    }

    /// Where a scalar is stored, leaving it to [`Self::refusal`] to say what is wrong.
    #[inline(always)]
    pub(crate) fn get_mut<const N: usize>(&mut self, address: u64) -> Option<&mut [u8; N]> {
        let (segment, offset) = self.locate(address, N)?;
        (&mut self.segments[segment].bytes[offset..offset + N]).try_into().ok()
    }

    /// The segment and offset of a scalar, if all of it is there.
    #[inline(always)]
    fn locate(&self, address: u64, length: usize) -> Option<(usize, usize)> {
        let (segment, offset) = split(address);
        if segment >= self.segments.len() || offset + length > self.segments[segment].bytes.len() {
            cold();
            return None;
        }
        Some((segment, offset))
    }

    /// Stores all of `bytes`, or none.
    #[inline]
    pub(crate) fn write(&mut self, address: u64, bytes: &[u8]) -> Result<(), Cause> {
        self.bytes_mut(address, bytes.len() as u64).map(|target| target.copy_from_slice(bytes))
    }

    /// A range of bytes. An empty one is allowed at any address.
    #[inline]
    pub(crate) fn bytes(&self, address: u64, length: u64) -> Result<&[u8], Cause> {
        self.rest(address).get(..length as usize).ok_or_else(|| self.refusal(address, length))
    }

    #[inline]
    pub(crate) fn bytes_mut(&mut self, address: u64, length: u64) -> Result<&mut [u8], Cause> {
        if self.bytes(address, length)?.is_empty() {
            return Ok(&mut []);
        }
        let (segment, offset) = split(address);
        Ok(&mut self.segments[segment].bytes[offset..][..length as usize])
    }

    /// Every byte from `address` to the end of its object; none if the address is bad.
    #[inline]
    pub(crate) fn rest(&self, address: u64) -> &[u8] {
        let (segment, offset) = split(address);
        self.segments.get(segment).and_then(|segment| segment.bytes.get(offset..)).unwrap_or_default()
    }

    /// A C string, without its terminator.
    pub(crate) fn string(&self, address: u64) -> Result<&[u8], Cause> {
        self.string_within(address, u64::MAX)
    }

    /// A C string's first `limit` bytes at most. If it has that many, it needs no terminator.
    pub(crate) fn string_within(&self, address: u64, limit: u64) -> Result<&[u8], Cause> {
        let rest = self.rest(address);
        let rest = rest.get(..limit as usize).unwrap_or(rest);
        match std::ffi::CStr::from_bytes_until_nul(rest) {
            Ok(string) => Ok(string.to_bytes()),
            Err(_) if rest.len() as u64 == limit => Ok(rest),
            Err(_) => Err(self.refusal(address + rest.len() as u64, 1)),
        }
    }

    /// Copies between ranges that may overlap.
    pub(crate) fn copy(&mut self, to: u64, from: u64, length: u64) -> Result<(), Cause> {
        self.bytes(from, length)?;
        if self.bytes(to, length)?.is_empty() {
            return Ok(());
        }
        let ((target, to), (source, from), length) = (split(to), split(from), length as usize);
        match self.segments.get_disjoint_mut([target, source]) {
            Ok([target, source]) => target.bytes[to..to + length].copy_from_slice(&source.bytes[from..from + length]),
            Err(_) => self.segments[target].bytes.copy_within(from..from + length, to),
        }
        Ok(())
    }

    /// Why `length` bytes at `address` cannot be accessed.
    #[cold]
    pub(crate) fn refusal(&self, address: u64, length: u64) -> Cause {
        // An offset just below zero has borrowed from the segment number.
        let offset = i64::from(address as i32);
        let segment = self.segments.get(split(address.wrapping_sub(offset as u64)).0);
        match segment.map(|segment| (segment.kind, segment.bytes.len() as u64)) {
            Some((Kind::Null, _)) if offset.abs() < 1 << 16 => Cause::NullPointer,
            Some((Kind::Freed, _)) => Cause::UseAfterFree,
            Some((Kind::Stack, _)) => Cause::OutsideStack,
            Some((Kind::Object | Kind::Block, size)) => Cause::OutOfBounds { offset, length, size },
            _ => Cause::BadPointer(address),
        }
    }

    /// A zeroed object that cannot be freed, or `None` at the limit.
    pub(crate) fn define(&mut self, size: u64) -> Option<u64> {
        self.add(size, Kind::Object)
    }

    /// A zeroed heap block, or `None` at the limit.
    pub(crate) fn allocate(&mut self, size: u64) -> Option<u64> {
        self.add(size, Kind::Block)
    }

    /// Frees a heap block. A null pointer is ignored.
    pub(crate) fn free(&mut self, address: u64) -> Result<(), Cause> {
        if address != 0 {
            let index = self.block(address)?;
            let bytes = self.retire(index);
            if bytes.capacity() == SMALL && self.spare.len() < MAX_SPARE {
                self.spare.push(bytes);
            }
        }
        Ok(())
    }

    /// Moves a block, or null, to a new address and size. At the limit the block is kept and the result is `None`.
    pub(crate) fn reallocate(&mut self, address: u64, size: u64) -> Result<Option<u64>, Cause> {
        if address == 0 {
            return Ok(self.allocate(size));
        }
        let index = self.block(address)?;
        let bytes = &mut self.segments[index].bytes;
        let growth = size.saturating_sub(bytes.len() as u64);
        if size > i32::MAX as u64 || growth > self.limit - self.used || bytes.try_reserve(growth as usize).is_err() {
            return Ok(None);
        }
        let mut bytes = self.retire(index);
        bytes.resize(size as usize, 0);
        bytes.shrink_to(2 * bytes.len());
        Ok(Some(self.install(bytes, Kind::Block)))
    }

    /// The height of the data stack, for [`Self::release`].
    #[inline(always)]
    pub(crate) fn stack_top(&self) -> usize {
        self.segments[STACK].bytes.len()
    }

    /// The address of `size` more zeroed bytes of data stack, aligned to 16.
    #[inline]
    pub(crate) fn reserve(&mut self, size: usize) -> Result<u64, Cause> {
        let stack = &mut self.segments[STACK].bytes;
        let start = stack.len().next_multiple_of(16);
        let end = start + size;
        if end > MAX_STACK || end as u64 > self.limit {
            return Err(Cause::StackOverflow);
        }
        stack.try_reserve(end - stack.len()).map_err(|_| Cause::HostOutOfMemory)?;
        stack.resize(end, 0);
        Ok((STACK << 32 | start) as u64)
    }

    #[inline(always)]
    pub(crate) fn release(&mut self, top: usize) {
        self.segments[STACK].bytes.truncate(top);
    }

    #[inline]
    fn add(&mut self, size: u64, kind: Kind) -> Option<u64> {
        if size > i32::MAX as u64 || size + OVERHEAD > self.limit - self.used {
            return None;
        }
        self.segments.try_reserve(1).ok()?;
        let size = size as usize;
        if size <= SMALL {
            let mut bytes = self.spare.pop().unwrap_or_default();
            bytes.clear();
            bytes.try_reserve_exact(SMALL).ok()?;
            bytes.extend_from_slice(&[0; SMALL]);
            bytes.truncate(size);
            return Some(self.install(bytes, kind));
        }
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(size).ok()?;
        if size < LARGE {
            bytes.resize(size, 0);
        } else {
            // `vec!` gets untouched zero pages but cannot report failure: the reservation has shown that there is room.
            drop(bytes);
            bytes = vec![0; size];
        }
        Some(self.install(bytes, kind))
    }

    #[inline(always)]
    fn install(&mut self, bytes: Vec<u8>, kind: Kind) -> u64 {
        self.used += bytes.len() as u64 + OVERHEAD;
        let segment = Segment { bytes, kind };
        if self.freed.len() > QUARANTINE
            && let Some(index) = self.freed.pop_front()
        {
            self.segments[index as usize] = segment;
            return u64::from(index) << 32;
        }
        self.segments.push(segment);
        (self.segments.len() as u64 - 1) << 32
    }

    #[inline(always)]
    fn retire(&mut self, index: usize) -> Vec<u8> {
        let segment = &mut self.segments[index];
        segment.kind = Kind::Freed;
        self.used -= segment.bytes.len() as u64 + OVERHEAD;
        self.freed.push_back(index as u32);
        std::mem::take(&mut segment.bytes)
    }

    /// The segment of the live heap block that starts at `address`.
    #[inline(always)]
    fn block(&self, address: u64) -> Result<usize, Cause> {
        let (index, offset) = split(address);
        match (self.segments.get(index).map(|segment| segment.kind), offset) {
            (Some(Kind::Block), 0) => Ok(index),
            (Some(Kind::Freed), 0) => Err(Cause::DoubleFree),
            _ => Err(Cause::BadFree),
        }
    }
}

#[inline(always)]
fn split(address: u64) -> (usize, usize) {
    ((address >> 32) as usize, address as u32 as usize)
}
