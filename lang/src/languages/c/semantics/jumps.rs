//! The targets of `goto` and `switch`.

use ag_assembler::Name;
use ag_core::{Diagnostic, Diagnostics, Rope, Span};
use rustc_hash::FxHashMap;

use super::environment::{Environment, Identifier};
use super::folding::wrap;
use super::types::Type;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    /// Converted to the type of the switch. `None` for `default`.
    pub(crate) value: Option<i64>,
    pub(crate) entry: Name,
    span: Span,
}

impl Case {
    pub(crate) fn new(value: i64, ty: Type, entry: Name, span: Span) -> Self {
        Self { value: Some(wrap(value, ty.shape())), entry, span }
    }

    pub(crate) fn default(entry: Name, span: Span) -> Self {
        Self { value: None, entry, span }
    }
}

pub(crate) fn repeated_cases(cases: &Rope<Case>) -> Diagnostics {
    let mut first_uses = FxHashMap::default();
    let repeated = |case: &Case| {
        let first = *first_uses.entry(case.value).or_insert(case.span);
        (first != case.span).then(|| {
            let label = case.value.map_or("default".to_owned(), |value| format!("case {value}"));
            Diagnostic::error(case.span, format!("this switch has a `{label}` already"))
                .with_note(first, "the earlier one")
        })
    };
    cases.iter().filter_map(repeated).collect()
}

/// A label's name in the assembly.
pub(crate) fn label(scope: &Environment, name: &str) -> Name {
    Name::new(&format!("{}$${name}", scope.function().map_or("", |function| function.name.text)))
}

pub(crate) fn check_labels<'a: 'l, 'l>(
    defined: impl Iterator<Item = &'l Identifier<'a>>,
    used: impl Iterator<Item = &'l Identifier<'a>>,
) -> Diagnostics {
    let (mut labels, mut errors) = (FxHashMap::default(), Diagnostics::new());
    for label in defined {
        let first = *labels.entry(label.text).or_insert(label.span);
        if first != label.span {
            errors.push(
                Diagnostic::error(label.span, format!("the label `{}` is defined twice", label.text))
                    .with_note(first, "the earlier one"),
            );
        }
    }
    for label in used.filter(|label| !labels.contains_key(label.text)) {
        errors.push(Diagnostic::error(label.span, format!("this function has no label `{}`", label.text)));
    }
    errors
}
