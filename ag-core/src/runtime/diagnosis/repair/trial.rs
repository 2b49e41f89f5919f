//! Tries edits with the generated parser, and keeps the one with which it gets furthest.

use rustc_hash::FxHashSet;

use super::proposals::{Edit, Proposals};
use crate::runtime::parse::{Routine, Setback, run};
use crate::text::boundary;
use crate::text::ordered::Order;

/// How much text after an edit is read at first.
const WINDOW: usize = 1_024;
/// A failure this near to where the text was cut may come from the cut.
const SLACK: usize = 256;
/// For one error, the rest of the text is read about this often.
const READINGS: usize = 8;
/// The reach of an edit with which all of the text parses.
pub(super) const WHOLE: usize = usize::MAX;

pub(super) struct Trial<'t> {
    parse: Routine,
    text: &'t str,
    /// How far the parser gets without an edit.
    furthest: usize,
    tried: FxHashSet<Edit>,
    /// The cheapest of the edits that reach furthest, after that reach.
    pub(super) best: Option<(usize, Edit)>,
    /// In bytes.
    pub(super) work: usize,
}

impl<'t> Trial<'t> {
    pub(super) fn new(parse: Routine, text: &'t str, furthest: usize) -> Self {
        Self { parse, text, furthest, tried: FxHashSet::default(), best: None, work: 0 }
    }

    pub(super) fn reach(&self) -> usize {
        self.best.as_ref().map_or(0, |best| best.0)
    }

    /// Stops after `budget` bytes of work.
    pub(super) fn consider(&mut self, mut proposals: Proposals, budget: usize) {
        proposals.order_by_key(|(cost, _)| *cost);
        let (mut far, limit) = (READINGS * self.text.len(), self.work + budget);
        for (_, edit) in proposals {
            if self.reach() == WHOLE || self.work > limit {
                return;
            } else if self.tried.insert(edit.clone())
                && let Some(reach) = self.reach_of(&edit, &mut far).filter(|&reach| reach > self.reach())
            {
                self.best = Some((reach, edit));
            }
        }
    }

    /// The offset of the next error, if that lies beyond the edit and this one.
    fn reach_of(&mut self, edit: &Edit, far: &mut usize) -> Option<usize> {
        let (past, mut window) = (edit.range.end.max(self.furthest), WINDOW);
        loop {
            let cut = boundary(self.text, past + window);
            let edited = [&self.text[..edit.range.start], &edit.text, &self.text[edit.range.end..cut]].concat();
            let reach = match run(&edited, self.parse) {
                Ok(_) if cut == self.text.len() => return Some(WHOLE),
                Ok(_) => Some(cut),
                Err(Setback::Error(trail)) => cut.checked_sub(edited.len() - trail.furthest),
                Err(Setback::Limit(_)) => None,
            };
            self.work += past + edit.text.len();
            let reach = reach.filter(|&reach| reach > past)?;
            *far = far.saturating_sub(reach - past);
            if cut == self.text.len() || reach + SLACK < cut || *far == 0 {
                return Some(reach);
            }
            window *= 16;
        }
    }
}
