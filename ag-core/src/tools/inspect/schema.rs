//! A spec as constant data: what generated code tells the recorder about its language.

#![allow(missing_docs, reason = "plain fields that only generated code fills")]

use super::inspection::Direction;

pub struct Production {
    pub name: &'static str,
    pub nonterminal: &'static str,
    pub fields: &'static [Field],
    /// The attributes of its node, then its locals. Occurrences refer to them by position.
    pub slots: &'static [(&'static str, Direction)],
    /// The slots that have parameters.
    pub functions: &'static [usize],
    pub is_root_of_files: bool,
    pub definitions: &'static [Definition],
}

pub struct Field {
    pub name: &'static str,
    pub is_list: bool,
}

/// A slot of the node itself or, with a field, of each of that field's elements.
#[derive(Clone, Copy)]
pub struct At(pub Option<usize>, pub usize);

pub struct Definition {
    pub target: At,
    pub rule: Rule,
    pub text: &'static str,
    pub place: Option<&'static str>,
}

pub enum Rule {
    /// The probe is told the value. Each read is of one element (`false`) or of all.
    Computed(&'static [(At, bool)]),
    Copy(At),
    /// A copy of the previous element's chain output (second), or of the seed (first).
    Previous(At, At),
    /// A copy of the last element's chain output, or of the seed.
    Last(At, At),
    /// The same two for a chain that runs from right to left.
    Next(At, At),
    First(At, At),
}
