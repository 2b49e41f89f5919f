//! Cuts a statement into one for each attribute that it contributes to.
//!
//! A slice keeps the contributions to its attribute, the branches around them, and whatever binds, changes or jumps
//! over something that those need. So an attribute depends only on what decides its own value.

use std::collections::HashSet;
use std::ptr;

use itertools::Itertools;
use proc_macro2::TokenStream;
use quote::quote;

use super::effects::{Effects, Jump, Variables};
use crate::spec::model::{Branch, Contribution, Step};
use crate::spec::name::Name;

type Steps = HashSet<*const Step<Name>>;

/// The first contribution to each attribute, with that attribute's slice.
pub(super) fn slices(statement: &Step<Name>) -> Vec<(&Contribution<Name>, Step<Name>)> {
    let steps = statement.descendants();
    let firsts = steps.iter().filter_map(|step| step.contribution()).unique_by(|it| destination(it)).collect_vec();
    let (mutable, handles) = changeable(&steps);
    let slice = |first: &Contribution<Name>, unneeded: &Steps| {
        let is_wanted = |&at: &usize| {
            let is_own = steps[at].contribution().is_some() || unneeded.contains(&ptr::from_ref(steps[at]));
            let nearest = steps[at..].iter().chain(steps[..at].iter().rev()).find_map(|step| step.contribution());
            is_own && nearest.is_some_and(|it| destination(it) == destination(first))
        };
        let wanted = (0..steps.len()).filter(is_wanted).map(|at| ptr::from_ref(steps[at])).collect();
        let mut slicer = Slicer { wanted, mutable: &mutable, handles: &handles, kept: Steps::new() };
        (slicer.step(statement, &mut Needs::default()), slicer.kept)
    };
    // What no attribute needs, such as an assertion, goes with the next contribution, so that it runs once.
    let needed: Steps = firsts.iter().flat_map(|first| slice(first, &Steps::new()).1).collect();
    let plain = steps.iter().filter(|step| matches!(step, Step::Plain(_))).map(|&step| ptr::from_ref(step));
    let unneeded = plain.filter(|step| !needed.contains(step)).collect();
    firsts.into_iter().filter_map(|first| Some((first, slice(first, &unneeded).0?))).collect()
}

fn destination(contribution: &Contribution<Name>) -> (&str, bool) {
    (&contribution.receiver.text, contribution.through.is_some())
}

/// The variables that can change, and among them those through which others can. Those of one pattern count as one,
/// since a slice that has the pattern may need the changes to each to tell its type.
fn changeable(steps: &[&Step<Name>]) -> (Vec<Variables>, Variables) {
    let (mut mutable, mut handles) = (Vec::<Variables>::new(), Variables::new());
    for step in steps {
        let (plain, subject) = match step {
            Step::Plain(tokens) => (Some(tokens), None),
            Step::Match { head, .. } => (None, Some(Effects::of(head))),
            _ => (None, None),
        };
        for effects in plain.into_iter().chain(step.branches().iter().map(|branch| &branch.head)).map(Effects::of) {
            let lends = |it: &Effects| {
                it.lends
                    || mutable.iter().any(|group| !group.is_disjoint(&it.touches))
                    || !it.uses.is_disjoint(&handles)
            };
            let is_handle = lends(&effects) || subject.as_ref().is_some_and(lends);
            if is_handle {
                handles.extend(effects.binds.iter().cloned());
            }
            if is_handle || effects.binds_mutable {
                mutable.push(effects.binds);
            }
        }
    }
    (mutable, handles)
}

/// What the kept steps after some point need.
#[derive(Clone, Default, PartialEq)]
struct Needs {
    variables: Variables,
    /// The shortest jump from here that would skip one of them.
    skipped_by: Option<Jump>,
}

impl Needs {
    fn merge(&mut self, other: Self) {
        self.variables.extend(other.variables);
        self.skipped_by = self.skipped_by.into_iter().chain(other.skipped_by).min();
    }

    fn keep(&mut self, effects: Effects) {
        self.merge(Self { variables: effects.uses, skipped_by: Some(Jump::Round) });
    }
}

/// Walks backwards, as an analysis of liveness does.
struct Slicer<'s> {
    wanted: Steps,
    mutable: &'s [Variables],
    handles: &'s Variables,
    kept: Steps,
}

