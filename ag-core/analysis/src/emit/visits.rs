//! The visits: a function for each visit of each plan, which picks the routine of the node's production.
//!
//! Routines are functions of their own so that, in a debug build, a node takes only the stack that its
//! own production needs.

use crate::spec::Analysis;
use crate::spec::model::{AttributeId, Count, Occurrence, Passing, ProductionId};
use crate::spec::schedule::PlanId;
use crate::spec::storage::{Routine, Value, Variable};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::actions::{Actions, visit_name};
use super::equations::Equations;
use super::layout::Layout;
use super::names::Names;
use super::nodes::{fields_pattern, has_children, node_type, variant_path};
use super::operands::Operands;
use super::probes::Probes;

pub(super) fn visits(analysis: &Analysis, layout: &Layout, equations: &Equations, probes: Probes) -> TokenStream {
    let (names, text) = (layout.names, layout.names.text_type());
    let mut emitter = Emitter { analysis, layout, names, equations, probes, slots: Vec::new() };
    let mut functions = TokenStream::new();
    for (plan, interfaces) in analysis.storage.interfaces.iter_enumerated() {
        for visit in
            (0..interfaces.len()).filter(|&visit| interfaces[visit].is_active || plan < analysis.spec.starts.len())
        {
            functions.extend(emitter.visit(plan, visit));
        }
    }
    let (slots, types): (Vec<_>, Vec<_>) = emitter.slots.into_iter().unzip();
    let (probe, probe_type) = (probes.field(), probes.field_type());
    let is_check = Vec::from_iter((!analysis.spec.optional.is_empty()).then(|| quote!(is_check)));
    quote! {
        /// What every visit can reach, and what nodes keep between visits.
        pub struct Context<'a> {
            text: #text,
            heap: &'a ::ag_core::Heap,
            #(pub #is_check: bool,)*
            #probe_type
            #(#slots: rt::Slots<#types>,)*
        }

        impl<'a> Context<'a> {
            pub fn new(text: #text, heap: &'a ::ag_core::Heap, #probe_type) -> Self {
                Self { text, heap, #(#is_check: false,)* #probe #(#slots: Default::default(),)* }
            }
        }

        #functions
    }
}

struct Emitter<'e> {
    analysis: &'e Analysis,
    layout: &'e Layout<'e>,
    names: &'e Names<'e>,
    equations: &'e Equations,
    probes: Probes,
    /// The fields of `Context` that routines store into, with the type of what they store.
    slots: Vec<(Ident, TokenStream)>,
}

