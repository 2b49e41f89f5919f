//! What an evaluator that works on demand is made of, besides the equations.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::runtime::visit::Shown;

/// A node that has been asked for something, and where it hangs. Inherited attributes are found there.
pub struct Place<'a, N> {
    /// The node.
    pub node: &'a N,
    /// Which field of which production holds it, or [`ROOT`].
    pub site: u32,
    /// The parent, among the places of its own nonterminal.
    pub parent: u32,
    /// Its position in that field.
    pub position: usize,
}

/// The site of the root.
pub const ROOT: u32 = u32::MAX;

/// The places of one nonterminal. A subtree that is never asked for anything gets none.
pub struct Places<'a, N> {
    all: Vec<Place<'a, N>>,
    /// The first element of each field that has been entered.
    fields: FxHashMap<(u32, u32), u32>,
}

impl<N> Default for Places<'_, N> {
    fn default() -> Self {
        Self { all: Vec::new(), fields: FxHashMap::default() }
    }
}

impl<'a, N> Places<'a, N> {
    /// The place with this number.
    pub fn at(&self, place: u32) -> &Place<'a, N> {
        &self.all[place as usize]
    }

    /// The number of the first of a field's `elements`. The others follow it.
    pub fn enter(&mut self, site: u32, parent: u32, elements: impl IntoIterator<Item = &'a N>) -> u32 {
        *self.fields.entry((site, parent)).or_insert_with(|| {
            let first = self.all.len() as u32;
            self.all.extend(elements.into_iter().enumerate().map(|(position, node)| Place {
                node,
                site,
                parent,
                position,
            }));
            first
        })
    }
}

/// The values of one attribute that have been computed, by place.
pub type Memo<T> = FxHashMap<u32, T>;

/// Takes a result out of its `Rc`, once the evaluator is gone. Only two results that are one value need `duplicate`.
pub fn own<T>(value: Rc<T>, duplicate: Option<fn(&T) -> T>) -> T {
    Rc::try_unwrap(value)
        .unwrap_or_else(|shared| duplicate.expect("a value under two names has to be `Clone`")(&shared))
}

/// `(&Shown(&value)).duplicator()` picks this if the value is `Clone`, and else [`Unique`].
pub trait Duplicate<T> {
    /// Its `clone`.
    fn duplicator(&self) -> Option<fn(&T) -> T>;
}

impl<T: Clone> Duplicate<T> for Shown<'_, T> {
    fn duplicator(&self) -> Option<fn(&T) -> T> {
        Some(T::clone)
    }
}

/// See [`Duplicate`].
pub trait Unique<T> {
    /// Nothing.
    fn duplicator(&self) -> Option<fn(&T) -> T> {
        None
    }
}

impl<T> Unique<T> for &Shown<'_, T> {}
