//! Messages about names that are not declared.

use ag_core::{Diagnostic, Span};

use super::environment::Environment;
use crate::c::headers;

const WORDS: [&str; 22] = [
    "return", "int", "char", "void", "long", "short", "float", "double", "unsigned", "signed", "const", "static",
    "extern", "struct", "union", "enum", "typedef", "else", "case", "goto", "inline", "volatile",
];

fn with_header(error: Diagnostic, name: &str) -> Diagnostic {
    match headers::declaring(name) {
        Some(header) => error.with_help(format!("`{name}` needs `#include <{header}>`")),
        None => error,
    }
}

pub(super) fn value(name: &str, span: Span) -> Diagnostic {
    with_header(Diagnostic::error(span, format!("`{name}` is not declared")), name)
}

pub(crate) fn type_name(scope: &Environment, name: &str, span: Span) -> Diagnostic {
    let error = with_header(Diagnostic::error(span, format!("unknown type name `{name}`")), name);
    let tagged = scope.tag(name).map(|ty| ty.to_string());
    let is_close = |word: &&str| name.len() > 2 && strsim::osa_distance(&name.to_lowercase(), word) <= 1;
    match tagged.or_else(|| WORDS.into_iter().find(is_close).map(String::from)) {
        Some(meant) if error.help.is_none() => {
            error.with_help(format!("did you mean `{meant}`?")).with_suggestion(span, meant)
        }
        _ => error,
    }
}
