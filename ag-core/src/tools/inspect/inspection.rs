//! The record of one evaluation, as plain data.

use std::collections::HashMap;
use std::ops::Range;

use crate::text::{Diagnostics, Span};

/// Everything that one evaluation did.
#[derive(Clone, Debug, Default)]
pub struct Inspection {
    /// Nodes and tokens in preorder, so the first is the root.
    pub(super) nodes: Vec<TreeNode>,
    pub(super) instances: Vec<Instance>,
    /// Values as text. A copied attribute shares that of its source.
    pub(super) values: Vec<String>,
    pub(super) equations: Vec<Equation>,
    pub(super) steps: Vec<Step>,
    /// The lines of the root's `code`, if that is a sequence of things that can be displayed.
    pub(super) code: Vec<String>,
    /// The address of each of those lines. A label has none.
    pub(super) addresses: Vec<Option<usize>>,
    /// The nodes that a value refers to.
    pub(super) references: HashMap<usize, Vec<usize>>,
    /// Whether all files are the program's own, but for those with names such as `<library>`.
    pub(super) has_several_files: bool,
    pub(super) stopped: Option<Diagnostics>,
}

impl Inspection {
    /// Why the evaluation was stopped, if it reached a limit. The values until then are there.
    pub fn stopped(&self) -> Option<&Diagnostics> {
        self.stopped.as_ref()
    }

    pub(super) fn references_of(&self, instance: &Instance) -> &[usize] {
        instance.value.and_then(|value| self.references.get(&value)).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Debug)]
pub(super) struct TreeNode {
    /// `None` for a token.
    pub(super) nonterminal: Option<&'static str>,
    /// The production, or the rule of a token.
    pub(super) rule: &'static str,
    /// The parent's field that holds it, and its position if that is a list.
    pub(super) field: Option<(&'static str, Option<usize>)>,
    pub(super) span: Span,
    /// The text that `new` gave it.
    pub(super) made_text: Option<String>,
    /// What references to it show, if there are any.
    pub(super) number: Option<usize>,
    pub(super) parent: Option<usize>,
    pub(super) children: Vec<usize>,
    /// Its attributes in the order of their declaration, then its locals, then its calls.
    pub(super) instances: Range<usize>,
    /// The lines of [`Inspection::code`] that its own `code` became.
    pub(super) code: Option<Range<usize>>,
}

/// One attribute of one node.
#[derive(Clone, Debug)]
pub(super) struct Instance {
    pub(super) node: usize,
    /// `register`; or `body.before` for what a production computes once for a whole list, which counts as local.
    pub(super) name: &'static str,
    /// For a call: its arguments, in parentheses.
    pub(super) arguments: Option<String>,
    /// Whether it only stands for the calls of an attribute with parameters.
    pub(super) is_function: bool,
    /// Whether it is only another name for its source.
    pub(super) is_copy: bool,
    pub(super) direction: Direction,
    /// If its equation ran more than once: each value that it gave, up to the final one.
    pub(super) rounds: Vec<usize>,
    /// `None` if it was never computed, as happens on demand.
    pub(super) value: Option<usize>,
    /// `None` for an input of the root.
    pub(super) equation: Option<usize>,
    /// The instances that its equation read.
    pub(super) sources: Vec<usize>,
}

impl Instance {
    /// `register`, or `member("x")`.
    pub(super) fn label(&self) -> String {
        format!("{}{}", self.name, self.arguments.as_deref().unwrap_or_default())
    }
}

/// Which way an attribute goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the parent.
    Inherited,
    /// To the parent.
    Synthesised,
    /// Nowhere.
    Local,
}

#[derive(Clone, Debug)]
pub(super) struct Equation {
    /// As written, or as it would be written if it is implied. A collection has a line for each part.
    pub(super) text: &'static str,
    /// `file.rs:line`, or `None` if it is implied.
    pub(super) place: Option<&'static str>,
}

/// What happened, in order. Evaluation on demand makes no visits, so it has only `Compute`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// A visit of a node begins; its first is number 1.
    Enter {
        node: usize,
        visit: usize,
    },
    /// An equation gives an instance its value. Copies have no step.
    Compute {
        instance: usize,
    },
    Leave {
        node: usize,
    },
}
