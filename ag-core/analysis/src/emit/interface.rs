//! The module `cst` and what stands beside it, for every start node.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::api::{self, Root};
use super::entry::Entry;
use super::language::language;
use super::layout::Layout;
use super::making::maker;
use super::names::{Names, hygienic};
use super::probes::Probes;
use super::{nodes, reach};
use crate::spec::Analysis;
use crate::spec::model::Start;
use crate::spec::syntax::Declarations;

/// All that the users of a language call, around the private modules that do the work. An editor has no analysis.
pub(super) fn interface(
    analysis: Option<&Analysis>,
    layout: &Layout,
    grammar: &Declarations,
    machinery: &TokenStream,
) -> TokenStream {
    let (names, on_demand) = (layout.names, grammar.on_demand.is_some());
    let probes = Probes::new(grammar, layout.islands.has_places);
    let mut interfaces = names.spec.starts.iter().enumerate().map(|(number, start)| {
        let root = Root { number, node: start.node };
        let (two_steps, entry) =
            (api::two_steps(root, names), Entry { analysis, layout, names, root, probes, on_demand }.items());
        (start, api::one_step(root, names), quote!(#two_steps #entry))
    });
    let (_, one_step, two_steps) = interfaces.next().expect("an accepted spec has a start node");
    let (arena, others) = (api::arena(names), start_modules(interfaces, names));
    let language = grammar.language.as_ref().map(|extension| language(names, extension));
    let maker = analysis.and_then(|_| maker(names)).unwrap_or_default();
    let (nodes, reach) = (nodes::enums(names.spec), reach::modules(names.spec, false, &maker));
    quote! {
        #one_step

        /// The typed tree of this language, and evaluation in two steps.
        #[allow(unused, non_snake_case, non_camel_case_types, irrefutable_let_patterns, private_interfaces, unreachable_pub)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        pub mod cst {
            use ::ag_core::__private as rt;

            #arena
            #two_steps
            #language
            #others

            /// An enum for each nonterminal, with a variant for each of its productions.
            #[allow(missing_docs)]
            pub mod nodes { #nodes }
            #reach
            #machinery
        }
    }
}

/// `start::N` for each of several start nodes, given the two parts of the interface of each but the first.
fn start_modules<'s>(
    interfaces: impl Iterator<Item = (&'s Start, TokenStream, TokenStream)>,
    names: &Names,
) -> TokenStream {
    let doc = |start: &Start| format!("Parsing and evaluating a text as a `{}`.", start.name);
    let modules = interfaces.map(|(start, one_step, two_steps)| {
        let (name, private, imports) =
            (hygienic(start.name.ident()), format_ident!("start_{}", start.name.text), names.imports());
        let doc = doc(start);
        (
            quote!(mod #private { use super::*; #imports #one_step #two_steps }),
            quote!(#[doc = #doc] pub mod #name { pub use super::super::#private::*; }),
        )
    });
    let (private, public): (Vec<_>, Vec<_>) = modules.unzip();
    if private.is_empty() {
        return TokenStream::new();
    }
    let main = &names.spec.starts[0];
    let (name, doc) = (hygienic(main.name.ident()), doc(main));
    let evaluate = api::has_one_step(main.node, names).then(|| quote!(evaluate));
    quote! {
        #(#private)*

        /// A module for each start node.
        pub mod start {
            #[doc = #doc]
            pub mod #name { pub use super::super::{super::{Output, #evaluate}, *}; }
            #(#public)*
        }
    }
}
