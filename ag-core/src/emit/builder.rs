//! The code that builds the typed tree from pairs.

use crate::spec::Analysis;
use crate::spec::model::{Count, Field, Fixity, NodeId, OperatorTable, ProductionId, Spec};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::hygienic;
use super::nodes::{has_children, node_type, variant_path};
use super::parser::rule;

pub(super) fn builder(analysis: &Analysis) -> TokenStream {
    let spec = &analysis.spec;
    let stores: Vec<_> = spec.nodes.indices().map(|id| named("all", spec, id)).collect();
    let types: Vec<_> = spec.nodes.indices().map(|id| node_type(spec, id)).collect();
    let predicates = spec.nodes.indices().map(|id| predicate(analysis, id));
    let nodes = spec.nodes.indices().map(|id| node(analysis, id));
    let productions = spec.productions.indices().map(|id| production(analysis, id));
    let tables = spec.tables.iter().map(|table| fold(spec, table));
    let [root, is_root, roots] = ["build", "is", "all"].map(|prefix| named(prefix, spec, analysis.start));
    let root_type = node_type(spec, analysis.start);
    quote! {
        type Pair<'p> = rt::Subtree<'p, Rule>;

        #[derive(Default)]
        pub struct Arenas<'a> {
            tokens: rt::Arena<::ag_core::Token>,
            #(#stores: rt::Arena<#types>,)*
            text: ::core::marker::PhantomData<&'a str>,
        }

        /// The elements of unfinished lists wait here, so that each list can be allocated in one piece.
        struct Builder<'a, 'p> {
            arenas: &'a Arenas<'a>,
            parsed: &'p rt::Parsed<'a, Rule>,
            #(#stores: Vec<#types>,)*
        }

        pub fn build<'a>(arenas: &'a Arenas<'a>, parsed: &rt::Parsed<'a, Rule>) -> &'a #root_type {
            let mut builder = Builder { arenas, parsed, #(#stores: Vec::new(),)* };
            arenas.#roots.alloc(rt::watch_stack(|| builder.#root(parsed.root(#is_root))))
        }

        #(#predicates)*

        impl<'a, 'p> Builder<'a, 'p> {
            #(#nodes)*
            #(#tables)*
            #(#productions)*
        }
    }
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
        fn #name(rule: Rule) -> bool { matches!(rule, #(#rules)|*) }
    }
}

