//! One pass over the operations, each of which becomes a few instructions.

use super::access::{MAX_BLOCK, MAX_FRAME};
use super::context::Entries;
use super::meaning::{Addressing, Meaning, Source, meanings};
use super::translator::Translator;
use super::x86::RAX;
use crate::rcma::library;
use crate::rcma::machine::lower::{Callee, Lowered};
use crate::rcma::machine::operation::{FINISH, Opcode, Operation};
use crate::rcma::memory::Memory;
use crate::rcma::memory::layout::FUNCTIONS;
use crate::rcma::operand::{Operator, Width};

/// Keeps every distance in the code below 2 GiB.
const MAX_OPERATIONS: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reached {
    InOrder,
    ByJump,
    ByCall,
}

/// How the code of an operation ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Onwards,
    /// It comes back to the next operation, with other values in the registers.
    Call,
    Jump,
}

pub(super) fn translate(lowered: &Lowered, memory: &Memory) -> Option<(Vec<u8>, Entries)> {
    let operations = Some(lowered.code.operations()).filter(|operations| operations.len() <= MAX_OPERATIONS)?;
    let (meanings, reached, mut translator) = (meanings(), reached(lowered), Translator::new(lowered, memory));
    translator.code.bytes.reserve(40 * operations.len());
    let (start, exit) = translator.emit_stubs();
    let (mut by_operation, mut ending) = (vec![0; operations.len()], Ending::Jump);
    for (index, &operation) in operations.iter().enumerate() {
        (translator.index, translator.operation) = (index as u32, operation);
        if reached[index] == Reached::ByCall {
            translator.drop_return_address(ending != Ending::Jump);
        }
        if reached[index] != Reached::InOrder || ending != Ending::Onwards {
            translator.forget_copies();
            by_operation[index] = translator.code.here();
        }
        ending = translator.operation(meanings[operation.opcode as usize]);
    }
    by_operation[FINISH] = exit;

    let Translator { mut code, jumps, detours, .. } = translator;
    jumps.into_iter().for_each(|(hole, to, before)| code.fill(hole, by_operation[to as usize] - before));
    for same in detours.chunk_by(|one, other| one.1 == other.1) {
        same.iter().for_each(|&(hole, _)| code.land(hole));
        code.constant(RAX, same[0].1.into());
        code.jmp_to(0);
    }
    let by_address = lowered.landings.iter().map(|&landing| by_operation[landing as usize]).collect();
    let entry = |callee: &Callee| if let Callee::Code(entry) = *callee { by_operation[entry as usize] } else { 0 };
    let by_function = lowered.callees.iter().map(entry).collect();
    Some((code.bytes, Entries { by_operation, by_address, by_function, start, exit }))
}

/// By operation.
fn reached(lowered: &Lowered) -> Vec<Reached> {
    let operations = lowered.code.operations();
    let mut reached = vec![Reached::InOrder; operations.len()];
    let mut mark = |index: usize, how: Reached| reached[index] = reached[index].max(how);
    for (index, operation) in operations.iter().enumerate() {
        let target = index.wrapping_add_signed(operation.jump as isize / size_of::<Operation>() as isize);
        match operation.opcode {
            Opcode::Invoke => mark(target, Reached::ByCall),
            opcode if opcode == Opcode::Jump || opcode.is_branch() => mark(target, Reached::ByJump),
            _ => {}
        }
    }
    for callee in &lowered.callees {
        if let Callee::Code(entry) = *callee {
            mark(entry as usize, Reached::ByCall);
        }
    }
    reached
}

