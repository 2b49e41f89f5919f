//! The calls by which an evaluator reports to its probe. Without `inspect;` there are none.
//!
//! One evaluator serves with and without a listener, so each report is a test and a call of a function for its type.

use itertools::Itertools;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::{Module, Names};
use crate::spec::model::{Attribute, AttributeId, Definition, Kind, Occurrence, Production, Spec};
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

    /// The argument for an evaluation that nothing listens to.
    pub(super) fn silent(self) -> Option<TokenStream> {
        self.only(quote!(Default::default(),))
    }

    pub(super) fn field(self) -> Option<TokenStream> {
        self.only(quote!(probe,))
    }

    pub(super) fn field_type(self) -> Option<TokenStream> {
        self.only(quote!(probe: rt::inspect::Recorder,))
    }

    /// What the module of the visits needs for its reports.
    pub(super) fn items(self, names: &Names) -> Option<TokenStream> {
        let reporters = names.spec.attributes.indices().filter(|&id| is_reported(&names.spec.attributes[id]));
        let reporters = reporters.unique_by(|&id| manner(&names.spec.attributes[id])).map(|id| reporter(names, id));
        self.are_wanted.then(|| {
            quote! {
                use rt::{
                    Opaque as _, Show as _,
                    inspect::{Addressed as _, Listed as _, Unlisted as _},
                    inspect::{AsDebug as _, AsOpaque as _, AsScope as _, AsShow as _},
                };
                #(#reporters)*
            }
        })
    }

    /// The statement with which a routine starts.
    pub(super) fn in_routine(self) -> Option<TokenStream> {
        let node = self.identity();
        self.only(quote!(let (on, id) = (cx.probe.is_on(), #node);))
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
        let Some(report) = self.report(spec, production, target, &quote!(&cx.probe, id)) else { return value };
        quote!({ let value = #value; if on { #report } value })
    }

    /// The same in a method of `Links`.
    pub(super) fn on_demand(
        self,
        spec: &Spec,
        production: &Production,
        target: Occurrence,
        value: TokenStream,
    ) -> TokenStream {
        let node = self.identity();
        let report = self.report(spec, production, target, &quote!(probe, #node));
        report.map_or(value.clone(), |report| reported(&value, &report))
    }

    pub(super) fn gathered(self, name: &str, value: TokenStream) -> TokenStream {
        self.only(reported(&value, &quote!(probe.named(at as usize, #name, None, &(&&&&rt::Shown(&value)).readable()))))
            .unwrap_or(value)
    }

    /// The body of a call, which uses up its `arguments`.
    pub(super) fn call(self, name: &str, body: TokenStream) -> TokenStream {
        let value = reported(
            &quote!({ #body }),
            &quote!(probe.named(at as usize, #name, spelled, &(&&&&rt::Shown(&value)).readable())),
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

    /// `to` is the probe and the node.
    fn report(self, spec: &Spec, production: &Production, target: Occurrence, to: &TokenStream) -> Option<TokenStream> {
        let attribute = Some(&spec.attributes[target.attribute()]).filter(|it| self.are_wanted && is_reported(it))?;
        let definition = shown(spec, production).position(|(other, _)| other == target)?;
        let first = spec.attributes.position(|other| is_reported(other) && manner(other) == manner(attribute))?;
        let position = if production.is_per_element(target) { quote!(position) } else { quote!(0) };
        let reporter = reporter_name(spec, first);
        Some(quote!(#reporter(#to, #definition, #position, &value)))
    }
}

fn is_reported(attribute: &Attribute) -> bool {
    !matches!(attribute.kind, Kind::Sender | Kind::Fact | Kind::Pass { .. }) && !attribute.is_called()
}

/// Attributes that agree in this are reported by one function.
fn manner(attribute: &Attribute) -> impl Eq + std::hash::Hash + Clone {
    (attribute.origin, attribute.name.text == "code", matches!(attribute.kind, Kind::Tree), &attribute.type_text)
}

fn reporter_name(spec: &Spec, id: AttributeId) -> Ident {
    format_ident!("report_{}_{}", spec.attributes[id].name.text, id.index())
}

fn reporter(names: &Names, id: AttributeId) -> TokenStream {
    let (attribute, name, ty) =
        (&names.spec.attributes[id], reporter_name(names.spec, id), names.ty(Module::Visits, id));
    let lines = if attribute.name.text == "code" { quote!((&&&rt::Shown(value)).listed()) } else { quote!(None) };
    let (ty, value) = match attribute.kind {
        Kind::Tree => (quote!(impl Sized), quote!(&format_args!("(computed)"))),
        _ => (ty, quote!(&(&&&&rt::Shown(value)).readable())),
    };
    quote! {
        #[cold]
        #[inline(never)]
        fn #name<'a>(probe: &rt::inspect::Recorder, node: usize, definition: usize, position: usize, value: &#ty) {
            probe.value(node, definition, position, #value, #lines);
        }
    }
}

fn reported(value: &TokenStream, report: &TokenStream) -> TokenStream {
    quote!({ let value = #value; if let Some(probe) = links.probe.as_ref().filter(|probe| probe.is_on()) { #report; } value })
}
