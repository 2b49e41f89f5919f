//! The call of a formula's function, with an argument for each read, in a visit or on demand.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::layout::Layout;
use super::names::Module;
use super::reach::ways_path;
use crate::spec::islands::{Slot, Tier};
use crate::spec::model::{Access, Count, FieldId, Formula, Occurrence, ProductionId, Read, RemoteId, Subject};

/// What the variable `text` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Text {
    Source,
    /// An `rt::Text`, in a spec that makes trees.
    Made,
    /// An `rt::Parsed`, while a file's tree is built.
    Parsed,
}

pub(super) struct Call<'e> {
    layout: &'e Layout<'e>,
    production: ProductionId,
    target: Occurrence,
    text: Text,
    /// The statements before and after the call.
    before: Vec<TokenStream>,
    after: Vec<TokenStream>,
}

impl<'e> Call<'e> {
    pub(super) fn new(layout: &'e Layout<'e>, production: ProductionId, target: Occurrence) -> Self {
        let text = if layout.spec.makes_trees { Text::Made } else { Text::Source };
        Self { layout, production, target, text, before: Vec::new(), after: Vec::new() }
    }

    pub(super) fn while_building(self) -> Self {
        Self { text: Text::Parsed, ..self }
    }

    /// `lent` gives a `&T` for each occurrence that a visit has in a variable.
    pub(super) fn of(
        mut self,
        function: &TokenStream,
        formula: &Formula,
        mut lent: impl FnMut(Occurrence) -> Option<TokenStream>,
    ) -> TokenStream {
        let arguments: Vec<_> = formula.parameters.iter().map(|&(_, read)| self.argument(read, &mut lent)).collect();
        let (call, Self { before, after, .. }) = (quote!(#function(#(#arguments),*)), self);
        match (&before[..], &after[..]) {
            ([], []) => call,
            _ => quote!({ #(#before)* let value = #call; #(#after)* value }),
        }
    }

    fn argument(&mut self, read: Read, lent: &mut impl FnMut(Occurrence) -> Option<TokenStream>) -> TokenStream {
        let (layout, id) = (self.layout, self.production);
        match read {
            Read::One(it) if layout.spec.attributes[it.attribute()].is_called() => self.function(it, None),
            Read::All(field, it) if layout.spec.attributes[it].is_called() => {
                self.function(Occurrence::Child(field, it), Some(field))
            }
            Read::One(occurrence) => lent(occurrence).unwrap_or_else(|| self.fetch(occurrence, None)),
            Read::All(field, attribute) => {
                let occurrence = Occurrence::Child(field, attribute);
                let value = lent(occurrence).unwrap_or_else(|| self.fetch(occurrence, Some(field)));
                self.for_each(field, &value)
            }
            Read::Text(subject) => self.of_subject(subject, |of, _| self.text_of(&quote!(#of.span))),
            Read::Span(subject) => self.of_subject(subject, |of, is_one| match (self.text, is_one) {
                (Text::Made, true) => quote!(*text.span(&#of.span)),
                (Text::Made, false) => quote!(text.span(&#of.span)),
                (_, true) => quote!(#of.span),
                (_, false) => quote!(&#of.span),
            }),
            Read::Tree(subject) => self.of_subject(subject, |of, _| of),
            Read::Node(subject) => {
                let place = layout.place(id, read.field());
                let reference = quote!(links.places.reference(#place));
                self.several(subject).map_or(reference.clone(), |field| self.for_each(field, &reference))
            }
            Read::Len(field) => {
                let elements = layout.elements(id, field);
                quote!(#elements.iter().len())
            }
            Read::Position => quote!(position),
            Read::Arena => quote!(heap),
            Read::Argument(at) => {
                let at = syn::Index::from(at);
                quote!(arguments.#at)
            }
            Read::Remote(remote) => self.ways(remote),
            Read::Maker => quote!(super::__reach::Maker { text, heap, span: node.span }),
            Read::Reporter => {
                let place = if layout.islands.has_places { quote!(at) } else { quote!(0) };
                let source = if self.text == Text::Made { quote!(text.source()) } else { quote!(text) };
                quote!(index.reporter(#source, #place))
            }
            Read::Imported => {
                quote!(
                    links
                        .places
                        .reference(links.places.element(links.places.entry(0, 0), links.imports.file(node.span)))
                )
            }
        }
    }

    fn count(&self, field: FieldId) -> Count {
        self.layout.spec.productions[self.production].fields[field].count
    }

    /// The field, if this is all of an optional or list field.
    fn several(&self, subject: Subject) -> Option<FieldId> {
        if let Subject::Field(field) = subject { Some(field).filter(|&it| self.count(it) != Count::One) } else { None }
    }

    /// An `Option` or an `Each` of a value at each `position`.
    fn for_each(&self, field: FieldId, value: &TokenStream) -> TokenStream {
        let elements = self.layout.elements(self.production, field);
        match self.count(field) {
            Count::Many => quote!(&::ag_core::Each::new(#elements.len(), &|position| #value)),
            _ => quote!(#elements.map(|_| { let position = 0usize; #value })),
        }
    }

    fn text_of(&self, span: &TokenStream) -> TokenStream {
        match self.text {
            Text::Source => quote!(&text[#span.range()]),
            Text::Made => quote!(text.of(#span)),
            Text::Parsed => quote!(text.text(#span)),
        }
    }

    /// `value` takes a node or a token, and whether it is the only one.
    fn of_subject(&self, subject: Subject, value: impl Fn(TokenStream, bool) -> TokenStream) -> TokenStream {
        let Subject::Field(field) = subject else {
            return value(if subject == Subject::Own { quote!(node) } else { quote!(element) }, true);
        };
        let (elements, each) = (self.layout.elements(self.production, field), value(quote!(each), false));
        let is_token = self.layout.spec.productions[self.production].fields[field].node.is_none();
        match self.count(field) {
            Count::One => value(elements, true),
            Count::Optional if is_token => quote!(#elements.as_ref().map(|each| #each)),
            Count::Optional => quote!(#elements.map(|each| #each)),
            Count::Many => self.for_each(field, &quote!({ let each = &#elements[position]; #each })),
        }
    }

    fn bind(&mut self, value: &TokenStream) -> TokenStream {
        let variable = format_ident!("read_{}", self.before.len());
        self.before.push(quote!(let #variable = #value;));
        quote!(#variable)
    }

    /// A `&T` from the links. With `all`, it is one of a field's values, and is asked for when it is reached.
    fn fetch(&mut self, occurrence: Occurrence, all: Option<FieldId>) -> TokenStream {
        let (slot, place) = self.layout.locate(self.production, occurrence);
        let (asked, unshared) = (self.layout.ask(slot, &place), self.layout.is_shared(slot).then(|| quote!(*)));
        match (self.layout.islands.tier(slot), all) {
            (Tier::Once, None) => quote!(&#asked),
            (Tier::Once, Some(field)) => {
                let elements = self.layout.elements(self.production, field);
                let values = self.bind(&quote!(Vec::from_iter((0..#elements.iter().len()).map(|position| #asked))));
                quote!(&#values[position])
            }
            (Tier::Cyclic(_), None) => quote!(&*#unshared #asked),
            _ => self.borrow(slot, &place),
        }
    }

    /// A `&T` that lasts as long as the call.
    fn borrow(&mut self, slot: Slot, place: &TokenStream) -> TokenStream {
        let (asked, unshared) = (self.layout.ask(slot, place), self.layout.is_shared(slot).then(|| quote!(*)));
        let Tier::Cyclic(_) = self.layout.islands.tier(slot) else { return quote!(&*#unshared #asked) };
        let pins = self.bind(&quote!(rt::Pins::default()));
        quote!(&*#unshared #pins.keep(#asked))
    }

    /// A closure that calls an attribute, at one node or at all of a field.
    fn function(&self, occurrence: Occurrence, all: Option<FieldId>) -> TokenStream {
        let (slot, place) = self.layout.locate(self.production, occurrence);
        let count = self.layout.spec.attributes[occurrence.attribute()].parameters.len();
        let (names, method) = (Vec::from_iter((0..count).map(|at| format_ident!("a{at}"))), self.layout.name(slot));
        let call = quote!(links.#method(#place, (#(#names,)*)));
        let result = match all {
            Some(field) if self.count(field) == Count::Many => {
                let elements = self.layout.elements(self.production, field);
                quote!(rt::Calls::new(#elements.len(), move |position| links.#method(#place, (#(Clone::clone(&#names),)*))))
            }
            Some(field) => self.for_each(field, &call),
            None => call,
        };
        quote!(&|#(#names),*| #result)
    }

    /// For `->`: a closure or an outbox for each kind of node.
    fn ways(&mut self, id: RemoteId) -> TokenStream {
        let (layout, span) = (self.layout, quote!(links.places.at(at).span));
        let (remote, mut ways, mut outboxes) = (&layout.spec.remotes[id], Vec::new(), Vec::new());
        for &(node, attribute) in &remote.targets {
            let slot = Slot::on(layout.spec, node, attribute);
            ways.push(match remote.access {
                Access::Call => {
                    let method = layout.name(slot);
                    quote!(&|at, arguments| links.#method(at, arguments))
                }
                Access::Send => {
                    let outbox = layout.names.item("outbox", attribute);
                    outboxes.extend((!outboxes.contains(&attribute)).then_some(attribute));
                    quote!(&#outbox)
                }
                _ => {
                    let value = self.borrow(slot, &quote!(at));
                    quote!(&|at| #value)
                }
            });
        }
        for attribute in outboxes {
            let [outbox, unit, outdate] = ["outbox", "unit", "outdate"].map(|kind| layout.names.item(kind, attribute));
            let (inbox, statement) = (layout.inbox(attribute), self.target.attribute().raw());
            self.before.push(quote!(let #outbox = rt::Outbox::new(#unit);));
            self.after.push(match layout.islands.tier(layout.slot(self.production, self.target)) {
                Tier::Cyclic(_) => {
                    quote!(for at in links.#inbox.replace(&links.places, at, #statement, #outbox) { links.#outdate(at); })
                }
                _ => quote!(links.#inbox.deliver(&links.places, at, #statement, #outbox);),
            });
        }
        ways.extend(
            match (remote.access, self.text) {
                (Access::Text, Text::Made) => Some(quote!(text.of(links.places.spelling(at)))),
                (Access::Span, _) => Some(span),
                (Access::Text, _) => Some(self.text_of(&span)),
                _ => None,
            }
            .map(|value| quote!(&|at| #value)),
        );
        let path = ways_path(layout.names, Module::Visits, id);
        quote!(#path(#(#ways),*))
    }
}
