//! The interpreter.

use super::instruction::{Instruction, Op, REGISTERS, Shape};
use super::memory::Memory;
use crate::console::Console;
use crate::outcome::{Cause, Ending, Outcome};

pub(super) struct Processor<'a, 'host> {
    code: &'a [Instruction],
    console: Console<'host>,
    memory: Memory,
    registers: [i32; REGISTERS],
    /// Always the address of an instruction, until `brk` has been executed.
    pc: usize,
    fp: i32,
    fl: i32,
}

/// What follows an instruction.
enum Flow {
    Next,
    Jump(i32),
    Halt,
}

impl<'a, 'host> Processor<'a, 'host> {
    /// `code` is not empty.
    pub(super) fn new(code: &'a [Instruction], memory: Memory, console: Console<'host>) -> Self {
        Self { code, console, memory, registers: [0; REGISTERS], pc: 0, fp: 0, fl: 0 }
    }

    pub(super) fn run(mut self, max_steps: Option<u64>) -> Outcome {
        let watched = self.console.is_tracing() || max_steps.is_some();
        let result = if watched { self.steps::<true>(max_steps) } else { self.steps::<false>(None) };
        let ending = match result.and(self.console.flush()) {
            Ok(()) => {
                self.pc += 1;
                Ending::Exit(0)
            }
            Err(cause) => Ending::stopped(cause, Some(self.pc)),
        };
        Outcome::new(ending, format!("pc={}, sp={}, fp={}", self.pc, self.memory.sp(), self.fp))
    }

    /// Leaves `pc` at the instruction that halted or faulted. A run that is not `WATCHED` pays nothing
    /// for the trace and the step limit.
    fn steps<const WATCHED: bool>(&mut self, max_steps: Option<u64>) -> Result<(), Cause> {
        let mut steps = 0;
        loop {
            if WATCHED && max_steps == Some(steps) {
                return Err(Cause::StepLimit(steps));
            }
            let instruction = self.code[self.pc];
            let flow = self.execute(instruction)?;
            if WATCHED {
                steps += 1;
                if self.console.is_tracing() {
                    self.trace(instruction)?;
                }
            }
            self.pc = match flow {
                Flow::Next if self.pc + 1 < self.code.len() => self.pc + 1,
                Flow::Next => return Err(Cause::RanOffTheEnd),
                Flow::Jump(target) if (target as usize) < self.code.len() => target as usize,
                Flow::Jump(target) => return Err(Cause::BadJump(target.into())),
                Flow::Halt => return Ok(()),
            };
        }
    }

    #[inline(always)]
    fn execute(&mut self, Instruction { op, register, operand: n }: Instruction) -> Result<Flow, Cause> {
        let s = self.registers[n as usize % REGISTERS];
        let r = &mut self.registers[usize::from(register) % REGISTERS];
        match op {
            Op::Lod => *r = self.memory.load(s)?,
            Op::Lodi => *r = n,
            Op::Lodf => *r = self.fp.wrapping_add(n),
            Op::Sto => self.memory.store(s, *r)?,
            Op::Stoi => self.memory.store(n, *r)?,

            Op::Psh => self.memory.push([*r])?,
            Op::Pshi => self.memory.push([n])?,
            Op::Pop => [*r] = self.memory.pop()?,
            Op::Popi => {
                let [word] = self.memory.pop()?;
                self.memory.store(n, word)?;
            }

            Op::Not => *r = i32::from(*r == 0),
            Op::Neg => *r = r.wrapping_neg(),
            Op::Add => *r = r.wrapping_add(s),
            Op::Addi => *r = r.wrapping_add(n),
            Op::Sub => *r = r.wrapping_sub(s),
            Op::Subi => *r = r.wrapping_sub(n),
            Op::Mul => *r = r.wrapping_mul(s),
            Op::Muli => *r = r.wrapping_mul(n),
            Op::Div => *r = quotient(*r, s)?,
            Op::Divi => *r = quotient(*r, n)?,
            Op::Mod => *r = remainder(*r, s)?,
            Op::Modi => *r = remainder(*r, n)?,

            Op::Equ => *r = i32::from(*r == s),
            Op::Equi => *r = i32::from(*r == n),
            Op::Neq => *r = i32::from(*r != s),
            Op::Neqi => *r = i32::from(*r != n),
            Op::Grt => *r = i32::from(*r > s),
            Op::Grti => *r = i32::from(*r > n),
            Op::Lth => *r = i32::from(*r < s),
            Op::Lthi => *r = i32::from(*r < n),
            Op::Geq => *r = i32::from(*r >= s),
            Op::Geqi => *r = i32::from(*r >= n),
            Op::Leq => *r = i32::from(*r <= s),
            Op::Leqi => *r = i32::from(*r <= n),

            Op::Cmp => self.fl = r.wrapping_sub(s),
            Op::Cmpi => self.fl = r.wrapping_sub(n),
            Op::Jmp => return Ok(Flow::Jump(n)),
            Op::Jeq if self.fl == 0 => return Ok(Flow::Jump(n)),
            Op::Jne if self.fl != 0 => return Ok(Flow::Jump(n)),
            Op::Jeq | Op::Jne | Op::Nop => {}

            Op::Cll => return self.memory.push([self.pc as i32]).map(|()| Flow::Jump(*r)),
            Op::Clli => return self.memory.push([self.pc as i32]).map(|()| Flow::Jump(n)),
            Op::Mks => self.open_frame(n)?,
            Op::Rtn => return self.close_frame(n),

            Op::Wrt => self.console.write_line(*r)?,
            Op::Rea => *r = self.console.read_number()?,
            Op::Brk => return Ok(Flow::Halt),
        }
        Ok(Flow::Next)
    }

    fn open_frame(&mut self, locals: i32) -> Result<(), Cause> {
        self.memory.push([self.fp])?;
        self.fp = self.memory.sp();
        self.memory.move_sp(locals.into())?;
        self.memory.push(self.registers)
    }

    fn close_frame(&mut self, arguments: i32) -> Result<Flow, Cause> {
        self.registers = self.memory.pop()?;
        self.memory.set_sp(self.fp.into())?;
        let [call, fp] = self.memory.pop()?;
        self.fp = fp;
        self.memory.move_sp(-i64::from(arguments))?;
        Ok(Flow::Jump(call.wrapping_add(1)))
    }

    /// Shows an instruction with the state that it left.
    fn trace(&mut self, instruction: Instruction) -> Result<(), Cause> {
        let listed = format!("{}: {instruction}", self.pc);
        let mut line = format!("{listed:<24} sp={} fp={} fl={}", self.memory.sp(), self.fp, self.fl);
        if matches!(instruction.op.shape(), Shape::Register | Shape::Registers | Shape::RegisterValue) {
            let register = usize::from(instruction.register) % REGISTERS;
            line += &format!(" r{register}={}", self.registers[register]);
        }
        self.console.trace_line(line)
    }
}

fn quotient(dividend: i32, divisor: i32) -> Result<i32, Cause> {
    if divisor == 0 { Err(Cause::DivisionByZero) } else { Ok(dividend.wrapping_div(divisor)) }
}

fn remainder(dividend: i32, divisor: i32) -> Result<i32, Cause> {
    if divisor <= 0 { Err(Cause::BadModulus(divisor.into())) } else { Ok(dividend % divisor) }
}
