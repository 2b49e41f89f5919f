//! The macros of agc, an attribute-grammar framework: [`grammar!`] and [`aspect!`].
//!
//! They check a spec and turn it into plain Rust. The generated code needs the `ag-core` crate, and
//! nothing else.

mod aspects;
mod callbacks;
mod editor;
mod expand;
mod originals;
mod report;

use proc_macro::TokenStream;

/// Declares a language: a pest grammar, its nodes, their attributes, and equations for those.
///
/// It expands in place, once in a module, to `evaluate`, `Output` and the module `cst`. A spec that is
/// incomplete, circular or at odds with its grammar does not compile.
///
/// ```
/// mod sum {
///     ag_macros::grammar! {
///         // sum = { SOI ~ number ~ ("+" ~ number)* ~ EOI }
///         // number = @{ ASCII_DIGIT+ }
///         syntax "sum.pest";
///         start Sum;
///
///         node Sum { sum(terms: Term*) }
///         node Term { number }
///
///         syn value: f64 on Sum, Term;
///
///         sum { self.value = terms.value.sum(); }
///         number { self.value = self.text.parse().unwrap_or(f64::NAN); }
///     }
/// }
///
/// fn main() {
///     assert_eq!(sum::evaluate("1+20+300").unwrap().value, 321.0);
/// }
/// ```
#[proc_macro]
pub fn grammar(spec: TokenStream) -> TokenStream {
    by_host(aspects::begin, editor::begin)(spec.into()).into()
}

/// Holds the attributes and equations of one concern, in a module of its own.
///
/// The grammar lists the module (`aspects names, code;`). Its equations see that module's imports and
/// private items.
///
/// ```
/// mod sum {
///     ag_macros::grammar! {
///         syntax "sum.pest";
///         start Sum;
///         aspects digits;
///
///         node Sum { sum(terms: Term*) }
///         node Term { number }
///     }
///
///     mod digits {
///         use std::cmp::max;
///
///         ag_macros::aspect! {
///             collect longest: usize on Sum, Term with 0, max;
///
///             number { self.longest = self.text.len(); }
///         }
///     }
/// }
///
/// fn main() {
///     assert_eq!(sum::evaluate("1+300+20").unwrap().longest, 3);
/// }
/// ```
#[proc_macro]
pub fn aspect(aspect: TokenStream) -> TokenStream {
    by_host(aspects::export, editor::export)(aspect.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __gather(gathered: TokenStream) -> TokenStream {
    callbacks::gather(gathered.into(), by_host(aspects::finish, editor::finish)).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __restore(both: TokenStream) -> TokenStream {
    by_host(aspects::restore, editor::restore)(both.into()).into()
}

type Step = fn(proc_macro2::TokenStream) -> proc_macro2::TokenStream;

fn by_host(in_compiler: Step, in_editor: Step) -> Step {
    if editor::is_host() { in_editor } else { in_compiler }
}
