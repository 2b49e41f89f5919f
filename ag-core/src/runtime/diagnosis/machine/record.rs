//! What the machine has found out so far: its furthest failure, and the results that it remembers.

use rustc_hash::FxHashMap;

use super::failure::{Expectation, Failure};
use super::frames::{Context, Mark, Since};
use crate::runtime::diagnosis::expected::Expected;

/// A rule, or with none a run of trivia, and all that its result depends on.
pub(super) type Key = (Option<usize>, Mark, Context);

pub(super) struct Record<'t> {
    pub(super) furthest: Failure<'t>,
    results: FxHashMap<Key, Option<Mark>>,
    /// What the remembered rules expected at the furthest place.
    recent: FxHashMap<Key, Vec<Expectation<'t>>>,
    /// The last trivia that was not empty.
    skipped: (usize, usize),
}

impl<'t> Record<'t> {
    pub(super) fn new(start: Mark) -> Self {
        let furthest = Failure::new(start, start.at);
        Self { furthest, results: FxHashMap::default(), recent: FxHashMap::default(), skipped: (0, 0) }
    }

    /// Notes an expectation, unless the parse has been further.
    pub(super) fn expect(&mut self, mark: Mark, expectation: impl FnOnce() -> Expectation<'t>) {
        if mark.at > self.furthest.at {
            self.furthest = Failure::new(mark, if self.skipped.1 == mark.at { self.skipped.0 } else { mark.at });
            // Clearing a map takes time for all that it ever held.
            self.recent = FxHashMap::default();
        }
        if mark.at == self.furthest.at {
            let expectation = expectation();
            self.furthest.wants_crlf |= matches!(expectation.what, Expected::Literal(text) if text.starts_with("\r\n"));
            self.furthest.expectations.push(expectation);
        }
    }

    pub(super) fn skip(&mut self, start: usize, end: usize) {
        if end > start {
            self.skipped = (start, end);
            if self.furthest.at == end {
                self.furthest.previous_end = start;
            }
        }
    }

    pub(super) fn remember(&mut self, key: Key, since: Since, result: Option<Mark>) {
        self.results.insert(key, result);
        let expectations = self.furthest.added_since(since);
        if !expectations.is_empty() {
            self.recent.insert(key, expectations.to_vec());
        }
    }

    /// A remembered result. What was expected on the way to it is expected again.
    pub(super) fn recall(&mut self, key: Key) -> Option<Option<Mark>> {
        let result = *self.results.get(&key)?;
        self.furthest.expectations.extend(self.recent.get(&key).into_iter().flatten().cloned());
        Some(result)
    }
}
