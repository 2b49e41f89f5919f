//! The calls by which an evaluator reports to its probe. Without `inspect;` there are none.

use proc_macro2::TokenStream;
use quote::quote;

use crate::spec::model::{Definition, Kind, Occurrence, Production, Spec};
use crate::spec::syntax::Declarations;

#[derive(Clone, Copy)]
pub(super) struct Probes {
    pub(super) are_wanted: bool,
    /// Whether a node is known by its place, and not by its address.
    pub(super) by_place: bool,
}

/// The definitions that an inspection shows, in the order of their numbers.
pub(super) fn shown<'s>(spec: &Spec, production: &'s Production) -> impl Iterator<Item = (Occurrence, &'s Definition)> {
    let all = production.definitions.iter().map(|(&target, definition)| (target, definition));
    all.filter(|(target, _)| !matches!(spec.attributes[target.attribute()].kind, Kind::Sender | Kind::Fact))
}

impl Probes {
    pub(super) fn new(grammar: &Declarations, by_place: bool) -> Self {
        Self { are_wanted: grammar.inspect.is_some() || grammar.language.is_some(), by_place }
    }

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
                inspect::{Addressed as _, Listed as _, Probe as _, Unlisted as _},
                inspect::{AsDebug as _, AsOpaque as _, AsScope as _, AsShow as _},
            };
        ))
    }

    /// What tells the node at hand from all others.
    pub(super) fn identity(self) -> TokenStream {
        if self.by_place { quote!(at as usize) } else { quote!(rt::inspect::address(node)) }
    }

    /// A visit, between the calls that mark its beginning and its end.
    pub(super) fn visit(self, number: usize, body: TokenStream) -> TokenStream {
        let node = self.identity();
        self.only(quote!(cx.probe.enter(#node, #number); let results = #body; cx.probe.leave(#node); results))
            .unwrap_or(body)
    }

    /// An expression in a visit that also reports its value as that of `target`.
    pub(super) fn in_visit(
        self,
        spec: &Spec,
        production: &Production,
        target: Occurrence,
        value: TokenStream,
    ) -> TokenStream {
        let Some(report) = self.report(spec, production, target) else { return value };
        quote!({ let value = #value; if cx.probe.is_on() { cx.probe.#report; } value })
    }

    /// The same in a method of `Links`.
    pub(super) fn on_demand(
        self,
        spec: &Spec,
        production: &Production,
        target: Occurrence,
        value: TokenStream,
    ) -> TokenStream {
        let report = self.report(spec, production, target).filter(|_| !spec.attributes[target.attribute()].is_called());
        report.map_or(value.clone(), |report| reported(&value, &report))
    }

    pub(super) fn gathered(self, name: &str, value: TokenStream) -> TokenStream {
        self.only(reported(&value, &quote!(named(at as usize, #name, None, &(&&&&rt::Shown(&value)).readable()))))
            .unwrap_or(value)
    }

    /// The body of a call, which uses up its `arguments`.
    pub(super) fn call(self, name: &str, body: TokenStream) -> TokenStream {
        let value = reported(
            &quote!({ #body }),
            &quote!(named(at as usize, #name, spelled, &(&&&&rt::Shown(&value)).readable())),
        );
        let spelled = quote!(
            links
                .probe
                .as_ref()
                .filter(|probe| probe.is_on())
                .map(|_| rt::inspect::spelled((&rt::Shown(&arguments)).show()))
        );
        self.only(quote!(let spelled = #spelled; #value)).unwrap_or(body)
    }

    fn report(self, spec: &Spec, production: &Production, target: Occurrence) -> Option<TokenStream> {
        let definition = shown(spec, production).position(|(other, _)| other == target).filter(|_| self.are_wanted)?;
        let (attribute, node) = (&spec.attributes[target.attribute()], self.identity());
        let position = if production.is_per_element(target) { quote!(position) } else { quote!(0) };
        let lines = if attribute.name.text == "code" { quote!((&&&rt::Shown(&value)).listed()) } else { quote!(None) };
        let value = match attribute.kind {
            Kind::Tree => quote!(&format_args!("(computed)")),
            _ => quote!(&(&&&&rt::Shown(&value)).readable()),
        };
        Some(quote!(value(#node, #definition, #position, #value, #lines)))
    }
}

fn reported(value: &TokenStream, report: &TokenStream) -> TokenStream {
    quote!({ let value = #value; if let Some(probe) = links.probe.as_ref().filter(|probe| probe.is_on()) { probe.#report; } value })
}
