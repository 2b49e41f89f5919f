//! Turns an analysed spec into Rust.
//!
//! Types and equations go to the module that wrote them. Everything else goes into `cst`, where no
//! name of the user's is in scope.

mod actions;
mod api;
mod builder;
mod contributions;
mod demand;
pub mod editor;
mod entry;
mod equations;
mod names;
mod nodes;
mod operands;
mod outline;
mod parser;
mod probes;
mod refused;
mod syntax;
mod verbatim;
mod visits;

use crate::spec::Analysis;
use crate::spec::model::Start;
use crate::spec::syntax::Origins;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use self::api::Root;
use self::demand::Demand;
use self::entry::Entry;
use self::equations::Equations;
use self::names::{Names, hygienic};
use self::probes::Probes;
pub use self::refused::refused;

/// The code for the grammar's module, and for the module of each aspect.
pub fn spec(analysis: &Analysis, origins: &Origins) -> (TokenStream, Vec<TokenStream>) {
    let names = Names::new(&analysis.spec, origins);
    let equations = Equations::new(&names);
    let parser = parser::parser(analysis);
    let probes = Probes { are_wanted: origins[0].inspect.is_some() };
    let demand = origins[0].on_demand.map(|_| Demand::new(&names, &equations, probes));
    let visits =
        demand.as_ref().map_or_else(|| visits::visits(analysis, &names, &equations, probes), Demand::evaluator);
    let (builder, imports) = (builder::builder(analysis), [probes.imports(), Some(names.imports())]);
    let outline = origins[0].inspect.map(|declaration| {
        let (requirement, outline) =
            (quote_spanned!(declaration=> ::ag_core::__require_inspect!();), outline::outline(&names));
        quote!(#requirement mod outline { use super::{nodes, rt}; #outline })
    });
    let machinery = quote! {
        mod parser { use super::rt; #parser }
        mod builder { use super::{nodes, parser, parser::labels, rt}; #builder }
        mod visits { use super::{nodes, rt}; #(#imports)* #visits }
        #outline
    };
    let public = interface(Some(analysis), &names, probes, demand.as_ref(), &machinery);
    let mut items = equations.into_items().into_iter();
    let own = items.next();
    (quote!(#own #public), items.collect())
}

/// All that the users of a language call, around the private modules that do the work. An editor has no analysis.
fn interface(
    analysis: Option<&Analysis>,
    names: &Names,
    probes: Probes,
    demand: Option<&Demand>,
    machinery: &TokenStream,
) -> TokenStream {
    let mut interfaces = names.spec.starts.iter().enumerate().map(|(number, start)| {
        let root = Root { number, node: start.node };
        let (two_steps, entry) = (api::two_steps(root, names), Entry { analysis, names, root, probes, demand }.items());
        (start, api::one_step(root, names), quote!(#two_steps #entry))
    });
    let (_, one_step, two_steps) = interfaces.next().expect("an accepted spec has a start node");
    let (arena, others) = (api::arena(), start_modules(interfaces, names));
    let nodes = nodes::enums(names.spec);
    quote! {
        #one_step

        /// The typed tree of this language, and evaluation in two steps.
        #[allow(unused, non_snake_case, non_camel_case_types, irrefutable_let_patterns, private_interfaces, unreachable_pub)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        pub mod cst {
            use ::ag_core::__private as rt;

            #arena
            #two_steps
            #others

            /// An enum for each nonterminal, with a variant for each of its productions.
            #[allow(missing_docs)]
            pub mod nodes { #nodes }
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
