//! Visits as straight-line code over variables, with every move, borrow and store decided.

use ag_text::ordered::SortedSet;

use crate::spec::model::{AttributeId, FieldId, Occurrence};
use crate::spec::schedule::PlanId;

/// The signature of one visit of a plan.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Interface {
    /// The node's attributes that the visit reads and does not compute: inherited ones, and results of
    /// earlier visits, which the parent lends back.
    pub parameters: SortedSet<AttributeId>,
    /// What it returns: the attributes that it computes and that some parent reads.
    pub results: Vec<AttributeId>,
    /// Whether it returns a handle to values that the next visit needs.
    pub keeps_state: bool,
    /// Whether it does anything at all, in any tree. If not, it is never made.
    pub is_active: bool,
}

/// One visit of one production.
#[derive(Default)]
pub struct Routine {
    pub parameters: SortedSet<AttributeId>,
    /// What the previous visit stored.
    pub restored: Vec<Variable>,
    pub actions: Vec<Action>,
    pub results: Vec<Operand>,
    /// What later visits need.
    pub stored: Vec<Variable>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Attribute(Occurrence),
    /// The handle that a child's n-th visit returned.
    State(FieldId, usize),
    /// The combination of a list's values so far, for the node's own `collect` attribute.
    Sum(FieldId, AttributeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    /// A value that the visit owns; in a loop, that of the element at hand.
    Owned(Value),
    /// A value for each element of a field, kept beyond their loop.
    Column(Value),
    Parameter(AttributeId),
}

#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub variable: Variable,
    /// Whether nothing needs the variable afterwards, so that it can be moved.
    pub is_last: bool,
}

pub enum Action {
    /// Runs the target's formula. There is an argument for each parameter that reads an attribute from the visits.
    Compute {
        target: Occurrence,
        arguments: Vec<Operand>,
    },
    /// Combines the target's parts. Each has its operand, unless it is fetched, or the arguments of its formula.
    Collect {
        target: Occurrence,
        parts: Vec<Vec<Operand>>,
    },
    Visit {
        field: FieldId,
        plan: PlanId,
        visit: usize,
        state: Option<Operand>,
        arguments: Vec<Operand>,
    },
    Each(Loop),
    /// Puts values into their columns.
    Publish(Vec<(Occurrence, Operand)>),
    /// An element's chain input, from the running value of its loop.
    Continue {
        target: Occurrence,
        running: Occurrence,
    },
    /// An element's chain input, from the outputs that an earlier loop kept.
    Previous {
        target: Occurrence,
        seed: Operand,
        outputs: Operand,
    },
    /// A chain's value after a field, from the outputs that a loop kept.
    Last {
        target: Occurrence,
        seed: Operand,
        outputs: Operand,
    },
}

pub struct Loop {
    pub field: FieldId,
    pub is_backward: bool,
    pub body: Vec<Action>,
    /// At the end of each round, in this order: values to keep, sums to add to, chains to advance.
    pub columns: Vec<(Value, Operand)>,
    pub sums: Vec<(AttributeId, Operand)>,
    pub chains: Vec<Running>,
}

/// A chain that runs through a loop in one variable.
pub struct Running {
    pub variable: Occurrence,
    pub seed: Operand,
    pub output: Operand,
}
