//! Deals the children of a pair to the fields of its production.
//!
//! The shape check has proved that they fit in exactly one way, so nothing here can fail.

use ag_text::signature::Count;

use super::node::Token;
use super::pairs::Pair;
use crate::text::Span;

/// A pair with its descendants.
#[derive(Clone, Copy)]
pub struct Subtree<'p> {
    pair: &'p Pair,
    below: &'p [Pair],
}

impl<'p> Subtree<'p> {
    pub(crate) fn pair(self) -> Pair {
        *self.pair
    }

    /// The number of the rule that matched.
    #[inline]
    pub fn rule(self) -> u16 {
        self.pair.rule
    }

    /// Which part of its parent's rule it comes from.
    #[inline]
    pub fn mention(self) -> u16 {
        self.pair.mention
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
    pub fn children(self) -> Children<'p> {
        Children(self.below)
    }
}

/// A run of sibling pairs.
#[derive(Clone)]
pub struct Children<'p>(&'p [Pair]);

impl<'p> Iterator for Children<'p> {
    type Item = Subtree<'p>;

    #[inline]
    fn next(&mut self) -> Option<Subtree<'p>> {
        let (pair, rest) = self.0.split_first()?;
        let (below, rest) = rest.split_at(pair.descendants as usize);
        self.0 = rest;
        Some(Subtree { pair, below })
    }
}

/// The child of a field that always has one.
#[inline]
pub fn promised(child: Option<Subtree<'_>>) -> Subtree<'_> {
    child.expect("the shape check promised a child")
}

type Accepts = fn(u16) -> bool;

impl<'p> Children<'p> {
    pub(crate) fn of(pairs: &'p [Pair]) -> Self {
        Self(pairs)
    }

    /// The next child, if there is one that a field accepts.
    #[inline]
    pub fn next_if(&mut self, accepts: impl FnOnce(u16) -> bool) -> Option<Subtree<'p>> {
        if accepts(self.0.first()?.rule) { self.next() } else { None }
    }

    /// For each field, the run in which it takes all that it accepts. This serves a production such as
    /// `(init: A*, last: A)`, where taking greedily is wrong, and one with `..`, where children may be left over.
    ///
    /// As few as possible are left over, and earlier children and earlier fields go first.
    pub fn split<const N: usize>(self, fields: [(Count, Accepts); N]) -> [Self; N] {
        let rules: Vec<u16> = self.clone().map(Subtree::rule).collect();
        // best[field][child]: how many of the children from `child` on can go to the fields from `field` on.
        let mut best = vec![vec![None; rules.len() + 1]; N];
        best.push(vec![Some(0); rules.len() + 1]);
        let by_taking = |best: &[Vec<Option<u32>>], field: usize, child: usize| {
            let (count, accepts) = fields[field];
            let next = if count == Count::Many { field } else { field + 1 };
            rules.get(child).filter(|&&rule| accepts(rule)).and_then(|_| Some(best[next][child + 1]? + 1))
        };
        let by_leaving = |best: &[Vec<Option<u32>>], field: usize, child: usize| *best[field].get(child + 1)?;
        for field in (0..N).rev() {
            for child in (0..=rules.len()).rev() {
                let by_passing = best[field + 1][child].filter(|_| fields[field].0 != Count::One);
                best[field][child] =
                    by_taking(&best, field, child).max(by_leaving(&best, field, child)).max(by_passing);
            }
        }
        let (mut rest, mut child) = (self, 0);
        std::array::from_fn(|field| {
            let (count, all) = (fields[field].0, rest.0);
            loop {
                let takes = by_taking(&best, field, child) == best[field][child];
                if !takes && count != Count::One && best[field + 1][child] == best[field][child] {
                    break;
                }
                rest.next();
                child += 1;
                if takes && count != Count::Many {
                    break;
                }
            }
            Self(&all[..all.len() - rest.0.len()])
        })
    }
}
