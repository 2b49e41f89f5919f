//! The methods of a `Tree` that start an evaluation, for either strategy.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::actions::visit_name;
use super::api::Root;
use super::demand::Demand;
use super::names::Names;
use super::outline::walker_name;
use super::probes::Probes;
use crate::spec::Analysis;
use crate::spec::model::{AttributeId, Passing};
use crate::spec::schedule::PlanId;

pub(super) struct Entry<'e> {
    /// `None` for an editor, which needs only the signatures.
    pub(super) analysis: Option<&'e Analysis>,
    pub(super) names: &'e Names<'e>,
    pub(super) root: Root,
    pub(super) probes: Probes,
    /// `None` for scheduled visits.
    pub(super) demand: Option<&'e Demand<'e>>,
}

impl Entry<'_> {
    pub(super) fn items(&self) -> TokenStream {
        let (parameter, inputs) = self.inputs();
        let (lifetime, generics, probe_type) =
            (self.names.lifetime(self.outputs()), self.probes.parameters(), self.probes.field_type());
        let (output, no_probe) = (self.root.output(), self.probes.are_wanted.then(|| quote!((),)));
        let run = self.demand.map_or_else(|| self.scheduled(), |demand| self.demanded(demand));
        let (inspect, lazy) =
            (self.probes.are_wanted.then(|| self.inspect()), self.demand.map(|demand| self.lazy(demand)));
        quote! {
            fn run #generics(tree: &Tree<'a>, #probe_type #parameter) -> #output #lifetime { #run }

            impl<'a> Tree<'a> {
                /// Computes the attributes of the start node.
                pub fn evaluate(&self, #parameter) -> #output #lifetime { run(self, #no_probe #inputs) }

                #inspect
            }

            #lazy
        }
    }

    fn outputs(&self) -> Vec<AttributeId> {
        self.names.spec.synthesised(self.root.node).collect()
    }

    fn inherited(&self) -> Vec<AttributeId> {
        self.names.spec.inherited(self.root.node).collect()
    }

    /// The parameter for the inputs and its name, if there are any.
    fn inputs(&self) -> (Option<TokenStream>, Option<TokenStream>) {
        let lifetime = self.names.lifetime(self.inherited());
        (!self.inherited().is_empty()).then(|| (quote!(inputs: Inputs #lifetime), quote!(inputs))).unzip()
    }

    fn variable(&self, id: AttributeId) -> Ident {
        format_ident!("self__{}", self.names.spec.attributes[id].name.text)
    }

    fn output(&self, value: impl Fn(AttributeId, Ident) -> TokenStream) -> TokenStream {
        let fields = self.outputs().into_iter().map(|id| {
            let (name, value) = (self.names.public(id), value(id, self.variable(id)));
            quote!(#name: #value)
        });
        let output = self.root.output();
        quote!(#output { #(#fields,)* })
    }

    fn scheduled(&self) -> TokenStream {
        let Some(analysis) = self.analysis else { return TokenStream::new() };
        let (spec, root) = (self.names.spec, PlanId::new(self.root.number));
        let arguments = analysis.storage.interfaces[root][0].parameters.iter().map(|&id| {
            let name = self.names.public(id);
            match spec.attributes[id].passing {
                Passing::Scalar => quote!(inputs.#name),
                Passing::Plain => quote!(&inputs.#name),
                Passing::Shared => quote!(&::std::rc::Rc::new(inputs.#name)),
            }
        });
        let variables = analysis.schedule[root].results[0].iter().map(|&id| self.variable(id));
        let output = self.output(|id, value| {
            if spec.attributes[id].passing == Passing::Shared { quote!(rt::unshare(#value)) } else { quote!(#value) }
        });
        let (visit, probe) = (visit_name(analysis, root, 0), self.probes.field());
        quote! {
            let (#(#variables,)*) = rt::watch_stack(|| {
                visits::#visit(&mut visits::Context::new(tree.text, tree.heap, #probe), tree.root, #(#arguments),*)
            });
            #output
        }
    }

    fn context(&self, demand: &Demand, probe: Option<TokenStream>) -> TokenStream {
        let inputs = self.inherited().into_iter().map(|id| {
            let name = self.names.public(id);
            if demand.is_shared(self.root.node, id) {
                quote!(::std::rc::Rc::new(inputs.#name))
            } else {
                quote!(inputs.#name)
            }
        });
        let rooted = demand.rooting_name(self.root.node);
        quote!(visits::Context::new(tree.text, tree.heap, #probe).#rooted(tree.root, #(#inputs),*))
    }

    fn demanded(&self, demand: &Demand) -> TokenStream {
        let (start, context) = (self.root.node, self.context(demand, self.probes.field()));
        let (variables, methods): (Vec<_>, Vec<_>) =
            self.outputs().into_iter().map(|id| (self.variable(id), demand.method(start, id))).unzip();
        let output = self.output(|id, value| match demand.is_shared(start, id) {
            true => quote!({ let duplicate = (&rt::Shown(&*#value)).duplicator(); rt::own(#value, duplicate) }),
            false => quote!(#value),
        });
        quote! {
            use rt::{Duplicate as _, Unique as _};
            let mut cx = #context;
            let (#(#variables,)*) = rt::watch_stack(|| (#(cx.#methods(0),)*));
            drop(cx);
            #output
        }
    }

    /// `Demand`, which computes the start node's attributes one at a time.
    fn lazy(&self, demand: &Demand) -> TokenStream {
        let (start, outputs) = (self.root.node, self.outputs());
        let variables: Vec<_> = outputs.iter().map(|&id| self.variable(id)).collect();
        let types = outputs.iter().map(|&id| demand.held_type(self.root.module(), start, id));
        let methods = outputs.iter().zip(&variables).map(|(&id, variable)| {
            let (name, ty, method) = (self.names.public(id), self.names.ty(self.root.module(), id), demand.method(start, id));
            let doc = format!("The attribute `{}`, computed at the first call.", self.names.spec.attributes[id].name);
            let unwrap = demand.is_shared(start, id).then(|| quote!(*));
            quote! {
                #[doc = #doc]
                pub fn #name(&mut self) -> &#ty { &#unwrap *self.#variable.get_or_insert_with(|| rt::watch_stack(|| self.cx.#method(0))) }
            }
        });
        let no_probe = self.probes.are_wanted.then(|| quote!((),));
        let (context, (parameter, _)) = (self.context(demand, no_probe.clone()), self.inputs());
        quote! {
            /// An evaluation that goes only as far as it is asked to.
            pub struct Demand<'a> {
                cx: visits::Context<'a, #no_probe>,
                #(#variables: Option<#types>,)*
            }

            impl<'a> Tree<'a> {
                /// Begins an evaluation, and computes nothing yet.
                pub fn demand(&self, #parameter) -> Demand<'a> {
                    let tree = self;
                    Demand { cx: #context, #(#variables: None,)* }
                }
            }

            impl<'a> Demand<'a> { #(#methods)* }
        }
    }

    fn inspect(&self) -> TokenStream {
        let (spec, start, (parameter, inputs)) = (self.names.spec, self.root.node, self.inputs());
        let inherited =
            spec.nodes[start].attributes.iter().enumerate().filter(|&(_, &id)| spec.attributes[id].is_inherited());
        let (slots, fields): (Vec<_>, Vec<_>) = inherited.map(|(slot, &id)| (slot, self.names.public(id))).unzip();
        let walker = walker_name(spec, start);
        quote! {
            /// Evaluates the tree, and records every value and where it came from.
            pub fn inspect(&self, #parameter) -> ::ag_core::inspect::Inspection {
                use rt::{Opaque as _, Show as _};
                let mut recorder = rt::inspect::Recorder::new(self.root);
                #(recorder.input(#slots, (&rt::Shown(&inputs.#fields)).show());)*
                run(self, &mut recorder, #inputs);
                let mut tree = rt::inspect::Outline::default();
                rt::watch_stack(|| outline::#walker(&mut tree, self.root, None));
                tree.finish(recorder)
            }
        }
    }
}
