//! AM as the assembler sees it: the forms of its lines, and their encoding.

use ag_core::Span;
use ag_vm::am::{Image, Instruction, Op, Operand, Register};

use super::line::Line;
use super::lines::*;
use super::operand::Kind::{self, Count, Data, Integer, Target};
use super::operand::Word;
use crate::machine::{Form, Role, Table, inspected};
use crate::name::Name;
use crate::symbols::{Names, Problem};

inspected!(Line, from address 1);

impl Table for Line {
    type Kind = Kind;
    type Encoder = Image;
    type Program = Image;

    const BRACKETS: &[char] = &['(', ')'];
    const IS_FROM_LECTURE: bool = true;
    const HAS_SEPARATORS: bool = true;

    /// `CALL`, `RET`, `LOAD` and `SUB` each have a second form in ZPP, which their operands tell apart.
    fn forms() -> Vec<Form<Self>> {
        let binary = |&op: &Op| Form::new(op.mnemonic().to_ascii_lowercase(), &[], move |_| Some(Binary(op)));
        let others: [Form<Self>; 13] = [
            Form::new(".inout", &[Count], |words: &[Word]| words.first()?.count().map(InOut)),
            Form::new("lit", &[Integer], |words: &[Word]| words.first()?.integer().map(Lit)),
            Form::new("not", &[], |_| Some(Not)),
            Form::new("jmp", &[Target], |words: &[Word]| jump(*words.first()?, Instruction::Jmp)),
            Form::new("jfalse", &[Target], |words: &[Word]| jump(*words.first()?, Instruction::JFalse)),
            Form::new("call", &[Target, Count, Count], call).requiring(1),
            Form::new("ret", &[Count], ret).requiring(0),
            Form::new("load", &[Data, Data], load),
            Form::new("store", &[Count, Count], store),
            Form::new("sto", &[Count, Count], store),
            Form::new("sub", &[Data, Count], sub).requiring(0),
            Form::new("push", &[Data], |words: &[Word]| words.first()?.data().map(Push)),
            Form::new("pop", &[Data], pop),
        ];
        Op::ALL.iter().filter(|&&op| op != Op::Sub).map(binary).chain(others).collect()
    }

    fn position(span: Span) -> Self {
        Self::At(span)
    }

    fn label(name: Name) -> Self {
        Self::Label(name)
    }

    fn address(number: usize) -> Option<Self> {
        Some(Self::Address(number))
    }

    fn role(&self) -> Role {
        match *self {
            Self::Instruction(_) | Self::ToLabel(..) => Role::Instruction,
            Self::Label(name) => Role::Label(name),
            Self::Address(_) | Self::InOut(_) => Role::Contents,
            Self::At(span) => Role::Position(span),
        }
    }

    fn encode(&self, names: &Names<'_>, image: &mut Image) -> Result<(), Problem> {
        let next = image.code.len() + 1;
        match *self {
            Self::Instruction(instruction) => image.code.push(instruction),
            Self::ToLabel(instruction, name) => {
                // It takes its address even if the label is unknown, so that later addresses are not blamed.
                image.code.push(instruction);
                image.code[next - 1] = aimed(instruction, names.target(name)? as usize + 1);
            }
            Self::Address(stated) if stated != next => {
                return Err(Problem::new(format!("this is address {next}, not {stated}")));
            }
            Self::InOut(_) if image.in_out.is_some() => return Err(Problem::new("`.inout` is given twice".into())),
            Self::InOut(count) => image.in_out = Some(count),
            Self::Label(_) | Self::Address(_) | Self::At(_) => {}
        }
        Ok(())
    }

    fn finish(image: Image) -> Image {
        image
    }
}

fn aimed(instruction: Instruction, target: usize) -> Instruction {
    match instruction {
        Instruction::Jmp(_) => Instruction::Jmp(target),
        Instruction::JFalse(_) => Instruction::JFalse(target),
        Instruction::Call(_, levels, locals) => Instruction::Call(target, levels, locals),
        Instruction::Enter(_) => Instruction::Enter(target),
        other => other,
    }
}

fn jump(target: Word, instruction: impl Fn(usize) -> Instruction) -> Option<Line> {
    match target {
        Word::Label(name) => Some(Line::ToLabel(instruction(0), name)),
        Word::Data(_) => target.count().map(instruction).map(Line::Instruction),
    }
}

fn call(words: &[Word]) -> Option<Line> {
    match *words {
        [target] => jump(target, Instruction::Enter),
        [target, levels, locals] => {
            let (levels, locals) = (levels.count()?, locals.count()?);
            jump(target, |address| Instruction::Call(address, levels, locals))
        }
        _ => None,
    }
}

fn ret(words: &[Word]) -> Option<Line> {
    words.first().map_or(Some(Ret), |cells| cells.count().map(Leave))
}

fn load(words: &[Word]) -> Option<Line> {
    let [first, second] = *words else { return None };
    match first.register() {
        Some(register) => Some(Set(register, second.data()?)),
        None => Some(Load(first.count()?, second.count()?)),
    }
}

fn store(words: &[Word]) -> Option<Line> {
    Some(Store(words.first()?.count()?, words.get(1)?.count()?))
}

fn sub(words: &[Word]) -> Option<Line> {
    match *words {
        [] => Some(Binary(Op::Sub)),
        [register, cells] if register.register() == Some(Register::Sp) => cells.count().map(Reserve),
        _ => None,
    }
}

fn pop(words: &[Word]) -> Option<Line> {
    match *words.first()? {
        Word::Data(Operand::Cell(address)) => Some(PopInto(address)),
        word => word.register().map(Pop),
    }
}
