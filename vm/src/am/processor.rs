//! The interpreter.

use super::instruction::{Instruction, Op, Operand};
use super::state::{LINKS, State};
use crate::console::Console;
use crate::outcome::Cause;

/// Runs until `m` is 0. A fault leaves `m` at its instruction. `code` is not empty.
pub(super) fn run(
    code: &[Instruction],
    state: &mut State,
    console: &mut Console<'_>,
    max_steps: Option<u64>,
) -> Result<(), Cause> {
    console.trace_line(format_args!("{:<24} {state}", "start"))?;
    let mut steps = 0;
    while state.m != 0 {
        if max_steps == Some(steps) {
            return Err(Cause::StepLimit(steps));
        }
        steps += 1;
        let (address, instruction) = (state.m, code[state.m - 1]);
        state.m = match execute(instruction, state)? {
            None if address == code.len() => return Err(Cause::RanOffTheEnd),
            None => address + 1,
            Some(target) => usize::try_from(target).ok().filter(|&m| m <= code.len()).ok_or(Cause::BadJump(target))?,
        };
        if console.is_tracing() {
            console.trace_line(format_args!("{:<24} {state}", format!("{address}: {instruction}")))?;
        }
    }
    Ok(())
}

/// Gives the address to jump to, if there is one.
fn execute(instruction: Instruction, state: &mut State) -> Result<Option<i64>, Cause> {
    match instruction {
        Instruction::Lit(number) => state.push(number)?,
        Instruction::Binary(op) => {
            let (right, left) = (state.pop()?, state.pop()?);
            state.push(apply(op, left, right)?)?;
        }
        Instruction::Not => {
            let operand = truth(state.pop()?)?;
            state.push(i64::from(!operand))?;
        }
        Instruction::Jmp(target) => return word(target).map(Some),
        Instruction::JFalse(target) => return Ok((!truth(state.pop()?)?).then_some(word(target)?)),

        Instruction::Call(target, levels, locals) => {
            let base = state.base(levels)?;
            state.grow(locals.saturating_add(LINKS))?;
            *state.at(1)? = word(base + locals + 2)?;
            *state.at(2)? = word(locals + 2)?;
            *state.at(3)? = word(state.m + 1)?;
            return word(target).map(Some);
        }
        Instruction::Ret => {
            let link = usize::try_from(*state.at(2)?).map_err(|_| Cause::OutsideStack)?;
            let target = *state.at(3)?;
            // The outermost frame has no caller's frame below it.
            if link == 0 || state.at(link.saturating_add(2)).is_err() {
                return Err(Cause::StackUnderflow);
            }
            state.shrink(link + 1)?;
            return Ok(Some(target));
        }
        Instruction::Load(levels, offset) => {
            let value = *variable(state, levels, offset)?;
            state.push(value)?;
        }
        Instruction::Store(levels, offset) => *variable(state, levels, offset)? = state.pop()?,

        Instruction::Enter(target) => {
            state.push(word(state.m + 1)?)?;
            return word(target).map(Some);
        }
        Instruction::Leave(cells) => {
            let target = state.pop()?;
            state.shrink(cells)?;
            return Ok(Some(target));
        }
        Instruction::Push(operand) => {
            let value = read(state, operand)?;
            state.push(value)?;
        }
        Instruction::Pop(register) => {
            let value = state.pop()?;
            state.set(register, value)?;
        }
        Instruction::PopInto(address) => *state.cell(address)? = state.pop()?,
        Instruction::Reserve(cells) => state.grow(cells)?,
        Instruction::Set(register, operand) => {
            let value = read(state, operand)?;
            state.set(register, value)?;
        }
    }
    Ok(None)
}

fn variable(state: &mut State, levels: usize, offset: usize) -> Result<&mut i64, Cause> {
    let base = state.base(levels)?;
    state.at(offset.saturating_add(base + 2))
}

fn read(state: &mut State, operand: Operand) -> Result<i64, Cause> {
    match operand {
        Operand::Value(sum) => state.sum(sum),
        Operand::Cell(address) => state.cell(address).copied(),
    }
}

fn apply(op: Op, left: i64, right: i64) -> Result<i64, Cause> {
    let result = match op {
        Op::Add => left.checked_add(right),
        Op::Sub => left.checked_sub(right),
        Op::Mult => left.checked_mul(right),
        Op::Div if right == 0 => return Err(Cause::DivisionByZero),
        Op::Div => left.checked_div(right),
        Op::Eq => Some((left == right).into()),
        Op::Ne => Some((left != right).into()),
        Op::Lt => Some((left < right).into()),
        Op::Le => Some((left <= right).into()),
        Op::Gt => Some((left > right).into()),
        Op::Ge => Some((left >= right).into()),
        Op::And => Some((truth(left)? & truth(right)?).into()),
        Op::Or => Some((truth(left)? | truth(right)?).into()),
    };
    result.ok_or(Cause::Overflow)
}

fn truth(value: i64) -> Result<bool, Cause> {
    if matches!(value, 0 | 1) { Ok(value == 1) } else { Err(Cause::BadTruthValue(value)) }
}

fn word(number: usize) -> Result<i64, Cause> {
    i64::try_from(number).map_err(|_| Cause::Overflow)
}
