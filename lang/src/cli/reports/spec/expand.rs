//! The Rust that a spec expands to, laid out for reading.

use ag_analysis::emit;
use ag_analysis::spec::Analysis;
use itertools::Itertools;
use proc_macro2::TokenStream;

use super::gather::Gathered;

pub(super) fn expand(analysis: &Analysis, gathered: &Gathered) -> String {
    let (grammar, aspects) = emit::spec(analysis, &gathered.origins);
    let aspects = (gathered.aspects.iter().zip(aspects))
        .map(|(module, code)| format!("// In the module `{module}`, in place of its `aspect!`.\n\n{}", pretty(code)));
    std::iter::once(pretty(grammar)).chain(aspects).join("\n")
}

/// Code that does not parse is left as it is, for rustc to explain.
fn pretty(code: TokenStream) -> String {
    syn::parse2(code.clone()).map_or_else(|_| format!("{code}\n"), |file| prettyplease::unparse(&file))
}
