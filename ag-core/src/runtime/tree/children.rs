//! Deals the children of a pair to the fields of its production.
//!
//! The shape check has proved that they fit in exactly one way, so nothing here can fail.

use super::node::Token;
use super::pairs::Pair;
use crate::text::Span;

/// How many children a field takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    /// `a: A`
    One,
    /// `a: A?`
    Optional,
    /// `a: A*`
    Many,
}

/// A pair with its descendants.
#[derive(Clone, Copy)]
pub struct Subtree<'p, R> {
    pair: &'p Pair<R>,
    below: &'p [Pair<R>],
}

impl<'p, R: Copy> Subtree<'p, R> {
    /// The rule that matched.
    #[inline]
    pub fn rule(self) -> R {
        self.pair.rule
    }

    /// What it matched.
    #[inline]
    pub fn span(self) -> Span {
        self.pair.span
    }

    /// The pair as a token.
    #[inline]
    pub fn token(self) -> Token {
        Token { span: self.pair.span }
    }

    /// The pairs directly below.
    #[inline]
    pub fn children(self) -> Children<'p, R> {
        Children(self.below)
    }
}

/// A run of sibling pairs.
#[derive(Clone)]
pub struct Children<'p, R>(pub(super) &'p [Pair<R>]);

impl<'p, R> Iterator for Children<'p, R> {
    type Item = Subtree<'p, R>;

    #[inline]
    fn next(&mut self) -> Option<Subtree<'p, R>> {
        let (pair, rest) = self.0.split_first()?;
        let (below, rest) = rest.split_at(pair.descendants as usize);
        self.0 = rest;
        Some(Subtree { pair, below })
    }
}

type Accepts<R> = fn(R) -> bool;

impl<'p, R: Copy> Children<'p, R> {
    /// The next child, which must exist.
    #[inline]
    pub fn one(&mut self) -> Subtree<'p, R> {
        self.next().expect("the shape check promised a child")
    }

    /// The next child, if there is one that a field accepts.
    #[inline]
    pub fn next_if(&mut self, accepts: impl FnOnce(R) -> bool) -> Option<Subtree<'p, R>> {
        if accepts(self.0.first()?.rule) { self.next() } else { None }
    }

    /// Each field's children, for a production such as `(init: A*, last: A)` where taking greedily is wrong.
    pub fn split<const N: usize>(self, fields: [(Count, Accepts<R>); N]) -> [Self; N] {
        let rules: Vec<R> = self.clone().map(Subtree::rule).collect();
        // fits[field][child]: the children from `child` on fit the fields from `field` on.
        let mut fits = vec![vec![false; rules.len() + 1]; N + 1];
        fits[N][rules.len()] = true;
        let takes = |fits: &[Vec<bool>], field: usize, child: usize| {
            let (count, accepts) = fields[field];
            let next = if count == Count::Many { field } else { field + 1 };
            rules.get(child).is_some_and(|&rule| accepts(rule) && fits[next][child + 1])
        };
        for field in (0..N).rev() {
            for child in (0..=rules.len()).rev() {
                let passes = fields[field].0 != Count::One && fits[field + 1][child];
                fits[field][child] = passes || takes(&fits, field, child);
            }
        }
        let (mut rest, mut child) = (self, 0);
        std::array::from_fn(|field| {
            let (all, first) = (rest.0, child);
            while (child == first || fields[field].0 == Count::Many) && takes(&fits, field, child) {
                rest.next();
                child += 1;
            }
            Self(&all[..all.len() - rest.0.len()])
        })
    }
}
