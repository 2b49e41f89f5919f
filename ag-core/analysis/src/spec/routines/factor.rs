//! Reads once what neighbouring alternatives begin with: `a ~ b | a` becomes `a ~ b?`.
//!
//! A step gives the same result each time that it starts at the same place, so no parse changes.

use itertools::Itertools;

use super::step::Step;

/// The first of these that matches.
pub(super) fn choice(alternatives: Vec<Step>) -> Step {
    let alternatives = alternatives.into_iter().map(Step::into_steps).collect_vec();
    // Nothing is tried after an alternative that is empty.
    let tried = alternatives.iter().position(Vec::is_empty).unwrap_or(alternatives.len());
    let mut factored = alternatives[..tried].chunk_by(|one, next| one[0] == next[0]).map(factored).collect_vec();
    let choice = match factored.len() {
        0 if tried < alternatives.len() => return Step::Sequence(Vec::new()),
        1 => factored.remove(0),
        _ => Step::Choice(factored),
    };
    if tried < alternatives.len() { Step::Optional(Box::new(choice)) } else { choice }
}

/// Alternatives with the same first step.
fn factored(alike: &[Vec<Step>]) -> Step {
    let is_shared = |&at: &usize| alike.iter().all(|steps| steps.get(at) == alike[0].get(at));
    let shared = (0..alike[0].len()).take_while(is_shared).count();
    let rests = alike.iter().map(|steps| Step::sequence(steps[shared..].to_vec())).collect();
    Step::sequence(alike[0][..shared].iter().cloned().chain([choice(rests)]))
}
