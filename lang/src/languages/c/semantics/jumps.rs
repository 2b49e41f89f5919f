//! The targets of `goto` and `switch`.

use std::collections::BTreeMap;

use ag_assembler::Name;
use ag_core::{Diagnostic, Diagnostics, Rope, Span};
use rustc_hash::FxHashMap;

use super::declaration::plain;
use super::environment::{Environment, Identifier, Varying};
use super::folding::{exact, wrap};
use super::types::Type;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    /// The least and the greatest value, converted to the type of the switch. `None` for `default`.
    pub(crate) values: Option<(i128, i128)>,
    pub(crate) entry: Name,
    span: Span,
    /// The latest variably modified declaration in whose scope it stands.
    varying: Option<Span>,
}

impl Case {
    pub(crate) fn new(scope: &Environment, values: Option<([i128; 2], Type)>, entry: Name, span: Span) -> Self {
        let values = values.map(|(ends, ty)| ends.map(|end| exact(wrap(end as i64, ty.shape()), ty.shape())).into());
        Self { values, entry, span, varying: scope.varying().map(|varying| varying.declared) }
    }
}

fn into_scope(span: Span, declared: Span) -> Diagnostic {
    Diagnostic::error(span, "this jumps into the scope of a name whose type depends on a variable")
        .with_note(declared, "it is declared here")
}

/// `scope` is that of the switch.
pub(crate) fn check_cases(scope: &Environment, cases: &Rope<Case>) -> Diagnostics {
    // By their least values, with `default` before all.
    let (mut taken, mut errors) = (BTreeMap::<i128, (i128, Span)>::new(), Diagnostics::new());
    for case in cases {
        let (low, high) = case.values.unwrap_or((i128::MIN, i128::MIN));
        match taken.range(..=high).next_back().filter(|(_, (end, _))| *end >= low) {
            _ if low > high => errors.push(Diagnostic::warning(case.span, "this range is empty")),
            Some((&start, &(_, first))) => {
                let label = case.values.map_or("default".to_owned(), |_| format!("case {}", low.max(start)));
                errors.push(
                    Diagnostic::error(case.span, format!("this switch has a `{label}` already"))
                        .with_note(first, "the earlier one"),
                );
            }
            None => _ = taken.insert(low, (high, case.span)),
        }
        if let Some(declared) = case.varying.filter(|&declared| Some(declared) != scope.varying().map(|it| it.declared))
        {
            errors.push(into_scope(case.span, declared));
        }
    }
    errors
}

/// A label's name in the assembly.
pub(crate) fn label(scope: &Environment, name: &str) -> Name {
    Name::new(&format!("{}$${}", plain(scope.function().map_or("", |function| function.name.text)), plain(name)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Defined,
    JumpedTo,
    PointedTo,
}

/// A mention of a label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mention<'a> {
    pub(crate) name: Identifier<'a>,
    pub(crate) role: Role,
    varying: Option<&'a Varying<'a>>,
}

impl<'a> Mention<'a> {
    pub(crate) fn new(scope: &Environment<'a>, name: Identifier<'a>, role: Role) -> Self {
        Self { name, role, varying: scope.varying() }
    }
}

pub(crate) fn check_labels<'a: 'l, 'l>(mentions: impl Iterator<Item = &'l Mention<'a>> + Clone) -> Diagnostics {
    let (mut labels, mut errors) = (FxHashMap::default(), Diagnostics::new());
    for label in mentions.clone().filter(|mention| mention.role == Role::Defined) {
        let (first, Identifier { text, span }) = (labels.entry(label.name.text).or_insert(label).name.span, label.name);
        if first != span {
            errors.push(
                Diagnostic::error(span, format!("the label `{text}` is defined twice"))
                    .with_note(first, "the earlier one"),
            );
        }
    }
    for &Mention { name, role, varying } in mentions {
        match labels.get(name.text).map(|label| label.varying.map(|it| it.declared)) {
            None => errors.push(Diagnostic::error(name.span, format!("this function has no label `{}`", name.text))),
            Some(Some(declared))
                if role == Role::JumpedTo && Varying::chain(varying).all(|it| it.declared != declared) =>
            {
                errors.push(into_scope(name.span, declared));
            }
            _ => {}
        }
    }
    errors
}
