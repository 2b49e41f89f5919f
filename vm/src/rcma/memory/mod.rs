//! Checked, byte-addressed memory.
//!
//! Every data object and every heap block is a segment of its own, and the data stack is one more. An address names its
//! segment, as [`layout`] says, so one lookup and one comparison decide whether an access is allowed.

pub(crate) mod layout;
mod numbers;
mod table;

use self::layout::{MAX_ALIGN, MAX_NARROW, STACK_START, WIDE, WIDE_SHIFT};
use self::numbers::{Kind, Numbers};
use self::table::Table;
pub(crate) use self::table::{Limits, Segment};
use crate::outcome::Cause;

/// What a block costs beyond its bytes, so that the limit also bounds a flood of empty blocks.
const OVERHEAD: u64 = 48;
/// The data stack's size, unless the memory is smaller.
const MAX_STACK: u64 = 256 << 20;
const MAX_OBJECT: u64 = i32::MAX as u64;
/// Every object has this alignment.
const ALIGN: u64 = 16;

pub(crate) struct Memory {
    table: Table,
    numbers: Numbers,
    /// How many objects there have been.
    serial: u32,
    limit: u64,
    /// What objects and blocks take. The stacks are bounded separately.
    used: u64,
}

impl Memory {
    pub(crate) fn new(limit: u64) -> Self {
        Self { table: Table::new(), numbers: Numbers::new(), serial: 0, limit, used: 0 }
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

    /// A pointer or a `long`.
    pub(crate) fn word(&self, address: u64) -> Result<u64, Cause> {
        self.read(address).map(u64::from_le_bytes)
    }

    pub(crate) fn int(&self, address: u64) -> Result<i32, Cause> {
        self.read(address).map(i32::from_le_bytes)
    }

    pub(crate) fn set_word(&mut self, address: u64, value: u64) -> Result<(), Cause> {
        self.write(address, &value.to_le_bytes())
    }

    pub(crate) fn set_int(&mut self, address: u64, value: i32) -> Result<(), Cause> {
        self.write(address, &value.to_le_bytes())
    }

    /// As [`Self::read`], leaving it to [`Self::refusal`] to say what is wrong.
    #[inline(always)]
    pub(crate) fn get<const N: usize>(&self, address: u64) -> Option<[u8; N]> {
        self.table.get(address)
    }

    /// Where a scalar is stored, leaving it to [`Self::refusal`] to say what is wrong.
    #[inline(always)]
    pub(crate) fn get_mut<const N: usize>(&mut self, address: u64) -> Option<&mut [u8; N]> {
        self.table.get_mut(address)
    }

    /// Stores all of `bytes`, or none.
    #[inline]
    pub(crate) fn write(&mut self, address: u64, bytes: &[u8]) -> Result<(), Cause> {
        self.bytes_mut(address, bytes.len() as u64).map(|target| target.copy_from_slice(bytes))
    }

    /// Stores bytes and a terminator.
    pub(crate) fn write_string(&mut self, address: u64, bytes: &[u8]) -> Result<(), Cause> {
        let (terminator, text) = self.bytes_mut(address, bytes.len() as u64 + 1)?.split_last_mut().expect("a byte");
        text.copy_from_slice(bytes);
        *terminator = 0;
        Ok(())
    }

    /// A range of bytes. An empty one is allowed at any address.
    #[inline]
    pub(crate) fn bytes(&self, address: u64, length: u64) -> Result<&[u8], Cause> {
        self.rest(address).get(..length as usize).ok_or_else(|| self.refusal(address, length))
    }

    #[inline]
    pub(crate) fn bytes_mut(&mut self, address: u64, length: u64) -> Result<&mut [u8], Cause> {
        self.bytes(address, length)?;
        Ok(&mut self.table.rest_mut(address)[..length as usize])
    }

    /// Every byte from `address` to the end of its object; none if the address is bad.
    #[inline]
    pub(crate) fn rest(&self, address: u64) -> &[u8] {
        self.table.rest(address)
    }

    /// A C string, without its terminator.
    #[inline]
    pub(crate) fn string(&self, address: u64) -> Result<&[u8], Cause> {
        self.string_within(address, u64::MAX)
    }

    /// A C string's first `limit` bytes at most. If it has that many, it needs no terminator.
    #[inline]
    pub(crate) fn string_within(&self, address: u64, limit: u64) -> Result<&[u8], Cause> {
        let rest = self.rest(address);
        let rest = rest.get(..limit as usize).unwrap_or(rest);
        match memchr::memchr(0, rest) {
            Some(length) => Ok(&rest[..length]),
            None if rest.len() as u64 == limit => Ok(rest),
            None => Err(self.refusal(address + rest.len() as u64, 1)),
        }
    }

    /// Copies between ranges that may overlap.
    #[inline]
    pub(crate) fn copy(&mut self, to: u64, from: u64, length: u64) -> Result<(), Cause> {
        if !self.table.copy(to, from, length as usize) {
            self.bytes(from, length)?;
            self.bytes(to, length)?;
        }
        Ok(())
    }

    /// Why `length` bytes at `address` cannot be accessed. It is taken to be meant for the nearest object.
    #[cold]
    pub(crate) fn refusal(&self, address: u64, length: u64) -> Cause {
        let own = self.table.index(address);
        let reach: u64 = if own < WIDE { 1 << (WIDE_SHIFT - 1) } else { 2 * MAX_NARROW };
        let neighbours = (own.saturating_sub(1)..=own + 1).filter_map(|number| {
            let (kind, segment) = (self.numbers.kind(number)?, self.table.segments().get(number)?);
            let (offset, size) = (address.wrapping_sub(segment.start) as i64, u64::from(segment.limits[0]));
            let distance = if offset < 0 { offset.unsigned_abs() } else { (offset as u64).saturating_sub(size) };
            (distance <= reach).then_some((distance, kind, offset, size))
        });
        match neighbours.min_by_key(|(distance, ..)| *distance) {
            _ if (address as i64).unsigned_abs() < 1 << 16 => Cause::NullPointer,
            Some((_, Kind::Freed, ..)) => Cause::UseAfterFree,
            Some((_, Kind::Stack, ..)) => Cause::OutsideStack,
            Some((_, Kind::Object | Kind::Block, offset, size)) => Cause::OutOfBounds { offset, length, size },
            None => Cause::BadPointer(address),
        }
    }

    /// A zeroed object that cannot be freed or moved, or `None` at the limit. Any power of two that divides its size
    /// divides its address.
    pub(crate) fn define(&mut self, size: u64) -> Option<u64> {
        self.add(size, (size & size.wrapping_neg()).clamp(ALIGN, MAX_ALIGN), Kind::Object)
    }

    /// A zeroed heap block, or `None` at the limit.
    #[inline]
    pub(crate) fn allocate(&mut self, size: u64) -> Option<u64> {
        self.add(size, ALIGN, Kind::Block)
    }

    /// The same at a multiple of `align`, which is rounded up to a power of two.
    pub(crate) fn allocate_aligned(&mut self, size: u64, align: u64) -> Option<u64> {
        let align = align.max(ALIGN).checked_next_power_of_two().filter(|&align| align <= 1 << WIDE_SHIFT)?;
        self.add(size, align, Kind::Block)
    }

    /// Frees a heap block. A null pointer is ignored.
    #[inline]
    pub(crate) fn free(&mut self, address: u64) -> Result<(), Cause> {
        if address != 0 {
            let (number, size) = self.block(address)?;
            self.table.empty(number);
            self.numbers.retire(number);
            self.used -= Self::cost(size);
        }
        Ok(())
    }

    /// Moves a block, or null, to a new address and size. At the limit the block is kept and the result is `None`.
    #[inline]
    pub(crate) fn reallocate(&mut self, address: u64, size: u64) -> Result<Option<u64>, Cause> {
        if address == 0 {
            return Ok(self.allocate(size));
        }
        let (old, old_size) = self.block(address)?;
        if size > MAX_OBJECT || size.saturating_sub(old_size) > self.limit - self.used {
            return Ok(None);
        }
        let moved =
            self.install(size, ALIGN, Kind::Block, |table, new, start| table.transfer(old, new, start, size as u32));
        Ok(moved.inspect(|_| {
            self.numbers.retire(old);
            self.used -= Self::cost(old_size);
        }))
    }

    /// The size of the live heap block that starts at `address`.
    pub(crate) fn block_size(&self, address: u64) -> Result<u64, Cause> {
        self.block(address).map(|(_, size)| size)
    }

    /// The data stack's height is the first of them.
    #[inline(always)]
    pub(crate) fn stack_limits(&self) -> Limits {
        self.table.stack_limits()
    }

    /// The address of `size` more bytes of data stack, aligned to 16. They hold what an earlier call has left there.
    #[inline]
    pub(crate) fn reserve(&mut self, size: u64) -> Result<u64, Cause> {
        let start = u64::from(self.stack_limits()[0]).next_multiple_of(ALIGN);
        let end = start.saturating_add(size);
        if end > self.table.stack_room() as u64 {
            let most = MAX_STACK.min(self.limit);
            if end > most {
                return Err(Cause::StackOverflow);
            }
            self.table.grow_stack((2 * end).max(1 << 12).min(most) as usize).ok_or(Cause::HostOutOfMemory)?;
        }
        self.table.set_stack_height(end as u32);
        Ok(STACK_START + start)
    }

    /// Goes back to a height that the data stack has had.
    #[inline(always)]
    pub(crate) fn release(&mut self, height: u32) {
        self.table.set_stack_height(height);
    }

    /// For native code: the segments, and how high it may raise the stack. Both hold until this memory is next used.
    #[cfg_attr(not(all(unix, target_arch = "x86_64")), allow(dead_code))]
    #[inline]
    pub(crate) fn raw(&mut self) -> (*mut [Segment], usize) {
        (self.table.raw(), self.table.stack_room())
    }

    /// The segment of the object that `address` points into, if that stays as it is for the whole run.
    #[cfg_attr(not(all(unix, target_arch = "x86_64")), allow(dead_code))]
    pub(crate) fn lasting(&self, address: u64) -> Option<Segment> {
        (self.numbers.kind(self.table.index(address)) == Some(Kind::Object)).then(|| *self.table.of(address))
    }

    #[inline]
    fn add(&mut self, size: u64, align: u64, kind: Kind) -> Option<u64> {
        if size > MAX_OBJECT || Self::cost(size) > self.limit - self.used {
            return None;
        }
        self.install(size, align, kind, |table, number, start| table.fill(number, start, size as u32))
    }

    /// Finds a segment, which `fill` gives its bytes.
    #[inline(always)]
    fn install(
        &mut self,
        size: u64,
        align: u64,
        kind: Kind,
        fill: impl FnOnce(&mut Table, usize, u64) -> Option<()>,
    ) -> Option<u64> {
        let number = self.numbers.next(size.max(align) > MAX_NARROW)?;
        self.serial = self.serial.wrapping_add(1);
        let start = layout::place(number, size, align, self.serial);
        self.table.reach(number)?;
        fill(&mut self.table, number, start)?;
        self.numbers.take(number, kind);
        self.used += Self::cost(size);
        Some(start)
    }

    /// The segment and the size of the live heap block that starts at `address`.
    #[inline(always)]
    fn block(&self, address: u64) -> Result<(usize, u64), Cause> {
        let (number, segment) = (self.table.index(address), self.table.of(address));
        match self.numbers.kind(number).filter(|_| segment.start == address) {
            Some(Kind::Block) => Ok((number, segment.limits[0].into())),
            Some(Kind::Freed) => Err(Cause::DoubleFree),
            _ => Err(Cause::BadFree),
        }
    }
}
