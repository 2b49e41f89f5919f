//! A loadable program.

use super::instruction::Instruction;
use super::memory::Memory;
use super::processor::Processor;
use crate::console::Console;
use crate::outcome::{Cause, Outcome};
use crate::program::{Host, Program};

/// An R16 program: its code, and the room that its globals take.
///
/// ```
/// use ag_vm::Program;
/// use ag_vm::r16::{Image, Instruction, Op};
///
/// let mut image = Image::default();
/// image.reserve_globals(1);
/// image.push(Instruction { op: Op::Stoi, register: 2, operand: 0 });
/// assert_eq!(image.instruction(0).unwrap(), "stoi 2 0");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image {
    code: Vec<Instruction>,
    globals: u32,
}

impl Image {
    /// Appends an instruction.
    pub fn push(&mut self, instruction: Instruction) {
        self.code.push(instruction);
    }

    /// Keeps the stack clear of the addresses below `end`.
    pub fn reserve_globals(&mut self, end: u32) {
        self.globals = self.globals.max(end);
    }
}

impl Program for Image {
    fn instruction(&self, address: usize) -> Option<String> {
        self.code.get(address).map(Instruction::to_string)
    }

    fn run(&self, host: Host<'_>) -> Outcome {
        let max_steps = host.max_steps;
        match Memory::new(self.globals, host.memory) {
            Err(cause) => Outcome::not_started(cause),
            Ok(_) if self.code.is_empty() => Outcome::not_started(Cause::RanOffTheEnd),
            Ok(memory) => Processor::new(&self.code, memory, Console::new(host)).run(max_steps),
        }
    }
}
