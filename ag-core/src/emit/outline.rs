//! For `inspect;`: the spec as constant data, and the walk that describes a tree in its terms.

use std::path::Path;

use itertools::Itertools;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::names::Names;
use super::nodes::{fields_bindings, node_type};
use super::verbatim::verbatim;
use crate::spec::graph::{Link, sources};
use crate::spec::model::{
    Body, Count, Definition, EquationId, Formula, Kind, NodeId, Occurrence, Part, Production, Read, Spec,
};

pub(super) fn walker_name(spec: &Spec, node: NodeId) -> Ident {
    format_ident!("outline_{}", spec.nodes[node].name.text)
}

pub(super) fn outline(names: &Names) -> TokenStream {
    let spec = names.spec;
    let productions = spec.productions.iter().map(|production| Schema::new(spec, production).constant());
    let (count, walkers) = (spec.productions.len(), spec.nodes.indices().map(|node| walker(names, node)));
    quote! {
        use rt::inspect::{At, Definition, Direction, Field, Link, Outline, Production, Rule};

        static PRODUCTIONS: [Production; #count] = [#(#productions),*];

        #(#walkers)*
    }
}

fn walker(names: &Names, id: NodeId) -> TokenStream {
    let spec = names.spec;
    let arms = spec.nodes[id].productions.iter().map(|&id| {
        let (production, number) = (&spec.productions[id], id.index());
        let fields = production.fields.iter_enumerated().map(|(id, field)| {
            let (name, number, rule) = (names.field(production, id), id.index(), &field.ty.text);
            let elements = if field.count == Count::One { quote!([#name]) } else { quote!(#name) };
            let add = match field.node.map(|node| walker_name(spec, node)) {
                Some(walker) => quote!(#walker(outline, element, link)),
                None => quote!(outline.token(#rule, element.span, link)),
            };
            quote!(for (position, element) in #elements.into_iter().enumerate() { let link = Some((id, #number, position)); #add; })
        });
        let pattern = fields_bindings(names, production);
        quote!(#pattern => { let id = outline.node(node, node.span, &PRODUCTIONS[#number], link); #(#fields)* })
    });
    let (name, ty) = (walker_name(spec, id), node_type(spec, id));
    quote! {
        pub fn #name<'a>(outline: &mut Outline, node: &#ty, link: Link) {
            if rt::stack_is_low() { return rt::grow_stack(|| #name(outline, node, link)); }
            match node.production { #(#arms)* }
        }
    }
}

struct Schema<'s> {
    spec: &'s Spec,
    production: &'s Production,
    /// The node's attributes, then what belongs to the production.
    slots: Vec<Occurrence>,
}

impl<'s> Schema<'s> {
    fn new(spec: &'s Spec, production: &'s Production) -> Self {
        let own = spec.nodes[production.node].attributes.iter().map(|&id| Occurrence::Own(id));
        let defined = production.definitions.keys().copied().filter(|target| !matches!(target, Occurrence::Child(..)));
        Self { spec, production, slots: own.chain(defined).unique().collect() }
    }

    fn constant(&self) -> TokenStream {
        let Self { spec, production, .. } = *self;
        let (name, nonterminal) = (&production.name.text, &spec.nodes[production.node].name.text);
        let fields = production.fields.iter().map(|field| {
            let (name, is_list) = (&field.name.text, field.count == Count::Many);
            quote!(Field { name: #name, is_list: #is_list })
        });
        let slots = self.slots.iter().map(|&slot| {
            let attribute = &spec.attributes[slot.attribute()];
            let (name, direction) = match (slot, &attribute.kind) {
                (Occurrence::Own(_), Kind::Local) => (attribute.name.text.clone(), quote!(Local)),
                (Occurrence::Own(_), _) if attribute.is_inherited() => (attribute.name.text.clone(), quote!(Inherited)),
                (Occurrence::Own(_), _) => (attribute.name.text.clone(), quote!(Synthesised)),
                _ => (spec.spell(production, slot), quote!(Local)),
            };
            quote!((#name, Direction::#direction))
        });
        let definitions =
            production.definitions.iter().map(|(&target, definition)| self.definition(target, definition));
        quote!(Production { name: #name, nonterminal: #nonterminal, fields: &[#(#fields),*], slots: &[#(#slots),*], definitions: &[#(#definitions),*] })
    }

    fn at(&self, occurrence: Occurrence) -> TokenStream {
        let Occurrence::Child(field, id) = occurrence else {
            let slot = self.slots.iter().position(|&slot| slot == occurrence);
            return quote!(At(None, #slot));
        };
        let attributes = self.production.fields[field].node.iter().flat_map(|&node| &self.spec.nodes[node].attributes);
        let (field, slot) = (field.index(), attributes.copied().position(|other| other == id));
        quote!(At(Some(#field), #slot))
    }

    fn definition(&self, target: Occurrence, definition: &Definition) -> TokenStream {
        let rule = match *definition {
            Definition::Copy(source, _) => self.copying(quote!(Copy), &[source]),
            Definition::Previous { seed, post } => self.copying(quote!(Previous), &[seed, post]),
            Definition::Last { seed, post } => self.copying(quote!(Last), &[seed, post]),
            Definition::Formula(_) | Definition::Collect(_) => {
                let reads = sources(self.production, definition)
                    .into_iter()
                    .map(|(source, link, _)| (source, link == Link::Whole))
                    .unique();
                let reads = reads.map(|(source, all)| {
                    let source = self.at(source);
                    quote!((#source, #all))
                });
                quote!(Rule::Computed(&[#(#reads),*]))
            }
        };
        let place = definition
            .equation()
            .map(|equation| self.place(equation))
            .map_or_else(|| quote!(None), |place| quote!(Some(#place)));
        let (text, target) = (self.text(target, definition), self.at(target));
        quote!(Definition { target: #target, rule: #rule, text: #text, place: #place })
    }

    fn copying(&self, rule: TokenStream, sources: &[Occurrence]) -> TokenStream {
        let sources = sources.iter().map(|&source| self.at(source));
        quote!(Rule::#rule(#(#sources),*))
    }

    fn place(&self, equation: EquationId) -> String {
        let span = self.spec.equations[equation].span;
        format!("{}:{}", Path::new(&span.file()).file_name().unwrap_or_default().display(), span.start().line)
    }

    fn text(&self, target: Occurrence, definition: &Definition) -> String {
        let spell = |occurrence| self.spec.spell(self.production, occurrence);
        let written = |equation: EquationId| verbatim(self.spec.equations[equation].body.to_token_stream());
        let is_statement = |formula: &Formula| matches!(formula.body, Body::Statement(_));
        let value = |source, equation: Option<EquationId>| equation.map_or_else(|| spell(source), written);
        let mut left = spell(target);
        match *definition {
            Definition::Formula(ref formula) if is_statement(formula) => written(formula.equation),
            Definition::Formula(ref formula) => {
                if let Some((position, _)) = formula.parameters.iter().find(|(_, read)| *read == Read::Position) {
                    left = left.replacen('.', &format!("[{position}]."), 1);
                }
                format!("{left} = {};", written(formula.equation))
            }
            Definition::Copy(source, equation) => format!("{left} = {};", value(source, equation)),
            Definition::Previous { seed, post } => {
                format!("{left} = {} of the element before, or the seed {};", spell(post), spell(seed))
            }
            Definition::Last { seed, post } => {
                format!("{left} = {} of the last element, or the seed {};", spell(post), spell(seed))
            }
            Definition::Collect(ref parts) if parts.is_empty() => format!("{left} = the unit;"),
            Definition::Collect(ref parts) => {
                let line = |(at, part): (usize, &Part)| {
                    let added = match *part {
                        Part::Value(source, equation) => value(source, equation),
                        Part::Formula(ref formula) if is_statement(formula) => return written(formula.equation),
                        Part::Formula(ref formula) => written(formula.equation),
                    };
                    format!("{left} {} {added};", if at == 0 { "=" } else { "+=" })
                };
                parts.iter().enumerate().map(line).join("\n")
            }
        }
    }
}
