//! Attributes with parameters.

use std::cell::{Cell, RefCell};
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use super::limits::{grouped, stop};
use super::places::Places;
use super::table::{Key, Table};
use crate::runtime::stack::deeper;
use crate::text::Diagnostic;

/// The calls of one attribute may weigh this much, and [`BYTES_PER_NODE`] more for each node.
const SPARE_BYTES: usize = 128 << 20;
const BYTES_PER_NODE: usize = 2 << 10;
/// What a call weighs besides the bytes of its arguments.
const BYTES_PER_CALL: usize = 32;

/// Weighs the calls of one attribute, since arguments that grow fill the memory long before they are many.
pub(crate) struct Tally {
    pub(crate) name: &'static str,
    calls: Cell<usize>,
    bytes: Cell<usize>,
}

/// Takes what would be hashed for the size of a value.
struct Scales(usize);

impl Hasher for Scales {
    fn write(&mut self, bytes: &[u8]) {
        self.0 += bytes.len();
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}

impl Tally {
    pub(crate) fn new(name: &'static str) -> Self {
        Self { name, calls: Cell::new(0), bytes: Cell::new(0) }
    }

    #[inline]
    pub(crate) fn count(&self, places: &Places, at: u32, arguments: &impl Hash) {
        let mut scales = Scales(self.bytes.get() + BYTES_PER_CALL);
        arguments.hash(&mut scales);
        self.bytes.set(scales.0);
        self.calls.set(self.calls.get() + 1);
        let limit = || SPARE_BYTES + BYTES_PER_NODE * places.count() as usize;
        if scales.0 > SPARE_BYTES && scales.0 > limit() {
            let (calls, mebibytes) = (grouped(self.calls.get()), grouped(limit() >> 20));
            self.refuse(places, at, format!("its {calls} calls take more than the limit of {mebibytes} MiB"));
        }
    }

    pub(crate) fn refuse(&self, places: &Places, at: u32, fault: String) -> ! {
        let message = format!("`{}` is called with ever new arguments: {fault}", self.name);
        let help = "a recursive call has to come to a case without one, or back to arguments that it has had";
        stop(Diagnostic::error(places.at(at).span, message).with_help(help))
    }
}

/// The results of an attribute that lies on no cycle, by place and arguments.
pub struct Memo<A, T> {
    known: RefCell<Table<A, T>>,
    tally: Tally,
}

impl<A: Clone + Eq + Hash, T: Clone> Memo<A, T> {
    /// For the attribute of this name.
    pub fn new(name: &'static str) -> Self {
        Self { known: RefCell::default(), tally: Tally::new(name) }
    }

    /// Runs `equation` unless this call has been made.
    pub fn call(&self, places: &Places, at: u32, arguments: A, equation: &dyn Fn(A) -> T) -> T {
        let key = Key::new(at, &arguments);
        if let Some(known) = self.known.borrow().get(key, &arguments) {
            return known.clone();
        }
        self.tally.count(places, at, &arguments);
        let value = deeper(&mut || equation(arguments.clone()));
        self.known.borrow_mut().insert(key, arguments, value.clone());
        value
    }
}

/// The results of one call at each element of a list: `items.a(x)`. An element that is passed over is not called.
pub struct Calls<'r, T> {
    positions: Range<usize>,
    call: Rc<dyn Fn(usize) -> T + 'r>,
}

impl<'r, T> Calls<'r, T> {
    /// For a list of this length.
    pub fn new(length: usize, call: impl Fn(usize) -> T + 'r) -> Self {
        Self { positions: 0..length, call: Rc::new(call) }
    }
}

impl<T> Iterator for Calls<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.positions.next().map(&*self.call)
    }

    fn nth(&mut self, skipped: usize) -> Option<T> {
        self.positions.nth(skipped).map(&*self.call)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<T> DoubleEndedIterator for Calls<'_, T> {
    fn next_back(&mut self) -> Option<T> {
        self.positions.next_back().map(&*self.call)
    }

    fn nth_back(&mut self, skipped: usize) -> Option<T> {
        self.positions.nth_back(skipped).map(&*self.call)
    }
}

impl<T> ExactSizeIterator for Calls<'_, T> {}

impl<T> Clone for Calls<'_, T> {
    fn clone(&self) -> Self {
        Self { positions: self.positions.clone(), call: Rc::clone(&self.call) }
    }
}
