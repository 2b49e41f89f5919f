//! What the assembler needs to know about a machine.

use std::fmt::Display;

use ag_core::Span;
use ag_vm::Program;

use crate::name::Name;
use crate::operand::{Kind, Operand};
use crate::symbols::{Names, Problem};

/// The typed assembly line of one of this crate's machines, such as [`r16::Line`](crate::r16::Line).
pub trait MachineLine: Table {}

impl<L: Table> MachineLine for L {}

/// Implemented by a machine's line type, which prints as one line of assembly text.
/// It is not exported, so it can grow with the machines.
pub trait Table: Display + Sized + 'static {
    type Program: Program + Default;

    /// Every instruction and directive.
    fn forms() -> Vec<Form<Self>>;

    /// The line whose role is [`Role::Position`].
    fn position(span: Span) -> Self;

    /// The line whose role is [`Role::Label`].
    fn label(name: Name) -> Self;

    fn role(&self) -> Role;

    /// Adds the line to the program: exactly one instruction if that is its role.
    fn encode(&self, names: &Names<'_>, program: &mut Self::Program) -> Result<(), Problem>;
}

/// Makes a line from operands that fit its form.
type Build<L> = Box<dyn Fn(&[Operand]) -> Option<L>>;

/// How one instruction or directive is written.
pub struct Form<L> {
    /// In lower case; a directive's has its dot.
    pub(crate) keyword: &'static str,
    pub(crate) operands: &'static [Kind],
    /// How many operands must be present; the others may be left off the end.
    pub(crate) required: usize,
    pub(crate) build: Build<L>,
}

impl<L> Form<L> {
    pub(crate) fn new(
        keyword: &'static str,
        operands: &'static [Kind],
        build: impl Fn(&[Operand]) -> Option<L> + 'static,
    ) -> Self {
        Self { keyword, operands, required: operands.len(), build: Box::new(build) }
    }

    pub(crate) fn requiring(self, required: usize) -> Self {
        Self { required, ..self }
    }
}

/// What a line means for addresses, names and source positions.
pub enum Role {
    /// Takes one code address.
    Instruction,
    /// Gives the following lines their place in the source.
    Position(Span),
    /// Names the next code address.
    Label(Name),
    /// Names the next code address and opens a scope for locals.
    Function(Name),
    /// Closes that scope.
    End(Name),
    Global(Name, i64),
    Local(Name, i64),
}
