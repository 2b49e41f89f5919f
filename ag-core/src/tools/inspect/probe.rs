//! What generated code reports to while it evaluates, and the probe that keeps it all.

use std::collections::HashMap;
use std::fmt::{self, Debug, Display, Write};

use crate::runtime::visit::Shown;

/// Values are cut after this many bytes.
const MAX_VALUE: usize = 2_000;
/// Code is listed again at every level of the tree. Pieces of more lines than this share a budget.
const FEW_LINES: usize = 200;
const LINE_BUDGET: usize = 4_000_000;

/// The items of a `code` attribute.
pub type Lines<'v> = Box<dyn Iterator<Item = Box<dyn Display + 'v>> + 'v>;

/// A node is known by its address, which no other node of an arena has.
pub(super) type Address = usize;

pub(super) fn address<N>(node: &N) -> Address {
    std::ptr::from_ref(node).addr()
}

/// Listens to an evaluation. `()` does not, and an evaluator made with it has no trace of the calls.
pub trait Probe {
    /// Whether values are worth preparing for it.
    const IS_ON: bool = false;

    /// A visit of a node begins.
    fn enter<N>(&mut self, _node: &N, _visit: usize) {}

    /// It ends.
    fn leave<N>(&mut self, _node: &N) {}

    /// A definition of the node's production gave a value, for the element at `position`.
    fn value<N>(&mut self, _node: &N, _definition: usize, _position: usize, _value: &dyn Debug, _lines: Option<Lines>) {
    }
}

impl Probe for () {}

pub(super) enum Event {
    Enter(Address, usize),
    Leave(Address),
    Value { node: Address, definition: usize, position: usize, value: usize },
    Input { slot: usize, value: usize },
}

/// The probe behind `inspect`. It formats each value at once, since the evaluation may consume it.
#[derive(Default)]
pub struct Recorder {
    pub(super) events: Vec<Event>,
    pub(super) values: Vec<String>,
    /// For the values that are code: the number of each line.
    pub(super) listings: HashMap<usize, Vec<u32>>,
    pub(super) lines: HashMap<String, u32>,
    /// The root's code is always listed.
    root: Address,
    lines_spent: usize,
}

impl Recorder {
    /// A recorder for the evaluation of this tree.
    pub fn new<N>(root: &N) -> Self {
        Self { root: address(root), ..Self::default() }
    }

    /// The root inherits this value in this slot.
    pub fn input(&mut self, slot: usize, value: &dyn Debug) {
        let value = self.keep_debug(value);
        self.events.push(Event::Input { slot, value });
    }

    fn keep(&mut self, text: Cut) -> usize {
        self.values.push(text.0);
        self.values.len() - 1
    }

    fn keep_debug(&mut self, value: &dyn Debug) -> usize {
        let mut text = Cut::default();
        let _ = write!(text, "{value:?}");
        self.keep(text)
    }

    fn keep_lines(&mut self, lines: Lines, is_root: bool) -> usize {
        let (mut text, mut listing, count) = (Cut::default(), Vec::new(), lines.size_hint().0);
        if count > FEW_LINES && !is_root {
            self.lines_spent += count;
            if self.lines_spent > LINE_BUDGET {
                return self.keep(Cut("(too long to record)".to_owned()));
            }
        }
        // A line that prints as nothing, such as a source position, is no line.
        for line in lines.map(|line| line.to_string()).filter(|line| !line.is_empty()) {
            let _ = write!(text, "{}{line}", if listing.is_empty() { "" } else { "\n" });
            let next = self.lines.len() as u32;
            listing.push(*self.lines.entry(line).or_insert(next));
        }
        self.listings.insert(self.values.len(), listing);
        self.keep(text)
    }
}

impl Probe for &mut Recorder {
    const IS_ON: bool = true;

    fn enter<N>(&mut self, node: &N, visit: usize) {
        self.events.push(Event::Enter(address(node), visit));
    }

    fn leave<N>(&mut self, node: &N) {
        self.events.push(Event::Leave(address(node)));
    }

    // Out of line, since it is called for every equation of a spec.
    #[inline(never)]
    fn value<N>(&mut self, node: &N, definition: usize, position: usize, value: &dyn Debug, lines: Option<Lines>) {
        let node = address(node);
        let value = match lines {
            Some(lines) => self.keep_lines(lines, node == self.root),
            None => self.keep_debug(value),
        };
        self.events.push(Event::Value { node, definition, position, value });
    }
}

/// Text that stops its writer when it is long enough.
#[derive(Default)]
struct Cut(String);

impl Write for Cut {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.0.len() > MAX_VALUE {
            return Err(fmt::Error);
        }
        let room = MAX_VALUE - self.0.len();
        if text.len() <= room {
            self.0.push_str(text);
            return Ok(());
        }
        self.0
            .extend(text.char_indices().take_while(|(at, _)| *at < room).map(|(_, character)| character).chain(['…']));
        Err(fmt::Error)
    }
}

/// `(&Shown(&value)).listed()` picks this for a sequence of things that can be displayed, and else [`Unlisted`].
pub trait Listed<'v> {
    /// Its items.
    fn listed(&self) -> Option<Lines<'v>>;
}

impl<'v, T> Listed<'v> for Shown<'v, T>
where
    &'v T: IntoIterator<Item: Display>,
{
    fn listed(&self) -> Option<Lines<'v>> {
        Some(Box::new(self.0.into_iter().map(|line| Box::new(line) as Box<dyn Display>)))
    }
}

/// See [`Listed`].
pub trait Unlisted {
    /// Nothing.
    fn listed(&self) -> Option<Lines<'static>> {
        None
    }
}

impl<T> Unlisted for &Shown<'_, T> {}
