//! Turns an analysed spec into Rust.
//!
//! Types and equations go to the module that wrote them. Everything else goes into `cst`, where no
//! name of the user's is in scope.

mod actions;
mod api;
mod builder;
mod calls;
mod contributions;
pub mod editor;
mod entry;
mod equations;
mod interface;
mod language;
mod layout;
mod links;
mod loading;
mod making;
mod names;
mod nodes;
mod operands;
mod outline;
mod parameters;
mod parser;
mod probes;
mod reach;
mod refused;
mod schema;
mod syntax;
mod verbatim;
mod visits;

use crate::spec::Analysis;
use crate::spec::syntax::Origins;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use self::equations::Equations;
use self::interface::interface;
use self::layout::Layout;
use self::names::Names;
use self::probes::Probes;
pub use self::refused::refused;

/// The code for the grammar's module, and for the module of each aspect.
pub fn spec(analysis: &Analysis, origins: &Origins) -> (TokenStream, Vec<TokenStream>) {
    let names = Names::new(&analysis.spec, origins);
    let equations = Equations::new(&names, origins[0].language.is_some());
    let parser = parser::parser(analysis);
    let probes = Probes::new(&origins[0], analysis.islands.has_places);
    let (layout, on_demand) = (Layout::new(&names, &analysis.islands), origins[0].on_demand.is_some());
    let visits = (!on_demand).then(|| visits::visits(analysis, &layout, &equations, probes));
    let links = analysis.islands.has_places.then(|| links::links(&layout, &equations, probes));
    let (builder, imports) =
        (builder::builder(analysis, &layout, &equations), [probes.items(&names), Some(names.imports())]);
    let requirement = match (&origins[0].language, origins[0].inspect) {
        (Some(extension), _) => Some(quote_spanned!(extension.span()=> ::ag_core::__require_command!();)),
        (_, declaration) => declaration.map(|span| quote_spanned!(span=> ::ag_core::__require_inspect!();)),
    };
    let outline = requirement.map(|requirement| {
        let outline = outline::outline(&layout, probes);
        quote!(#requirement mod outline { use super::{nodes, rt}; #outline })
    });
    let machinery = quote! {
        mod parser { use super::rt; #parser }
        mod builder { use super::{nodes, parser, parser::labels, rt}; #builder }
        mod visits { use super::{nodes, rt}; #(#imports)* #visits #links }
        #outline
    };
    let public = interface(Some(analysis), &layout, &origins[0], &machinery);
    let mut items = equations.into_items().into_iter();
    let own = items.next();
    (quote!(#own #public), items.collect())
}
