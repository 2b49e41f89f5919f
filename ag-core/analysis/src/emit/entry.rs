//! The methods of a `Tree` that start an evaluation, for either strategy.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::actions::visit_name;
use super::api::Root;
use super::layout::Layout;
use super::links::{has_demanded_facts, rooting_name};
use super::names::Names;
use super::outline::walker_name;
use super::probes::Probes;
use crate::spec::Analysis;
use crate::spec::islands::Slot;
use crate::spec::model::{AttributeId, Passing};
use crate::spec::schedule::PlanId;

pub(super) struct Entry<'e> {
    /// `None` for an editor, which needs only the signatures.
    pub(super) analysis: Option<&'e Analysis>,
    pub(super) layout: &'e Layout<'e>,
    pub(super) names: &'e Names<'e>,
    pub(super) root: Root,
    pub(super) probes: Probes,
    pub(super) on_demand: bool,
}

impl Entry<'_> {
    pub(super) fn items(&self) -> TokenStream {
        let (parameter, inputs) = self.inputs();
        let (lifetime, probe_type) = (self.names.lifetime(self.outputs()), self.probes.field_type());
        let (output, no_probe) = (self.root.output(), self.probes.silent());
        let (result, run) = (self.fallible(quote!(#output #lifetime)), self.run());
        let (inspect, lazy) = (self.probes.are_wanted.then(|| self.inspect()), self.on_demand.then(|| self.lazy()));
        let (is_check, no_check) = (self.if_optional(quote!(is_check: bool,)), self.if_optional(quote!(false,)));
        let check = self.if_optional(quote! {
            /// The same, but an optional attribute has its default value, and what serves only it may be left out.
            pub fn check(&self, #parameter) -> #result { run(self, true, #no_probe #inputs) }
        });
        quote! {
            fn run<'a>(tree: &Tree<'a>, #is_check #probe_type #parameter) -> #result { #run }

            impl<'a> Tree<'a> {
                /// Computes the attributes of the start node.
                pub fn evaluate(&self, #parameter) -> #result { run(self, #no_check #no_probe #inputs) }

                #check
                #inspect
            }

            #lazy
        }
    }

    /// Code that only a spec with optional outputs has.
    fn if_optional(&self, code: TokenStream) -> Option<TokenStream> {
        (!self.names.spec.optional.is_empty()).then_some(code)
    }

    /// An output's value, unless this is a check and the output is optional.
    fn unless_check(&self, id: AttributeId, value: TokenStream) -> TokenStream {
        let default = self.names.at_attribute(id, quote!(::core::default::Default::default()));
        if self.names.spec.optional.contains(&id) { quote!(if is_check { #default } else { #value }) } else { value }
    }

    fn fallible(&self, ty: TokenStream) -> TokenStream {
        if self.names.spec.may_not_end() { quote!(Result<#ty, ::ag_core::Diagnostics>) } else { ty }
    }

    fn outputs(&self) -> Vec<AttributeId> {
        self.names.spec.outputs(self.root.node).collect()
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

    fn slot(&self, id: AttributeId) -> Slot {
        Slot::Node(self.root.node, id)
    }

    fn is_scheduled(&self, id: AttributeId) -> bool {
        self.layout.islands.tier(self.slot(id)).is_scheduled()
    }

    fn is_shared(&self, id: AttributeId) -> bool {
        match self.is_scheduled(id) {
            true => self.names.spec.attributes[id].passing == Passing::Shared,
            false => self.layout.is_shared(self.slot(id)),
        }
    }

    fn input(&self, id: AttributeId) -> TokenStream {
        let name = self.names.public(id);
        if self.is_shared(id) { quote!(::std::rc::Rc::new(inputs.#name)) } else { quote!(inputs.#name) }
    }

    fn demanded(&self, id: AttributeId) -> TokenStream {
        self.layout.owned(self.slot(id), &quote!(0), self.is_shared(id))
    }

    fn run(&self) -> TokenStream {
        let (spec, has_places) = (self.names.spec, self.layout.islands.has_places);
        let variables: Vec<_> = self.outputs().into_iter().map(|id| self.variable(id)).collect();
        let demanded = self.outputs().into_iter().filter(|&id| !self.is_scheduled(id));
        let (names, values): (Vec<_>, Vec<_>) =
            demanded.map(|id| (self.variable(id), self.unless_check(id, self.demanded(id)))).unzip();
        let visits = self.analysis.filter(|_| !self.on_demand).map(|analysis| self.visits(analysis));
        let facts = has_demanded_facts(self.layout).then(|| {
            quote!(if probe.index().is_some() {
                links.run_facts();
            })
        });
        let evaluation = quote!(rt::watch_stack(|| { #visits #facts #(let #names = #values;)* (#(#variables,)*) }));
        let fields = self.outputs().into_iter().map(|id| {
            let (name, value) = (self.names.public(id), self.variable(id));
            let value = match (self.is_shared(id), has_places) {
                (false, _) => quote!(#value),
                (true, false) => quote!(rt::unshare(#value)),
                (true, true) => {
                    quote!({ let duplicate = (&rt::Shown(&*#value)).duplicator(); rt::own(#value, duplicate) })
                }
            };
            let value = self.unless_check(id, value);
            quote!(#name: #value)
        });
        let output = self.root.output();
        let output = quote!(#output { #(#fields,)* });
        let (evaluation, outcome, output) = match spec.may_not_end() {
            true => (quote!(rt::limited(|| #evaluation)), quote!(outcome?), quote!(Ok(#output))),
            false => (evaluation, quote!(outcome), output),
        };
        let recorder = self.probes.are_wanted.then(|| quote!(probe.recorder(),));
        let (links, walker) = (has_places.then(|| self.links(recorder)), walker_name(spec, self.root.node));
        let described = self.probes.are_wanted.then(|| {
            let place = has_places.then(|| quote!(&links, 0,));
            quote!(if let Some(recorder) = recorder { recorder.describe(|outline| outline::#walker(outline, #place tree.root, None)); })
        });
        let (recorder, end) = (
            self.probes.are_wanted.then(|| quote!(let recorder = probe.recorder();)),
            has_places.then(|| quote!(drop(links);)),
        );
        quote! {
            use rt::{Duplicate as _, Unique as _};
            #recorder
            #links
            let outcome = #evaluation;
            #described
            #end
            let (#(#variables,)*) = #outcome;
            #output
        }
    }

    /// The statements that make `links`, with the inputs that no visit takes.
    fn links(&self, recorder: Option<TokenStream>) -> TokenStream {
        let (spec, start) = (self.names.spec, self.root.node);
        let given = self.inherited().into_iter().filter(|&id| !self.is_scheduled(id));
        let (columns, values): (Vec<_>, Vec<_>) =
            given.map(|id| (self.layout.name(self.slot(id)), self.input(id))).unzip();
        let (rooted, imports) =
            (rooting_name(spec, start), spec.files(start).map_or(quote!(Default::default()), |_| quote!(tree.imports)));
        quote! {
            let links = visits::Links::#rooted(tree.text, tree.heap, #imports, #recorder tree.root);
            #(links.#columns.put(0, #values);)*
        }
    }

    /// The statements that visit the root once for each pass.
    fn visits(&self, analysis: &Analysis) -> TokenStream {
        let (spec, plan) = (self.names.spec, PlanId::new(self.root.number));
        let (interfaces, place) =
            (&analysis.storage.interfaces[plan], analysis.islands.has_places.then(|| quote!(&links, 0,)));
        let given = self.inherited().into_iter().filter(|&id| self.is_scheduled(id));
        let (names, values): (Vec<_>, Vec<_>) = given.map(|id| (self.names.parameter(id), self.input(id))).unzip();
        let visits = interfaces.iter().enumerate().map(|(visit, interface)| {
            let arguments = interface.parameters.iter().map(|&id| {
                let name = self.names.parameter(id);
                if spec.attributes[id].passing == Passing::Scalar { quote!(#name) } else { quote!(&#name) }
            });
            let state = (visit > 0 && interfaces[visit - 1].keeps_state).then(|| quote!(state,));
            let kept = interface.keeps_state.then(|| format_ident!("state"));
            let (results, function) =
                (interface.results.iter().map(|&id| self.variable(id)).chain(kept), visit_name(analysis, plan, visit));
            quote!(let (#(#results,)*) = visits::#function(&mut cx, #place tree.root, #state #(#arguments),*);)
        });
        let (probe, check) = (self.probes.field(), self.if_optional(quote!(cx.is_check = is_check;)));
        quote! {
            #(let #names = #values;)*
            let mut cx = visits::Context::new(tree.text, tree.heap, #probe);
            #check
            #(#visits)*
        }
    }

    /// `Demand`, which computes the start node's attributes one at a time.
    fn lazy(&self) -> TokenStream {
        let (outputs, module, may_not_end) = (self.outputs(), self.root.module(), self.names.spec.may_not_end());
        let variables: Vec<_> = outputs.iter().map(|&id| self.variable(id)).collect();
        let types = outputs.iter().map(|&id| self.layout.held(module, self.slot(id)));
        let methods = outputs.iter().zip(&variables).map(|(&id, variable)| {
            let (name, ty, value) = (self.names.public(id), self.names.ty(module, id), self.demanded(id));
            let doc = format!("The attribute `{}`, computed at the first call.", self.names.spec.attributes[id].name);
            let (unwrap, evaluation) = (self.is_shared(id).then(|| quote!(*)), quote!(|| rt::watch_stack(|| #value)));
            let body = match may_not_end {
                true => quote!(Ok(&#unwrap *rt::limited_once(&mut self.#variable, &mut self.stopped, #evaluation)?)),
                false => quote!(&#unwrap *self.#variable.get_or_insert_with(#evaluation)),
            };
            let result = self.fallible(quote!(&#ty));
            quote!(#[doc = #doc] pub fn #name(&mut self) -> #result { let links = &self.links; #body })
        });
        let (links, (parameter, _)) = (self.links(self.probes.are_wanted.then(|| quote!(None,))), self.inputs());
        quote! {
            /// An evaluation that goes only as far as it is asked to.
            pub struct Demand<'a> {
                links: visits::Links<'a>,
                stopped: Option<::ag_core::Diagnostics>,
                #(#variables: Option<#types>,)*
            }

            impl<'a> Tree<'a> {
                /// Begins an evaluation, and computes nothing yet.
                pub fn demand(&self, #parameter) -> Demand<'a> {
                    let tree = self;
                    #links
                    Demand { links, stopped: None, #(#variables: None,)* }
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
        let root = if self.probes.by_place { quote!(0) } else { quote!(rt::inspect::address(self.root)) };
        let no_check = self.if_optional(quote!(false,));
        let stopped = if spec.may_not_end() { quote!(outcome.err()) } else { quote!(None) };
        quote! {
            /// Evaluates the tree, and records every value and where it came from.
            pub fn inspect(&self, #parameter) -> ::ag_core::inspect::Inspection {
                use rt::inspect::{AsDebug as _, AsOpaque as _, AsScope as _, AsShow as _};
                let recorder = rt::inspect::Recorder::new(#root);
                #(recorder.input(#slots, &(&&&&rt::Shown(&inputs.#fields)).readable());)*
                let outcome = run(self, #no_check recorder.clone(), #inputs);
                recorder.finish(#stopped)
            }
        }
    }
}
