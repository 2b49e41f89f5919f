//! What generated code reports to while it evaluates, and the probe that keeps it all.

use std::cell::RefCell;
use std::fmt::Debug;
use std::rc::Rc;

use super::inspection::Inspection;
use super::outline::Outline;
use super::probe::{Event, Identity, Record};
use super::readable::Lines;
use crate::runtime::stack::watch_stack;
use crate::text::Diagnostics;
#[cfg(feature = "command")]
use crate::tools::index::Index;

/// The probe behind `inspect` and behind an editor. Its clones are one, and the default listens to nothing.
#[derive(Clone, Default)]
pub struct Recorder {
    record: Option<Rc<RefCell<(Record, Outline)>>>,
    #[cfg(feature = "command")]
    index: Option<Rc<Index>>,
}

impl Recorder {
    /// A recorder for the evaluation of the tree with this root.
    pub fn new(root: Identity) -> Self {
        Self {
            record: Some(Rc::new(RefCell::new((Record::new(root), Outline::default())))),
            #[cfg(feature = "command")]
            index: None,
        }
    }

    /// One that records nothing, and lets the statements for an editor run.
    #[cfg(feature = "command")]
    pub(crate) fn indexing(index: Rc<Index>) -> Self {
        Self { record: None, index: Some(index) }
    }

    fn note(&self, event: impl FnOnce(&mut Record) -> Event) {
        let Some(both) = &self.record else { return };
        let record = &mut both.borrow_mut().0;
        let event = event(record);
        record.events.push(event);
    }

    /// The root inherits this value in this slot.
    pub fn input(&self, slot: usize, value: &dyn Debug) {
        self.note(|record| Event::Input { slot, value: record.keep_debug(value) });
    }

    /// A gathered attribute has this value, or a call.
    pub fn named(&self, node: Identity, name: &'static str, arguments: Option<String>, value: &dyn Debug) {
        self.note(|record| Event::Named { node, name, arguments, value: record.keep_debug(value) });
    }

    /// Takes the tree, once it has all of its computed children.
    pub fn describe(&self, walk: impl FnOnce(&mut Outline)) {
        let Some(both) = &self.record else { return };
        let (record, outline) = &mut *both.borrow_mut();
        outline.expect_calls(&record.events);
        watch_stack(|| walk(outline));
    }

    /// The tree with what was recorded of its evaluation.
    pub fn finish(self, stopped: Option<Diagnostics>) -> Inspection {
        let (record, outline) = self.record.unwrap_or_default().take();
        Inspection { stopped, ..outline.finish(record) }
    }

    /// Whether values are worth preparing for it.
    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.record.is_some()
    }

    /// What the statements for an editor report to, if they are to run.
    #[cfg(feature = "command")]
    #[inline(always)]
    pub fn index(&self) -> Option<&Index> {
        self.index.as_deref()
    }

    /// For what runs on demand.
    pub fn recorder(&self) -> Option<Self> {
        Some(self.clone())
    }

    /// A visit of a node begins.
    #[inline(always)]
    pub fn enter(&self, node: Identity, visit: usize) {
        if self.is_on() {
            self.mark(Event::Enter(node, visit));
        }
    }

    /// It ends.
    #[inline(always)]
    pub fn leave(&self, node: Identity) {
        if self.is_on() {
            self.mark(Event::Leave(node));
        }
    }

    #[cold]
    fn mark(&self, event: Event) {
        self.note(|_| event);
    }

    /// A definition of the node's production gave a value, for the element at `position`.
    pub fn value(&self, node: Identity, definition: usize, position: usize, value: &dyn Debug, lines: Option<Lines>) {
        self.note(|record| {
            let value = match lines {
                Some(lines) => record.keep_lines(lines, node == record.root),
                None => record.keep_debug(value),
            };
            Event::Value { node, definition, position, value }
        });
    }
}
