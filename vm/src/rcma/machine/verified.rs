//! Code that has been checked once, and the access to it and to the registers that needs no check afterwards.
//!
//! Its `unsafe` spares each operation up to four bounds checks: with them, the programs of
//! `tests/benches/programs` take 1.2 times as long (geometric mean of CPU time, AMD EPYC). It rests on two invariants:
//!
//! 1. A [`Position`] points at an operation of its [`Code`]. [`Code::verify`] has seen that every jump stays inside,
//!    and that the last operation is `End`, which no superinstruction covers and from which nothing advances.
//! 2. A position's window has `span` slots inside its [`Registers`], which outlive it. Only [`Registers`] makes and moves
//!    windows, and checks this each time. [`Code::verify`] has seen that every slot is below `span`.
#![allow(unsafe_code)]

use std::marker::PhantomData;

use super::operation::{Opcode, Operation};
use crate::outcome::Cause;

pub(super) struct Code {
    operations: Vec<Operation>,
    span: usize,
}

impl Code {
    /// How many slots a window has.
    #[cfg_attr(not(all(unix, target_arch = "x86_64")), allow(dead_code))]
    pub(super) fn span(&self) -> usize {
        self.span
    }

    #[cfg_attr(not(all(unix, target_arch = "x86_64")), allow(dead_code))]
    pub(super) fn operations(&self) -> &[Operation] {
        &self.operations
    }

    pub(super) fn verify(operations: Vec<Operation>, span: u32) -> Result<Self, Cause> {
        let size = size_of::<Operation>() as isize;
        let is_sound = |(index, operation): (usize, &Operation)| {
            let (slots, jump) = ([operation.a, operation.b, operation.c], operation.jump as isize);
            let lands = index.checked_add_signed(jump / size).is_some_and(|target| target < operations.len());
            let stops_short = operation.opcode == Opcode::End || index + operation.opcode.length() < operations.len();
            slots.iter().all(|&slot| slot < span) && jump % size == 0 && lands && stops_short
        };
        let ends = operations.last().is_some_and(|last| last.opcode == Opcode::End);
        if ends && operations.iter().enumerate().all(is_sound) {
            Ok(Self { operations, span: span as usize })
        } else {
            Err(Cause::BadCode("a register or a jump is out of range".into()))
        }
    }
}

/// The stack of register windows for some code.
pub(super) struct Registers<'c> {
    operations: &'c [Operation],
    span: usize,
    /// Owns the slots, which are reached only through windows.
    _slots: Vec<u64>,
    first_window: *mut u64,
    last_window: *mut u64,
}

impl<'c> Registers<'c> {
    /// Windows may move up by `room` slots. The pages are not touched until they do.
    pub(super) fn new(code: &'c Code, room: usize) -> Result<Self, Cause> {
        Vec::<u64>::new().try_reserve_exact(room + code.span).map_err(|_| Cause::HostOutOfMemory)?;
        let mut slots = vec![0; room + code.span];
        let first_window = slots.as_mut_ptr();
        let last_window = first_window.wrapping_add(room);
        Ok(Self { operations: &code.operations, span: code.span, _slots: slots, first_window, last_window })
    }

    /// How many slots a window has.
    pub(super) fn span(&self) -> usize {
        self.span
    }

    /// An operation, in the lowest window.
    #[inline]
    pub(super) fn start(&self, index: usize) -> Position<'c> {
        self.goto(Position { operation: self.operations.as_ptr(), window: self.first_window, code: PhantomData }, index)
    }

    /// Another operation in the same window.
    #[inline(always)]
    pub(super) fn goto(&self, from: Position<'c>, index: usize) -> Position<'c> {
        assert!(index < self.operations.len());
        Position { operation: self.operations.as_ptr().wrapping_add(index), ..from }
    }

    /// The same operation in a window that starts `slots` higher, if there is room.
    #[inline(always)]
    pub(super) fn shift(&self, from: Position<'c>, slots: u32) -> Option<Position<'c>> {
        let window = from.window.wrapping_add(slots as usize);
        (window <= self.last_window).then_some(Position { window, ..from })
    }

    #[inline]
    pub(super) fn index(&self, at: Position<'c>) -> usize {
        (at.operation.addr() - self.operations.as_ptr().addr()) / size_of::<Operation>()
    }

    /// How many slots above the lowest a position's window starts.
    #[inline]
    pub(super) fn height(&self, at: Position<'c>) -> usize {
        (at.window.addr() - self.first_window.addr()) / size_of::<u64>()
    }

    /// The position with this [`Self::index`] and this [`Self::height`], if there is one.
    #[inline]
    pub(super) fn position(&self, index: usize, height: usize) -> Option<Position<'c>> {
        self.shift(self.operations.get(index).map(|_| self.start(index))?, height.try_into().ok()?)
    }

    /// The lowest window and the highest.
    #[cfg_attr(not(all(unix, target_arch = "x86_64")), allow(dead_code))]
    pub(super) fn windows(&self) -> [*mut u64; 2] {
        [self.first_window, self.last_window]
    }

    /// A run of a window's slots, if it has them all.
    #[inline]
    pub(super) fn slots(&mut self, at: Position<'c>, first: usize, count: usize) -> Option<&mut [u64]> {
        // SAFETY: invariant 2. The interpreter uses no position while it holds this borrow.
        let window = unsafe { std::slice::from_raw_parts_mut(at.window, self.span) };
        window.get_mut(first..)?.get_mut(..count)
    }
}

/// An operation and a window: what one handler passes to the next in the host's registers.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Position<'c> {
    operation: *const Operation,
    window: *mut u64,
    code: PhantomData<&'c Code>,
}

impl<'c> Position<'c> {
    #[inline(always)]
    pub(super) fn operation(self) -> &'c Operation {
        // SAFETY: invariant 1.
        unsafe { &*self.operation }
    }

    /// Not for `End`.
    #[inline(always)]
    pub(super) fn next(self) -> Self {
        debug_assert!(self.operation().opcode != Opcode::End);
        Self { operation: self.operation.wrapping_add(1), ..self }
    }

    #[inline(always)]
    pub(super) fn jump(self) -> Self {
        Self { operation: self.operation.wrapping_byte_offset(self.operation().jump as isize), ..self }
    }

    #[inline(always)]
    pub(super) fn a(self) -> u64 {
        self.get(self.operation().a)
    }

    #[inline(always)]
    pub(super) fn b(self) -> u64 {
        self.get(self.operation().b)
    }

    #[inline(always)]
    pub(super) fn c(self) -> u64 {
        self.get(self.operation().c)
    }

    /// Slot 0: `FP` while a call runs, and its result afterwards.
    #[inline(always)]
    pub(super) fn first(self) -> u64 {
        self.get(0)
    }

    #[inline(always)]
    pub(super) fn set_a(self, value: u64) {
        self.set(self.operation().a, value);
    }

    #[inline(always)]
    pub(super) fn set_first(self, value: u64) {
        self.set(0, value);
    }

    #[inline(always)]
    fn get(self, slot: u32) -> u64 {
        // SAFETY: invariant 2; the slot is 0 or comes from a verified operation.
        unsafe { self.window.add(slot as usize).read() }
    }

    #[inline(always)]
    fn set(self, slot: u32, value: u64) {
        // SAFETY: as for `get`.
        unsafe { self.window.add(slot as usize).write(value) }
    }
}
