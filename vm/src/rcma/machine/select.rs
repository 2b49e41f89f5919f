//! The operations that stand for one instruction.
//!
//! An operation sees only slots of the window: `FP` is slot 0, `Ri` is slot i, and above the highest register lie the
//! scratch slots through which global registers and awkward constants pass.

use super::operation::{Opcode, Operation};
use crate::outcome::Cause;
use crate::rcma::image::Image;
use crate::rcma::instruction::Instruction;
use crate::rcma::library::{ALLOCA, GOTO};
use crate::rcma::memory::layout::FUNCTIONS;
use crate::rcma::operand::{Address, Constant, Operand, Operator, Place, Prefix, Register, Width};

const LEA: [Opcode; 4] = [Opcode::AddI64C, Opcode::Lea, Opcode::Constant, Opcode::LeaA];

/// `objects` has the address of each object.
pub(super) fn address_of(place: Place, objects: &[u64]) -> u64 {
    match place {
        Place::Function(index) => FUNCTIONS + u64::from(index),
        Place::Object(index) => objects.get(index as usize).copied().unwrap_or(0),
    }
}

pub(super) fn bad(reason: &str) -> Cause {
    Cause::BadCode(reason.into())
}

pub(super) struct Lowering<'i> {
    pub(super) image: &'i Image,
    pub(super) objects: &'i [u64],
    pub(super) operations: Vec<Operation>,
    /// Operations that jump, and the code addresses of their targets.
    pub(super) jumps: Vec<(usize, u32)>,
    pub(super) next_scratch: u32,
}