impl Translator<'_> {
    fn operation(&mut self, meaning: Meaning) -> Ending {
        match meaning {
            // These opcodes work on all 64 bits, whichever width they were chosen for.
            Meaning::Binary(operator @ (Operator::And | Operator::Or | Operator::Xor), _, source) => {
                self.binary(operator, Width::U64, source)
            }
            Meaning::Binary(operator, width, source) => self.binary(operator, width, source),
            Meaning::Branch(sense, operator, width, source) => {
                let holds = self.compare(operator, width, source);
                let jump = self.code.jump_if(if sense { holds } else { !holds });
                self.aim(jump);
            }
            Meaning::Load(width, way) => self.load(width, way),
            Meaning::Store(width, way, source) => self.store(width, way, source),
            Meaning::Other => return self.other(),
        }
        Ending::Onwards
    }

    fn other(&mut self) -> Ending {
        use Width::*;
        let Operation { opcode, a, scale, constant, .. } = self.operation;
        let callee = self.lowered.callees.get(constant.wrapping_sub(FUNCTIONS) as usize);
        match opcode {
            Opcode::Constant => self.constant(),
            Opcode::Move => self.copy_slot(),
            Opcode::IncI32 => self.binary(Operator::Add, I32, Source::Constant),
            Opcode::DivPowerI32 => self.divide_by_power(Operator::Div, I32),
            Opcode::DivPowerI64 => self.divide_by_power(Operator::Div, I64),
            Opcode::ModPowerI32 => self.divide_by_power(Operator::Mod, I32),
            Opcode::ModPowerI64 => self.divide_by_power(Operator::Mod, I64),
            Opcode::NegI32 => self.negate(I32),
            Opcode::NegU32 => self.negate(U32),
            Opcode::NegI64 => self.negate(I64),
            Opcode::NegF => self.negate(F64),
            Opcode::ToI8 => self.narrow(I8),
            Opcode::ToU8 => self.narrow(U8),
            Opcode::ToI16 => self.narrow(I16),
            Opcode::ToU16 => self.narrow(U16),
            Opcode::ToI32 => self.narrow(I32),
            Opcode::ToU32 => self.narrow(U32),
            Opcode::ToF32 => self.round_to_single(),
            Opcode::SignedToF32 => self.integer_to_float(true, F32),
            Opcode::SignedToF64 => self.integer_to_float(true, F64),
            Opcode::UnsignedToF32 => self.integer_to_float(false, F32),
            Opcode::UnsignedToF64 => self.integer_to_float(false, F64),
            Opcode::FloatToI32 => self.float_to_integer(I32),
            Opcode::FloatToI64 => self.float_to_integer(I64),
            Opcode::FloatToU64 => self.float_to_integer(U64),
            Opcode::Lea | Opcode::LeaA => {
                let result = self.fresh();
                self.address(
                    result,
                    Addressing { has_base: opcode == Opcode::Lea, has_index: true },
                    scale.into(),
                    constant,
                );
                self.produce(result);
            }
            Opcode::Copy if (1..=MAX_BLOCK).contains(&constant) => self.copy(),
            Opcode::Clear if (1..=MAX_BLOCK).contains(&constant) => self.clear(),
            Opcode::Enter if constant <= MAX_FRAME => self.enter(),
            Opcode::Allocate => self.allocate(),
            Opcode::GetGlobal => self.get_global(),
            Opcode::SetGlobal => self.set_global(),
            Opcode::InvokeConstant => match callee {
                Some(Callee::Library(function)) if function.name == "sqrt" => self.square_root(),
                Some(Callee::Library(function))
                    if a as usize + function.parameters < self.lowered.code.span() && library::is_leaf(function) =>
                {
                    self.call_leaf(function)
                }
                _ => return self.transfer(),
            },
            _ => return self.transfer(),
        }
        Ending::Onwards
    }

    /// An operation that does not run on into the next one's code.
    fn transfer(&mut self) -> Ending {
        let Operation { opcode, a, b, .. } = self.operation;
        match opcode {
            Opcode::Invoke => self.invoke(),
            Opcode::InvokePointer => self.call_pointer(a),
            Opcode::Call => self.call_pointer(b),
            Opcode::Jump if self.target() == self.index + 1 => return Ending::Onwards,
            Opcode::Jump => {
                let jump = self.code.jmp();
                self.aim(jump);
            }
            Opcode::Switch => self.switch(),
            Opcode::JumpPointer => self.jump_pointer(),
            Opcode::Return | Opcode::Release => self.leave(false),
            Opcode::Leave => self.leave(true),
            _ => self.interpret(),
        }
        if matches!(opcode, Opcode::Invoke | Opcode::InvokePointer | Opcode::Call) {
            Ending::Call
        } else {
            Ending::Jump
        }
    }
}
