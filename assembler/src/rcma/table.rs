//! The R-CMa as the assembler sees it.

use std::fmt;

use ag_core::__private::CodeLine;
use ag_core::{Show, Span};
use ag_vm::rcma::{Image, Spell};

use super::encode::Encoder;
use super::forms::forms;
use super::line::Line;
use super::operand::Kind;
use crate::machine::{Form, Role, Table};
use crate::name::Name;
use crate::symbols::{Names, Problem};

impl Show for Line {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_string().trim())
    }
}

impl CodeLine for Line {
    const FIRST_ADDRESS: usize = 0;

    fn takes_address(&self) -> bool {
        matches!(self.role(), Role::Instruction)
    }
}

impl Table for Line {
    type Kind = Kind;
    type Encoder = Encoder;
    type Program = Image;

    fn forms() -> Vec<Form<Self>> {
        forms()
    }

    fn position(span: Span) -> Self {
        Self::At(span)
    }

    fn label(name: Name) -> Self {
        Self::Label(name)
    }

    #[inline]
    fn role(&self) -> Role {
        match *self {
            Self::At(span) => Role::Position(span),
            Self::Label(name) => Role::Label(name),
            Self::Function(name) => Role::Entry(name),
            Self::Data(name, _) => Role::Object(name),
            Self::Set(..) | Self::Bytes(..) | Self::Zero(..) => Role::Contents,
            _ => Role::Instruction,
        }
    }

    fn encode(&self, names: &Names<'_>, encoder: &mut Encoder) -> Result<(), Problem> {
        encoder.add(self, names)
    }

    fn finish(encoder: Encoder) -> Image {
        encoder.finish()
    }

    fn functions(image: &Image) -> Vec<(usize, String)> {
        image.functions.iter().filter_map(|function| Some((function.entry? as usize, function.name.clone()))).collect()
    }

    fn print(&self, out: &mut String) {
        self.spell(out);
    }
}