impl Lowering<'_> {
    pub(super) fn instruction(&mut self, instruction: Instruction) -> Result<(), Cause> {
        use Instruction::*;
        match instruction {
            Loadc(r, Constant::Integer(value)) => self.constant(r, value as u64),
            Loadc(r, Constant::Float(value)) => self.constant(r, value.to_bits()),
            Loadc(r, Constant::Address(place, offset)) => {
                self.constant(r, address_of(place, self.objects).wrapping_add_signed(offset))
            }
            Move(r, s) => match (local(r), local(s)) {
                (Some(to), None) => self.emit(Opcode::GetGlobal, [to, 0, 0], global(s)),
                (None, Some(from)) => self.emit(Opcode::SetGlobal, [from, 0, 0], global(r)),
                _ => self.unary(Opcode::Move, r, s),
            },
            // As additions, these take part in more superinstructions.
            Binary(Operator::Sub, width, r, s, Operand::Integer(n)) if !width.is_float() => {
                self.instruction(Binary(Operator::Add, width, r, s, Operand::Integer(n.wrapping_neg())))?;
            }
            Binary(operator, width, r, s, x) => {
                let operation = self.two_operands(Opcode::binary(operator, width), s, x)?;
                self.assign(r, operation);
            }
            Unary(prefix, width, r, s) => self.prefix(prefix, width, r, s)?,
            Convert(from, to, r, s) => self.convert(from, to, r, s),
            Load(width, r, at) => {
                let operation = self.access(Opcode::load(width), width, at);
                self.assign(r, operation);
            }
            Store(width, x, at) => self.store(width, x, at),
            Lea(r, at) => {
                let operation = self.addressing(LEA, at);
                self.assign(r, operation);
            }
            Copy(r, s, bytes) => {
                let slots = [self.source(r), self.source(s), 0];
                self.emit(Opcode::Copy, slots, bytes.into());
            }
            Clear(r, bytes) => self.consume(Opcode::Clear, r, bytes.into()),
            Jump(to) => self.jump(Operation::new(Opcode::Jump, [0; 3], 0), to),
            Jumpz(r, to) => self.instruction(Branch(true, Operator::Eq, Width::U64, r, Operand::Integer(0), to))?,
            Jumpnz(r, to) => self.instruction(Branch(false, Operator::Eq, Width::U64, r, Operand::Integer(0), to))?,
            Jumpi(r, table) => self.consume(Opcode::Switch, r, table.into()),
            Branch(sense, operator, width, r, x, to) => {
                let operation = self.two_operands(Opcode::branch(sense, operator, width), r, x)?;
                self.jump(operation, to);
            }
            Saveloc(first, last) => self.range(Opcode::Save, first, last)?,
            Restoreloc(first, last) => self.range(Opcode::Restore, first, last)?,
            // `call` keeps the organisational cells, out of the program's reach.
            Mark => {}
            Call(pointer) => {
                self.emit(Opcode::KeepFrame, [0; 3], 0);
                self.call(pointer, 0);
                self.emit(Opcode::RestoreFrame, [0; 3], 0);
            }
            Return => self.emit(Opcode::Return, [0; 3], 0),
            Halt => self.emit(Opcode::Halt, [0; 3], 0),
            Invoke(r, callee) if r.number() > 0 => self.invoke(r.number() as u32, callee)?,
            // R1 stays R1, so the window stays, and slot 0 stands in for R0.
            Invoke(r, callee) if r.number() == 0 => {
                self.emit(Opcode::KeepFrame, [0; 3], 0);
                self.emit(Opcode::GetGlobal, [0; 3], 0);
                self.invoke(0, callee)?;
                self.emit(Opcode::SetGlobal, [0; 3], 0);
                self.emit(Opcode::RestoreFrame, [0; 3], 0);
            }
            Invoke(..) => return Err(bad("`invoke` needs R0 or a local register")),
            Leave(r) => self.consume(Opcode::Leave, r, 0),
            Enter(bytes) => self.emit(Opcode::Enter, [0; 3], bytes.into()),
            Varargs(r, first) => {
                let opcode = if local(first).is_some() { Opcode::LocalVarargs } else { Opcode::GlobalVarargs };
                self.assign(r, Operation::new(opcode, [0; 3], local(first).map_or(global(first), u64::from)));
            }
        }
        Ok(())
    }

    pub(super) fn emit(&mut self, opcode: Opcode, slots: [u32; 3], constant: u64) {
        self.operations.push(Operation::new(opcode, slots, constant));
    }

    /// An operation that reads one register, as its slot `a`.
    pub(super) fn consume(&mut self, opcode: Opcode, register: Register, constant: u64) {
        let slot = self.source(register);
        self.emit(opcode, [slot, 0, 0], constant);
    }

    /// A call with its arguments in global registers, and a window that starts `shift` slots higher.
    pub(super) fn call(&mut self, pointer: Register, shift: u32) {
        let pointer = self.source(pointer);
        self.emit(Opcode::Call, [shift, pointer, 0], 0);
    }

    fn invoke(&mut self, slot: u32, callee: Option<Place>) -> Result<(), Cause> {
        let function = |index: u32| self.image.functions.get(index as usize).ok_or_else(|| bad("no such function"));
        match callee {
            None => self.emit(Opcode::InvokePointer, [slot, 0, 0], 0),
            Some(place @ Place::Function(index)) => {
                match function(index).map(|it| (it.entry, it.name.trim_start_matches("__builtin_")))? {
                    (Some(entry), _) => self.jump(Operation::new(Opcode::Invoke, [slot, 0, 0], 0), entry),
                    (None, ALLOCA) => self.emit(Opcode::Allocate, [slot, slot + 1, 0], 0),
                    (None, GOTO) => self.emit(Opcode::JumpPointer, [slot + 1, 0, 0], 0),
                    (None, _) => self.emit(Opcode::InvokeConstant, [slot, 0, 0], address_of(place, self.objects)),
                }
            }
            Some(object) => self.emit(Opcode::InvokeConstant, [slot, 0, 0], address_of(object, self.objects)),
        }
        Ok(())
    }

    fn prefix(&mut self, prefix: Prefix, width: Width, r: Register, s: Register) -> Result<(), Cause> {
        let opcode = match (prefix, width) {
            (Prefix::Neg, Width::F32 | Width::F64) => Opcode::NegF,
            (Prefix::Neg, Width::I32) => Opcode::NegI32,
            (Prefix::Neg, Width::U32) => Opcode::NegU32,
            (Prefix::Neg, _) => Opcode::NegI64,
            (Prefix::Not, _) => {
                return self.instruction(Instruction::Binary(Operator::Eq, width, r, s, Operand::Integer(0)));
            }
            (Prefix::Compl, _) => {
                let ones = if width == Width::U32 { u32::MAX.into() } else { -1 };
                return self.instruction(Instruction::Binary(Operator::Xor, width, r, s, Operand::Integer(ones)));
            }
        };
        self.unary(opcode, r, s);
        Ok(())
    }

    fn convert(&mut self, from: Width, to: Width, r: Register, s: Register) {
        use Width::*;
        let opcode = match (from, to) {
            (F32 | F64, F32) => Opcode::ToF32,
            (F32 | F64, F64) => Opcode::Move,
            (F32 | F64, I32) => Opcode::FloatToI32,
            (F32 | F64, I64) => Opcode::FloatToI64,
            (F32 | F64, U64) => Opcode::FloatToU64,
            (F32 | F64, _) => {
                self.unary(if to == U32 { Opcode::FloatToI64 } else { Opcode::FloatToI32 }, r, s);
                return self.convert(I64, to, r, r);
            }
            (U64, F32) => Opcode::UnsignedToF32,
            (U64, F64) => Opcode::UnsignedToF64,
            (_, F32) => Opcode::SignedToF32,
            (_, F64) => Opcode::SignedToF64,
            (_, I8) => Opcode::ToI8,
            (_, U8) => Opcode::ToU8,
            (_, I16) => Opcode::ToI16,
            (_, U16) => Opcode::ToU16,
            (_, I32) => Opcode::ToI32,
            (_, U32) => Opcode::ToU32,
            (_, I64 | U64) => Opcode::Move,
        };
        self.unary(opcode, r, s);
    }

    fn store(&mut self, width: Width, value: Operand, at: Address) {
        let slot = match immediate(value) {
            Err(register) => self.source(register),
            Ok(bits) => {
                let bits = if width == Width::F32 { (f64::from_bits(bits) as f32).to_bits().into() } else { bits };
                if width.bytes() < 8 || i64::from(bits as i32) == bits as i64 {
                    let operation = self.access(Opcode::store_constant(width), width, at);
                    return self.operations.push(Operation { stored: bits as i32, ..operation });
                }
                self.scratch(Opcode::Constant, 0, bits)
            }
        };
        let operation = self.access(Opcode::store(width), width, at);
        self.operations.push(Operation { a: slot, ..operation });
    }

    /// A load or store. With an index that does not count values of this width, the address is computed first.
    fn access(&mut self, opcodes: [Opcode; 4], width: Width, at: Address) -> Operation {
        if at.index.is_none_or(|(_, scale)| u64::from(scale) == width.bytes() as u64) {
            return self.addressing(opcodes, at);
        }
        let lea = self.addressing(LEA, at);
        self.operations.push(Operation { a: self.next_scratch, ..lea });
        self.next_scratch += 1;
        Operation::new(opcodes[0], [0, self.next_scratch - 1, 0], 0)
    }

    /// The one of four opcodes that addresses memory in the right way, with all but its slot `a`.
    fn addressing(&mut self, [based, indexed, absolute, absolute_indexed]: [Opcode; 4], at: Address) -> Operation {
        let constant =
            at.symbol.map_or(0, |place| address_of(place, self.objects)).wrapping_add_signed(at.offset.into());
        let base = at.base.map(|base| self.source(base));
        let index = at.index.map(|(index, scale)| match (self.source(index), u16::try_from(scale)) {
            (slot, Ok(scale)) => (slot, scale),
            (slot, Err(_)) => (self.scratch(Opcode::MulI64C, slot, scale.into()), 1),
        });
        let opcode = match (base, index) {
            (Some(_), None) => based,
            (Some(_), Some(_)) => indexed,
            (None, None) => absolute,
            (None, Some(_)) => absolute_indexed,
        };
        let (index, scale) = index.unwrap_or_default();
        Operation { scale, ..Operation::new(opcode, [0, base.unwrap_or(0), index], constant) }
    }

    fn two_operands(&mut self, forms: Option<[Opcode; 2]>, left: Register, right: Operand) -> Result<Operation, Cause> {
        let [with_register, with_constant] = forms.ok_or_else(|| bad("an operator does not exist at its width"))?;
        let left = self.source(left);
        Ok(match immediate(right) {
            Ok(bits) => Operation::new(with_constant, [0, left, 0], bits),
            Err(right) => Operation::new(with_register, [0, left, self.source(right)], 0),
        })
    }

    fn range(&mut self, opcode: Opcode, first: Register, last: Register) -> Result<(), Cause> {
        match (first.number(), last.number()) {
            (first, last) if last < first => {}
            (first @ 1.., last) => self.emit(opcode, [first as u32, 0, 0], (last - first + 1) as u64),
            _ => return Err(bad("only local registers can be saved and restored")),
        }
        Ok(())
    }

    fn jump(&mut self, operation: Operation, to: u32) {
        self.jumps.push((self.operations.len(), to));
        self.operations.push(operation);
    }

    fn constant(&mut self, target: Register, bits: u64) {
        self.assign(target, Operation::new(Opcode::Constant, [0; 3], bits));
    }

    fn unary(&mut self, opcode: Opcode, target: Register, source: Register) {
        let source = self.source(source);
        self.assign(target, Operation::new(opcode, [0, source, 0], 0));
    }

    /// Emits an operation so that its result ends up in `target`.
    fn assign(&mut self, target: Register, operation: Operation) {
        let operation = Operation { a: local(target).unwrap_or(self.next_scratch), ..operation };
        self.operations.push(Operation { opcode: cheapest(operation), ..operation });
        if local(target).is_none() {
            self.emit(Opcode::SetGlobal, [self.next_scratch, 0, 0], global(target));
        }
    }

    /// A slot that holds the register's value.
    fn source(&mut self, register: Register) -> u32 {
        local(register).unwrap_or_else(|| self.scratch(Opcode::GetGlobal, 0, global(register)))
    }

    /// A fresh slot, set by this operation.
    fn scratch(&mut self, opcode: Opcode, source: u32, constant: u64) -> u32 {
        self.emit(opcode, [self.next_scratch, source, 0], constant);
        self.next_scratch += 1;
        self.next_scratch - 1
    }
}

/// The opcode that does least work for an operation's constant.
fn cheapest(operation: Operation) -> Opcode {
    let is_power = operation.constant.is_power_of_two() && operation.constant <= i32::MAX as u64;
    match operation.opcode {
        Opcode::AddI32C if operation.constant == 1 && operation.a == operation.b => Opcode::IncI32,
        Opcode::DivI32C if is_power => Opcode::DivPowerI32,
        Opcode::DivI64C if is_power => Opcode::DivPowerI64,
        Opcode::ModI32C if is_power => Opcode::ModPowerI32,
        Opcode::ModI64C if is_power => Opcode::ModPowerI64,
        opcode => opcode,
    }
}

fn local(register: Register) -> Option<u32> {
    match register.number() {
        _ if register == Register::FRAME => Some(0),
        number @ 1.. => Some(number as u32),
        _ => None,
    }
}

fn global(register: Register) -> u64 {
    register.number().unsigned_abs().into()
}

/// An operand's bits, or else its register.
fn immediate(operand: Operand) -> Result<u64, Register> {
    match operand {
        Operand::Register(register) => Err(register),
        Operand::Integer(value) => Ok(value as u64),
        Operand::Float(value) => Ok(value.to_bits()),
    }
}
