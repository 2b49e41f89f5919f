//! Everything that can be wrong with a program that parses.

use std::collections::HashMap;

use ag_core::{Diagnostic, Diagnostics, Span};

use super::entity::{Entity, Kind, Passing};

/// What is done with a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    Write,
    Lend,
}

ag_macros::aspect! {
    collect errors: Diagnostics on Program, Constant, Variable, Function, Parameter, Statement, Case, Expression, Call,
        Argument, Place, Fixed;
    inh access: Access on Place;
    /// How the function takes this argument, if there is such a function and it has such a parameter.
    inh expected: Option<Passing> on Argument;
    /// The value of a case, and where it is written.
    syn key: Option<(i32, Span)> on Case;

    constant | variable | function | parameter {
        if let Some(first) = self.before.get_local(name.text) {
            self.errors.push(Diagnostic::error(name.span, format!("`{}` is declared twice", name.text))
                .with_note(first.declared, "first declared here"));
        }
    }
    variable {
        if let Some((&span, Some(..=0))) = size.span.zip(size.constant) {
            self.errors.push(Diagnostic::error(span, "an array needs at least one element"));
        }
        if self.cell < i32::MAX && self.next_cell == i32::MAX {
            self.errors.push(Diagnostic::error(self.span, format!("`{}` does not fit in the address space", name.text)));
        }
    }

    place | named | call {
        if self.entity.is_none() {
            self.errors.push(Diagnostic::error(name.span, format!("`{}` is not declared", name.text)));
        }
    }
    place { self.errors += misuse(&self.entity, name.text, name.span, |kind| as_place(kind, index.is_some(), self.access)); }
    named {
        self.errors += misuse(&self.entity, name.text, name.span, |kind| {
            (!matches!(kind, Kind::Constant(_))).then(|| ", but a constant is needed here".to_owned())
        });
    }
    call {
        self.errors += misuse(&self.entity, name.text, name.span, |kind| as_callee(kind, arguments.len()));
        arguments[i].expected = self.entity.as_ref()?.parameters()?.get(i).copied();
    }

    load { place.access = Access::Read; }
    assign | read { target.access = Access::Write; }
    by_reference {
        target.access = Access::Lend;
        if self.expected == Some(Passing::Value) {
            self.errors.push(Diagnostic::error(self.span, "this parameter takes a value").with_help("remove `ref`")
                .with_suggestion(Span::new(self.span.start(), target.span.start()), ""));
        }
    }
    by_value {
        if self.expected == Some(Passing::Reference) {
            self.errors.push(Diagnostic::error(self.span, "this is a `ref` parameter")
                .with_help("write `ref` and a variable or an array element")
                .with_suggestion(self.span, format!("ref {}", self.text)));
        }
    }

    case { self.key = key.constant.map(|value| (value, key.span)); }
    switch { self.errors += repeated_keys(cases.key.flatten()); }
    return {
        if self.arity.is_none() { self.errors.push(Diagnostic::error(self.span, "`return` outside a function")); }
    }
    number {
        if self.constant.is_none() {
            self.errors.push(Diagnostic::error(self.span, "this number is out of range")
                .with_help(format!("numbers go from {} to {}", i32::MIN, i32::MAX)));
        }
    }
}

/// The error for a declared name that is used as something else. `fault` ends the sentence "`x` is a variable".
fn misuse(entity: &Option<Entity>, name: &str, span: Span, fault: impl Fn(&Kind) -> Option<String>) -> Diagnostics {
    let error = |entity: &Entity| {
        let message = format!("`{name}` is {}{}", entity.description(), fault(&entity.kind)?);
        Some(Diagnostic::error(span, message).with_note(entity.declared, "declared here"))
    };
    entity.as_ref().and_then(error).into()
}

fn as_place(kind: &Kind, is_indexed: bool, access: Access) -> Option<String> {
    let fault = match (kind, is_indexed, access) {
        (Kind::Scalar(_), false, _) | (Kind::Array(_), true, _) | (Kind::Constant(_), false, Access::Read) => {
            return None;
        }
        (_, true, _) => ", so it cannot be indexed",
        (Kind::Array(_), ..) => ", so it needs an index",
        (_, _, Access::Read) => ", so it has to be called",
        (_, _, Access::Write) => ", so it cannot be assigned to",
        (_, _, Access::Lend) => ", so it cannot be passed by `ref`",
    };
    Some(fault.to_owned())
}

fn as_callee(kind: &Kind, given: usize) -> Option<String> {
    let Kind::Function(parameters) = kind else { return Some(", so it cannot be called".to_owned()) };
    let plural = if parameters.len() == 1 { "" } else { "s" };
    (parameters.len() != given)
        .then(|| format!(" of {} parameter{plural}, but this call passes {given}", parameters.len()))
}

fn repeated_keys<'k>(keys: impl Iterator<Item = &'k (i32, Span)>) -> Diagnostics {
    let mut first_uses = HashMap::new();
    let repeated = |&(value, span): &(i32, Span)| {
        let first = *first_uses.entry(value).or_insert(span);
        (first != span)
            .then(|| Diagnostic::error(span, format!("there is a case {value} already")).with_note(first, "it is here"))
    };
    keys.filter_map(repeated).collect()
}
