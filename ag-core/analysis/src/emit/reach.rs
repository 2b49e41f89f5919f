//! The types that references and trees need, which equations name: `cst::refs`, `cst::trees` and `cst::__reach`.

use ag_text::ordered::SortedSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::names::{Module, Names, hygienic};
use super::nodes::node_type;
use crate::spec::model::{Access, NodeId, OriginId, Read, RemoteId, Spec};
use crate::spec::syntax::dialect::{REFS, TREES};

/// The path of something in `cst`.
fn in_cst(names: &Names, from: Module, rest: &TokenStream) -> TokenStream {
    let cst = names.path(from, OriginId::new(0), &format_ident!("cst"));
    quote!(#cst::#rest)
}

/// What makes `ref N` and `tree N` known in a module of the spec.
pub(super) fn imports(names: &Names, origin: OriginId) -> Option<TokenStream> {
    let cst = names.path(Module::Of(origin), OriginId::new(0), &format_ident!("cst"));
    (!names.spec.referenced.is_empty() || names.spec.makes_trees).then(|| imports_from(&cst))
}

pub(super) fn imports_from(cst: &TokenStream) -> TokenStream {
    let [refs, trees] = [REFS, TREES].map(|name| Ident::new(name, Span::call_site()));
    quote!(#[allow(unused_imports)] use #cst::{refs as #refs, trees as #trees};)
}

pub(super) fn reference_type(names: &Names, from: Module, node: NodeId) -> TokenStream {
    let name = hygienic(names.spec.nodes[node].name.ident());
    in_cst(names, from, &quote!(refs::#name))
}

pub(super) fn tree_type(names: &Names, from: Module, node: NodeId) -> TokenStream {
    let name = hygienic(names.spec.nodes[node].name.ident());
    in_cst(names, from, &quote!(trees::#name<'a>))
}

pub(super) fn maker_type(names: &Names, from: Module) -> TokenStream {
    in_cst(names, from, &quote!(__reach::Maker<'a>))
}

fn ways_name(spec: &Spec, id: RemoteId) -> Ident {
    let remote = &spec.remotes[id];
    let is_narrowed = spec.remotes[..id].iter().any(|it| (&it.name, it.access) == (&remote.name, remote.access));
    let kind =
        remote.targets.first().filter(|_| is_narrowed).map(|&(node, _)| format!("_of_{}", spec.nodes[node].name));
    format_ident!("{}_{}{}", format!("{:?}", remote.access), remote.name, kind.unwrap_or_default())
}

/// The struct that holds the ways to an attribute, one for each kind of node.
pub(super) fn ways_path(names: &Names, from: Module, id: RemoteId) -> TokenStream {
    let name = ways_name(names.spec, id);
    in_cst(names, from, &quote!(__reach::#name))
}

/// That struct as a parameter of an equation.
pub(super) fn ways_type(names: &Names, from: Module, id: RemoteId, read: &Lifetime) -> TokenStream {
    let remote = &names.spec.remotes[id];
    let way = |ty: TokenStream, arguments| match remote.access {
        Access::Read => quote!(&#read dyn ::core::ops::Fn(u32) -> &#read #ty),
        Access::Call => quote!(&#read dyn ::core::ops::Fn(u32, #arguments) -> #ty),
        Access::Send => quote!(&#read ::ag_core::__private::Outbox<#ty>),
        Access::Span | Access::Text => quote!(&#read dyn ::core::ops::Fn(u32) -> #ty),
    };
    let ways = match remote.access {
        Access::Span => vec![way(quote!(::ag_core::Span), quote!())],
        Access::Text => vec![way(quote!(&'a str), quote!())],
        _ => remote.targets.iter().map(|&(_, id)| way(names.ty(from, id), names.arguments(from, id))).collect(),
    };
    let path = ways_path(names, from, id);
    quote!(#path<#(#ways),*>)
}

/// The three modules, with `maker` in the last. In a refused spec, a tree is the error.
pub(super) fn modules(spec: &Spec, is_refused: bool, maker: &TokenStream) -> Option<TokenStream> {
    if spec.referenced.is_empty() && !spec.makes_trees {
        return None;
    }
    let (kinds, texts): (Vec<_>, Vec<_>) =
        spec.nodes.iter().map(|it| (hygienic(it.name.ident()), &it.name.text)).unzip();
    let computed = spec.productions.iter().flat_map(|it| &it.fields).filter_map(|field| field.tree().and(field.node));
    let ranked: SortedSet<_> = computed.flat_map(|node| spec.nodes_below(node)).collect();
    let rank =
        spec.nodes.indices().map(|id| if ranked.contains(&id) { quote!(::core::primitive::u64) } else { quote!(()) });
    let trees = spec.nodes.indices().map(|id| match is_refused {
        true => quote!(super::__Refused),
        false => TokenStream::from_iter([quote!(&'a), node_type(spec, id)]),
    });
    let definitions = spec.productions.iter().flat_map(|production| production.definitions.values());
    let used =
        definitions.flat_map(|it| it.reads()).filter_map(|it| if let Read::Remote(id) = it { Some(id) } else { None });
    let ways = SortedSet::from_iter(used).into_iter().map(|id| ways(spec, id));
    Some(quote! {
        /// For each nonterminal `N`, the type `ref N`.
        #[allow(missing_docs)]
        pub mod refs { #(pub type #kinds = ::ag_core::Ref<super::__reach::kinds::#kinds>;)* }

        /// For each nonterminal `N`, the type `tree N`.
        #[allow(missing_docs)]
        pub mod trees { use super::nodes; #(pub type #kinds<'a> = #trees;)* }

        #[doc(hidden)]
        #[allow(missing_docs)]
        pub mod __reach {
            use ::ag_core::__private as rt;
            use super::nodes;

            pub mod kinds {
                #(
                    pub enum #kinds {}
                    impl ::ag_core::__private::Kind for #kinds { const NAME: &'static ::core::primitive::str = #texts; type Rank = #rank; }
                )*
            }
            #(#ways)*
            #maker
        }
    })
}

fn ways(spec: &Spec, id: RemoteId) -> TokenStream {
    let (remote, name) = (&spec.remotes[id], ways_name(spec, id));
    let types: Vec<_> = (0..remote.targets.len().max(1)).map(|at| format_ident!("W{at}")).collect();
    let kinds = remote.targets.iter().map(|&(node, _)| hygienic(spec.nodes[node].name.ident()));
    let mut kinds: Vec<_> = kinds.map(|kind| (None, quote!(kinds::#kind))).collect();
    kinds.extend(remote.targets.is_empty().then(|| (Some(quote!(N,)), quote!(N))));
    let impls = kinds.iter().zip(&types).enumerate().map(|(at, ((any, kind), ty))| {
        let at = syn::Index::from(at);
        quote! {
            #[diagnostic::do_not_recommend]
            impl<#any #(#types),*> rt::Remote<#kind> for #name<#(#types),*> {
                type Way = #ty;
                #[inline]
                fn way(self) -> #ty { self.#at }
            }
        }
    });
    quote!(#[derive(Clone, Copy)] pub struct #name<#(#types),*>(#(pub #types),*); #(#impls)*)
}
