//! The value of one definition, on demand.

use proc_macro2::TokenStream;
use quote::quote;

use super::placing::{attach_name, nodes_name};
use crate::emit::calls::Call;
use crate::emit::equations::Equations;
use crate::emit::layout::{Layout, neighbour};
use crate::emit::names::Module;
use crate::emit::nodes::fields_pattern;
use crate::emit::probes::Probes;
use crate::spec::islands::Slot;
use crate::spec::model::{Count, Definition, Formula, Kind, Occurrence, Part, Production, ProductionId};

/// A definition in its production.
#[derive(Clone, Copy)]
pub(super) struct Defined<'e> {
    pub(super) layout: &'e Layout<'e>,
    pub(super) equations: &'e Equations,
    pub(super) probes: Probes,
    pub(super) id: ProductionId,
    pub(super) target: Occurrence,
}

impl<'e> Defined<'e> {
    fn production(self) -> &'e Production {
        &self.layout.spec.productions[self.id]
    }

    fn slot(self) -> Slot {
        self.layout.slot(self.id, self.target)
    }

    /// The value, if it needs nothing but `links` and `at`.
    pub(super) fn short(self) -> Option<TokenStream> {
        let attribute = &self.layout.spec.attributes[self.target.attribute()];
        let Definition::Copy(source, _) = self.production().definitions[&self.target] else { return None };
        let is_short = !self.production().is_per_element(source) && attribute.start.is_none() && !attribute.is_called();
        is_short.then(|| self.copy(source))
    }

    /// The body of a method that has `at`, the `position` of an element, and any `arguments`.
    pub(super) fn body(self) -> TokenStream {
        let (layout, production) = (self.layout, self.production());
        let (nodes, fields) = (nodes_name(layout.spec, production.node), fields_pattern(layout.names, production));
        let list = self.target.field().filter(|&field| production.fields[field].count == Count::Many);
        let element =
            list.filter(|_| production.is_per_element(self.target)).map(|field| layout.elements(self.id, field));
        let (element, value) = (element.into_iter(), self.value());
        quote! {
            let (links, text, heap) = (self, self.text, self.heap);
            let node = links.nodes.borrow().#nodes[links.places.at(at).index as usize];
            #fields
            #(let element = &#element[position];)*
            #value
        }
    }

    fn value(self) -> TokenStream {
        let (layout, slot, attribute) =
            (self.layout, self.slot(), &self.layout.spec.attributes[self.target.attribute()]);
        let recorded = |value| self.probes.on_demand(layout.spec, self.production(), self.target, value);
        let computed = |value| match recorded(value) {
            value if layout.is_shared(slot) => quote!(::std::rc::Rc::new(#value)),
            value if layout.computed(slot).is_some() => {
                let attach = attach_name(layout, slot);
                quote!(links.#attach(at, #value))
            }
            value => value,
        };
        let threaded = |seed, post: Occurrence, is_last: bool| {
            let elements = post.field().map(|field| layout.elements(self.id, field));
            let neighbour = neighbour(attribute.is_backward, is_last, &quote!(#elements.iter().len()));
            let (seed, output) = (self.copy(seed), self.copy(post));
            quote!(match #neighbour { Some(position) => #output, None => #seed })
        };
        let copied = match self.production().definitions[&self.target] {
            Definition::Formula(ref formula) if matches!(attribute.kind, Kind::Fact) => {
                let call = self.call(formula);
                return quote!(if let Some(index) = links.probe.as_ref().and_then(|probe| probe.index()) { #call });
            }
            Definition::Formula(ref formula) => return computed(self.call(formula)),
            Definition::Collect(ref parts) => return computed(self.collection(parts)),
            Definition::Copy(source, _) => self.copy(source),
            Definition::Previous { seed, post } => threaded(seed, post, false),
            Definition::Last { seed, post } => threaded(seed, post, true),
            Definition::Publish(_) => unreachable!("only the visits have passes"),
        };
        // A copy has rounds of its own only if it is circular.
        if attribute.start.is_some() { recorded(copied) } else { copied }
    }

    fn copy(self, source: Occurrence) -> TokenStream {
        let (from, place) = self.layout.locate(self.id, source);
        if self.layout.spec.attributes[source.attribute()].is_called() {
            let method = self.layout.name(from);
            return quote!(links.#method(#place, arguments));
        }
        self.layout.owned(from, &place, self.layout.is_shared(self.slot()))
    }

    fn call(self, formula: &Formula) -> TokenStream {
        Call::new(self.layout, self.id, self.target).of(self.equations.function(self.id, formula), formula, |_| None)
    }

    fn collection(self, parts: &[Part]) -> TokenStream {
        let layout = self.layout;
        let [unit, join] =
            ["unit", "join"].map(|kind| layout.names.item_path(Module::Visits, kind, self.target.attribute()));
        let add = |(at, part): (usize, &Part)| match *part {
            Part::Value(source, _) => layout.fetched_part(self.id, source, &join, at == 0),
            Part::Formula(ref formula) => {
                let value = self.call(formula);
                if at == 0 { quote!(sum = #value;) } else { quote!(sum = #join(sum, #value);) }
            }
        };
        let additions = parts.iter().enumerate().map(add);
        quote!({ let mut sum = #unit(); #(#additions)* sum })
    }
}
