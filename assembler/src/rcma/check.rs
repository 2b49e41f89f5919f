//! What an instruction's type does not rule out. A compiler's lines are checked as text is.

use ag_vm::rcma::{Address, Instruction, Operand, Operator, Register, Width};

use crate::symbols::Problem;

/// The instruction with its immediate in canonical form, if the machine has it.
pub(super) fn checked(mut instruction: Instruction) -> Result<Instruction, Problem> {
    use Instruction::*;
    match &mut instruction {
        Binary(op, width, ..) | Branch(_, op, width, ..) if !op.exists_at(*width) => missing(op.spelling(), *width),
        Unary(op, width, ..) if !op.exists_at(*width) => missing(op.spelling(), *width),
        Branch(_, op, ..) if !op.is_comparison() => refuse(format!("`{}` is not a comparison", op.spelling())),
        Saveloc(first, last) | Restoreloc(first, last) if first.number() < 1 || last.number() < 0 => {
            refuse("only local registers can be saved and restored".into())
        }
        Invoke(r, _) if r.number() < 1 => refuse("`invoke` needs a local register".into()),
        // A shift count has a type of its own.
        Binary(Operator::Shl | Operator::Shr, _, r, s, x) => registers([*r, *s]).and(operand(x, Width::I64)),
        Binary(_, width, r, s, x) => registers([*r, *s]).and(operand(x, *width)),
        Branch(_, _, width, r, x, _) => registers([*r]).and(operand(x, *width)),
        Store(width, x, at) => operand(x, *width).and(address(at)),
        Load(_, r, at) | Lea(r, at) => registers([*r]).and(address(at)),
        Move(r, s) | Unary(.., r, s) | Convert(.., r, s) | Copy(r, s, _) => registers([*r, *s]),
        Saveloc(r, s) | Restoreloc(r, s) | Varargs(r, s) => registers([*r, *s]),
        Loadc(r, _) | Clear(r, _) | Jumpz(r, _) | Jumpnz(r, _) | Jumpi(r, _) => registers([*r]),
        Call(r) | Invoke(r, _) | Leave(r) => registers([*r]),
        Jump(_) | Mark | Return | Halt | Enter(_) => Ok(()),
    }?;
    Ok(instruction)
}

/// Puts an immediate into the canonical form of `width`. An integer may be written with or without a sign.
pub(super) fn operand(operand: &mut Operand, width: Width) -> Result<(), Problem> {
    *operand = match (*operand, width) {
        (Operand::Register(register), _) => return registers([register]),
        (Operand::Integer(value), Width::F32) => Operand::Float((value as f32).into()),
        (Operand::Integer(value), Width::F64) => Operand::Float(value as f64),
        (Operand::Float(value), Width::F32) => Operand::Float((value as f32).into()),
        (Operand::Float(_), Width::F64) => return Ok(()),
        (Operand::Float(value), _) => {
            return refuse(format!("{value:?} is not an integer of type {}", width.spelling()));
        }
        (Operand::Integer(value), _) => {
            let spare = 64 - 8 * width.bytes();
            let (signed, unsigned) = (value << spare >> spare, ((value as u64) << spare >> spare) as i64);
            if value != signed && value != unsigned {
                return refuse(format!("{value} does not fit the type {}", width.spelling()));
            }
            Operand::Integer(if matches!(width, Width::I8 | Width::I16 | Width::I32) { signed } else { unsigned })
        }
    };
    Ok(())
}

fn address(address: &Address) -> Result<(), Problem> {
    if address.symbol.is_some() && address.base.is_some() {
        return refuse("an address cannot have both a name and a base register".into());
    }
    registers(address.base).and(registers(address.index.map(|(index, _)| index)))
}

fn registers(registers: impl IntoIterator<Item = Register>) -> Result<(), Problem> {
    let limit = Register::LIMIT;
    match registers.into_iter().find(|&r| r != Register::FRAME && !(-limit..=limit).contains(&r.number())) {
        Some(r) => refuse(format!("there is no R{}: the registers go from R-{limit} to R{limit}", r.number())),
        None => Ok(()),
    }
}

fn missing(operator: &str, width: Width) -> Result<(), Problem> {
    refuse(format!("there is no `{operator}` for the type {}", width.spelling()))
}

fn refuse(message: String) -> Result<(), Problem> {
    Err(Problem::new(message))
}
