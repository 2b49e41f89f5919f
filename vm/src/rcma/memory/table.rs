//! The table of segments, which owns their bytes.
//!
//! Native code reads it, so a segment has a fixed layout and a raw pointer. The invariant: a [`Segment`]'s `bytes` are
//! valid for `limits[0]` bytes, which no other segment shares. Except for the stack's, which lie in [`Table::stack`],
//! they are null or an allocation of [`layout`] of that length.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::{ptr, slice};

use super::layout::{STACK, STACK_START, number};
use crate::rcma::hint::cold;

/// Buffers up to this size come in steps of [`STEP`] bytes, and are kept for the next block when they are freed.
const SMALL: usize = 512;
const STEP: usize = 16;
const MAX_SPARE_BYTES: usize = 16 << 20;

/// For accesses of 1, 2, 4 and 8 bytes: the first offset at which one does not fit.
pub(crate) type Limits = [u32; 4];

#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(crate) struct Segment {
    /// The address of its object.
    pub(crate) start: u64,
    pub(crate) bytes: *mut u8,
    pub(crate) limits: Limits,
}

const EMPTY: Segment = Segment { start: 0, bytes: ptr::null_mut(), limits: [0; 4] };

#[inline(always)]
fn limits(length: u32) -> Limits {
    [0, 1, 3, 7].map(|more| length.saturating_sub(more))
}

/// `length` is below 2³¹.
fn layout(length: usize) -> Layout {
    let size = if length <= SMALL { length.max(1).next_multiple_of(STEP) } else { length };
    Layout::from_size_align(size, 8).expect("an object is smaller than 2 GiB")
}

pub(super) struct Table {
    /// Their number is a power of two.
    segments: Vec<Segment>,
    stack: Vec<u8>,
    /// Freed buffers, by their size in steps.
    spare: [Vec<*mut u8>; SMALL / STEP + 1],
    spare_bytes: usize,
}

impl Table {
    pub(super) fn new() -> Self {
        let mut segments = vec![EMPTY; 64];
        segments[STACK].start = STACK_START;
        Self { segments, stack: Vec::new(), spare: std::array::from_fn(|_| Vec::new()), spare_bytes: 0 }
    }

    /// The only segment that an address can be valid in.
    #[inline(always)]
    pub(super) fn index(&self, address: u64) -> usize {
        number(address) & (self.segments.len() - 1)
    }

    #[inline(always)]
    pub(super) fn of(&self, address: u64) -> &Segment {
        // SAFETY: the index is masked to the length, which is a power of two.
        unsafe { self.segments.get_unchecked(self.index(address)) }
    }

    pub(super) fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// For native code, which also moves the top of the stack, within [`Self::stack_room`].
    pub(super) fn raw(&mut self) -> *mut [Segment] {
        ptr::slice_from_raw_parts_mut(self.segments.as_mut_ptr(), self.segments.len())
    }

    #[inline(always)]
    fn scalar<const N: usize>(&self, address: u64) -> Option<*mut [u8; N]> {
        const { assert!(N.is_power_of_two() && N <= 8) };
        let segment = self.of(address);
        let offset = address.wrapping_sub(segment.start);
        if offset >= segment.limits[N.ilog2() as usize].into() {
            cold();
            return None;
        }
        Some(segment.bytes.wrapping_add(offset as usize).cast())
    }

    #[inline(always)]
    pub(super) fn get<const N: usize>(&self, address: u64) -> Option<[u8; N]> {
        // SAFETY: `scalar` has seen that all of it lies within the limits.
        self.scalar(address).map(|scalar| unsafe { *scalar })
    }

    #[inline(always)]
    pub(super) fn get_mut<const N: usize>(&mut self, address: u64) -> Option<&mut [u8; N]> {
        // SAFETY: as for `get`, and the table is borrowed for as long.
        self.scalar(address).map(|scalar| unsafe { &mut *scalar })
    }

    #[inline(always)]
    fn span(&self, address: u64) -> (*mut u8, usize) {
        let segment = self.of(address);
        let (offset, length) = (address.wrapping_sub(segment.start), u64::from(segment.limits[0]));
        if offset < length {
            (segment.bytes.wrapping_add(offset as usize), (length - offset) as usize)
        } else {
            (ptr::dangling_mut(), 0)
        }
    }

    /// Every byte from `address` to the end of its object; none if the address is bad.
    #[inline(always)]
    pub(super) fn rest(&self, address: u64) -> &[u8] {
        let (first, length) = self.span(address);
        // SAFETY: `span` stays within the limits.
        unsafe { slice::from_raw_parts(first, length) }
    }

    #[inline(always)]
    pub(super) fn rest_mut(&mut self, address: u64) -> &mut [u8] {
        let (first, length) = self.span(address);
        // SAFETY: as for `rest`, and the table is borrowed for as long.
        unsafe { slice::from_raw_parts_mut(first, length) }
    }

