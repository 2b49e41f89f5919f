//! From the tokens of a whole spec to its code, or to its errors.

use std::path::{Path, PathBuf};

use ag_core::Source;
use ag_core::spec::{analyse, syntax};
use itertools::Itertools;
use proc_macro2::TokenStream;
use quote::quote;
use syn::LitStr;

use crate::emit;
use crate::report::compile_errors;

/// Takes a grammar's tokens and then its aspects'. Returns the code for each in the same way.
pub(crate) fn expand(
    bodies: impl Iterator<Item = TokenStream>,
) -> Result<(TokenStream, Vec<TokenStream>), TokenStream> {
    let (origins, problems): (Vec<_>, Vec<_>) = bodies.map(syntax::parse).partition_result();
    if !problems.is_empty() {
        return Err(compile_errors(&problems.concat(), None));
    }
    let origins = origins.into_iter().collect();
    let mut rebuild = None;
    let analysis = analyse(&origins, |literal| {
        let path = grammar_path(literal);
        let source = Source::from_reader(literal.value(), std::fs::File::open(&path)?)?;
        // Including the file is what makes cargo rebuild when it changes.
        rebuild = path.to_str().map(|path| quote! { const _: &[u8] = ::core::include_bytes!(#path); });
        Ok(source)
    });
    match analysis {
        Ok(analysis) => {
            let (grammar, aspects) = emit::spec(&analysis, &origins);
            Ok((quote!(#rebuild #grammar), aspects))
        }
        Err(refusal) => Err(compile_errors(&refusal.problems, refusal.source.as_ref())),
    }
}

/// Resolves the path against the file that it is written in.
fn grammar_path(literal: &LitStr) -> PathBuf {
    let beside_spec = literal.span().local_file().and_then(|spec| Some(spec.parent()?.join(literal.value())));
    // Editors and documentation tests expand macros without telling them the file.
    let in_sources =
        std::env::var_os("CARGO_MANIFEST_DIR").map(|root| Path::new(&root).join("src").join(literal.value()));
    let spec_is_known = literal.span().local_file().is_some_and(|spec| spec.is_file());
    let path = if spec_is_known { beside_spec } else { in_sources };
    let path = path.unwrap_or_else(|| literal.value().into());
    std::path::absolute(&path).unwrap_or(path)
}
