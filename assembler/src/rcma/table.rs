//! The R-CMa as the assembler sees it.

use ag_core::{Rope, Span};
use ag_vm::rcma::{Image, Spell};

use super::encode::Encoder;
use super::forms::forms;
use super::line::Line;
use super::operand::Kind;
use super::reach::completed;
use crate::machine::{Form, Role, TYPICAL_LENGTH, Table, inspected};
use crate::name::Name;
use crate::symbols::{Names, Problem};

inspected!(Line, from address 0);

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
            Self::Function(name) | Self::Printed(name, _) => Role::Entry(name),
            Self::Data(name, _) => Role::Object(name),
            Self::Set(..) | Self::Bytes(..) | Self::Zero(..) | Self::Local(_) | Self::Weak(_) => Role::Contents,
            _ => Role::Instruction,
        }
    }

    fn encode(&self, names: &Names<'_>, encoder: &mut Encoder) -> Result<(), Problem> {
        encoder.add(self, names)
    }

    fn completed(lines: &Rope<Self>) -> Option<Rope<Self>> {
        completed(lines)
    }

    fn finish(encoder: Encoder) -> Image {
        encoder.finish()
    }

    fn functions(image: &Image) -> Vec<(usize, String)> {
        image.functions.iter().filter_map(|function| Some((function.entry? as usize, function.name.clone()))).collect()
    }

    fn likely_length(&self) -> usize {
        TYPICAL_LENGTH + if let Self::Printed(_, text) = self { text.as_str().len() } else { 0 }
    }

    fn print(&self, out: &mut String) {
        self.spell(out);
    }
}
