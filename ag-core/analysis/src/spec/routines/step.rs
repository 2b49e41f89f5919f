//! What a parser does, with nothing left implicit.

use index_vec::define_index_type;

use crate::spec::grammar::Terminal;

define_index_type! { pub struct RoutineId = u32; }

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Terminal(Terminal),
    Call(RoutineId),
    /// With no steps, it matches the empty text.
    Sequence(Vec<Step>),
    Choice(Vec<Step>),
    Optional(Box<Step>),
    /// Once or more, with a routine between the rounds.
    Repeat(Option<RoutineId>, Box<Step>),
    /// A repetition whose rounds can be long, with its number among [`Routines::lists`](super::Routines::lists).
    List(usize, Box<Step>),
    Look(bool, Box<Step>),
    Push(Box<Step>),
    /// Yields a pair with this label.
    Pair(String, Box<Step>),
    /// Drops the pairs inside.
    Discard(Box<Step>),
    Mention(u16, Box<Step>),
    /// What it matches is white space and comments.
    Trivia(Box<Step>),
}

impl Step {
    /// These steps in a row.
    pub(super) fn sequence(steps: impl IntoIterator<Item = Self>) -> Self {
        let mut flat: Vec<_> = steps.into_iter().flat_map(Self::into_steps).collect();
        if flat.len() == 1 { flat.remove(0) } else { Self::Sequence(flat) }
    }

    pub(super) fn into_steps(self) -> Vec<Self> {
        if let Self::Sequence(steps) = self { steps } else { vec![self] }
    }

    pub(super) fn parts(&self) -> &[Self] {
        match self {
            Self::Terminal(_) | Self::Call(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Optional(inner)
            | Self::Repeat(_, inner)
            | Self::List(_, inner)
            | Self::Look(_, inner)
            | Self::Push(inner)
            | Self::Pair(_, inner)
            | Self::Discard(inner)
            | Self::Mention(_, inner)
            | Self::Trivia(inner) => std::slice::from_ref(inner),
        }
    }

    /// The routines that it names, as often as it does.
    pub(super) fn calls(&self) -> Vec<RoutineId> {
        let (mut calls, mut pending) = (Vec::new(), vec![self]);
        while let Some(step) = pending.pop() {
            if let Self::Call(id) | Self::Repeat(Some(id), _) = step {
                calls.push(*id);
            }
            pending.extend(step.parts().iter().rev());
        }
        calls
    }
}
