//! For `inspect;`: the spec as constant data, and the walk that describes a tree in its terms.

use std::path::Path;

use itertools::Itertools;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::layout::Layout;
use super::nodes::{fields_bindings, node_type};
use super::probes::{Probes, shown};
use super::verbatim::verbatim;
use crate::spec::graph::{Link, sources};
use crate::spec::islands::Slot;
use crate::spec::model::{
    Body, Count, Definition, EquationId, FieldId, FieldRole, Formula, Kind, NodeId, Occurrence, Part, Production,
    ProductionId, Read, Spec,
};

pub(super) fn walker_name(spec: &Spec, node: NodeId) -> Ident {
    format_ident!("outline_{}", spec.nodes[node].name.text)
}

pub(super) fn outline(layout: &Layout, probes: Probes) -> TokenStream {
    let spec = layout.spec;
    let productions = spec.productions.iter().map(|production| Schema::new(spec, production).constant());
    let (count, walkers) = (spec.productions.len(), spec.nodes.indices().map(|node| walker(layout, probes, node)));
    quote! {
        use rt::inspect::{At, Definition, Direction, Field, Link, Outline, Production, Rule};

        static PRODUCTIONS: [Production; #count] = [#(#productions),*];

        #(#walkers)*
    }
}

/// The statements that add a node or a token, given the call that takes its span.
fn added(spec: &Spec, of: &TokenStream, add: impl Fn(TokenStream) -> TokenStream) -> TokenStream {
    let call = add(if spec.makes_trees { quote!(*links.text.span(&#of.span)) } else { quote!(#of.span) });
    let spelling = spec.makes_trees.then(|| quote!(outline.spell(links.text.made(#of.span));));
    quote!(#call; #spelling)
}

fn walker(layout: &Layout, probes: Probes, id: NodeId) -> TokenStream {
    let (spec, identity) = (layout.spec, probes.identity());
    let arms = spec.nodes[id].productions.iter().map(|&id| {
        let (production, number) = (&spec.productions[id], id.index());
        let fields = production.fields.indices().map(|field| walk_field(layout, probes, id, field));
        let own = added(
            spec,
            &quote!(node),
            |span| quote!(let id = outline.node(#identity, #span, &PRODUCTIONS[#number], link)),
        );
        let pattern = fields_bindings(layout.names, production);
        quote!(#pattern => { #own #(#fields)* })
    });
    let (name, ty) = (walker_name(spec, id), node_type(spec, id));
    let (typed, place) =
        probes.by_place.then(|| (quote!(links: &super::visits::Links<'a>, at: u32,), quote!(links, at,))).unzip();
    quote! {
        pub fn #name<'a>(outline: &mut Outline, #typed node: &#ty, link: Link) {
            if rt::stack_is_low() { return rt::grow_stack(|| #name(outline, #place node, link)); }
            match node.production { #(#arms)* }
        }
    }
}

fn walk_field(layout: &Layout, probes: Probes, id: ProductionId, field: FieldId) -> Option<TokenStream> {
    let (spec, declared, number) = (layout.spec, &layout.spec.productions[id].fields[field], field.index());
    let (elements, rule, place) = (layout.elements(id, field), &declared.ty.text, layout.place(id, Some(field)));
    let add = match (declared.node.map(|node| walker_name(spec, node)), declared.role) {
        (_, FieldRole::Moved) if probes.by_place => quote!(outline.moved(id, #number, #place as usize);),
        (_, FieldRole::Moved | FieldRole::Dropped) => return None,
        (Some(walker), _) if probes.by_place => quote!(#walker(outline, links, #place, element, link);),
        (Some(walker), _) => quote!(#walker(outline, element, link);),
        (None, _) => added(spec, &quote!(element), |span| quote!(outline.token(#rule, #span, link))),
    };
    let elements = if declared.count == Count::One { quote!([#elements]) } else { elements };
    let walk = quote!(for (position, element) in #elements.into_iter().enumerate() { let link = Some((id, #number, position)); #add });
    let Some(tree) = declared.tree().map(|tree| Slot::Local(id, Occurrence::Own(tree))) else { return Some(walk) };
    let (column, index) = (layout.name(tree), layout.index(tree));
    Some(quote!(if links.#column.get(#index).is_some() { #walk }))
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
        let defined =
            shown(spec, production).map(|(target, _)| target).filter(|target| !matches!(target, Occurrence::Child(..)));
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
                (Occurrence::Own(_), Kind::Tree) => (spec.spell(production, slot), quote!(Local)),
                (Occurrence::Own(_), Kind::Local) => (attribute.name.text.clone(), quote!(Local)),
                (Occurrence::Own(_), _) if attribute.is_inherited() => (attribute.name.text.clone(), quote!(Inherited)),
                (Occurrence::Own(_), _) => (attribute.name.text.clone(), quote!(Synthesised)),
                _ => (spec.spell(production, slot), quote!(Local)),
            };
            quote!((#name, Direction::#direction))
        });
        let definitions = shown(spec, production).map(|(target, definition)| self.definition(target, definition));
        let functions = self.slots.iter().positions(|slot| spec.attributes[slot.attribute()].is_called());
        let is_root =
            spec.starts.iter().any(|start| start.node == production.node) && spec.files(production.node).is_some();
        quote!(Production { functions: &[#(#functions),*], is_root_of_files: #is_root, name: #name, nonterminal: #nonterminal, fields: &[#(#fields),*], slots: &[#(#slots),*], definitions: &[#(#definitions),*] })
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
        let is_backward = self.spec.attributes[target.attribute()].is_backward;
        let rule = match *definition {
            Definition::Previous { seed, post } if is_backward => self.copying(quote!(Next), &[seed, post]),
            Definition::Last { seed, post } if is_backward => self.copying(quote!(First), &[seed, post]),
            Definition::Copy(source, _) => self.copying(quote!(Copy), &[source]),
            Definition::Previous { seed, post } => self.copying(quote!(Previous), &[seed, post]),
            Definition::Last { seed, post } => self.copying(quote!(Last), &[seed, post]),
            Definition::Formula(_) | Definition::Collect(_) | Definition::Publish(_) => {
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
        let is_backward = self.spec.attributes[target.attribute()].is_backward;
        let (mut left, [before, last]) =
            (spell(target), if is_backward { ["after", "first"] } else { ["before", "last"] });
        match *definition {
            Definition::Publish(_) => unreachable!("only the visits have passes"),
            Definition::Formula(ref formula) if is_statement(formula) => written(formula.equation),
            Definition::Formula(ref formula) => {
                if let Some((position, _)) = formula.parameters.iter().find(|(_, read)| *read == Read::Position) {
                    left = left.replacen('.', &format!("[{position}]."), 1);
                }
                if let names @ [_, ..] = &self.spec.equations[formula.equation].arguments[..] {
                    left += &format!("({})", names.iter().join(", "));
                }
                format!("{left} = {};", written(formula.equation))
            }
            Definition::Copy(source, equation) => format!("{left} = {};", value(source, equation)),
            Definition::Previous { seed, post } => {
                format!("{left} = {} of the element {before}, or the seed {};", spell(post), spell(seed))
            }
            Definition::Last { seed, post } => {
                format!("{left} = {} of the {last} element, or the seed {};", spell(post), spell(seed))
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
