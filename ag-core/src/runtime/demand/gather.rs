//! Contributions on their way to a gathered attribute.

use std::cell::RefCell;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::places::Places;

/// What one statement contributes in one run, each value with the place that it goes to.
pub struct Outbox<T> {
    pub(super) unit: fn() -> T,
    pub(super) values: RefCell<Vec<(u32, T)>>,
}

impl<T> Outbox<T> {
    /// For a monoid with this unit.
    #[inline]
    pub fn new(unit: fn() -> T) -> Self {
        Self { unit, values: RefCell::default() }
    }
}

/// In the order of combining: the receiver; the sender's offset, rank and place; its statement; and the turn in that.
type Key = (u32, u32, u64, u32, u32, u32);

/// The contributions to one attribute, at all of its nodes.
pub struct Inbox<T> {
    values: RefCell<BTreeMap<Key, T>>,
    /// The receivers of each statement that may run again, by its place and number.
    receivers: RefCell<FxHashMap<(u32, u32), Vec<u32>>>,
}

impl<T> Default for Inbox<T> {
    fn default() -> Self {
        Self { values: RefCell::default(), receivers: RefCell::default() }
    }
}

impl<T> Inbox<T> {
    fn key(places: &Places, sender: u32, statement: u32, (turn, receiver): (u32, u32)) -> Key {
        (receiver, places.at(sender).span.start() as u32, places.rank(sender), sender, statement, turn)
    }

    /// Takes what a statement has contributed.
    #[inline]
    pub fn deliver(&self, places: &Places, sender: u32, statement: u32, outbox: Outbox<T>) {
        for (turn, (receiver, value)) in (0..).zip(outbox.values.into_inner()) {
            self.values.borrow_mut().insert(Self::key(places, sender, statement, (turn, receiver)), value);
        }
    }

    /// The same for a statement on a cycle, in place of what its last run contributed. Returns whom that concerns.
    pub fn replace(&self, places: &Places, sender: u32, statement: u32, outbox: Outbox<T>) -> Vec<u32> {
        let new: Vec<_> = outbox.values.borrow().iter().map(|&(receiver, _)| receiver).collect();
        let mut concerned = self.receivers.borrow_mut().insert((sender, statement), new.clone()).unwrap_or_default();
        for old in (0..).zip(concerned.iter().copied()) {
            self.values.borrow_mut().remove(&Self::key(places, sender, statement, old));
        }
        self.deliver(places, sender, statement, outbox);
        concerned.extend(new);
        concerned
    }

    fn all_for(receiver: u32) -> std::ops::Range<Key> {
        (receiver, 0, 0, 0, 0, 0)..(receiver + 1, 0, 0, 0, 0, 0)
    }

    /// Moves a node's contributions out, in order.
    pub fn take(&self, receiver: u32) -> impl Iterator<Item = T> {
        std::iter::from_fn(move || {
            let mut values = self.values.borrow_mut();
            let key = *values.range(Self::all_for(receiver)).next()?.0;
            values.remove(&key)
        })
    }

    /// Clones them, for a node that may ask again.
    pub fn cloned(&self, receiver: u32) -> impl Iterator<Item = T>
    where
        T: Clone,
    {
        Vec::from_iter(self.values.borrow().range(Self::all_for(receiver)).map(|(_, value)| value.clone())).into_iter()
    }
}
