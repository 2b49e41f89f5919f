//! The instruction sequences in which plain AM and ZPP differ. A ZPP frame, from high addresses to low:
//!
//! ```text
//! parameter 1 … parameter n, static link, return address, caller's FP, local 1 …
//! FP+n+2        FP+3         FP+2         FP+1            FP           FP-1
//! ```

use ag_assembler::am::Line;
use ag_assembler::am::lines::*;
use ag_core::{Rope, code};
use ag_vm::am::Operand::{Cell, Value};
use ag_vm::am::Register::{self, Fp, R, Sp};
use ag_vm::am::Sum;

use super::entity::{Home, Passing, Storage};

pub(super) type Code = Rope<Line>;

const STATIC_LINK: i64 = 2;

#[derive(Clone, Copy, Debug)]
pub(super) enum Machine {
    Plain,
    Zpp,
}

impl Machine {
    pub(super) fn literal(self, number: i64) -> Line {
        match self {
            Self::Plain => Lit(number),
            Self::Zpp => Push(Value(Sum(None, number))),
        }
    }

    pub(super) fn load(self, home: Home, level: usize) -> Code {
        match self {
            Self::Plain => code![Load(level - home.level, home.offset)],
            Self::Zpp => access(home, level, |address| Push(Cell(address))),
        }
    }

    pub(super) fn store(self, home: Home, level: usize) -> Code {
        match self {
            Self::Plain => code![Store(level - home.level, home.offset)],
            Self::Zpp => access(home, level, PopInto),
        }
    }

    /// What precedes the call of a procedure that was declared `levels` out. AM's `CALL` finds the link itself.
    pub(super) fn static_link(self, levels: usize) -> Code {
        match (self, levels.checked_sub(1).map(frame)) {
            (Self::Plain, _) => code![],
            (Self::Zpp, None) => code![Push(Value(at(Fp, 0)))],
            (Self::Zpp, Some((walk, base))) => code![walk, Push(Cell(at(base, STATIC_LINK)))],
        }
    }

    pub(super) fn call(self, entry: usize, levels: usize, locals: usize) -> Line {
        match self {
            Self::Plain => Call(entry, levels, locals),
            Self::Zpp => Enter(entry),
        }
    }

    pub(super) fn prologue(self, locals: usize) -> Code {
        match self {
            Self::Plain => code![],
            Self::Zpp => code![Push(Value(at(Fp, 0))), Set(Fp, Value(at(Sp, 0))), Reserve(locals)],
        }
    }

    pub(super) fn epilogue(self, parameters: usize) -> Code {
        match self {
            Self::Plain => code![Ret],
            Self::Zpp => code![Set(Sp, Value(at(Fp, 0))), Pop(Fp), Leave(parameters + 1)],
        }
    }
}

/// Pushes the address of a variable. Only ZPP has parameters to pass it to.
pub(super) fn lend(home: Home, level: usize) -> Code {
    access(home, level, |address| Push(Value(address)))
}

/// Finds a variable from `level`, and applies an instruction to its address.
fn access(home: Home, level: usize, instruction: impl Fn(Sum) -> Line) -> Code {
    let (walk, base) = frame(level - home.level);
    let parameter = |count: usize| at(base, (3 + count - home.offset) as i64);
    match home.storage {
        Storage::Local => code![walk, instruction(at(base, -(home.offset as i64)))],
        Storage::Parameter { count, passing: Passing::Value } => code![walk, instruction(parameter(count))],
        Storage::Parameter { count, passing: Passing::Reference } => {
            code![walk, Set(R, Cell(parameter(count))), instruction(at(R, 0))]
        }
    }
}

/// Follows static links, and names the register that then points to the frame.
fn frame(levels: usize) -> (Code, Register) {
    let base = |links: usize| if links == 0 { Fp } else { R };
    ((0..levels).map(|links| Set(R, Cell(at(base(links), STATIC_LINK)))).collect(), base(levels))
}

fn at(register: Register, offset: i64) -> Sum {
    Sum(Some(register), offset)
}
