//! The symbol table. Code and data have separate names, and a function's locals shadow the globals.

use std::collections::hash_map::Entry;

use ag_core::Span;
use rustc_hash::FxHashMap;

use crate::name::Name;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Space {
    /// Labels and functions.
    Code,
    Global,
    /// Data objects, by number.
    Object,
    /// The locals of the function that opens at this line.
    Local(usize),
}

#[derive(Default)]
pub(crate) struct Symbols(FxHashMap<(Space, Name), (i64, Span)>);

impl Symbols {
    /// Fails with the place of the earlier definition, which stays.
    pub(crate) fn define(&mut self, space: Space, name: Name, value: i64, span: Span) -> Result<(), Span> {
        match self.0.entry((space, name)) {
            Entry::Occupied(earlier) => Err(earlier.get().1),
            Entry::Vacant(free) => {
                free.insert((value, span));
                Ok(())
            }
        }
    }

    /// Where another file of the program has this name, but keeps it to itself.
    pub(crate) fn hidden(&self, name: Name) -> Option<Span> {
        self.0.iter().filter(|((_, own), _)| own.hides(name)).map(|(_, &(_, span))| span).min()
    }

    pub(crate) fn seen_from(&self, function: Option<usize>) -> Names<'_> {
        Names { symbols: self, function }
    }
}

/// The names that one line can see.
pub struct Names<'a> {
    symbols: &'a Symbols,
    function: Option<usize>,
}

/// Why a line cannot be encoded.
pub struct Problem {
    pub(crate) message: String,
    /// The operand at fault, if it is a name.
    pub(crate) name: Option<Name>,
}

impl Problem {
    pub(crate) fn new(message: String) -> Self {
        Self { message, name: None }
    }

    pub(crate) fn about(name: Name, complaint: &str) -> Self {
        Self { message: format!("`{name}` {complaint}"), name: Some(name) }
    }
}

impl Names<'_> {
    /// A name as the target of a jump or call.
    pub(crate) fn target(&self, name: Name) -> Result<i64, Problem> {
        match self.find(Space::Code, name) {
            Some(address) => Ok(address),
            None if self.find(Space::Object, name).is_some() => {
                Err(Problem::about(name, "is data, not a label or a function"))
            }
            None => self.value(name).and(Err(Problem::about(name, "is a variable, not a label or a function"))),
        }
    }

    /// A name as any other operand: a local, or else a global, or else a code address.
    pub(crate) fn value(&self, name: Name) -> Result<i64, Problem> {
        let mut spaces = self.function.map(Space::Local).into_iter().chain([Space::Global, Space::Code]);
        spaces.find_map(|space| self.find(space, name)).ok_or_else(|| Problem::about(name, "is not defined"))
    }

    pub(crate) fn find(&self, space: Space, name: Name) -> Option<i64> {
        self.symbols.0.get(&(space, name)).map(|&(value, _)| value)
    }
}
