//! The state (m, d, p), and checked access to its stacks.

use std::fmt;

use super::instruction::{Register, Sum};
use crate::outcome::Cause;

const WORD_BYTES: u64 = 8;
const DEFAULT_MEMORY: u64 = 64 << 20;
/// The static link, the dynamic link and the return address.
pub(super) const LINKS: usize = 3;

pub(super) struct State {
    pub(super) m: usize,
    d: Vec<i64>,
    /// The top is last. AM numbers the cells 1, 2, … from the top, and ZPP -1, -2, … from the bottom.
    p: Vec<i64>,
    fp: i64,
    r: i64,
    is_zpp: bool,
    /// How many cells both stacks may hold together.
    limit: usize,
}

impl State {
    /// The start state: one frame, which holds the in/out variables.
    pub(super) fn new(values: &[i64], is_zpp: bool, memory: Option<u64>) -> Result<Self, Cause> {
        let mut p = values.to_vec();
        if !is_zpp {
            p.reverse();
        }
        p.extend([0; LINKS]);
        let (needed, available) = (p.len() as u64 * WORD_BYTES, memory.unwrap_or(DEFAULT_MEMORY));
        if needed > available {
            return Err(Cause::MemoryTooSmall { needed, available });
        }
        let limit = usize::try_from(available / WORD_BYTES).unwrap_or(usize::MAX);
        Ok(Self { m: 1, d: Vec::new(), fp: -(p.len() as i64), p, r: 0, is_zpp, limit })
    }

    /// The in/out variables, in the order of their declaration.
    pub(super) fn results(&self, count: usize) -> Result<Vec<i64>, Cause> {
        let mut values = self.p.get(..count).ok_or(Cause::StackUnderflow)?.to_vec();
        if !self.is_zpp {
            values.reverse();
        }
        Ok(values)
    }

    fn operands(&mut self) -> &mut Vec<i64> {
        if self.is_zpp { &mut self.p } else { &mut self.d }
    }

    fn admit(&self, cells: usize) -> Result<(), Cause> {
        if cells > self.limit - self.d.len() - self.p.len() { Err(Cause::StackOverflow) } else { Ok(()) }
    }

    pub(super) fn push(&mut self, value: i64) -> Result<(), Cause> {
        self.admit(1)?;
        self.operands().try_reserve(1).map_err(|_| Cause::HostOutOfMemory)?;
        self.operands().push(value);
        Ok(())
    }

    pub(super) fn pop(&mut self) -> Result<i64, Cause> {
        self.operands().pop().ok_or(Cause::StackUnderflow)
    }

    /// Puts zeros on the procedure stack.
    pub(super) fn grow(&mut self, cells: usize) -> Result<(), Cause> {
        self.admit(cells)?;
        self.p.try_reserve(cells).map_err(|_| Cause::HostOutOfMemory)?;
        self.p.resize(self.p.len() + cells, 0);
        Ok(())
    }

    pub(super) fn shrink(&mut self, cells: usize) -> Result<(), Cause> {
        self.p.truncate(self.p.len().checked_sub(cells).ok_or(Cause::StackUnderflow)?);
        Ok(())
    }

    /// AM's `p.position`.
    pub(super) fn at(&mut self, position: usize) -> Result<&mut i64, Cause> {
        let index = self.p.len().checked_sub(position);
        index.and_then(|index| self.p.get_mut(index)).ok_or(Cause::OutsideStack)
    }

    /// AM's `base(p, levels)`: the position of the frame that is so many static links away.
    pub(super) fn base(&mut self, levels: usize) -> Result<usize, Cause> {
        let mut base = 1_usize;
        for _ in 0..levels {
            match usize::try_from(*self.at(base)?).map_err(|_| Cause::OutsideStack)? {
                // The outermost frame links to itself.
                0 => break,
                link => base = base.saturating_add(link),
            }
        }
        self.at(base)?;
        Ok(base)
    }

    /// ZPP's `<address>`.
    pub(super) fn cell(&mut self, address: Sum) -> Result<&mut i64, Cause> {
        let address = self.sum(address)?;
        usize::try_from(-1 - address).ok().and_then(|index| self.p.get_mut(index)).ok_or(Cause::OutsideStack)
    }

    pub(super) fn sum(&self, Sum(register, offset): Sum) -> Result<i64, Cause> {
        let base = match register {
            None => 0,
            Some(Register::Sp) => self.sp(),
            Some(Register::Fp) => self.fp,
            Some(Register::R) => self.r,
        };
        base.checked_add(offset).ok_or(Cause::Overflow)
    }

    pub(super) fn set(&mut self, register: Register, value: i64) -> Result<(), Cause> {
        let distance = usize::try_from(value.abs_diff(self.sp())).unwrap_or(usize::MAX);
        match register {
            Register::Sp if value < self.sp() => self.grow(distance)?,
            Register::Sp => self.shrink(distance)?,
            Register::Fp => self.fp = value,
            Register::R => self.r = value,
        }
        Ok(())
    }

    fn sp(&self) -> i64 {
        -(self.p.len() as i64)
    }
}

/// The top of `d` is on the right, and that of `p` on the left.
impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.m, joined(self.d.iter()), joined(self.p.iter().rev()))?;
        if self.is_zpp { write!(f, " SP={} FP={} R={}", self.sp(), self.fp, self.r) } else { Ok(()) }
    }
}

fn joined<'a>(mut cells: impl Iterator<Item = &'a i64>) -> String {
    let Some(first) = cells.next() else { return "ε".into() };
    let mut digits = itoa::Buffer::new();
    cells.fold(first.to_string(), |text, &cell| text + ":" + digits.format(cell))
}
