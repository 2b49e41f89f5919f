//! The code that builds the typed tree from pairs.

use ag_text::ordered::{Ordered, SortedMap};

use crate::spec::Analysis;
use crate::spec::model::{Count, Field, Fixity, NodeId, Occurrence, OperatorTable, Production, ProductionId, Spec};
use crate::spec::shape::Dealing;
use itertools::Itertools;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::calls::Call;
use super::equations::Equations;
use super::layout::Layout;
use super::making::{construct, forwarders};
use super::nodes::{fields_pattern, has_children, node_type};
use super::parser::label_name;

pub(super) fn builder(analysis: &Analysis, layout: &Layout, equations: &Equations) -> TokenStream {
    let (spec, forwarders) = (&analysis.spec, forwarders(layout.names));
    let stores: Vec<_> = spec.nodes.indices().map(|id| named("all", spec, id)).collect();
    let types: Vec<_> = spec.nodes.indices().map(|id| node_type(spec, id)).collect();
    let predicates = spec.nodes.indices().map(|id| predicate(analysis, id));
    let nodes = spec.nodes.indices().map(|id| node(analysis, id));
    let productions = spec.productions.indices().filter(|&id| spec.productions[id].has_rule());
    let productions = productions.map(|id| production(analysis, id, import(layout, equations, id)));
    let tables = spec.tables.iter().map(|table| fold(analysis, table));
    let roots = spec.starts.iter().enumerate().map(|(number, start)| {
        let [root, is_root, roots] =
            ["build", "is", "all"].map(|prefix| named(prefix, spec, spec.parsed_as(start.node)));
        let (name, ty) = (builder_name(number), node_type(spec, spec.parsed_as(start.node)));
        quote! {
            pub fn #name<'a>(arenas: &'a Arenas<'a>, heap: &'a ::ag_core::Heap, parsed: &rt::Parsed<'_>) -> &'a #ty {
                let mut builder = Builder::new(arenas, heap, parsed);
                arenas.#roots.alloc(rt::watch_stack(|| builder.#root(parsed.root(#is_root))))
            }
        }
    });
    let salvages = analysis.routines.imports.iter().map(|&(id, ..)| {
        let (name, make, rule) = (salvage_name(id), maker(spec, id), rule(&spec.productions[id].label()));
        quote! {
            pub fn #name<'a>(arenas: &'a Arenas<'a>, heap: &'a ::ag_core::Heap, parsed: &rt::Parsed<'_>) {
                let mut builder = Builder::new(arenas, heap, parsed);
                rt::watch_stack(|| for pair in parsed.outermost().filter(|pair| pair.rule() == #rule) { builder.#make(pair); });
            }
        }
    });
    quote! {
        type Pair<'p> = rt::Subtree<'p>;

        #[derive(Default)]
        pub struct Arenas<'a> {
            #(#stores: rt::Arena<#types>,)*
            text: ::core::marker::PhantomData<&'a str>,
        }

        /// The elements of unfinished lists wait here, so that each list can be allocated in one piece.
        struct Builder<'a, 'p> {
            arenas: &'a Arenas<'a>,
            heap: &'a ::ag_core::Heap,
            parsed: &'p rt::Parsed<'p>,
            tokens: Vec<::ag_core::Token>,
            #(#stores: Vec<#types>,)*
        }

        #(#roots)*
        #(#salvages)*
        #(#predicates)*
        #forwarders

        impl<'a, 'p> Builder<'a, 'p> {
            fn new(arenas: &'a Arenas<'a>, heap: &'a ::ag_core::Heap, parsed: &'p rt::Parsed<'p>) -> Self {
                Self { arenas, heap, parsed, tokens: Vec::new(), #(#stores: Vec::new(),)* }
            }

            #(#nodes)*
            #(#tables)*
            #(#productions)*
        }
    }
}

/// The function that builds a tree of one of the start nodes.
pub(super) fn builder_name(start: usize) -> Ident {
    format_ident!("tree_{start}")
}

/// The function that notes the imports of one production in a text that does not parse.
pub(super) fn salvage_name(id: ProductionId) -> Ident {
    format_ident!("imports_{}", id.index())
}