    /// Copies between ranges that may overlap, if both are there.
    #[inline]
    pub(super) fn copy(&mut self, to: u64, from: u64, length: usize) -> bool {
        let ((to, room), (from, available)) = (self.span(to), self.span(from));
        let fits = length <= room.min(available);
        if fits {
            // SAFETY: both ranges lie within their limits.
            unsafe { ptr::copy(from, to, length) };
        }
        fits
    }

    /// Makes sure that there is a segment of this number.
    #[inline]
    pub(super) fn reach(&mut self, number: usize) -> Option<()> {
        if number >= self.segments.len() {
            let length = (number + 1).next_power_of_two();
            self.segments.try_reserve_exact(length - self.segments.len()).ok()?;
            self.segments.resize(length, EMPTY);
        }
        Some(())
    }

    /// Gives an empty segment `length` zeros. A large one's pages are not touched until the program uses them.
    #[inline]
    pub(super) fn fill(&mut self, number: usize, start: u64, length: u32) -> Option<()> {
        assert!(number != STACK);
        let layout = layout(length as usize);
        let bytes = match self.spare.get_mut(layout.size().div_ceil(STEP)).and_then(Vec::pop) {
            Some(spare) => {
                self.spare_bytes -= layout.size();
                // SAFETY: a spare buffer has the size of its list.
                unsafe { spare.write_bytes(0, layout.size()) };
                spare
            }
            // SAFETY: no layout is empty.
            None => unsafe { alloc::alloc_zeroed(layout) },
        };
        (!bytes.is_null()).then(|| self.segments[number] = Segment { start, bytes, limits: limits(length) })
    }

    /// Frees a segment's bytes. It keeps its start.
    #[inline]
    pub(super) fn empty(&mut self, number: usize) {
        assert!(number != STACK);
        let Segment { start, bytes, limits } = self.segments[number];
        self.segments[number] = Segment { start, ..EMPTY };
        let layout = layout(limits[0] as usize);
        match self.spare.get_mut(layout.size().div_ceil(STEP)) {
            _ if bytes.is_null() => {}
            Some(spare) if self.spare_bytes < MAX_SPARE_BYTES => {
                self.spare_bytes += layout.size();
                spare.push(bytes);
            }
            // SAFETY: the invariant, and no segment has the pointer any longer.
            _ => unsafe { alloc::dealloc(bytes, layout) },
        }
    }

    /// Hands the bytes of one segment to an empty one, cut or extended by zeros. On failure nothing changes.
    pub(super) fn transfer(&mut self, from: usize, to: usize, start: u64, length: u32) -> Option<()> {
        assert!(from != STACK && to != STACK && from != to);
        let old = self.segments[from];
        let (before, after) = (old.limits[0] as usize, length as usize);
        if before <= SMALL || after <= SMALL {
            self.fill(to, start, length)?;
            self.copy(start, old.start, before.min(after));
            self.empty(from);
            return Some(());
        }
        // SAFETY: the invariant; a buffer that is not small has exactly its length.
        let bytes = unsafe { alloc::realloc(old.bytes, layout(before), after) };
        (!bytes.is_null()).then(|| {
            // SAFETY: the buffer has `after` bytes now.
            unsafe { bytes.add(before.min(after)).write_bytes(0, after.saturating_sub(before)) };
            self.segments[from] = Segment { start: old.start, ..EMPTY };
            self.segments[to] = Segment { start, bytes, limits: limits(length) };
        })
    }

    #[inline(always)]
    pub(super) fn stack_limits(&self) -> Limits {
        self.segments[STACK].limits
    }

    /// How high the stack can get without [`Self::grow_stack`].
    #[inline(always)]
    pub(super) fn stack_room(&self) -> usize {
        self.stack.len()
    }

    pub(super) fn grow_stack(&mut self, room: usize) -> Option<()> {
        self.stack.try_reserve_exact(room - self.stack.len()).ok()?;
        self.stack.resize(room, 0);
        self.segments[STACK].bytes = self.stack.as_mut_ptr();
        Some(())
    }

    #[inline(always)]
    pub(super) fn set_stack_height(&mut self, height: u32) {
        assert!(height as usize <= self.stack.len());
        self.segments[STACK].limits = limits(height);
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        let live = self.segments.iter().enumerate().filter(|(number, it)| *number != STACK && !it.bytes.is_null());
        let live = live.map(|(_, segment)| (segment.bytes, segment.limits[0] as usize));
        let spare =
            self.spare.iter().enumerate().flat_map(|(steps, all)| all.iter().map(move |&it| (it, steps * STEP)));
        // SAFETY: the invariant. Each buffer is in one segment or in one list.
        live.chain(spare).for_each(|(bytes, length)| unsafe { alloc::dealloc(bytes, layout(length)) });
    }
}
