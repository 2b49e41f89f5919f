//! An image's code as verified operations: what is decided by looking at more than one instruction.

use std::cmp::Reverse;

use super::operation::{FINISH, Fusion, Opcode, Operation, RELEASE};
use super::select::{Lowering, bad};
use super::verified::Code;
use crate::outcome::Cause;
use crate::rcma::image::Image;
use crate::rcma::instruction::Instruction;
use crate::rcma::library;
use crate::rcma::operand::{Address, Operand, Register};

/// Slots above the highest register, and global registers that always exist: enough for the scratch values of one
/// instruction, and for the parameters of any library function or callback.
pub(super) const SPARE: u32 = 8;

#[derive(Clone, Copy)]
pub(super) enum Callee {
    /// The index of its first operation.
    Code(u32),
    Library(&'static library::Function),
}

pub(super) struct Lowered {
    pub(super) code: Code,
    /// The code address that each operation comes from.
    pub(super) origins: Vec<Option<u32>>,
    /// For each code address, the operation at which a jump to it goes on.
    pub(super) landings: Vec<u32>,
    pub(super) callees: Vec<Callee>,
    pub(super) globals: usize,
}

/// How the operations will be run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Every instruction starts with a `Step`, and none is skipped or merged with another.
    Watched,
    Interpreted,
    /// There are no superinstructions.
    Translated,
}

/// `objects` has the address of each object.
pub(super) fn lower(image: &Image, objects: &[u64], mode: Mode) -> Result<Lowered, Cause> {
    let watched = mode == Mode::Watched;
    let numbers = image.code.iter().flat_map(|&instruction| registers(instruction)).map(Register::number);
    let numbers = numbers.filter(|&number| number != Register::FRAME.number());
    let (lowest, highest) = numbers.fold((0, 0), |(low, high), number| (number.min(low), number.max(high)));
    if lowest < -Register::LIMIT || highest > Register::LIMIT {
        return Err(bad("a register's number is too large"));
    }
    let scratch = highest as u32 + 1;
    let mut lowering = Lowering { image, objects, operations: Vec::new(), jumps: Vec::new(), next_scratch: scratch };
    for (index, opcode) in [(RELEASE, Opcode::Release), (FINISH, Opcode::Finish)] {
        lowering.operations.insert(index, Operation::new(opcode, [0; 3], 0));
    }
    let mut origins = vec![None; lowering.operations.len()];

    let windows = window_calls(image);
    let mut starts = Vec::with_capacity(image.code.len() + 1);
    for (address, (&instruction, window)) in (0..).zip(image.code.iter().zip(windows)) {
        starts.push(lowering.operations.len() as u32);
        lowering.next_scratch = scratch;
        let shown = target(instruction).filter(|_| watched);
        if watched {
            lowering.emit(Opcode::Step, [0; 3], shown.is_none().into());
        }
        match (instruction, window) {
            (Instruction::Call(pointer), Some(shift)) => lowering.call(pointer, shift),
            (_, Some(_)) => {}
            (_, None) => lowering.instruction(instruction)?,
        }
        if let Some(register) = shown {
            lowering.consume(Opcode::Show, register, 0);
        }
        origins.resize(lowering.operations.len(), Some(address));
    }
    starts.push(lowering.operations.len() as u32);
    lowering.emit(Opcode::End, [0; 3], 0);
    origins.push((image.code.len() as u32).checked_sub(1));

    let landing = |address| starts[if watched { address } else { destination(image, address) }];
    let landings: Vec<u32> = (0..starts.len()).map(landing).collect();
    let land = |address: u32| landings.get(address as usize).copied().ok_or(Cause::BadJump(address.into()));
    let Lowering { mut operations, jumps, .. } = lowering;
    for (index, address) in jumps {
        let bytes = (i64::from(land(address)?) - index as i64) * size_of::<Operation>() as i64;
        operations[index].jump = bytes.try_into().map_err(|_| bad("it is too long"))?;
    }
    if mode != Mode::Translated {
        fuse(&mut operations);
    }

    let callees = image.functions.iter().map(|function| match (function.entry, &function.name) {
        (Some(entry), _) => land(entry).map(Callee::Code),
        (None, name) => library::find(name).map(Callee::Library).ok_or_else(|| bad(&format!("`{name}` is undefined"))),
    });
    let callees = callees.collect::<Result<_, _>>()?;
    let globals = (lowest.unsigned_abs() + 1 + SPARE) as usize;
    Ok(Lowered { code: Code::verify(operations, scratch + SPARE)?, origins, landings, callees, globals })
}

