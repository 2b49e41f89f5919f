//! Takes the reports of one evaluation. Each part of a statement runs only if its value is wanted.

use std::cell::RefCell;

use super::facts::{Declaration, Facts, Hint, SymbolKind, Target, Use};
use super::operands::Spans;
use crate::text::Span;

/// The facts so far, and what is asked for.
#[derive(Default)]
pub struct Index {
    pub(crate) facts: RefCell<Facts>,
    pub(crate) cursor: Option<Span>,
    /// One occurrence of each word of the program. The name at the cursor is looked up as each of them.
    pub(crate) words: Vec<Span>,
}

impl Index {
    /// For the node at this place of the tree of `text`.
    pub fn reporter<'a>(&self, text: &'a str, place: u32) -> Reporter<'a, '_> {
        Reporter { index: self, text, place }
    }
}

/// An index, as one node sees it.
#[derive(Clone, Copy)]
pub struct Reporter<'a, 'i> {
    index: &'i Index,
    text: &'a str,
    place: u32,
}

impl<'a> Reporter<'a, '_> {
    fn has_cursor(self, span: Span) -> bool {
        self.index.cursor.is_some_and(|cursor| span.start() <= cursor.end() && cursor.start() < span.end())
    }

    /// `declare names as kind = text;`
    pub fn declare(self, names: impl Spans, extent: Span, kind: SymbolKind, text: impl Fn() -> Option<String>) {
        for name in names.spans() {
            let declaration = Declaration { name, extent, kind, text: text(), place: self.place };
            self.index.facts.borrow_mut().declarations.push(declaration);
        }
    }

    /// `refer names = target;`
    pub fn refer(self, names: impl Spans, target: impl Fn() -> Option<Target>) {
        for name in names.spans() {
            let target = target();
            self.index.facts.borrow_mut().uses.push(Use { name, target });
        }
    }

    /// `refer names = |id| target;`
    pub fn look_up(self, names: impl Spans, target: impl Fn(&'a str) -> Option<Target>) {
        names.spans().for_each(|name| self.look_up_one(name, &target));
    }

    fn look_up_one(self, name: Span, target: &dyn Fn(&'a str) -> Option<Target>) {
        self.refer(name, || target(&self.text[name.range()]));
        if self.has_cursor(name) {
            let words = self.index.words.iter().map(|word| &self.text[word.range()]);
            let visible: Vec<_> = words.filter_map(|word| Some((word.to_owned(), target(word)?))).collect();
            self.index.facts.borrow_mut().visible.extend(visible);
        }
    }

    /// `hover subjects = |position| text;`
    pub fn hover(self, subjects: impl Spans, text: impl Fn(usize) -> Option<String>) {
        for (position, subject) in subjects.spans().enumerate().filter(|&(_, subject)| self.has_cursor(subject)) {
            let hover = text(position).map(|text| (subject, text));
            self.index.facts.borrow_mut().hovers.extend(hover);
        }
    }

    /// `hint subjects = |position| text;`
    pub fn hint(self, subjects: impl Spans, is_before: bool, text: impl Fn(usize) -> Option<String>) {
        for (position, subject) in subjects.spans().enumerate().filter(|_| self.index.cursor.is_none()) {
            let hint = text(position).map(|text| Hint { subject, is_before, text });
            self.index.facts.borrow_mut().hints.extend(hint);
        }
    }
}
