//! Finds out what failed lookaheads wanted, by running their parts again.

use std::slice;

use super::expected::Expected;
use super::lexicon::is_word;
use super::machine::{Expectation, Failure, Lookahead, Machine, Mark, Need, Outcome};

/// How many lookaheads within each other are looked into.
const MAX_NESTING: usize = 3;

/// The failure with tokens in place of its lookaheads. Where nothing else is required, its conditions are.
pub(super) fn resolve<'t>(machine: &mut Machine<'t>, text: &str, failure: Failure<'t>) -> Failure<'t> {
    Resolver { machine, end: text.len() }.resolve(failure, MAX_NESTING)
}

struct Resolver<'m, 't> {
    machine: &'m mut Machine<'t>,
    end: usize,
}

impl<'t> Resolver<'_, 't> {
    fn resolve(&mut self, mut failure: Failure<'t>, depth: usize) -> Failure<'t> {
        let mut further = None;
        let has_others = failure.required().any(|one| one.lookahead.is_none());
        for one in std::mem::take(&mut failure.expectations) {
            let Some(lookahead) = one.lookahead else {
                failure.expectations.push(one);
                continue;
            };
            let is_needed = one.need != Need::Optional;
            match self.wanted(lookahead, failure.at, depth) {
                Some(inner) if inner.at > failure.at => {
                    further = further.or(is_needed.then_some(inner));
                }
                // That a loop like `(!"*/" ~ ANY)*` could have gone on is no news.
                _ if !lookahead.wanted && !is_needed && !one.refusal.is_some_and(|one| is_word(one.text)) => {}
                Some(inner) if !inner.expectations.is_empty() => {
                    // Beside tokens that are required anyway, a lookahead mostly chooses among alternatives.
                    let is_choice = has_others && lookahead.wanted && one.is_required() && !are_keywords(&inner);
                    failure.wants_crlf |= inner.wants_crlf;
                    failure.expectations.extend(inner.expectations.into_iter().map(|inner| Expectation {
                        what: inner.what,
                        need: if inner.is_required() && !is_choice { one.need } else { Need::Optional },
                        begins: one.begins.or(inner.begins),
                        lookahead: None,
                        ..one.clone()
                    }));
                }
                _ => failure.expectations.push(one),
            }
        }
        let has_tokens = failure.required().any(|one| one.what != Expected::Lookahead);
        if has_tokens {
            failure.expectations.retain(|one| one.need != Need::Condition);
            return failure;
        }
        for condition in failure.expectations.iter_mut().filter(|one| one.need == Need::Condition) {
            condition.need = Need::Required;
        }
        further.unwrap_or(failure)
    }

    /// How the text at an offset falls short of a lookahead.
    fn wanted(&mut self, lookahead: Lookahead, at: usize, depth: usize) -> Option<Failure<'t>> {
        let (depth, end) = (depth.checked_sub(1)?, self.end);
        let mut probe =
            |elements, at| match self.machine.probe(elements, Mark { at, stack: lookahead.stack }, lookahead.context) {
                Outcome::Failed(failure) => Some(self.resolve(failure, depth)),
                Outcome::Parsed | Outcome::Exhausted => None,
            };
        // At the end of the text, a sequence expects all that it can begin with.
        let guarded = probe(lookahead.rest, end).map(|failure| Failure { at, ..failure });
        // In `&keyword ~ "if"`, what is missing is the word.
        match lookahead.wanted && !guarded.as_ref().is_some_and(are_keywords) {
            true => probe(slice::from_ref(lookahead.inner), at),
            false => guarded,
        }
    }
}

fn are_keywords(failure: &Failure) -> bool {
    let is_keyword = |one: &Expectation| matches!(one.what, Expected::Literal(text) if is_word(text));
    failure.required().next().is_some() && failure.required().all(is_keyword)
}
