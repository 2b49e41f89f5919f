//! A spec's problems as compile errors and warnings.

use std::collections::HashSet;
use std::fmt::Write;
use std::path::Path;

use ag_analysis::spec::problem::{Place, Problem};
use ag_analysis::spec::tokens::identity;
use ag_text::Sources;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// A `compile_error!` for each problem.
///
/// `anchor` is a token of the grammar. An aspect's tokens have passed through a macro, which rustc would
/// show with each error; resolved at the anchor, they are plain source again.
pub(crate) fn errors(problems: &[Problem], grammar: Option<&Sources>, anchor: Span) -> Vec<TokenStream> {
    let error = |(span, message)| syn::Error::new(span, message).into_compile_error();
    distinct(problems, grammar, anchor).map(error).collect()
}

/// Stable Rust gives a macro no way to warn but to use something deprecated.
pub(crate) fn warnings(problems: &[Problem], grammar: &Sources, anchor: Span) -> TokenStream {
    let warning = |(span, message): (Span, String)| {
        let usage = quote_spanned!(span=> spec!(););
        let name = Ident::new("spec", span);
        quote! {
            const _: () = {
                #[deprecated(note = #message)]
                macro_rules! #name { () => {}; }
                #usage
            };
        }
    };
    distinct(problems, Some(grammar), anchor).map(warning).collect()
}

fn distinct(problems: &[Problem], grammar: Option<&Sources>, anchor: Span) -> impl Iterator<Item = (Span, String)> {
    let mut seen = HashSet::new();
    (problems.iter().map(move |problem| (problem.span.resolved_at(anchor), message(problem, grammar))))
        .filter(move |(span, message)| seen.insert((identity(*span), message.clone())))
}

/// A macro can mark only one place for each problem, so notes carry theirs as text.
fn message(problem: &Problem, grammar: Option<&Sources>) -> String {
    let mut message = problem.message.clone();
    for (place, note) in &problem.notes {
        let _ = match (place, grammar) {
            (Place::Spec(span), _) => {
                let file = span.file();
                let name = Path::new(&file).file_name().unwrap_or_default().display();
                write!(message, "\nnote: {name}:{}:{}: {note}", span.start().line, span.start().column + 1)
            }
            (Place::Grammar(bytes), Some(source)) => {
                let at = source.locate(bytes.start);
                let line = source.find(bytes.start).0.text().lines().nth(at.line - 1).unwrap_or_default();
                write!(message, "\nnote: {at}: {note}\n    {}", line.trim())
            }
            (Place::Grammar(_), None) => write!(message, "\nnote: {note}"),
        };
    }
    if let Some(help) = &problem.help {
        let _ = write!(message, "\nhelp: {help}");
    }
    message
}
