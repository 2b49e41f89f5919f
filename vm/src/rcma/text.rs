//! How instructions are written. Programs can be long, so the text is appended without `fmt`.

use std::fmt::{self, Write};

use super::instruction::Instruction;
use super::operand::{Address, Constant, Operand, Place, Register, Width};

/// A part of a line of assembly.
pub trait Spell {
    /// Appends its text.
    fn spell(&self, out: &mut String);
}

/// Appends each part in turn.
macro_rules! spell {
    ($out:ident: $($part:expr),*) => {{ $($part.spell($out);)* }};
}

/// Appends a mnemonic's parts, then each operand after a space.
macro_rules! statement {
    ($out:ident: $($part:expr),*; $($operand:expr),*) => {{ spell!($out: $($part),*); $(spell!($out: " ", $operand);)* }};
}

impl Spell for &str {
    #[inline]
    fn spell(&self, out: &mut String) {
        out.push_str(self);
    }
}

impl Spell for i64 {
    #[inline]
    fn spell(&self, out: &mut String) {
        match u8::try_from(*self) {
            Ok(digit @ 0..10) => out.push(char::from(b'0' + digit)),
            _ => out.push_str(itoa::Buffer::new().format(*self)),
        }
    }
}

impl Spell for u32 {
    #[inline]
    fn spell(&self, out: &mut String) {
        i64::from(*self).spell(out);
    }
}

/// Never looks like an integer, and reads back to the same bits.
impl Spell for f64 {
    fn spell(&self, out: &mut String) {
        const QUIET: u64 = 1 << 51;
        let sign = if self.is_sign_negative() { "-" } else { "" };
        // Writing to a string cannot fail.
        let _ = match self.to_bits() & (2 * QUIET - 1) {
            _ if !self.is_nan() => write!(out, "{self:?}"),
            QUIET => write!(out, "{sign}nan"),
            fraction => write!(out, "{sign}nan({fraction:#x})"),
        };
    }
}

impl Spell for Register {
    #[inline]
    fn spell(&self, out: &mut String) {
        match *self {
            Self::FRAME => out.push_str("FP"),
            _ => spell!(out: "R", i64::from(self.number())),
        }
    }
}

/// As the suffix of a mnemonic, which `int` does without.
impl Spell for Width {
    #[inline]
    fn spell(&self, out: &mut String) {
        if *self != Self::I32 {
            spell!(out: ".", self.spelling());
        }
    }
}

impl Spell for Place {
    fn spell(&self, out: &mut String) {
        match self {
            Self::Function(index) => spell!(out: "function#", index),
            Self::Object(index) => spell!(out: "object#", index),
        }
    }
}

impl Spell for Operand {
    #[inline]
    fn spell(&self, out: &mut String) {
        match self {
            Self::Register(register) => register.spell(out),
            Self::Integer(value) => value.spell(out),
            Self::Float(value) => value.spell(out),
        }
    }
}

fn spell_offset(offset: i64, out: &mut String) {
    match offset {
        0 => {}
        1.. => spell!(out: "+", offset),
        _ => offset.spell(out),
    }
}

impl<P: Spell> Spell for Constant<P> {
    fn spell(&self, out: &mut String) {
        match self {
            Self::Integer(value) => value.spell(out),
            Self::Float(value) => value.spell(out),
            Self::Address(place, offset) => {
                place.spell(out);
                spell_offset(*offset, out);
            }
        }
    }
}

impl<P: Spell> Spell for Address<P> {
    fn spell(&self, out: &mut String) {
        out.push('[');
        let start = out.len();
        let plus = |out: &String| if out.len() > start { "+" } else { "" };
        if let Some(symbol) = &self.symbol {
            symbol.spell(out);
        }
        if let Some(base) = self.base {
            spell!(out: plus(out), base);
        }
        if let Some((index, scale)) = self.index {
            spell!(out: plus(out), index, "*", scale);
        }
        match out.len() > start {
            true => spell_offset(self.offset.into(), out),
            false => i64::from(self.offset).spell(out),
        }
        out.push(']');
    }
}

impl<P: Spell, L: Spell> Spell for Instruction<P, L> {
    fn spell(&self, out: &mut String) {
        match self {
            Self::Loadc(r, constant) => statement!(out: "loadc"; r, constant),
            Self::Move(r, s) => statement!(out: "move"; r, s),
            Self::Binary(op, width, r, s, x) => statement!(out: op.spelling(), width; r, s, x),
            Self::Unary(op, width, r, s) => statement!(out: op.spelling(), width; r, s),
            Self::Convert(from, to, r, s) => statement!(out: "convert.", from.spelling(), ".", to.spelling(); r, s),
            Self::Load(width, r, address) => statement!(out: "load", width; r, address),
            Self::Store(width, x, address) => statement!(out: "store", width; x, address),
            Self::Lea(r, address) => statement!(out: "lea"; r, address),
            Self::Copy(r, s, n) => statement!(out: "copy"; r, s, n),
            Self::Clear(r, n) => statement!(out: "clear"; r, n),
            Self::Jump(to) => statement!(out: "jump"; to),
            Self::Jumpz(r, to) => statement!(out: "jumpz"; r, to),
            Self::Jumpnz(r, to) => statement!(out: "jumpnz"; r, to),
            Self::Jumpi(r, to) => statement!(out: "jumpi"; r, to),
            Self::Branch(true, op, width, r, x, to) => statement!(out: "if.", op.spelling(), width; r, x, to),
            Self::Branch(false, op, width, r, x, to) => statement!(out: "unless.", op.spelling(), width; r, x, to),
            Self::Saveloc(r, s) => statement!(out: "saveloc"; r, s),
            Self::Restoreloc(r, s) => statement!(out: "restoreloc"; r, s),
            Self::Mark => out.push_str("mark"),
            Self::Call(r) => statement!(out: "call"; r),
            Self::Return => out.push_str("return"),
            Self::Halt => out.push_str("halt"),
            Self::Invoke(r, Some(callee)) => statement!(out: "invoke"; r, callee),
            Self::Invoke(r, None) => statement!(out: "invoke"; r),
            Self::Leave(r) => statement!(out: "leave"; r),
            Self::Enter(n) => statement!(out: "enter"; n),
            Self::Varargs(r, s) => statement!(out: "varargs"; r, s),
        }
    }
}

impl<P: Spell, L: Spell> fmt::Display for Instruction<P, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.spell(&mut text);
        f.pad(&text)
    }
}
