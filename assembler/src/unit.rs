//! Code that has not been linked, whatever its machine.

use std::fmt;

use ag_core::{Diagnostics, Rope, Span};
use ag_vm::Program;

use crate::link::link;
use crate::machine::{MachineLine, Table};
use crate::parse::find_operand;
use crate::print::print;

/// A compiler's lines. They can be printed even if they use names that they do not define;
/// [`Assembly::link`](crate::Assembly::link) makes a program of them.
///
/// ```
/// use ag_assembler::{Assembly, Name, Unit, r16::lines::Jmp};
///
/// let unit = Unit::new::<ag_assembler::r16::Line>(ag_core::code![Jmp(Name::new("nowhere"))]);
/// assert_eq!(unit.text(), "jmp nowhere\n");
/// assert!(Assembly::link(unit).is_err());
/// ```
pub struct Unit {
    lines: Box<dyn Lines>,
    position_map: Box<dyn Fn(Span) -> Span>,
}

impl Unit {
    /// Takes the lines as they are, without looking at them.
    pub fn new<L: MachineLine>(lines: Rope<L>) -> Self {
        Self { lines: Box::new(lines), position_map: Box::new(|span| span) }
    }

    /// For lines whose positions are not places in the source, as after a preprocessor.
    /// `map` gives the place for a position, and is called only when a message needs one.
    #[must_use]
    pub fn with_position_map(self, map: impl Fn(Span) -> Span + 'static) -> Self {
        Self { position_map: Box::new(map), ..self }
    }

    /// The assembly text.
    pub fn text(&self) -> String {
        self.lines.text()
    }

    pub(crate) fn listed(&self) -> String {
        self.lines.listed()
    }

    pub(crate) fn place(&self, position: Span) -> Span {
        (self.position_map)(position)
    }

    /// `text` is what the lines were parsed from, if they were, and `errors` what was wrong with it.
    pub(crate) fn link(&self, text: &str, mut errors: Diagnostics) -> Result<Linked, Diagnostics> {
        let linked = self.lines.link(text, &mut errors);
        if !errors.has_errors() {
            return Ok(linked);
        }
        let placed = errors.iter().cloned().map(|mut error| {
            error.span = self.place(error.span);
            error.notes.iter_mut().for_each(|(span, _)| *span = self.place(*span));
            error
        });
        Err(placed.collect())
    }
}

impl fmt::Debug for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text())
    }
}

pub(crate) struct Linked {
    pub(crate) program: Box<dyn Program>,
    /// By code address, and not yet mapped.
    pub(crate) positions: Vec<Span>,
    /// Entry addresses and names.
    pub(crate) functions: Vec<(usize, String)>,
}

/// Hides which machine the lines are for.
trait Lines {
    fn text(&self) -> String;
    fn listed(&self) -> String;
    fn link(&self, text: &str, errors: &mut Diagnostics) -> Linked;
}

impl<L: Table> Lines for Rope<L> {
    fn text(&self) -> String {
        print(self)
    }

    fn listed(&self) -> String {
        L::listed(self)
    }

    fn link(&self, text: &str, errors: &mut Diagnostics) -> Linked {
        let (earlier, operand) = (errors.clone(), |span, name| find_operand(text, span, name));
        let (mut program, mut positions) = link(self, operand, errors);
        if errors.len() > earlier.len()
            && let Some(completed) = L::completed(self)
        {
            *errors = earlier;
            (program, positions) = link(&completed, operand, errors);
        }
        Linked { functions: L::functions(&program), program: Box::new(program), positions }
    }
}