impl Slicer<'_> {
    fn matters(&self, effects: &Effects, needs: &Needs) -> bool {
        let mut changeable = self.mutable.iter().filter(|group| !group.is_disjoint(&needs.variables));
        let has_handle = !effects.uses.is_disjoint(self.handles);
        changeable.any(|group| has_handle || !group.is_disjoint(&effects.touches))
            || needs.skipped_by.is_some_and(|shortest| effects.jump >= Some(shortest))
    }

    fn step(&mut self, step: &Step<Name>, needs: &mut Needs) -> Option<Step<Name>> {
        let slice = match step {
            Step::Contribution(Contribution { through: Some(through), value, .. }) => {
                self.simple(step, &quote!((#through), #value), needs).then(|| step.clone())
            }
            Step::Contribution(Contribution { value: tokens, .. }) | Step::Plain(tokens) => {
                self.simple(step, tokens, needs).then(|| step.clone())
            }
            Step::If(branches) => self.choice(branches, needs, None).map(Step::If),
            Step::Loop(body) => self.repetition(body, needs).map(Step::Loop),
            Step::Match { head, braces, arms } => {
                let effects = Effects::of(head);
                let subject = Some(self.matters(&effects, needs));
                let arms = self.choice(arms, needs, subject)?;
                needs.keep(effects);
                Some(Step::Match { head: head.clone(), braces: *braces, arms })
            }
        };
        self.kept.extend(slice.is_some().then_some(ptr::from_ref(step)));
        slice
    }

    fn simple(&self, step: &Step<Name>, tokens: &TokenStream, needs: &mut Needs) -> bool {
        let effects = Effects::of(tokens);
        let first = tokens.clone().into_iter().next().map(|token| token.to_string());
        // An import can be needed without being named.
        let is_kept = self.wanted.contains(&ptr::from_ref(step))
            || !effects.binds.is_disjoint(&needs.variables)
            || first.as_deref() == Some("use") && needs.skipped_by.is_some()
            || self.matters(&effects, needs);
        if is_kept {
            needs.variables.retain(|variable| !effects.binds.contains(variable));
            needs.keep(effects);
        }
        is_kept
    }

    /// A branch, and what is needed before its block. What is bound in it hides nothing from the steps after it.
    fn branch(&mut self, branch: &Branch<Name>, after: &Needs) -> (Branch<Name>, Needs) {
        let mut needs = after.clone();
        let mut steps = branch.steps.iter().rev().filter_map(|step| self.step(step, &mut needs)).collect_vec();
        steps.reverse();
        let bound = Effects::of(&branch.head).binds;
        needs.variables.retain(|variable| !bound.contains(variable));
        needs.variables.extend(after.variables.iter().cloned());
        (Branch { head: branch.head.clone(), braces: branch.braces, steps }, needs)
    }

    /// An `if` needs its branches up to the last that matters, and a `match` all or none. `subject` says whether
    /// what is matched matters by itself.
    fn choice(
        &mut self,
        branches: &[Branch<Name>],
        needs: &mut Needs,
        subject: Option<bool>,
    ) -> Option<Vec<Branch<Name>>> {
        let mut slices = branches.iter().map(|branch| self.branch(branch, needs)).collect_vec();
        let matters =
            |branch: &Branch<Name>| !branch.steps.is_empty() || self.matters(&Effects::of(&branch.head), needs);
        let last = slices.iter().rposition(|(branch, _)| matters(branch));
        let last = last.or((subject == Some(true)).then_some(0))?;
        slices.truncate(if subject.is_some() { branches.len() } else { last + 1 });
        let kept = slices.into_iter().map(|(branch, inside)| {
            needs.merge(inside);
            needs.keep(Effects::of(&branch.head));
            branch
        });
        Some(kept.collect())
    }

    /// Each round is followed by the next, so this goes on until the needs no longer grow.
    fn repetition(&mut self, body: &Branch<Name>, needs: &mut Needs) -> Option<Branch<Name>> {
        let head = Effects::of(&body.head);
        let mut after =
            Needs { variables: needs.variables.clone(), skipped_by: needs.skipped_by.map(|_| Jump::Statement) };
        loop {
            let (slice, mut before) = self.branch(body, &after);
            if slice.steps.is_empty() && !self.matters(&head, needs) {
                return None;
            }
            before.variables.extend(head.uses.iter().cloned());
            before.skipped_by = Some(Jump::Loop);
            if before == after {
                needs.merge(before);
                needs.keep(head);
                return Some(slice);
            }
            after = before;
        }
    }
}
