//! The calls by which an evaluator reports to its probe. Without `inspect;` there are none.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::Names;
use crate::spec::model::{Occurrence, Production};

#[derive(Clone, Copy)]
pub(super) struct Probes {
    pub(super) are_wanted: bool,
}

impl Probes {
    fn only(self, tokens: TokenStream) -> Option<TokenStream> {
        self.are_wanted.then_some(tokens)
    }

    /// The generics of `Context` and of each visit, where they are declared.
    pub(super) fn parameters(self) -> TokenStream {
        let probe = self.only(quote!(, P: rt::inspect::Probe));
        quote!(<'a #probe>)
    }

    /// The same where they are used.
    pub(super) fn arguments(self) -> TokenStream {
        let probe = self.only(quote!(, P));
        quote!(<'a #probe>)
    }

    pub(super) fn field(self) -> Option<TokenStream> {
        self.only(quote!(probe,))
    }

    pub(super) fn field_type(self) -> Option<TokenStream> {
        self.only(quote!(probe: P,))
    }

    pub(super) fn imports(self) -> Option<TokenStream> {
        self.only(quote!(
            use rt::{
                Opaque as _, Show as _,
                inspect::{Listed as _, Probe as _, Unlisted as _},
            };
        ))
    }

    /// A visit, between the calls that mark its beginning and its end.
    pub(super) fn visit(self, number: usize, body: TokenStream) -> TokenStream {
        self.only(quote!(cx.probe.enter(node, #number); let results = #body; cx.probe.leave(node); results))
            .unwrap_or(body)
    }

    /// An expression that also reports its value as that of `target`.
    pub(super) fn recorded(
        self,
        names: &Names,
        production: &Production,
        target: Occurrence,
        value: TokenStream,
    ) -> TokenStream {
        if !self.are_wanted {
            return value;
        }
        let definition = production.definitions.keys().position(|&other| other == target).unwrap_or(0);
        let position = if production.is_per_element(target) { quote!(position) } else { quote!(0) };
        let is_code = names.spec.attributes[target.attribute()].name.text == "code";
        let lines = if is_code { quote!((&rt::Shown(&value)).listed()) } else { quote!(None) };
        quote!({
            let value = #value;
            if P::IS_ON { cx.probe.value(node, #definition, #position, (&rt::Shown(&value)).show(), #lines); }
            value
        })
    }
}
