//! The values of one attribute that may lie on a cycle.

use std::cell::{Cell, OnceCell, RefCell};
use std::hash::Hash;
use std::num::NonZeroU32;
use std::ops::Deref;

use rustc_hash::FxHashMap;

use super::open::{Instance, Role};
use super::solver::{Act, Host, Solver};
use crate::runtime::demand::{Key, MAX_NESTING, Table, Tally, fill, grouped};
use crate::runtime::pages::Pages;
use crate::runtime::stack::deeper;

/// A value that is final, and so can be lent, or a copy of one that may yet change.
pub enum Got<'r, T> {
    /// It is closed.
    Final(&'r T),
    /// It is still open.
    Open(T),
}

impl<T> Deref for Got<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        match self {
            Self::Final(value) => value,
            Self::Open(value) => value,
        }
    }
}

/// Keeps the open values that one equation has read until it ends.
pub struct Pins<T>(OnceCell<Box<typed_arena::Arena<T>>>);

impl<T> Default for Pins<T> {
    #[inline]
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<T> Pins<T> {
    /// The value, for as long as these pins.
    #[inline]
    pub fn keep<'r>(&'r self, value: Got<'r, T>) -> &'r T {
        match value {
            Got::Final(value) => value,
            Got::Open(value) => self.0.get_or_init(|| Box::new(typed_arena::Arena::with_capacity(2))).alloc(value),
        }
    }
}

struct Slot<T> {
    value: OnceCell<T>,
    /// While it is open: one more than its position in the solver.
    member: Cell<Option<NonZeroU32>>,
}

impl<T> Default for Slot<T> {
    fn default() -> Self {
        Self { value: OnceCell::new(), member: Cell::new(None) }
    }
}

/// The value that a circular attribute starts from, and the test for one that has not changed.
type Start<T> = (fn() -> T, fn(&T, &T) -> bool);

/// `T` is cheap to clone: it is `Copy`, an `Rc`, or the result of a call.
pub struct Ring<T> {
    number: u16,
    group: u16,
    role: Role,
    start: Option<Start<T>>,
    slots: Pages<Slot<T>>,
    open: RefCell<FxHashMap<u32, T>>,
}

impl<T: Clone> Ring<T> {
    /// The ring with this number, in this group. A circular one has a start.
    pub fn new(number: u16, group: u16, role: Role, start: Option<Start<T>>) -> Self {
        Self { number, group, role, start, slots: Pages::default(), open: RefCell::default() }
    }

    /// Gives the root an input.
    pub fn put(&self, index: u32, value: T) {
        fill(&self.slots.at(index).value, value);
    }

    /// The value of an instance. It is open only if the caller lies on a cycle with it.
    pub fn get(&self, host: &impl Host, index: u32, at: u32, mut equation: &dyn Fn() -> T) -> Got<'_, T> {
        let (slot, solver) = (self.slots.at(index), host.solver());
        loop {
            if let Some(value) = slot.value.get() {
                return Got::Final(value);
            }
            if let Some(member) = slot.member.get() {
                solver.read(host, member.get() - 1);
                return Got::Open(self.open_value(index));
            }
            let (position, frame) =
                solver.open(Instance { ring: self.number, group: self.group, role: self.role, index, at });
            slot.member.set(NonZeroU32::new(position + 1));
            let Some(frame) = frame else { continue };
            let value = deeper(&mut equation);
            if solver.leave_alone(frame) {
                slot.member.set(None);
                return Got::Final(fill(&slot.value, value));
            }
            solver.leave_first(host, frame, self.keep(index, value));
        }
    }

    fn open_value(&self, index: u32) -> T {
        let mut open = self.open.borrow_mut();
        open.entry(index).or_insert_with(|| self.start.expect("an instance without a start has run").0()).clone()
    }

    /// Returns whether this is a change of a circular value that may have been read.
    fn keep(&self, index: u32, value: T) -> bool {
        let mut open = self.open.borrow_mut();
        let has_changed = self.start.zip(open.get(&index)).is_some_and(|((_, is_same), old)| !is_same(old, &value));
        open.insert(index, value);
        has_changed
    }

    /// What [`Host::act`] does for an instance of this ring.
    pub fn act(&self, index: u32, act: Act, mut equation: &dyn Fn() -> T) -> bool {
        if let Act::Run = act {
            return self.keep(index, deeper(&mut equation));
        }
        let (slot, value) = (self.slots.at(index), self.open.borrow_mut().remove(&index));
        slot.member.set(None);
        if let (Act::Close, Some(value)) = (act, value) {
            fill(&slot.value, value);
        }
        false
    }

    /// Tells an instance of a gathered attribute that its contributions have changed.
    pub fn outdate(&self, solver: &Solver, index: u32) {
        self.slots.at(index).member.get().into_iter().for_each(|member| solver.outdate(member.get() - 1));
    }
}

/// A ring with an instance for each call.
pub struct RingOfCalls<A, T> {
    ring: Ring<T>,
    /// The number of each call, which is its cell in the ring.
    calls: RefCell<Table<A, u32>>,
    tally: Tally,
    depth: Cell<usize>,
}

impl<A: Clone + Eq + Hash, T: Clone> RingOfCalls<A, T> {
    /// For the attribute of this name.
    pub fn new(name: &'static str, ring: Ring<T>) -> Self {
        Self { ring, calls: RefCell::default(), tally: Tally::new(name), depth: Cell::new(0) }
    }

    /// The result of a call.
    pub fn call(&self, host: &impl Host, at: u32, arguments: A, equation: &dyn Fn(A) -> T) -> T {
        let key = Key::new(at, &arguments);
        let known = self.calls.borrow().get(key, &arguments).copied();
        let index = known.unwrap_or_else(|| {
            self.tally.count(host.places(), at, &arguments);
            let calls = &mut *self.calls.borrow_mut();
            calls.insert(key, arguments, calls.len())
        });
        let depth = self.depth.replace(self.depth.get() + 1);
        if depth > MAX_NESTING && depth > MAX_NESTING + host.places().count() as usize {
            let fault = format!("its calls nest deeper than the limit of {}", grouped(depth - 1));
            self.tally.refuse(host.places(), at, fault);
        }
        let value = self.ring.get(host, index, at, &|| equation(self.arguments(index)));
        self.depth.set(depth);
        match value {
            Got::Final(value) => value.clone(),
            Got::Open(value) => value,
        }
    }

    fn arguments(&self, index: u32) -> A {
        self.calls.borrow().arguments(index).clone()
    }

    /// See [`Ring::act`].
    pub fn act(&self, index: u32, act: Act, equation: &dyn Fn(A) -> T) -> bool {
        self.ring.act(index, act, &|| equation(self.arguments(index)))
    }
}
