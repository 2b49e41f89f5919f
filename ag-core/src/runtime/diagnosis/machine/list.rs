//! A stack that is O(1) to copy.

use std::rc::Rc;

pub struct List<T>(Option<Rc<(T, List<T>)>>);

impl<T> List<T> {
    pub const EMPTY: Self = Self(None);

    pub fn push(&mut self, top: T) {
        self.0 = Some(Rc::new((top, Self(self.0.take()))));
    }

    pub fn pop(&mut self) -> Option<T>
    where
        T: Clone,
    {
        let (top, rest) = Rc::unwrap_or_clone(self.0.take()?);
        *self = rest;
        Some(top)
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.0.as_deref(), |(_, rest)| rest.0.as_deref()).map(|(top, _)| top)
    }

    pub fn top(&self) -> Option<&T> {
        self.0.as_deref().map(|(top, _)| top)
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Drop for List<T> {
    fn drop(&mut self) {
        while let Some((_, mut rest)) = self.0.take().and_then(Rc::into_inner) {
            self.0 = rest.0.take();
        }
    }
}