/// The later operations of a run stay in place, so a jump may still land on them, and a fault still finds its origin.
fn fuse(operations: &mut [Operation]) {
    let mut longest_first: Vec<Option<Vec<Fusion>>> = vec![None; Opcode::COUNT];
    for index in 0..operations.len() {
        let opcode = operations[index].opcode;
        let candidates = longest_first[opcode as usize].get_or_insert_with(|| {
            let mut fusions: Vec<Fusion> = opcode.fusions().collect();
            fusions.sort_by_key(|fusion| Reverse(fusion.opcode.length()));
            fusions
        });
        if let Some(fusion) = candidates.iter().find(|fusion| fusion.fits(&operations[index..])) {
            operations[index].opcode = fusion.opcode;
        }
    }
}

/// Where the jumps that start at an address lead. They may form a loop, so only a few are followed.
fn destination(image: &Image, address: usize) -> usize {
    (0..4).fold(address, |address, _| match image.code.get(address) {
        Some(&Instruction::Jump(to)) if to as usize <= image.code.len() => to as usize,
        _ => address,
    })
}

/// For each instruction of a `saveloc R1 Rk; mark; call; restoreloc R1 Rk` that nothing jumps into: how far to move
/// the window instead of copying the registers.
fn window_calls(image: &Image) -> Vec<Option<u32>> {
    use Instruction::*;
    let labels = image.code.iter().filter_map(|instruction| match *instruction {
        Jump(to) | Jumpz(_, to) | Jumpnz(_, to) | Jumpi(_, to) | Branch(.., to) => Some(to),
        _ => None,
    });
    let mut labelled = vec![false; image.code.len()];
    for address in labels.chain(image.functions.iter().filter_map(|function| function.entry)) {
        if let Some(labelled) = labelled.get_mut(address as usize) {
            *labelled = true;
        }
    }
    let mut shifts = vec![None; image.code.len()];
    for (address, run) in image.code.windows(4).enumerate() {
        if let [Saveloc(first, last), Mark, Call(_), restore] = *run
            && restore == Restoreloc(first, last)
            && first.number() == 1
            && last.number() >= 0
            && !labelled[address + 1..address + 4].contains(&true)
        {
            shifts[address..address + 4].fill(Some(last.number() as u32 + 1));
        }
    }
    shifts
}

/// The register that an instruction sets, other than by a call.
pub(super) fn target(instruction: Instruction) -> Option<Register> {
    use Instruction::*;
    match instruction {
        Loadc(r, _) | Move(r, _) | Binary(_, _, r, ..) | Unary(_, _, r, _) | Convert(_, _, r, _) => Some(r),
        Load(_, r, _) | Lea(r, _) | Varargs(r, _) => Some(r),
        Enter(_) => Some(Register::FRAME),
        _ => None,
    }
}

/// The registers that an instruction names, padded with `FP`.
fn registers(instruction: Instruction) -> [Register; 3] {
    use Instruction::*;
    const NONE: Register = Register::FRAME;
    let operand = |operand| if let Operand::Register(register) = operand { register } else { NONE };
    let memory = |r, at: Address| [r, at.base.unwrap_or(NONE), at.index.map_or(NONE, |(index, _)| index)];
    match instruction {
        Jump(_) | Mark | Return | Halt | Enter(_) => [NONE; 3],
        Loadc(r, _) | Clear(r, _) | Jumpz(r, _) | Jumpnz(r, _) | Jumpi(r, _) => [r, NONE, NONE],
        Call(r) | Invoke(r, _) | Leave(r) => [r, NONE, NONE],
        Move(r, s) | Unary(_, _, r, s) | Convert(_, _, r, s) | Copy(r, s, _) => [r, s, NONE],
        Saveloc(r, s) | Restoreloc(r, s) | Varargs(r, s) => [r, s, NONE],
        Binary(_, _, r, s, x) => [r, s, operand(x)],
        Branch(_, _, _, r, x, _) => [r, operand(x), NONE],
        Load(_, r, at) | Lea(r, at) => memory(r, at),
        Store(_, x, at) => memory(operand(x), at),
    }
}
