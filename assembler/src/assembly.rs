//! An assembled program, whatever its machine.

use std::fmt::{self, Display};

use ag_core::{Diagnostics, Rope, Span};
use ag_vm::Program;

use crate::link::link;
use crate::machine::MachineLine;
use crate::parse::{find_operand, parse};
use crate::print::Text;

/// A program that is ready to run, with the lines it was made from and their source positions.
pub struct Assembly {
    text: Box<dyn Display>,
    program: Box<dyn Program>,
    positions: Vec<Span>,
}

impl Assembly {
    /// Assembles what a compiler produced, without going through text.
    pub fn from_lines<L: MachineLine>(lines: Rope<L>) -> Result<Self, Diagnostics> {
        Self::link(lines, "", Diagnostics::new())
    }

    /// Assembles text for the machine of `L`, or reports everything that is wrong with it.
    pub fn from_text<L: MachineLine>(text: &str) -> Result<Self, Diagnostics> {
        let (lines, errors) = parse::<L>(text);
        Self::link(lines, text, errors)
    }

    fn link<L: MachineLine>(lines: Rope<L>, text: &str, mut errors: Diagnostics) -> Result<Self, Diagnostics> {
        let (program, positions) = link(&lines, |span, name| find_operand(text, span, name), &mut errors);
        if errors.has_errors() {
            return Err(errors);
        }
        Ok(Self { text: Box::new(Text(lines)), program: Box::new(program), positions })
    }

    /// The assembly text. Assembling it gives the same program.
    pub fn text(&self) -> String {
        self.text.to_string()
    }

    /// The instructions after their addresses, with every name resolved.
    pub fn listing(&self) -> String {
        (0..).map_while(|address| Some(format!("{address}: {}\n", self.program.instruction(address)?))).collect()
    }

    /// The program, to run.
    pub fn program(&self) -> &dyn Program {
        &*self.program
    }

    /// The place in the source that the instruction at a code address came from.
    pub fn position(&self, address: usize) -> Option<Span> {
        self.positions.get(address).copied()
    }
}

impl fmt::Debug for Assembly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
