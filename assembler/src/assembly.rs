//! An assembled program, whatever its machine.

use std::fmt;

use ag_core::{Diagnostics, Rope, Span};
use ag_vm::Program;

use crate::machine::MachineLine;
use crate::parse::{doubts, parse};
use crate::unit::{Linked, Unit};

/// A program that is ready to run, with the lines it was made from and their source positions.
///
/// ```
/// use ag_assembler::{Assembly, rcma};
/// use ag_vm::{Ending, Host};
///
/// let assembly = Assembly::from_text::<rcma::Line>("jump end\nend: loadc R0 3\nhalt")?;
/// assert_eq!(assembly.listing(), "0: jump 1\n1: loadc R0 3\n2: halt\n");
/// let outcome = assembly.program().run(Host::new(&mut std::io::empty(), &mut Vec::new()));
/// assert_eq!(outcome.ending, Ending::Exit(3));
/// # Ok::<(), ag_core::Diagnostics>(())
/// ```
pub struct Assembly {
    unit: Unit,
    linked: Linked,
    warnings: Diagnostics,
}

impl Assembly {
    /// Assembles what a compiler produced, without going through text.
    pub fn from_lines<L: MachineLine>(lines: Rope<L>) -> Result<Self, Diagnostics> {
        Self::link(Unit::new(lines))
    }

    /// Resolves the names in a unit, and encodes it.
    pub fn link(unit: Unit) -> Result<Self, Diagnostics> {
        Ok(Self { linked: unit.link("", Diagnostics::new())?, unit, warnings: Diagnostics::new() })
    }

    /// Assembles text for the machine of `L`, or reports everything that is wrong with it.
    pub fn from_text<L: MachineLine>(text: &str) -> Result<Self, Diagnostics> {
        let (lines, errors) = parse::<L>(text);
        let unit = Unit::new(lines);
        Ok(Self { linked: unit.link(text, errors)?, unit, warnings: Diagnostics::new() })
    }

    /// As [`Self::from_text`], with a warning for each comment that reads as instructions.
    #[doc(hidden)]
    pub fn from_text_with_warnings<L: MachineLine>(text: &str) -> Result<Self, Diagnostics> {
        Ok(Self { warnings: doubts::<L>(text), ..Self::from_text::<L>(text)? })
    }

    #[doc(hidden)]
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The assembly text. Assembling it gives the same program.
    pub fn text(&self) -> String {
        self.unit.text()
    }

    /// The instructions after their addresses, with every name resolved.
    pub fn listing(&self) -> String {
        (self.program().first_address()..)
            .map_while(|address| Some(format!("{address}: {}\n", self.program().instruction(address)?)))
            .chain([self.unit.listed()])
            .collect()
    }

    /// The program, to run.
    pub fn program(&self) -> &dyn Program {
        &*self.linked.program
    }

    /// The place in the source that the instruction at a code address came from.
    pub fn position(&self, address: usize) -> Option<Span> {
        self.linked
            .positions
            .get(address.checked_sub(self.program().first_address())?)
            .map(|&position| self.unit.place(position))
    }

    /// The function that a code address lies in, on machines that have call traces.
    pub fn function(&self, address: usize) -> Option<&str> {
        let started = self.linked.functions.iter().filter(|(entry, _)| *entry <= address);
        started.max_by_key(|(entry, _)| entry).map(|(_, name)| name.as_str())
    }
}

impl fmt::Debug for Assembly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.unit.fmt(f)
    }
}
