//! What the assembler needs to know about a machine.

use std::fmt::{Display, Write};

use ag_core::{Rope, Span};
use ag_vm::Program;

use crate::name::Name;
use crate::symbols::{Names, Problem};

pub(crate) const TYPICAL_LENGTH: usize = 16;

/// The typed assembly line of one of this crate's machines, such as [`r16::Line`](crate::r16::Line).
pub trait MachineLine: Table {}

impl<L: Table> MachineLine for L {}

/// Implemented by a machine's line type, which prints as one line of assembly text.
/// It is not exported, so it can grow with the machines.
pub trait Table: Display + Sized + 'static {
    type Kind: OperandKind;
    /// A program in the making.
    type Encoder: Default;
    type Program: Program;

    /// ASCII characters that may set off operands, and count as blanks.
    const BRACKETS: &[char] = &[];
    /// Whether its text may be as a lecture prints it, and so with an address before each instruction.
    const IS_FROM_LECTURE: bool = false;
    /// Whether that lecture writes `;` between instructions.
    const HAS_SEPARATORS: bool = false;

    /// Every instruction and directive.
    fn forms() -> Vec<Form<Self>>;

    /// The line whose role is [`Role::Position`].
    fn position(span: Span) -> Self;

    /// The line whose role is [`Role::Label`].
    fn label(name: Name) -> Self;

    /// The line for a number in the place of a label, on machines whose text may state its addresses.
    fn address(_number: usize) -> Option<Self> {
        None
    }

    fn role(&self) -> Role;

    /// The directives without which a listing of the instructions would run differently.
    fn listed(_lines: &Rope<Self>) -> String {
        String::new()
    }

    /// Adds the line to the program: exactly one instruction if that is its role.
    fn encode(&self, names: &Names<'_>, encoder: &mut Self::Encoder) -> Result<(), Problem>;

    /// Other lines to try if these lack definitions, on machines that can do without some or supply them.
    fn completed(_lines: &Rope<Self>) -> Option<Rope<Self>> {
        None
    }

    fn finish(encoder: Self::Encoder) -> Self::Program;

    /// The entry address and name of each function, on machines that have call traces.
    fn functions(_program: &Self::Program) -> Vec<(usize, String)> {
        Vec::new()
    }

    /// The room to keep for the line's text and what sets it off.
    fn likely_length(&self) -> usize {
        TYPICAL_LENGTH
    }

    /// Appends the line's text.
    fn print(&self, out: &mut String) {
        // Writing to a string cannot fail.
        let _ = write!(out, "{self}");
    }
}

/// What may stand in one operand position. It prints as what a message says was expected.
pub trait OperandKind: Copy + Display + 'static {
    type Operand;

    fn read(self, word: &str) -> Option<Self::Operand>;

    /// Replaces a faulty operand, so that its line still defines what it was meant to define.
    fn stand_in(self) -> Option<Self::Operand>;
}

pub(crate) type OperandOf<L> = <<L as Table>::Kind as OperandKind>::Operand;

/// Makes a line from operands that fit its form.
type Build<L> = Box<dyn Fn(&[OperandOf<L>]) -> Option<L>>;

/// How one instruction or directive is written.
pub struct Form<L: Table> {
    /// In lower case; a directive's has its dot.
    pub(crate) keyword: String,
    pub(crate) operands: &'static [L::Kind],
    /// How many operands must be present; the others may be left off the end.
    pub(crate) required: usize,
    pub(crate) build: Build<L>,
}

impl<L: Table> Form<L> {
    pub(crate) fn new(
        keyword: impl Into<String>,
        operands: &'static [L::Kind],
        build: impl Fn(&[OperandOf<L>]) -> Option<L> + 'static,
    ) -> Self {
        Self { keyword: keyword.into(), operands, required: operands.len(), build: Box::new(build) }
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
    /// Names the next code address as the start of a function that has no scope.
    Entry(Name),
    /// Names the next data object; they are numbered from 0.
    Object(Name),
    /// Takes no address and defines no name, as what fills the latest object.
    Contents,
    Global(Name, i64),
    Local(Name, i64),
}

/// Makes a machine's lines read as assembly in an attributed tree, and gives them their addresses in the explorer.
macro_rules! inspected {
    ($line:ty, from address $first:literal) => {
        impl ag_core::Show for $line {
            fn show(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.to_string().trim())
            }
        }

        impl ag_core::__private::CodeLine for $line {
            const FIRST_ADDRESS: usize = $first;

            fn takes_address(&self) -> bool {
                matches!(self.role(), $crate::machine::Role::Instruction)
            }
        }
    };
}

pub(crate) use inspected;