fn rule(label: &str) -> TokenStream {
    let name = label_name(label);
    quote!(labels::#name)
}

fn named(prefix: &str, spec: &Spec, node: NodeId) -> Ident {
    format_ident!("{prefix}_{}", spec.nodes[node].name.text)
}

fn maker(spec: &Spec, id: ProductionId) -> Ident {
    format_ident!("make_{}", spec.productions[id].name.text)
}

fn predicate(analysis: &Analysis, id: NodeId) -> TokenStream {
    let (name, rules) = (named("is", &analysis.spec, id), analysis.shape.accepted[id].iter().map(|name| rule(name)));
    quote! {
        #[inline]
        fn #name(rule: u16) -> bool { match rule { #(#rules => true,)* _ => false } }
    }
}

fn node(analysis: &Analysis, id: NodeId) -> TokenStream {
    let spec = &analysis.spec;
    let (name, ty) = (named("build", spec, id), node_type(spec, id));
    let is_direct = |&&id: &&ProductionId| spec.productions[id].fixity.is_none() && spec.productions[id].has_rule();
    let direct = spec.nodes[id].productions.iter().filter(is_direct).map(|&id| {
        let (rule, make) = (rule(&spec.productions[id].label()), maker(spec, id));
        quote!(#rule => self.#make(pair),)
    });
    let flat = spec.tables.iter().filter(|table| table.node == id).map(|table| {
        let (rule, fold) = (rule(&table.rule.text), format_ident!("fold_{}", table.rule.text));
        quote!(#rule => self.#fold(pair),)
    });
    let is_table = |name: &str| spec.tables.iter().any(|table| table.rule.text == name);
    let is_production = |name: &str| spec.nodes[id].productions.iter().any(|&id| spec.productions[id].label() == name);
    let wrappers: Vec<_> = (analysis.shape.accepted[id].iter())
        .filter(|name| !is_production(name) && !is_table(name))
        .map(|name| rule(name))
        .collect();
    let unwrap = (!wrappers.is_empty()).then(|| {
        quote! {
            let mut pair = pair;
            while let #(#wrappers)|* = pair.rule() { pair = rt::promised(pair.children().next()); }
        }
    });
    let guard = has_children(spec, id)
        .then(|| quote!(if rt::stack_is_low() { return rt::grow_stack(&mut move || self.#name(pair)); }));
    quote! {
        fn #name(&mut self, pair: Pair<'p>) -> #ty {
            #guard
            #unwrap
            match pair.rule() { #(#direct)* #(#flat)* _ => unreachable!("the shape check admits no other rule here") }
        }
    }
}

fn fold(analysis: &Analysis, table: &OperatorTable) -> TokenStream {
    let spec = &analysis.spec;
    let (name, ty, operand) =
        (format_ident!("fold_{}", table.rule.text), node_type(spec, table.node), named("build", spec, table.node));
    let mut entries = SortedMap::<_, Vec<_>>::new();
    for entry in table.operators.iter().ordered_by_key(|entry| entry.texts.is_empty()) {
        let (production, number, level) = (&spec.productions[entry.production], entry.production.raw(), entry.level);
        let (fixity, texts) =
            (format_ident!("{}", format!("{:?}", entry.fixity)), entry.texts.iter().map(|text| &text.text));
        let ignores_case = !entry.texts.is_empty() && analysis.grammar.ignores_case(&production.rule.text);
        entries.entry((production.label(), entry.fixity == Fixity::Prefix)).or_default().push(quote! {
            rt::Operator { production: #number, fixity: rt::Fixity::#fixity, level: #level, texts: &[#(#texts),*], ignores_case: #ignores_case }
        });
    }
    let arms = entries.iter().map(|((label, is_prefix), entries)| {
        let rule = rule(label);
        quote!((#rule, #is_prefix) => &[#(#entries),*],)
    });
    let (numbers, makers): (Vec<_>, Vec<_>) =
        table.operators.iter().map(|entry| entry.production).unique().map(|id| (id.raw(), maker(spec, id))).unzip();
    quote! {
        fn #name(&mut self, pair: Pair<'p>) -> #ty {
            let table = |rule, is_due| -> &'static [rt::Operator] { match (rule, is_due) { #(#arms)* _ => &[] } };
            rt::fold(self, self.parsed, pair, table, parser::solid, Self::#operand, |builder, production, operator, operands| {
                match production {
                    #(#numbers => builder.#makers(operator, operands),)*
                    _ => unreachable!("the table holds no other operator"),
                }
            })
        }
    }
}

/// The statement that notes the file that `node` imports.
fn import(layout: &Layout, equations: &Equations, id: ProductionId) -> Option<TokenStream> {
    let production = &layout.spec.productions[id];
    let (local, formula) = production.import.as_ref()?;
    let path =
        Call::new(layout, id, Occurrence::Own(*local)).while_building().of(&equations.paths[&id], formula, |_| None);
    let fields = fields_pattern(layout.names, production);
    Some(quote!(let text = self.parsed; #fields text.import(node.span, #path);))
}

fn production(analysis: &Analysis, id: ProductionId, import: Option<TokenStream>) -> TokenStream {
    let spec = &analysis.spec;
    let production = &spec.productions[id];
    let (children, nexts) = dealing(spec, production, &analysis.shape.dealings[id]);
    let (store, (has_left, has_right)) =
        (named("all", spec, production.node), production.fixity.map_or((false, false), Fixity::sides));
    let mut nexts = nexts.into_iter();
    let values = production.declared_fields().iter().with_position().map(|(position, field)| match field {
        _ if has_left && position.is_first() => quote!(self.arenas.#store.alloc(operands.left())),
        _ if has_right && position.is_last() => quote!(self.arenas.#store.alloc(operands.right())),
        Field { is_symbol: true, .. } => quote!(pair.token()),
        _ => field_value(spec, field, &nexts.next().unwrap_or_default()),
    });
    let (name, ty) = (maker(spec, id), node_type(spec, production.node));
    let (operands, span) = match production.fixity {
        Some(_) => (quote!(mut operands: rt::Operands<#ty>), quote!(operands.span())),
        None => (quote!(), quote!(pair.span())),
    };
    let heap = production.forward.as_ref().map(|_| quote!(let heap = self.heap;));
    let node = construct(spec, id, &span, &values.collect_vec());
    let node = import.map_or(node.clone(), |import| quote!(let node = #node; #import node));
    quote! {
        #[inline]
        fn #name(&mut self, pair: Pair<'p>, #operands) -> #ty {
            #heap
            #children
            #node
        }
    }
}

/// The statement that lays out the children, and for each inner field the expression that takes its next one.
fn dealing(spec: &Spec, production: &Production, dealing: &Dealing) -> (TokenStream, Vec<TokenStream>) {
    let fields = production.inner_fields().map(|field| (field.count, accepts(spec, field))).collect_vec();
    let runs = (0..fields.len()).map(|at| format_ident!("run_{at}")).collect_vec();
    match dealing {
        _ if fields.is_empty() => Default::default(),
        Dealing::Greedy => {
            let next = |(count, accepts): &(Count, TokenStream)| match count {
                Count::One => quote!(children.next()),
                _ => quote!(children.next_if(#accepts)),
            };
            (quote!(let mut children = pair.children();), fields.iter().map(next).collect())
        }
        Dealing::Split => {
            let wants = fields.iter().map(|(count, accepts)| {
                let count = format_ident!("{}", format!("{count:?}"));
                quote!((rt::Count::#count, #accepts))
            });
            let nexts =
                runs.iter().zip(&fields).map(|(run, (_, accepts))| quote!(#run.find(|child| (#accepts)(child.rule()))));
            (quote!(let [#(mut #runs),*] = pair.children().split([#(#wants),*]);), nexts.collect())
        }
        Dealing::Mentions(shares) => {
            let nexts = runs
                .iter()
                .zip(shares)
                .map(|(run, share)| quote!(#run.find(|child| matches!(child.mention(), #(#share)|*))));
            (quote!(#(let mut #runs = pair.children();)*), nexts.collect())
        }
    }
}

fn accepts(spec: &Spec, field: &Field) -> TokenStream {
    let token = rule(&field.ty.text);
    field
        .node
        .map(|node| named("is", spec, node))
        .map_or_else(|| quote!(|rule| rule == #token), |predicate| quote!(#predicate))
}

fn field_value(spec: &Spec, field: &Field, next: &TokenStream) -> TokenStream {
    let Some([build, store]) = field.node.map(|node| ["build", "all"].map(|prefix| named(prefix, spec, node))) else {
        return match field.count {
            Count::One => quote!(rt::promised(#next).token()),
            Count::Optional => quote!(#next.map(Pair::token)),
            Count::Many => quote!({
                while let Some(child) = #next { self.tokens.push(child.token()); }
                rt::list(self.heap, &mut self.tokens, 0)
            }),
        };
    };
    match field.count {
        Count::One => quote!(self.arenas.#store.alloc(self.#build(rt::promised(#next)))),
        Count::Optional => quote!(#next.map(|child| &*self.arenas.#store.alloc(self.#build(child)))),
        Count::Many => quote!({
            let first = self.#store.len();
            while let Some(child) = #next {
                let element = self.#build(child);
                self.#store.push(element);
            }
            rt::list(self.heap, &mut self.#store, first)
        }),
    }
}
