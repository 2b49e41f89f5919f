//! What `Links` holds for each slot, and the expressions that reach a node or a value through it.
//!
//! Those expressions use `links`, the place `at` of the production's node and, in a list, `position`.

use ag_text::ordered::SortedMap;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::{Module, Names};
use super::nodes::node_type;
use crate::spec::islands::{Islands, Slot, Tier};
use crate::spec::model::{AttributeId, Count, FieldId, Kind, Occurrence, Passing, ProductionId, Spec};

pub(super) struct Layout<'e> {
    pub(super) names: &'e Names<'e>,
    pub(super) spec: &'e Spec,
    pub(super) islands: &'e Islands,
    /// A number for each field that holds children.
    pub(super) sites: SortedMap<(ProductionId, FieldId), u32>,
}

impl<'e> Layout<'e> {
    pub(super) fn new(names: &'e Names<'e>, islands: &'e Islands) -> Self {
        let productions = names.spec.productions.iter_enumerated();
        let fields = productions.flat_map(|(id, production)| production.children().map(move |(field, _)| (id, field)));
        Self { names, spec: names.spec, islands, sites: fields.zip(0..).collect() }
    }

    pub(super) fn slot(&self, id: ProductionId, occurrence: Occurrence) -> Slot {
        Slot::of(self.spec, id, occurrence)
    }

    /// The name of a slot's method, and of the field that keeps its values.
    pub(super) fn name(&self, slot: Slot) -> Ident {
        let (spec, id) = (self.spec, slot.attribute());
        let owner = match slot {
            Slot::Node(node, _) => spec.nodes[node].name.text.clone(),
            Slot::Local(production, occurrence) => {
                let production = &spec.productions[production];
                let number = production.definitions.keys().position(|&other| other == occurrence).unwrap_or(0);
                format!("in_{}_{number}", production.name)
            }
            Slot::Family(_) => "any".to_owned(),
            Slot::Survey(_) => "survey".to_owned(),
        };
        format_ident!("{owner}__{}_{}", spec.attributes[id].name.text, id.index())
    }

    /// The field for the contributions to a gathered attribute.
    pub(super) fn inbox(&self, id: AttributeId) -> Ident {
        self.names.item("inbox", id)
    }

    /// Whether a slot's values are kept in an `Rc`.
    pub(super) fn is_shared(&self, slot: Slot) -> bool {
        let attribute = &self.spec.attributes[slot.attribute()];
        attribute.passing != Passing::Scalar
            && !attribute.is_called()
            && !matches!(attribute.kind, Kind::Tree)
            && !matches!(slot, Slot::Survey(_))
            && self.islands.tier(slot) != Tier::Once
    }

    /// The type in which a slot's values are kept. A computed child's is its nodes, and the entry for their places.
    pub(super) fn held(&self, module: Module, slot: Slot) -> TokenStream {
        let ty = self.names.ty(module, slot.attribute());
        match (slot, self.computed(slot)) {
            (Slot::Survey(_), _) => quote!(()),
            (_, Some((id, field))) => {
                let field = &self.spec.productions[id].fields[field];
                let nodes = field.node.filter(|_| field.count == Count::Many).map(|node| node_type(self.spec, node));
                let nodes = nodes.map_or(ty, |node| quote!(&'a [#node]));
                quote!((#nodes, u32))
            }
            _ if self.is_shared(slot) => quote!(::std::rc::Rc<#ty>),
            _ => ty,
        }
    }

    /// The field whose tree a slot is.
    pub(super) fn computed(&self, slot: Slot) -> Option<(ProductionId, FieldId)> {
        let Slot::Local(id, Occurrence::Own(tree)) = slot else { return None };
        Some((id, self.spec.productions[id].fields.position(|field| field.tree() == Some(tree))?))
    }

    /// The index of a place in a slot's column.
    pub(super) fn index(&self, slot: Slot) -> TokenStream {
        match slot {
            Slot::Local(..) => quote!(links.places.at(at).serial),
            Slot::Survey(_) => quote!(0),
            _ => quote!(links.places.at(at).index),
        }
    }

    fn tree(&self, id: ProductionId, field: FieldId) -> Option<TokenStream> {
        let method = self.name(Slot::Local(id, Occurrence::Own(self.spec.productions[id].fields[field].tree()?)));
        Some(quote!(links.#method(at)))
    }

    /// A field as the tree has it: a node, an `Option` or a slice.
    pub(super) fn elements(&self, id: ProductionId, field: FieldId) -> TokenStream {
        let variable = self.names.field(&self.spec.productions[id], field);
        self.tree(id, field).map_or_else(|| quote!(#variable), |tree| quote!(#tree.0))
    }

    /// The place of the production's node, or of a field's.
    pub(super) fn place(&self, id: ProductionId, field: Option<FieldId>) -> TokenStream {
        let Some(field) = field else { return quote!(at) };
        let number = field.index();
        let entry =
            self.tree(id, field).map_or_else(|| quote!(links.places.entry(at, #number)), |tree| quote!(#tree.1));
        match self.spec.productions[id].fields[field].count {
            Count::Many => quote!(links.places.element(#entry, position)),
            _ => entry,
        }
    }

    /// The slot of an occurrence, and the place at which to ask for it.
    pub(super) fn locate(&self, id: ProductionId, occurrence: Occurrence) -> (Slot, TokenStream) {
        let field = occurrence.field().filter(|_| matches!(occurrence, Occurrence::Child(..)));
        (self.slot(id, occurrence), self.place(id, field))
    }

    /// What a slot's method gives: a borrow of what is kept, a `Got` on a cycle, or the value if none is kept.
    pub(super) fn ask(&self, slot: Slot, place: &TokenStream) -> TokenStream {
        let method = self.name(slot);
        quote!(links.#method(#place))
    }

    /// A value of the caller's own, in an `Rc` or not.
    pub(super) fn owned(&self, slot: Slot, place: &TokenStream, is_shared: bool) -> TokenStream {
        let asked = self.ask(slot, place);
        let held = match self.islands.tier(slot) {
            Tier::Once => asked,
            _ => quote!(Clone::clone(&*#asked)),
        };
        match (self.is_shared(slot), is_shared) {
            (false, true) => quote!(::std::rc::Rc::new(#held)),
            (true, false) => self.names.at_attribute(slot.attribute(), quote!(::std::rc::Rc::unwrap_or_clone(#held))),
            _ => held,
        }
    }

    /// The statement that adds an occurrence's value, or those of its elements, to `sum`.
    pub(super) fn fetched_part(
        &self,
        id: ProductionId,
        source: Occurrence,
        join: &TokenStream,
        is_first: bool,
    ) -> TokenStream {
        let (slot, place) = self.locate(id, source);
        let (value, is_several) = (self.owned(slot, &place, false), self.spec.productions[id].is_per_element(source));
        match source.field().filter(|_| is_several).map(|field| self.elements(id, field)) {
            Some(elements) => quote!(for position in 0..#elements.iter().len() { sum = #join(sum, #value); }),
            None if is_first => quote!(sum = #value;),
            None => quote!(sum = #join(sum, #value);),
        }
    }
}

/// The position from which a chain comes to the element at `position` or, with `is_last`, to its end, if there is one.
pub(super) fn neighbour(is_backward: bool, is_last: bool, length: &TokenStream) -> TokenStream {
    match (is_backward, is_last) {
        (false, false) => quote!(position.checked_sub(1)),
        (false, true) => quote!(#length.checked_sub(1)),
        (true, false) => quote!(Some(position + 1).filter(|&next| next < #length)),
        (true, true) => quote!((#length > 0).then_some(0usize)),
    }
}
