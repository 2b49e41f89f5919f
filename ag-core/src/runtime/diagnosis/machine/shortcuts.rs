//! Lets the machine pass over the stretches of lists that the generated parser has vouched for.

use std::ptr;

use rustc_hash::FxHashMap;

use super::frames::Mark;
use crate::runtime::diagnosis::table::{Expr, List};
use crate::runtime::parse::{Trail, run_within};
use crate::runtime::pushed::Stacks;
use crate::text::Span;

pub(super) struct Shortcuts<'t> {
    lists: &'static [List],
    text: &'t str,
    /// The end of each stretch, by its list, its start and its stack.
    ends: FxHashMap<(usize, usize, u64), usize>,
    /// The parser has noted all that it can before this offset. It is not asked again, which keeps the time linear.
    covered: usize,
    pub(super) taken: Vec<Span>,
}

impl<'t> Shortcuts<'t> {
    pub(super) fn new(lists: &'static [List], text: &'t str, trail: Trail) -> Self {
        let mut shortcuts = Self { lists, text, ends: FxHashMap::default(), covered: 0, taken: Vec::new() };
        shortcuts.learn(trail);
        shortcuts
    }

    fn learn(&mut self, Trail { furthest, stretches }: Trail) {
        self.covered = self.covered.max(furthest);
        self.ends.extend(stretches.iter().map(|it| ((it.list, it.span.start(), it.stack), it.span.end())));
    }

    /// The end of some rounds that begin at a mark.
    pub(super) fn take(&mut self, round: &Expr, is_atomic: bool, mark: Mark, stacks: &Stacks<'t>) -> Option<usize> {
        let (lists, stack) = (self.lists, stacks.fingerprint(mark.stack));
        let is_it = |&number: &usize| ptr::eq(lists[number].round, round) && lists[number].is_atomic == is_atomic;
        let mut numbers = (0..lists.len()).filter(is_it);
        if mark.at >= self.covered {
            let run = lists[numbers.clone().next()?].run;
            self.learn(run_within(self.text, mark.at, &stacks.texts(mark.stack), run));
        }
        let end = *numbers.find_map(|number| self.ends.get(&(number, mark.at, stack)))?;
        self.taken.push(Span::new(mark.at, end));
        Some(end)
    }
}
