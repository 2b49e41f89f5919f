//! R16 as the assembler sees it: the forms of its lines, and their encoding.

use ag_core::{Rope, Span};
use ag_vm::r16::{Image, Instruction, Op, REGISTERS, Shape};

use super::line::Line;
use super::operand::{Kind, Operand};
use crate::machine::{Form, Role, Table, inspected};
use crate::name::{Name, Value};
use crate::symbols::{Names, Problem};

/// So many leave the stack where it is.
const FEW_GLOBALS: i32 = 1001;
const REGISTER: Kind = Kind::Register(REGISTERS);
const ADDRESS: Kind = Kind::Number(0, i32::MAX as i64);
const SIZE: Kind = Kind::Number(1, i32::MAX as i64);
const OFFSET: Kind = Kind::Number(i32::MIN as i64, i32::MAX as i64);

inspected!(Line, from address 0);

impl Table for Line {
    type Kind = Kind;
    type Encoder = Image;
    type Program = Image;

    const IS_FROM_LECTURE: bool = true;

    fn forms() -> Vec<Form<Self>> {
        let directives = [
            naming(".label", Self::Label),
            naming(".function", Self::Function),
            naming(".end", Self::End),
            Form::new(".global", &[Kind::Name, ADDRESS, SIZE], global).requiring(2),
            Form::new(".local", &[Kind::Name, OFFSET], local),
        ];
        Op::ALL.iter().copied().map(instruction).chain(directives).collect()
    }

    fn position(span: Span) -> Self {
        Self::At(span)
    }

    fn label(name: Name) -> Self {
        Self::Label(name)
    }

    fn role(&self) -> Role {
        match *self {
            Self::Instruction(_) => Role::Instruction,
            Self::Label(name) => Role::Label(name),
            Self::Function(name) => Role::Function(name),
            Self::End(name) => Role::End(name),
            Self::Global(name, address, _) => Role::Global(name, address.into()),
            Self::Local(name, offset) => Role::Local(name, offset.into()),
            Self::At(span) => Role::Position(span),
        }
    }

    /// The stack starts above the globals.
    fn listed(lines: &Rope<Self>) -> String {
        let end =
            |line: &Self| if let Self::Global(_, address, size) = *line { address.saturating_add(size) } else { 0 };
        lines
            .iter()
            .map(end)
            .max()
            .filter(|&end| end > FEW_GLOBALS)
            .map(|end| format!(".global globals 0 {end}\n"))
            .unwrap_or_default()
    }

    fn encode(&self, names: &Names<'_>, image: &mut Image) -> Result<(), Problem> {
        match *self {
            Self::Instruction(instruction) => image.push(resolve(instruction, names)?),
            Self::Global(name, address, size) => match address.checked_add(size) {
                Some(end) if address >= 0 && size > 0 => image.reserve_globals(end.unsigned_abs()),
                _ => return Err(Problem::about(name, "does not fit into the address space")),
            },
            _ => {}
        }
        Ok(())
    }

    fn finish(image: Image) -> Image {
        image
    }
}

// The casts below lose nothing: each operand has been checked against its kind.

fn instruction(op: Op) -> Form<Line> {
    let kinds: &[Kind] = match op.shape() {
        Shape::Bare => &[],
        Shape::Register => &[REGISTER],
        Shape::Registers => &[REGISTER, REGISTER],
        Shape::RegisterValue => &[REGISTER, Kind::Value],
        Shape::Value | Shape::Target => &[Kind::Value],
    };
    Form::new(op.mnemonic(), kinds, move |operands| {
        let (register, rest) = match (kinds, operands) {
            ([Kind::Register(_), ..], [Operand::Number(register), rest @ ..]) => (*register as u8, rest),
            _ => (0, operands),
        };
        Some(match rest.first() {
            Some(&Operand::Name(name)) => Line::instruction(op, register, name),
            Some(&Operand::Number(number)) => Line::instruction(op, register, number as i32),
            None => Line::instruction(op, register, 0),
        })
    })
}

fn naming(keyword: &'static str, line: fn(Name) -> Line) -> Form<Line> {
    Form::new(keyword, &[Kind::Name], move |operands| match *operands {
        [Operand::Name(name)] => Some(line(name)),
        _ => None,
    })
}

fn global(operands: &[Operand]) -> Option<Line> {
    match *operands {
        [Operand::Name(name), Operand::Number(address)] => Some(Line::Global(name, address as i32, 1)),
        [Operand::Name(name), Operand::Number(address), Operand::Number(size)] => {
            Some(Line::Global(name, address as i32, size as i32))
        }
        _ => None,
    }
}

fn local(operands: &[Operand]) -> Option<Line> {
    match *operands {
        [Operand::Name(name), Operand::Number(offset)] => Some(Line::Local(name, offset as i32)),
        _ => None,
    }
}

/// Checks the registers too, because a compiler's lines have not been through the parser.
fn resolve(instruction: Instruction<Value>, names: &Names<'_>) -> Result<Instruction, Problem> {
    let Instruction { op, register, operand } = instruction;
    let operand = match (operand, op.shape()) {
        (Value::Number(number), _) => number,
        (Value::Name(name), Shape::Target) => names.target(name)? as i32,
        (Value::Name(name), _) => names.value(name)? as i32,
    };
    if usize::from(register) >= REGISTERS || (op.shape() == Shape::Registers && operand as usize >= REGISTERS) {
        return Err(Problem::new(format!("`{instruction}` needs {REGISTER}")));
    }
    Ok(Instruction { op, register, operand })
}
