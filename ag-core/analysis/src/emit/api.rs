//! What the users of a language call.

use crate::spec::model::{AttributeId, NodeId, OriginId};
use proc_macro2::TokenStream;
use quote::quote;

use super::loading::loading;
use super::names::{Module, Names};
use super::nodes::node_type;

/// A start node. The interface of the first stands in the grammar's module and in `cst`, and each other's in a
/// module of its own, beside that of the visits.
#[derive(Clone, Copy)]
pub(super) struct Root {
    pub(super) number: usize,
    pub(super) node: NodeId,
}

impl Root {
    pub(super) fn is_main(self) -> bool {
        self.number == 0
    }

    /// Where its `Tree` stands.
    pub(super) fn module(self) -> Module {
        if self.is_main() { Module::Cst } else { Module::Visits }
    }

    /// Its `Output`, from there.
    pub(super) fn output(self) -> TokenStream {
        if self.is_main() { quote!(super::Output) } else { quote!(Output) }
    }
}

/// Whether there is an `evaluate`: nothing has to outlive it, or be passed in.
pub(super) fn has_one_step(start: NodeId, names: &Names) -> bool {
    names.lifetime(names.spec.outputs(start)).is_none() && names.spec.inherited(start).next().is_none()
}

/// `Output` and `evaluate`.
pub(super) fn one_step(root: Root, names: &Names) -> TokenStream {
    let (spec, start) = (names.spec, root.node);
    let (module, cst) =
        if root.is_main() { (Module::Of(OriginId::new(0)), quote!(cst)) } else { (root.module(), quote!(self)) };
    let outputs: Vec<_> = spec.outputs(start).collect();
    let lifetime = names.lifetime(outputs.iter().copied());
    let fields = outputs.iter().map(|&id| field(names, module, id));
    let shown = outputs.iter().map(|&id| {
        let (text, name) = (&spec.attributes[id].name.text, names.public(id));
        quote!(.field(#text, (&::ag_core::__private::Shown(&self.#name)).show()))
    });
    let evaluate = has_one_step(start, names).then(|| {
        let evaluated = quote!(#cst::parse(&arena, text)?.evaluate());
        let result = if spec.may_not_end() { evaluated } else { quote!(::core::result::Result::Ok(#evaluated)) };
        quote! {
            /// Parses `text` and computes the attributes of its start node.
            ///
            /// # Errors
            ///
            /// If `text` does not parse, or if its evaluation reaches a limit.
            #[allow(dead_code, unreachable_pub)]
            pub fn evaluate(text: &str) -> ::core::result::Result<Output, ::ag_core::Diagnostics> {
                let arena = #cst::Arena::new();
                #result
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

pub(super) fn arena(names: &Names) -> TokenStream {
    let texts = names.spec.makes_trees.then(|| quote!(texts: rt::MadeTexts,));
    quote! {
        /// The memory of trees, and of what their equations allocate.
        #[derive(Default)]
        pub struct Arena<'a> {
            nodes: builder::Arenas<'a>,
            heap: ::ag_core::Heap,
            #texts
        }

        impl Arena<'_> {
            /// An empty arena.
            pub fn new() -> Self { Self::default() }
        }

    }
}

/// `parse`, `Tree` and, if the start node inherits anything, `Inputs`.
pub(super) fn two_steps(root: Root, names: &Names) -> TokenStream {
    let (spec, inputs, text_type) = (names.spec, inputs(root, names), names.text_type());
    let text_of = if spec.makes_trees { quote!(self.text.of(span)) } else { quote!(&self.text[span.range()]) };
    let field = spec.files(root.node).map(|_| quote!(imports: rt::Imports<'a>,));
    let (loading, root) = (loading(spec, root.number), node_type(spec, root.node));
    quote! {
        #loading

        /// A text that parsed.
        #[derive(Clone, Copy, Debug)]
        pub struct Tree<'a> {
            root: &'a #root,
            text: #text_type,
            heap: &'a ::ag_core::Heap,
            #field
        }

        #inputs

        impl<'a> Tree<'a> {
            /// The start node.
            pub fn root(&self) -> &'a #root { self.root }

            /// The text of a node's or a token's span.
            pub fn text(&self, span: ::ag_core::Span) -> &'a str { #text_of }
        }
    }
}

fn inputs(root: Root, names: &Names) -> Option<TokenStream> {
    let inputs: Vec<_> = names.spec.inherited(root.node).collect();
    let (lifetime, fields) =
        (names.lifetime(inputs.iter().copied()), inputs.iter().map(|&id| field(names, root.module(), id)));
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
    names.declared(id, quote!(#(#docs)* #(#[doc = #fallback])* pub #name: #ty))
}
