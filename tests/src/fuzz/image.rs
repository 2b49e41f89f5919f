//! Images that no assembler has checked, made from a string of choices.

use ag_vm::r16;
use ag_vm::rcma::{
    Address, Constant, Function, Image, Instruction, Object, Operand, Operator, Place, Prefix, Register, Relocation,
    Width,
};

const LIBRARY: &[&str] = &["printf", "malloc", "free", "memcpy", "memset", "strlen", "qsort", "sprintf", "unknown"];
const EXTREMES: &[i64] = &[i64::MIN, i64::MAX, -1, i32::MIN as i64, i32::MAX as i64, 1 << 20, 1 << 32, 65536];

/// Each byte is one choice. Most choices are tame, since a single wild one may get the whole image refused.
pub(super) struct Choices<'a>(pub(super) &'a [u8]);

impl Choices<'_> {
    pub(super) fn r16(mut self) -> r16::Image {
        let mut image = r16::Image::default();
        image.reserve_globals(self.index(9));
        while !self.0.is_empty() {
            let (op, register) = (self.one_of(r16::Op::ALL), self.byte());
            image.push(r16::Instruction { op, register, operand: self.number() as i32 });
        }
        image
    }

    pub(super) fn rcma(mut self) -> Image {
        let functions = vec![
            Function { name: "f".into(), entry: Some(self.index(4)) },
            Function { name: self.one_of(LIBRARY).into(), entry: None },
        ];
        let objects = vec![self.object(), self.object()];
        let mut code = Vec::new();
        while !self.0.is_empty() {
            code.push(self.instruction());
        }
        Image { code, functions, objects }
    }

    fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    fn one_of<T: Copy>(&mut self, all: &[T]) -> T {
        all[usize::from(self.byte()) % all.len()]
    }

    fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.one_of(&[false, true]).then(|| make(self))
    }

    fn number(&mut self) -> i64 {
        match self.byte() {
            192.. => self.one_of(EXTREMES),
            small => i64::from(small % 24) - 4,
        }
    }

    /// Nearly always below `end`.
    fn index(&mut self, end: u8) -> u32 {
        match self.byte() {
            253.. => self.number() as u32,
            tame => u32::from(tame % end),
        }
    }

    fn register(&mut self) -> Register {
        match self.index(8) {
            6 => Register::FRAME,
            7 => Register::new(-1),
            number => Register::new(number as i32),
        }
    }

    fn width(&mut self) -> Width {
        let widths = self.one_of(&[Width::ALL, &Width::ALL[4..8], &Width::ALL[4..8]]);
        self.one_of(widths)
    }

    fn place(&mut self) -> Place {
        let kinds: [fn(u32) -> Place; 2] = [Place::Function, Place::Object];
        self.one_of(&kinds)(self.index(2))
    }

    fn operand(&mut self) -> Operand {
        match self.byte() % 16 {
            0 => Operand::Float(self.number() as f64),
            1..6 => Operand::Integer(self.number()),
            _ => Operand::Register(self.register()),
        }
    }

    fn address(&mut self) -> Address<Place> {
        let symbol = self.maybe(Self::place);
        let base = if symbol.is_none() || self.byte() == 255 { self.maybe(Self::register) } else { None };
        let index = self.maybe(|choices| (choices.register(), choices.index(9)));
        Address { symbol, base, index, offset: self.number() as i32 }
    }

    fn object(&mut self) -> Object {
        let (size, bytes) = (self.index(64).wrapping_add(24), b"%s%d%n".repeat(self.index(4) as usize % 32));
        let relocation = self.maybe(|choices| Relocation {
            offset: choices.index(16),
            target: choices.place(),
            addend: choices.number(),
        });
        Object { name: "x".into(), size, bytes, relocations: relocation.into_iter().collect() }
    }

    fn instruction(&mut self) -> Instruction {
        use Instruction::*;
        let (r, s, to) = (self.register(), self.register(), self.index(8));
        match self.byte() % 32 {
            0..3 => Loadc(r, Constant::Integer(self.number())),
            3..6 => Loadc(r, Constant::Address(self.place(), self.number())),
            6 => Move(r, s),
            7..9 => Binary(self.one_of(Operator::ALL), self.width(), r, s, self.operand()),
            9 => Unary(self.one_of(Prefix::ALL), self.width(), r, s),
            10 => Convert(self.width(), self.width(), r, s),
            11 => Load(self.width(), r, self.address()),
            12 => Store(self.width(), self.operand(), self.address()),
            13 => Lea(r, self.address()),
            14 => Copy(r, s, self.number() as u32),
            15 => Clear(r, self.number() as u32),
            16 => Jump(to),
            17 => Jumpz(r, to),
            18 => Jumpnz(r, to),
            19 => Jumpi(r, to),
            20 => Branch(self.one_of(&[false, true]), self.one_of(Operator::ALL), self.width(), r, self.operand(), to),
            21 => Saveloc(r, s),
            22 => Restoreloc(r, s),
            23 => Mark,
            24 => Call(r),
            25 => Return,
            26 => Halt,
            27..29 => Invoke(r, self.maybe(Self::place)),
            29 => Leave(r),
            30 => Enter(self.number() as u32),
            _ => Varargs(r, s),
        }
    }
}
