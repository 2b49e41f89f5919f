//! The evaluator of `evaluate on demand;`: a memoised method for each attribute of each node, which
//! asks the method of the definition that applies at that place.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::equations::Equations;
use super::names::{Module, Names};
use super::nodes::{fields_pattern, node_type, variant_path};
use super::operands::Operands;
use super::probes::Probes;
use crate::spec::model::{
    AttributeId, Count, Definition, FieldId, Formula, NodeId, Occurrence, Part, Passing, ProductionId, Read, Spec,
};
use crate::spec::sharing::asked_once;

pub(super) struct Demand<'e> {
    names: &'e Names<'e>,
    spec: &'e Spec,
    equations: &'e Equations,
    probes: Probes,
    asked_once: BTreeSet<(NodeId, AttributeId)>,
    /// A number for each field that holds nodes.
    sites: BTreeMap<(ProductionId, FieldId), u32>,
}

/// An expression for a value, which is either in an `Rc` or not.
struct Held {
    tokens: TokenStream,
    is_shared: bool,
}

impl Held {
    fn owned(tokens: TokenStream) -> Self {
        Self { tokens, is_shared: false }
    }

    fn shared(self, wanted: bool) -> TokenStream {
        let tokens = self.tokens;
        match (self.is_shared, wanted) {
            (false, true) => quote!(Rc::new(#tokens)),
            (true, false) => quote!(Rc::unwrap_or_clone(#tokens)),
            _ => tokens,
        }
    }
}

/// The memo fields of `Context` with the types of their values, and its methods.
#[derive(Default)]
struct Members {
    memos: BTreeMap<Ident, TokenStream>,
    methods: TokenStream,
}

impl Members {
    /// Adds a method of a place. With `remembered`, it runs its body once for each.
    fn method(&mut self, name: &Ident, ty: &TokenStream, remembered: bool, body: TokenStream) {
        let body = match remembered {
            true => quote! {
                if let Some(known) = cx.#name.get(&at) { return Clone::clone(known); }
                let value: #ty = { #body };
                cx.#name.insert(at, Clone::clone(&value));
                value
            },
            false => body,
        };
        self.memos.extend(remembered.then(|| (name.clone(), ty.clone())));
        self.methods.extend(quote! {
            pub fn #name(&mut self, at: u32) -> #ty {
                if rt::stack_is_low() { return rt::grow_stack(|| self.#name(at)); }
                let cx = self;
                #body
            }
        });
    }
}

impl<'e> Demand<'e> {
    pub(super) fn new(names: &'e Names<'e>, equations: &'e Equations, probes: Probes) -> Self {
        let spec = names.spec;
        let fields = spec
            .productions
            .iter_enumerated()
            .flat_map(|(id, production)| production.children().map(move |(field, _)| (id, field)));
        Self { names, spec, equations, probes, asked_once: asked_once(spec), sites: fields.zip(0..).collect() }
    }

    /// Whether the method for an attribute returns an `Rc`.
    pub(super) fn is_shared(&self, node: NodeId, id: AttributeId) -> bool {
        self.spec.attributes[id].passing != Passing::Scalar && !self.asked_once.contains(&(node, id))
    }

    pub(super) fn held_type(&self, module: Module, node: NodeId, id: AttributeId) -> TokenStream {
        let ty = self.names.ty(module, id);
        if self.is_shared(node, id) { quote!(::std::rc::Rc<#ty>) } else { ty }
    }

    pub(super) fn method(&self, node: NodeId, id: AttributeId) -> Ident {
        format_ident!("{}__{}", self.spec.nodes[node].name.text, self.spec.attributes[id].name.text)
    }

    fn places(&self, node: NodeId) -> Ident {
        format_ident!("places_of_{}", self.spec.nodes[node].name.text)
    }

    /// The node whose attribute an occurrence is.
    fn owner(&self, id: ProductionId, occurrence: Occurrence) -> NodeId {
        let production = &self.spec.productions[id];
        occurrence.field().and_then(|field| production.fields[field].node).unwrap_or(production.node)
    }

    fn definition_name(&self, id: ProductionId, target: Occurrence, suffix: &str) -> Ident {
        let production = &self.spec.productions[id];
        let number = production.definitions.keys().position(|&other| other == target).unwrap_or(0);
        let field = target.field().map_or("self", |field| &production.fields[field].name.text);
        format_ident!(
            "in_{}__{field}__{}__{suffix}{number}",
            production.name.text,
            self.spec.attributes[target.attribute()].name.text
        )
    }

    pub(super) fn evaluator(&self) -> TokenStream {
        let mut members = Members::default();
        for (id, node) in self.spec.nodes.iter_enumerated() {
            node.attributes.iter().for_each(|&attribute| self.attribute(&mut members, id, attribute));
        }
        for (id, production) in self.spec.productions.iter_enumerated() {
            production
                .definitions
                .iter()
                .for_each(|(&target, definition)| self.definition(&mut members, id, target, definition));
        }
        let (places, nodes): (Vec<_>, Vec<_>) =
            self.spec.nodes.indices().map(|id| (self.places(id), node_type(self.spec, id))).unzip();
        let (memos, values): (Vec<_>, Vec<_>) = members.memos.into_iter().unzip();
        let given =
            self.spec.starts.iter().flat_map(|start| self.spec.inherited(start.node).map(|id| (start.node, id)));
        let (inputs, input_types): (Vec<_>, Vec<_>) =
            given.map(|(node, id)| (self.input(node, id), self.held_type(Module::Visits, node, id))).unzip();
        let (roots, methods) = (self.spec.starts.iter().map(|start| self.rooting(start.node)), members.methods);
        let (parameters, arguments, probe, probe_type) =
            (self.probes.parameters(), self.probes.arguments(), self.probes.field(), self.probes.field_type());
        quote! {
            use ::std::rc::Rc;

            /// The places that have been reached, and the values that are known there.
            pub struct Context #parameters {
                text: &'a str,
                heap: &'a ::ag_core::Heap,
                #probe_type
                #(#inputs: Option<#input_types>,)*
                #(#places: rt::Places<'a, #nodes>,)*
                #(#memos: rt::Memo<#values>,)*
            }

            impl #parameters Context #arguments {
                pub fn new(text: &'a str, heap: &'a ::ag_core::Heap, #probe_type) -> Self {
                    Self { text, heap, #probe #(#inputs: None,)* #(#places: Default::default(),)* #(#memos: Default::default(),)* }
                }

                #(#roots)*
                #methods
            }
        }
    }

    /// The method that gives a context its root, which is at place 0, and the root's inputs.
    pub(super) fn rooting_name(&self, start: NodeId) -> Ident {
        format_ident!("rooted_at_{}", self.spec.nodes[start].name.text)
    }

    fn rooting(&self, start: NodeId) -> TokenStream {
        let (name, places, ty) = (self.rooting_name(start), self.places(start), node_type(self.spec, start));
        let (inputs, types): (Vec<_>, Vec<_>) = self
            .spec
            .inherited(start)
            .map(|id| (self.input(start, id), self.held_type(Module::Visits, start, id)))
            .unzip();
        quote! {
            pub fn #name(mut self, root: &'a #ty, #(#inputs: #types),*) -> Self {
                #(self.#inputs = Some(#inputs);)*
                self.#places.enter(rt::ROOT, 0, [root]);
                self
            }
        }
    }

    fn input(&self, start: NodeId, id: AttributeId) -> Ident {
        format_ident!("given__{}", self.method(start, id))
    }

    /// A synthesised attribute is defined by the node's production, and an inherited one by its parent's.
    fn attribute(&self, members: &mut Members, node: NodeId, id: AttributeId) {
        let (spec, places) = (self.spec, self.places(node));
        let body = if spec.attributes[id].is_inherited() {
            let sites = self
                .sites
                .iter()
                .filter(|&(&(production, field), _)| spec.productions[production].fields[field].node == Some(node));
            let arms = sites.map(|(&(production, field), site)| {
                let definition = self.definition_name(production, Occurrence::Child(field, id), "");
                quote!(#site => cx.#definition(parent, position),)
            });
            let input = self.input(node, id);
            let root = if spec.starts.iter().any(|start| start.node == node) {
                quote!(Clone::clone(&cx.#input).expect("the root has its inputs"))
            } else {
                quote!(unreachable!("only the root has no site"))
            };
            quote! {
                let &rt::Place { site, parent, position, .. } = cx.#places.at(at);
                match site { #(#arms)* _ => #root }
            }
        } else {
            let arms = spec.nodes[node].productions.iter().map(|&production| {
                let (variant, definition) = (
                    variant_path(spec, &spec.productions[production]),
                    self.definition_name(production, Occurrence::Own(id), ""),
                );
                quote!(#variant { .. } => cx.#definition(at, 0),)
            });
            quote!(match cx.#places.at(at).node.production { #(#arms)* })
        };
        members.method(
            &self.method(node, id),
            &self.held_type(Module::Visits, node, id),
            !self.asked_once.contains(&(node, id)),
            body,
        );
    }

    /// The bindings that a production's methods start with.
    fn preamble(&self, id: ProductionId) -> TokenStream {
        let production = &self.spec.productions[id];
        let (places, fields) = (self.places(production.node), fields_pattern(self.names, production));
        quote!(let (text, node) = (cx.text, cx.#places.at(at).node); #fields)
    }

    fn definition(&self, members: &mut Members, id: ProductionId, target: Occurrence, definition: &Definition) {
        let production = &self.spec.productions[id];
        let owner = self.owner(id, target);
        let (is_shared, ty) =
            (self.is_shared(owner, target.attribute()), self.held_type(Module::Visits, owner, target.attribute()));
        let recorded =
            |value| Held::owned(self.probes.recorded(self.names, production, target, value)).shared(is_shared);
        let threaded = |seed, post, before: TokenStream| {
            let (seed, output) = (self.value(id, seed).shared(is_shared), self.value(id, post).shared(is_shared));
            quote!(match #before.checked_sub(1) { Some(position) => #output, None => #seed })
        };
        let value = match *definition {
            Definition::Formula(ref formula) => recorded(self.call(members, id, formula)),
            Definition::Collect(ref parts) => recorded(self.collection(members, id, target, parts)),
            Definition::Copy(source, _) => self.value(id, source).shared(is_shared),
            Definition::Previous { seed, post } => threaded(seed, post, quote!(position)),
            Definition::Last { seed, post } => {
                let elements = post.field().map(|field| self.names.field(production, field));
                threaded(seed, post, quote!(#elements.iter().len()))
            }
        };
        let (name, preamble) = (self.definition_name(id, target, ""), self.preamble(id));
        if self.is_local(id, target) {
            return members.method(&name, &ty, true, quote!(let position = 0usize; #preamble #value));
        }
        let list = target.field().filter(|&field| production.fields[field].count == Count::Many);
        let element = list
            .map(|field| self.names.field(production, field))
            .map(|elements| quote!(let element = &#elements[position];));
        members.methods.extend(quote! {
            fn #name(&mut self, at: u32, position: usize) -> #ty {
                let cx = self;
                #preamble #element #value
            }
        });
    }

    /// Whether an occurrence belongs to the production, and not to a node.
    fn is_local(&self, id: ProductionId, occurrence: Occurrence) -> bool {
        match occurrence {
            Occurrence::Own(attribute) => self.spec.productions[id].locals.contains(&attribute),
            Occurrence::Child(..) => false,
            _ => true,
        }
    }

    /// Asks for an occurrence; in an optional or list field, for that of the element at `position`.
    fn value(&self, id: ProductionId, occurrence: Occurrence) -> Held {
        let production = &self.spec.productions[id];
        let (owner, attribute) = (self.owner(id, occurrence), occurrence.attribute());
        let method = if self.is_local(id, occurrence) {
            self.definition_name(id, occurrence, "")
        } else {
            self.method(owner, attribute)
        };
        let tokens = match occurrence {
            Occurrence::Child(field, _) => {
                let (places, site, name) =
                    (self.places(owner), self.sites[&(id, field)], self.names.field(production, field));
                let place = match production.fields[field].count {
                    Count::One => quote!(cx.#places.enter(#site, at, [#name])),
                    _ => quote!(cx.#places.enter(#site, at, #name) + position as u32),
                };
                quote!({ let child = #place; cx.#method(child) })
            }
            _ => quote!(cx.#method(at)),
        };
        Held { tokens, is_shared: self.is_shared(owner, attribute) }
    }

    fn call(&self, members: &mut Members, id: ProductionId, formula: &Formula) -> TokenStream {
        let (mut bindings, mut references) = (Vec::new(), Vec::new());
        for &(_, read) in &formula.parameters {
            let Some(occurrence) = read.occurrence() else { continue };
            let (variable, value) = (format_ident!("read_{}", bindings.len()), self.value(id, occurrence));
            let unwrap = value.is_shared.then(|| quote!(*));
            if let Read::All(field, _) = read {
                let column = self.column(members, id, field, occurrence);
                bindings.push(quote!(let #variable = cx.#column(at);));
                references.push(quote!(&#unwrap #variable[position]));
            } else {
                let value = value.tokens;
                bindings.push(quote!(let #variable = #value;));
                references.push(quote!(&#unwrap #variable));
            }
        }
        let arguments =
            Operands { names: self.names, production: &self.spec.productions[id] }.arguments(formula, references);
        let function = self.equations.function(id, formula);
        quote!({ #(#bindings)* #function(#(#arguments),*) })
    }

    /// The method for the values of all elements. It remembers them, since each element's equation may read them all.
    fn column(&self, members: &mut Members, id: ProductionId, field: FieldId, occurrence: Occurrence) -> Ident {
        let name = self.definition_name(id, occurrence, "all");
        if !members.memos.contains_key(&name) {
            let (preamble, value) = (self.preamble(id), self.value(id, occurrence).tokens);
            let (elements, ty) = (
                self.names.field(&self.spec.productions[id], field),
                self.held_type(Module::Visits, self.owner(id, occurrence), occurrence.attribute()),
            );
            members.method(
                &name,
                &quote!(Rc<[#ty]>),
                true,
                quote!(#preamble (0..#elements.iter().len()).map(|position| #value).collect()),
            );
        }
        name
    }

    fn collection(&self, members: &mut Members, id: ProductionId, target: Occurrence, parts: &[Part]) -> TokenStream {
        let production = &self.spec.productions[id];
        let [unit, join] = ["unit", "join"].map(|kind| self.names.item_path(Module::Visits, kind, target.attribute()));
        let add = |(at, part): (usize, &Part)| {
            let (value, elements) = match *part {
                Part::Formula(ref formula) => (self.call(members, id, formula), None),
                Part::Value(source, _) => {
                    (self.value(id, source).shared(false), source.field().filter(|_| production.is_per_element(source)))
                }
            };
            match elements.map(|field| self.names.field(production, field)) {
                Some(elements) => quote!(for position in 0..#elements.iter().len() { sum = #join(sum, #value); }),
                None if at == 0 => quote!(sum = #value;),
                None => quote!(sum = #join(sum, #value);),
            }
        };
        let additions: Vec<_> = parts.iter().enumerate().map(add).collect();
        quote!({ let mut sum = #unit(); #(#additions)* sum })
    }
}
