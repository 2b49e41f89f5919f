//! What a refused spec expands to, so that the build shows its true errors and no others.

use itertools::Itertools;
use proc_macro2::TokenStream;
use quote::quote;

use super::equations::Equations;
use super::names::Names;
use super::reach;
use crate::spec::model::Spec;
use crate::spec::syntax::Origins;

/// The code for the grammar's module, and for the module of each aspect. `error` is a `compile_error!`.
///
/// The sound equations are there, so rustc checks them in the same build and sees their imports used.
/// The rest of the interface is the error itself, as a type, about whose uses rustc keeps quiet.
pub fn refused(spec: &Spec, origins: &Origins, error: &TokenStream) -> (TokenStream, Vec<TokenStream>) {
    let names = Names::new(spec, origins);
    let mut items = Equations::new(&names, origins[0].language.is_some()).into_items().into_iter();
    let own = items.next();
    let nodes = spec.nodes.iter().map(|node| node.name.ident());
    let start = spec.starts.first().map(|start| start.node);
    let inputs = start.and_then(|start| names.lifetime(spec.inherited(start)));
    let output = start.and_then(|start| names.lifetime(spec.outputs(start)));
    let inherits = start.is_some_and(|start| spec.inherited(start).next().is_some()).then(|| quote!(_: __Refused,));
    let language = quote! {
        pub fn language(#inherits _: __Refused) -> __Refused { loop {} }
        pub fn __analyse(_: __Refused, _: __Refused, #inherits) -> __Refused { loop {} }
    };
    let starts = origins[0].start.iter().map(|start| start.node.ident()).unique();
    let reach = reach::modules(
        spec,
        true,
        &quote!(
            pub type Maker<'a> = super::__Refused;
        ),
    );
    let grammar = quote! {
        #own

        #[doc(hidden)]
        #[allow(unused, non_camel_case_types, unreachable_pub)]
        pub mod cst {
            // In a type's place the error would count as `()`. Projected from a length, it is rustc's error type.
            pub type __Refused = <[(); #error] as ::core::iter::IntoIterator>::Item;
            pub type Arena<'a> = __Refused;
            pub type Tree<'a> = __Refused;
            pub type Inputs #inputs = __Refused;
            pub fn parse(_: __Refused, _: __Refused) -> __Refused { loop {} }
            pub fn load(_: __Refused, _: __Refused) -> __Refused { loop {} }
            pub fn parse_tolerant(_: __Refused, _: __Refused) -> __Refused { loop {} }
            pub fn load_tolerant(_: __Refused, _: __Refused) -> __Refused { loop {} }
            #language
            #reach
            pub mod start { #(pub mod #starts { pub use super::super::{Inputs, Tree, load, load_tolerant, parse, parse_tolerant, super::{Output, evaluate}}; })* }
            pub mod nodes { #(pub type #nodes<'a> = super::__Refused;)* }
        }
        #[doc(hidden)]
        #[allow(unused)]
        pub type Output #output = cst::__Refused;
        #[doc(hidden)]
        #[allow(unused)]
        pub fn evaluate(_: &str) -> cst::__Refused { loop {} }
    };
    (grammar, items.collect())
}
