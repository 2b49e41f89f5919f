//! From the tokens of a whole spec to its code, or to its errors.

use std::path::{Path, PathBuf};

use ag_analysis::emit;
use ag_analysis::spec::{analyse, syntax};
use ag_text::Source;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::LitStr;

use crate::report;

/// The code for the module of a grammar, and for that of each of its aspects.
type Expansion = (TokenStream, Vec<TokenStream>);

/// Takes a grammar's tokens and then its aspects'. Returns the code for each in the same way, also if it is refused.
pub(crate) fn expand(bodies: &[TokenStream]) -> Result<Expansion, Expansion> {
    let origins = bodies.iter().cloned().map(syntax::recover).collect();
    let anchor = bodies[0].clone().into_iter().next().map_or_else(Span::call_site, |token| token.span());
    let mut rebuild = TokenStream::new();
    let analysis = analyse(&origins, |literal| {
        let path = grammar_path(literal);
        let source = Source::from_reader(literal.value(), std::fs::File::open(&path)?)?;
        // Including the file is what makes cargo rebuild when it changes.
        rebuild.extend(path.to_str().map(|path| quote! { const _: &[u8] = ::core::include_bytes!(#path); }));
        Ok(source)
    });
    match analysis {
        Ok(analysis) => {
            let (grammar, aspects) = emit::spec(&analysis, &origins);
            let warnings = report::warnings(&analysis.warnings, &analysis.source, anchor);
            Ok((quote!(#rebuild #warnings #grammar), aspects))
        }
        Err(refusal) => {
            let mut errors = report::errors(&refusal.problems, refusal.source.as_ref(), anchor);
            let last = errors.pop().expect("a refusal has a reason");
            let (grammar, aspects) = emit::refused(&refusal.spec, &origins, &last);
            Err((quote!(#(#errors)* #grammar), aspects))
        }
    }
}

/// Resolves the path against the file that it is written in.
fn grammar_path(literal: &LitStr) -> PathBuf {
    let beside_spec = literal.span().local_file().and_then(|spec| Some(spec.parent()?.join(literal.value())));
    // Documentation tests expand macros without telling them the file.
    let in_sources =
        std::env::var_os("CARGO_MANIFEST_DIR").map(|root| Path::new(&root).join("src").join(literal.value()));
    let spec_is_known = literal.span().local_file().is_some_and(|spec| spec.is_file());
    let path = if spec_is_known { beside_spec } else { in_sources };
    let path = path.unwrap_or_else(|| literal.value().into());
    std::path::absolute(&path).unwrap_or(path)
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use itertools::Itertools;
    use proc_macro2::{Group, TokenTree};

    use super::*;

    /// Every way to leave out a token or a stretch up to a `;` or `,`, or to put a nearby name in a name's place.
    fn slips(tokens: TokenStream) -> Vec<TokenStream> {
        let tokens = tokens.into_iter().collect_vec();
        let mut all = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            let mut replace = |length: usize, with: Option<TokenTree>| {
                all.push(tokens[..at].iter().chain(&with).chain(&tokens[at + length..]).cloned().collect());
            };
            replace(1, None);
            if let Some(end) = tokens[at..].iter().position(|token| matches!(&*token.to_string(), ";" | ",")) {
                replace(end + 1, None);
            }
            match token {
                TokenTree::Group(group) => (slips(group.stream()).into_iter())
                    .for_each(|inside| replace(1, Some(Group::new(group.delimiter(), inside).into()))),
                TokenTree::Ident(_) => (tokens[..at].iter().rev().filter(|other| matches!(other, TokenTree::Ident(_))))
                    .take(3)
                    .for_each(|other| replace(1, Some(other.clone()))),
                _ => {}
            }
        }
        all
    }

    fn in_editor(spec: &TokenStream) -> TokenStream {
        let draft = syntax::draft(spec.clone());
        let origins = [syntax::recover(draft.skeleton.clone())].into_iter().collect();
        let (_, headings) = emit::editor::interface(&origins, Span::call_site());
        emit::editor::equations(&draft, &headings, &quote!(self))
    }

    fn no_slip_panics_in(names: &[&str]) {
        for name in names {
            let folder = "../../tests/specs";
            let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("src/{folder}/{name}.rs"));
            let text = std::fs::read_to_string(file).unwrap().replace("syntax \"", &format!("syntax \"{folder}/"));
            let last = text.parse::<TokenStream>().unwrap().into_iter().last();
            let Some(TokenTree::Group(spec)) = last else { panic!("{name} ends with its grammar") };
            assert!(expand(&[spec.stream()]).is_ok(), "{name}");
            for slip in slips(spec.stream()) {
                assert!(catch_unwind(AssertUnwindSafe(|| expand(std::slice::from_ref(&slip)))).is_ok(), "{slip}");
                assert!(catch_unwind(AssertUnwindSafe(|| in_editor(&slip))).is_ok(), "in an editor: {slip}");
            }
        }
    }

    #[test]
    fn no_slip_in_a_classical_spec_panics() {
        no_slip_panics_in(&["binary", "calc", "declared"]);
    }

    #[test]
    fn no_slip_in_a_spec_with_references_panics() {
        no_slip_panics_in(&["classes", "flow"]);
    }
}