fn node(analysis: &Analysis, id: NodeId) -> TokenStream {
    let spec = &analysis.spec;
    let (name, ty) = (named("build", spec, id), node_type(spec, id));
    let direct = spec.nodes[id].productions.iter().filter(|&&id| spec.productions[id].fixity.is_none()).map(|&id| {
        let (rule, make) = (rule(&spec.productions[id].name.text), maker(spec, id));
        quote!(#rule => self.#make(pair),)
    });
    let flat = spec.tables.iter().filter(|table| table.node == id).map(|table| {
        let (rule, fold) = (rule(&table.rule.text), format_ident!("fold_{}", table.rule.text));
        quote!(#rule => self.#fold(pair),)
    });
    let is_table = |name: &str| spec.tables.iter().any(|table| table.rule.text == name);
    let wrappers: Vec<_> = (analysis.shape.accepted[id].iter())
        .filter(|name| spec.production(name).is_none() && !is_table(name))
        .map(|name| rule(name))
        .collect();
    let unwrap = (!wrappers.is_empty()).then(|| {
        quote! {
            let mut pair = pair;
            while let #(#wrappers)|* = pair.rule() { pair = pair.children().one(); }
        }
    });
    let guard = has_children(spec, id)
        .then(|| quote!(if rt::stack_is_low() { return rt::grow_stack(move || self.#name(pair)); }));
    quote! {
        fn #name(&mut self, pair: Pair<'p>) -> #ty {
            #guard
            #unwrap
            match pair.rule() { #(#direct)* #(#flat)* _ => unreachable!("the shape check admits no other rule here") }
        }
    }
}

fn fold(spec: &Spec, table: &OperatorTable) -> TokenStream {
    let (name, ty, operand) =
        (format_ident!("fold_{}", table.rule.text), node_type(spec, table.node), named("build", spec, table.node));
    let rules: Vec<_> = table.operators.iter().map(|&(id, _)| rule(&spec.productions[id].name.text)).collect();
    let makers = table.operators.iter().map(|&(id, _)| maker(spec, id));
    let entries = table.operators.iter().filter_map(|&(id, level)| {
        let fixity = format_ident!("{}", format!("{:?}", spec.productions[id].fixity?));
        Some(quote!(rt::Operator(rt::Fixity::#fixity, #level)))
    });
    quote! {
        fn #name(&mut self, pair: Pair<'p>) -> #ty {
            let table = |rule| match rule { #(#rules => Some(#entries),)* _ => None };
            rt::fold(self, self.parsed, pair, table, Self::#operand, |builder, operator, operands| match operator.rule() {
                #(#rules => builder.#makers(operator, operands),)*
                _ => unreachable!("the table holds no other operator"),
            })
        }
    }
}

fn production(analysis: &Analysis, id: ProductionId) -> TokenStream {
    let spec = &analysis.spec;
    let production = &spec.productions[id];
    let (inner, greedy) = (production.inner_fields(), analysis.shape.greedy[id]);
    let runs: Vec<_> =
        (0..inner.len()).map(|at| if greedy { format_ident!("children") } else { format_ident!("run_{at}") }).collect();
    let children = if greedy {
        quote!(let mut children = pair.children();)
    } else {
        let fields = inner.iter().map(|field| {
            let (count, accepts) = (format_ident!("{}", format!("{:?}", field.count)), accepts(spec, field));
            quote!((rt::Count::#count, #accepts))
        });
        quote!(let [#(mut #runs),*] = pair.children().split([#(#fields),*]);)
    };
    let mut values: Vec<_> = inner.iter().zip(&runs).map(|(field, run)| field_value(spec, field, run)).collect();
    let store = named("all", spec, production.node);
    if let Some(Fixity::Left | Fixity::Right | Fixity::Postfix) = production.fixity {
        values.insert(0, quote!(self.arenas.#store.alloc(operands.left())));
    }
    if let Some(Fixity::Left | Fixity::Right | Fixity::Prefix) = production.fixity {
        values.push(quote!(self.arenas.#store.alloc(operands.right())));
    }
    let (name, ty, variant) = (maker(spec, id), node_type(spec, production.node), variant_path(spec, production));
    let fields = production.fields.iter().map(|field| hygienic(field.name.ident()));
    let (operands, span) = match production.fixity {
        Some(_) => (quote!(mut operands: rt::Operands<#ty>), quote!(operands.span())),
        None => (quote!(), quote!(pair.span())),
    };
    quote! {
        #[inline]
        fn #name(&mut self, pair: Pair<'p>, #operands) -> #ty {
            #children
            rt::node(#span, #variant { #(#fields: #values),* })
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

fn field_value(spec: &Spec, field: &Field, run: &Ident) -> TokenStream {
    let accepts = accepts(spec, field);
    let Some([build, store]) = field.node.map(|node| ["build", "all"].map(|prefix| named(prefix, spec, node))) else {
        return match field.count {
            Count::One => quote!(#run.one().token()),
            Count::Optional => quote!(#run.next_if(#accepts).map(Pair::token)),
            Count::Many => {
                quote!(self.arenas.tokens.alloc_extend(::core::iter::from_fn(|| #run.next_if(#accepts)).map(Pair::token)))
            }
        };
    };
    match field.count {
        Count::One => quote!(self.arenas.#store.alloc(self.#build(#run.one()))),
        Count::Optional => quote!(#run.next_if(#accepts).map(|child| &*self.arenas.#store.alloc(self.#build(child)))),
        Count::Many => quote!({
            let first = self.#store.len();
            while let Some(child) = #run.next_if(#accepts) {
                let element = self.#build(child);
                self.#store.push(element);
            }
            self.arenas.#store.alloc_extend(self.#store.drain(first..))
        }),
    }
}