impl Emitter<'_> {
    fn visit(&mut self, plan: PlanId, visit: usize) -> TokenStream {
        let Analysis { spec, schedule, storage, .. } = self.analysis;
        let interfaces = &storage.interfaces[plan];
        let takes_state = visit > 0 && interfaces[visit - 1].keeps_state;
        let mut arms = Vec::new();
        let mut routines = TokenStream::new();
        for (sequence, visits) in schedule[plan].sequences.iter().zip(&storage.routines[plan]) {
            let (routine, name) = (&visits[visit], self.routine_name(sequence.production, plan, visit));
            let (signature, arguments) =
                self.signature(plan, visit, !routine.restored.is_empty(), routine.parameters.iter().copied());
            let (variant, body) = (
                variant_path(spec, &spec.productions[sequence.production]),
                self.routine(sequence.production, plan, visit, routine),
            );
            arms.push(quote!(#variant { .. } => #name(#arguments),));
            routines.extend(quote!(#[inline] fn #name #signature { #body }));
        }
        let name = visit_name(self.analysis, plan, visit);
        let (signature, arguments) =
            self.signature(plan, visit, takes_state, interfaces[visit].parameters.iter().copied());
        let guard = has_children(spec, schedule[plan].node)
            .then(|| quote!(if rt::stack_is_low() { return rt::grow_stack(&mut move || #name(#arguments)); }));
        let dispatch = self.probes.visit(visit + 1, quote!(match node.production { #(#arms)* }));
        quote! {
            pub fn #name #signature {
                #guard
                rt::look_ahead(node);
                #dispatch
            }
            #routines
        }
    }

    fn routine_name(&self, production: ProductionId, plan: PlanId, visit: usize) -> Ident {
        format_ident!(
            "{}_in_plan{}_visit{}",
            self.analysis.spec.productions[production].name.text,
            plan.index(),
            visit + 1
        )
    }

    /// Everything after a function's name, and the arguments that pass its parameters on.
    fn signature(
        &self,
        plan: PlanId,
        visit: usize,
        takes_state: bool,
        parameters: impl Iterator<Item = AttributeId>,
    ) -> (TokenStream, TokenStream) {
        let Analysis { spec, schedule, storage, .. } = self.analysis;
        let state = takes_state.then(|| (format_ident!("state"), quote!(rt::Handle)));
        let lent = parameters.map(|id| {
            let ty = self.names.held(id);
            (self.names.parameter(id), if spec.attributes[id].passing == Passing::Scalar { ty } else { quote!(&#ty) })
        });
        let (names, types): (Vec<_>, Vec<_>) = state.into_iter().chain(lent).unzip();
        let results = (storage.interfaces[plan][visit].results.iter().map(|&id| self.names.held(id)))
            .chain(storage.interfaces[plan][visit].keeps_state.then(|| quote!(rt::Handle)));
        let node = node_type(spec, schedule[plan].node);
        let (typed, place) =
            self.analysis.islands.has_places.then(|| (quote!(links: &Links<'a>, at: u32,), quote!(links, at,))).unzip();
        (
            quote!(<'a>(cx: &mut Context<'a>, #typed node: &'a #node, #(#names: #types),*) -> (#(#results,)*)),
            quote!(cx, #place node, #(#names),*),
        )
    }

    fn routine(&mut self, id: ProductionId, plan: PlanId, visit: usize, routine: &Routine) -> TokenStream {
        let Analysis { spec, storage, .. } = self.analysis;
        let production = &self.analysis.planned().productions[id];
        let operands = Operands { names: self.names, production };
        let fields = fields_pattern(self.names, production).filter(|_| !routine.actions.is_empty());
        let restore = (!routine.restored.is_empty()).then(|| {
            let (slots, names) = (
                self.routine_name(id, plan, visit - 1),
                routine.restored.iter().map(|&variable| operands.name(variable)),
            );
            quote!(let (#(#names,)*) = cx.#slots.take(state);)
        });
        let statements = Actions {
            probes: self.probes,
            analysis: self.analysis,
            layout: self.layout,
            equations: self.equations,
            production: id,
            operands,
        }
        .statements(&routine.actions);
        let results = (storage.interfaces[plan][visit].results.iter().zip(&routine.results))
            .map(|(&result, &operand)| operands.take(operand, spec.attributes[result].passing));
        let state = storage.interfaces[plan][visit].keeps_state.then(|| {
            if routine.stored.is_empty() {
                return quote!(rt::Handle::NONE);
            }
            let slots = self.routine_name(id, plan, visit);
            let (names, types): (Vec<_>, Vec<_>) = routine
                .stored
                .iter()
                .map(|&variable| (operands.name(variable), stored_type(operands, variable)))
                .unzip();
            self.slots.push((slots.clone(), quote!((#(#types,)*))));
            quote!(cx.#slots.store((#(#names,)*)))
        });
        let (results, probe) = (results.chain(state), self.probes.in_routine());
        quote! {
            let (text, heap) = (cx.text, cx.heap);
            #probe
            #fields
            #restore
            #statements
            (#(#results,)*)
        }
    }
}

fn stored_type(operands: Operands, variable: Variable) -> TokenStream {
    let one = operands.held(variable);
    match variable {
        Variable::Column(Value::Attribute(Occurrence::Child(field, _)) | Value::State(field, _))
            if operands.production.fields[field].count == Count::Many =>
        {
            quote!(Vec<#one>)
        }
        Variable::Column(_) => quote!(Option<#one>),
        _ => one,
    }
}
