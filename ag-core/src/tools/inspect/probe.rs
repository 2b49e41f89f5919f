//! What an evaluation reports, with each value as text.

use std::collections::HashMap;
use std::fmt::{self, Debug, Write};

use super::readable::Lines;

/// Values are cut after this many bytes.
const MAX_VALUE: usize = 2_000;
/// Code is listed again at every level of the tree. Pieces of more lines than this share a budget.
const FEW_LINES: usize = 200;
const LINE_BUDGET: usize = 4_000_000;

/// A node is known by its place or, in a spec without places, by its address, which no other node of an arena has.
pub(super) type Identity = usize;

/// The identity of a node without a place.
pub fn address<N>(node: &N) -> Identity {
    std::ptr::from_ref(node).addr()
}

/// A tuple of arguments as a call shows it.
pub fn spelled(arguments: &dyn Debug) -> String {
    let mut text = Cut::default();
    let _ = write!(text, "{arguments:?}");
    match text.0.strip_suffix(",)") {
        Some(only) => format!("{only})"),
        None if text.0.starts_with('(') => text.0,
        None => format!("({})", text.0),
    }
}

pub(super) enum Event {
    Enter(Identity, usize),
    Leave(Identity),
    Value {
        node: Identity,
        definition: usize,
        position: usize,
        value: usize,
    },
    Input {
        slot: usize,
        value: usize,
    },
    /// A gathered value, or the result of a call.
    Named {
        node: Identity,
        name: &'static str,
        arguments: Option<String>,
        value: usize,
    },
}

/// Each value is formatted at once, since the evaluation may consume it.
#[derive(Default)]
pub(super) struct Record {
    pub(super) events: Vec<Event>,
    pub(super) values: Vec<String>,
    /// For the values that are code: the number of each line.
    pub(super) listings: HashMap<usize, Vec<u32>>,
    pub(super) lines: HashMap<String, u32>,
    /// The root's code is always listed.
    pub(super) root: Identity,
    /// For each of its lines that has one, the address.
    pub(super) addresses: Vec<Option<usize>>,
    lines_spent: usize,
}

impl Record {
    pub(super) fn new(root: Identity) -> Self {
        Self { root, ..Self::default() }
    }

    fn keep(&mut self, text: Cut) -> usize {
        self.values.push(text.0);
        self.values.len() - 1
    }

    pub(super) fn keep_debug(&mut self, value: &dyn Debug) -> usize {
        let mut text = Cut::default();
        let _ = write!(text, "{value:?}");
        self.keep(text)
    }

    pub(super) fn keep_lines(&mut self, lines: Lines, is_root: bool) -> usize {
        let (mut text, mut listing, count) = (Cut::default(), Vec::new(), lines.items.size_hint().0);
        if count > FEW_LINES && !is_root {
            self.lines_spent += count;
            if self.lines_spent > LINE_BUDGET {
                return self.keep(Cut("(too long to record)".to_owned()));
            }
        }
        // A line that prints as nothing, such as a source position, is no line.
        let (texts, mut next) = (lines.items.map(|(line, counts)| (line.to_string(), counts)), lines.first_address..);
        self.addresses.truncate(if is_root { 0 } else { usize::MAX });
        for (line, counts) in texts.filter(|(line, _)| !line.is_empty()) {
            self.addresses.extend(is_root.then(|| counts.then(|| next.next()).flatten()));
            let _ = write!(text, "{}{line}", if listing.is_empty() { "" } else { "\n" });
            let number = self.lines.len() as u32;
            listing.push(*self.lines.entry(line).or_insert(number));
        }
        self.listings.insert(self.values.len(), listing);
        self.keep(text)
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
