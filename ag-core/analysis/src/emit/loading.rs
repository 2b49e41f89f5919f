//! The functions that make a `Tree` from a text or from several files.

use proc_macro2::TokenStream;
use quote::quote;

use super::builder::{builder_name, salvage_name};
use super::making::construct;
use super::parser::scan_name;
use crate::spec::model::Spec;

/// For the start node with this number.
pub(super) fn loading(spec: &Spec, start: usize) -> TokenStream {
    let (files, build) = (spec.files(spec.starts[start].node), builder_name(start));
    let text = if spec.makes_trees { quote!(rt::Text::new(text, &arena.texts)) } else { quote!(text) };
    let imports = files.map(|_| quote!(imports,));
    let (tree, syntax) =
        (quote!(Tree { root, text: #text, heap: &arena.heap, #imports }), quote!(&parser::table::SYNTAXES[#start]));
    let importers = spec.productions.iter_enumerated().filter(|(_, it)| it.import.is_some() && it.fixity.is_none());
    let (scans, salvages): (Vec<_>, Vec<_>) = importers.map(|(id, _)| (scan_name(id), salvage_name(id))).unzip();
    let root = files.map_or(quote!(&files[0]), |(production, _)| {
        let node = construct(spec, production, &quote!(::ag_core::Span::new(0, text.len())), &[quote!(files)]);
        quote!(heap.alloc(#node))
    });
    let parse = match files {
        Some(_) => quote!(read(arena, &mut ::ag_core::Source::new("", text).into(), false, None)),
        None => quote! {
            let parsed = rt::parse(text, #syntax)?;
            let root = builder::#build(&arena.nodes, &arena.heap, &parsed);
            parsed.verdict().map(|()| #tree)
        },
    };
    let load = files.map(|_| load());
    quote! {
        /// Parses `text` into a tree that lives in `arena`.
        pub fn parse<'a>(arena: &'a Arena<'a>, text: &'a str) -> Result<Tree<'a>, ::ag_core::Diagnostics> { #parse }

        /// Mends `text` until it parses. It fails only if no text at all can be found that the grammar takes.
        pub fn parse_tolerant<'a>(arena: &'a Arena<'a>, text: &str) -> Result<(Tree<'a>, ::ag_core::Repairs), ::ag_core::Diagnostics> {
            let mut tolerance = rt::Tolerance::default();
            Ok((read(arena, &mut ::ag_core::Source::new("", text).into(), false, Some(&mut tolerance))?, tolerance.repairs))
        }

        #load

        fn read<'a>(
            arena: &'a Arena<'a>,
            sources: &mut ::ag_core::Sources,
            reads: bool,
            tolerance: Option<&mut rt::Tolerance>,
        ) -> Result<Tree<'a>, ::ag_core::Diagnostics> {
            let (nodes, heap) = (&arena.nodes, &arena.heap);
            let (files, text, imports) = rt::load(heap, sources, reads, tolerance, rt::Files {
                syntax: #syntax,
                build: &|parsed| *builder::#build(nodes, heap, parsed),
                salvages: &[#((parser::#scans, &|parsed| builder::#salvages(nodes, heap, parsed)),)*],
            })?;
            let root = #root;
            Ok(#tree)
        }
    }
}

/// For the root of several files.
fn load() -> TokenStream {
    quote! {
        /// Parses all of `sources` into one tree that lives in `arena`, and adds the files that they import.
        pub fn load<'a>(arena: &'a Arena<'a>, sources: &mut ::ag_core::Sources) -> Result<Tree<'a>, ::ag_core::Diagnostics> {
            read(arena, sources, true, None)
        }

        /// The same, but each file is mended until it parses, and one that cannot be imported is taken to be empty.
        pub fn load_tolerant<'a>(
            arena: &'a Arena<'a>,
            sources: &mut ::ag_core::Sources,
        ) -> Result<(Tree<'a>, ::ag_core::Repairs), ::ag_core::Diagnostics> {
            let mut tolerance = rt::Tolerance::default();
            Ok((read(arena, sources, true, Some(&mut tolerance))?, tolerance.repairs))
        }
    }
}
