//! What the users of a language call.

use crate::spec::Analysis;
use crate::spec::model::{AttributeId, OriginId};
use proc_macro2::TokenStream;
use quote::quote;

use super::names::{Module, Names};
use super::nodes::node_type;

/// `Output` and, where nothing has to outlive it or be passed in, `evaluate`.
pub(super) fn one_step(analysis: &Analysis, names: &Names) -> TokenStream {
    let (spec, start) = (&analysis.spec, analysis.start);
    let outputs: Vec<_> = spec.synthesised(start).collect();
    let lifetime = names.lifetime(outputs.iter().copied());
    let fields = outputs.iter().map(|&id| field(names, Module::Of(OriginId::new(0)), id));
    let shown = outputs.iter().map(|&id| {
        let (text, name) = (&spec.attributes[id].name.text, names.public(id));
        quote!(.field(#text, (&::ag_core::__private::Shown(&self.#name)).show()))
    });
    let evaluate = (lifetime.is_none() && spec.inherited(start).next().is_none()).then(|| {
        quote! {
            /// Parses `text` and computes the attributes of its start node.
            ///
            /// # Errors
            ///
            /// If `text` does not parse.
            #[allow(dead_code, unreachable_pub)]
            pub fn evaluate(text: &str) -> ::core::result::Result<Output, ::ag_core::Diagnostics> {
                let arena = cst::Arena::new();
                ::core::result::Result::Ok(cst::parse(&arena, text)?.evaluate())
            }
        }
    });
    quote! {
        /// The synthesised attributes of the start node.
        #[allow(dead_code, non_snake_case, private_interfaces, unreachable_pub)]
        pub struct Output #lifetime { #(#fields,)* }

        #[allow(unused_imports, clippy::all, clippy::pedantic)]
        impl #lifetime ::core::fmt::Debug for Output #lifetime {
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                use ::ag_core::__private::{Opaque as _, Show as _};
                formatter.debug_struct("Output") #(#shown)* .finish()
            }
        }

        #evaluate
    }
}

/// `Arena`, `parse`, `Tree` and, if the start node inherits anything, `Inputs`.
pub(super) fn two_steps(analysis: &Analysis, names: &Names) -> TokenStream {
    let (spec, start) = (&analysis.spec, analysis.start);
    let root = node_type(spec, start);
    let inputs = inputs(analysis, names);
    quote! {
        /// The memory of trees, and of what their equations allocate.
        #[derive(Default)]
        pub struct Arena<'a> {
            nodes: builder::Arenas<'a>,
            heap: ::ag_core::Heap,
        }

        impl Arena<'_> {
            /// An empty arena.
            pub fn new() -> Self { Self::default() }
        }

        /// Parses `text` into a tree that lives in `arena`.
        pub fn parse<'a>(arena: &'a Arena<'a>, text: &'a str) -> Result<Tree<'a>, ::ag_core::Diagnostics> {
            let root = builder::build(&arena.nodes, &parser::parse(text)?);
            Ok(Tree { root, text, heap: &arena.heap })
        }

        /// A text that parsed.
        #[derive(Clone, Copy, Debug)]
        pub struct Tree<'a> {
            root: &'a #root,
            text: &'a str,
            heap: &'a ::ag_core::Heap,
        }

        #inputs

        impl<'a> Tree<'a> {
            /// The start node.
            pub fn root(&self) -> &'a #root { self.root }

            /// The text of a node's or a token's span.
            pub fn text(&self, span: ::ag_core::Span) -> &'a str { &self.text[span.range()] }
        }
    }
}

fn inputs(analysis: &Analysis, names: &Names) -> Option<TokenStream> {
    let inputs: Vec<_> = analysis.spec.inherited(analysis.start).collect();
    let (lifetime, fields) =
        (names.lifetime(inputs.iter().copied()), inputs.iter().map(|&id| field(names, Module::Cst, id)));
    (!inputs.is_empty()).then(|| {
        quote! {
            /// The inherited attributes of the start node.
            pub struct Inputs #lifetime { #(#fields,)* }
        }
    })
}

fn field(names: &Names, module: Module, id: AttributeId) -> TokenStream {
    let attribute = &names.spec.attributes[id];
    let (docs, name, ty) = (&attribute.docs, names.public(id), names.ty(module, id));
    let fallback = docs.is_empty().then(|| format!("The attribute `{}`.", attribute.name)).into_iter();
    quote!(#(#docs)* #(#[doc = #fallback])* pub #name: #ty)
}
