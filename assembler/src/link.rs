//! Typed lines to a program, in two passes: define the names, then encode.

use ag_core::{Diagnostic, Diagnostics, Rope, Span};

use crate::machine::{Role, Table};
use crate::name::Name;
use crate::symbols::{Space, Symbols};

/// Looking for a name among those of other files takes a pass over them all.
const MAX_EXPLAINED: usize = 100;

/// The program, and the source position of each of its instructions. They are whole only if no error was added.
///
/// `find_operand` narrows the position of a line to one of its operands, where there is text to look at.
pub(crate) fn link<L: Table>(
    lines: &Rope<L>,
    find_operand: impl Fn(Span, Name) -> Option<Span>,
    errors: &mut Diagnostics,
) -> (L::Program, Vec<Span>) {
    let symbols = define(lines, errors);
    let (mut encoder, mut positions) = (L::Encoder::default(), Vec::new());
    let (mut span, mut function) = (Span::default(), None);
    for (index, line) in lines.iter().enumerate() {
        match line.role() {
            Role::Position(position) => span = position,
            Role::Instruction => positions.push(span),
            Role::Function(_) => function = Some(index),
            Role::End(_) => function = None,
            Role::Label(_) | Role::Entry(_) | Role::Object(_) | Role::Contents | Role::Global(..) | Role::Local(..) => {
            }
        }
        if let Err(problem) = line.encode(&symbols.seen_from(function), &mut encoder) {
            let operand = problem.name.and_then(|name| find_operand(span, name));
            let mut error = Diagnostic::error(operand.unwrap_or(span), problem.message);
            let hidden = problem.name.filter(|_| errors.len() < MAX_EXPLAINED).and_then(|name| symbols.hidden(name));
            error.notes.extend(hidden.map(|span| (span, "this one is private to its file".into())));
            errors.push(error);
        }
    }
    if positions.is_empty() && errors.is_empty() {
        errors.push(Diagnostic::error(Span::default(), "the program has no instructions"));
    }
    (L::finish(encoder), positions)
}

/// A function whose end has not been seen yet.
struct Open {
    name: Name,
    index: usize,
    span: Span,
}

impl Open {
    fn unclosed(self) -> Diagnostic {
        Diagnostic::error(self.span, format!("the function `{}` has no `.end`", self.name))
    }
}

fn define<L: Table>(lines: &Rope<L>, errors: &mut Diagnostics) -> Symbols {
    let mut symbols = Symbols::default();
    let (mut span, mut address, mut objects, mut open) = (Span::default(), 0, 0, None::<Open>);
    for (index, line) in lines.iter().enumerate() {
        let mut define = |space, name, value| {
            let earlier = symbols.define(space, name, value, span).err()?;
            Some(Diagnostic::error(span, format!("`{name}` is defined twice")).with_note(earlier, "first defined here"))
        };
        let error = match line.role() {
            Role::Position(position) => {
                span = position;
                None
            }
            Role::Instruction => {
                address += 1;
                None
            }
            Role::Label(name) | Role::Entry(name) => define(Space::Code, name, address),
            Role::Object(name) => {
                objects += 1;
                define(Space::Object, name, objects - 1)
            }
            Role::Global(name, value) => define(Space::Global, name, value),
            Role::Local(name, value) => match &open {
                Some(function) => define(Space::Local(function.index), name, value),
                None => Some(Diagnostic::error(span, format!("the local `{name}` is outside any function"))),
            },
            Role::Function(name) => {
                if let Some(outer) = open.replace(Open { name, index, span }) {
                    errors.push(outer.unclosed());
                }
                define(Space::Code, name, address)
            }
            Role::Contents => None,
            Role::End(name) => close(open.take(), name, span),
        };
        error.into_iter().for_each(|error| errors.push(error));
    }
    open.into_iter().for_each(|function| errors.push(function.unclosed()));
    symbols
}

fn close(open: Option<Open>, name: Name, span: Span) -> Option<Diagnostic> {
    match open {
        Some(function) if function.name == name => None,
        Some(function) => {
            let error = Diagnostic::error(span, format!("expected `.end {}`, found `.end {name}`", function.name));
            Some(error.with_note(function.span, "the function starts here"))
        }
        None => Some(Diagnostic::error(span, format!("`.end {name}` has no `.function`"))),
    }
}
