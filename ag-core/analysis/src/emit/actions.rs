//! The statements of a routine.

use crate::spec::Analysis;
use crate::spec::islands::Slot;
use crate::spec::model::{
    AttributeId, Count, Definition, FieldId, Formula, Kind, Occurrence, Part, Passing, ProductionId,
};
use crate::spec::schedule::PlanId;
use crate::spec::storage::{Action, Loop, Operand, Value, Variable};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::calls::Call;
use super::equations::Equations;
use super::layout::{Layout, neighbour};
use super::links::attach_name;
use super::names::Module;
use super::operands::Operands;
use super::probes::Probes;

/// The function that makes one visit of a plan.
pub(super) fn visit_name(analysis: &Analysis, plan: PlanId, visit: usize) -> Ident {
    format_ident!(
        "{}_plan{}_visit{}",
        analysis.spec.nodes[analysis.schedule[plan].node].name.text,
        plan.index(),
        visit + 1
    )
}

#[derive(Clone, Copy)]
pub(super) struct Actions<'e> {
    pub(super) analysis: &'e Analysis,
    pub(super) layout: &'e Layout<'e>,
    pub(super) equations: &'e Equations,
    pub(super) probes: Probes,
    pub(super) production: ProductionId,
    pub(super) operands: Operands<'e>,
}

impl Actions<'_> {
    pub(super) fn statements(self, actions: &[Action]) -> TokenStream {
        actions.iter().map(|action| self.statement(action)).collect()
    }

    fn statement(self, action: &Action) -> TokenStream {
        let (target, value) = match *action {
            Action::Visit { field, plan, visit, state, ref arguments } => {
                return self.visit(field, plan, visit, state, arguments);
            }
            Action::Each(ref each) => return self.each(each),
            Action::Publish(ref values) => {
                return values.iter().map(|&(it, operand)| self.publish(it, operand)).collect();
            }
            Action::Compute { target, ref arguments } => return self.compute(target, arguments),
            Action::Collect { target, ref parts } => (target, self.held(target, self.collect(target, parts))),
            Action::Continue { target, running } => {
                let running = self.owned(running);
                (target, quote!(#running))
            }
            Action::Previous { target, seed, outputs } => (target, self.neighbours_output(target, seed, outputs)),
            Action::Last { target, seed, outputs } => (target, self.neighbours_output(target, seed, outputs)),
        };
        let name = self.owned(target);
        quote!(let #name = #value;)
    }

    fn owned(self, occurrence: Occurrence) -> Ident {
        self.operands.name(Variable::Owned(Value::Attribute(occurrence)))
    }

    fn passing(self, id: AttributeId) -> Passing {
        self.analysis.spec.attributes[id].passing
    }

    fn elements(self, field: FieldId) -> TokenStream {
        self.layout.elements(self.production, field)
    }

    fn call(self, target: Occurrence, formula: &Formula, arguments: &[Operand]) -> TokenStream {
        let (mut arguments, fetched) = (arguments.iter(), &self.operands.production.stand_ins);
        let lent = |it| {
            (!fetched.contains_key(&it)).then(|| arguments.next()).flatten().map(|&it| self.operands.reference(it))
        };
        Call::new(self.layout, self.production, target).of(
            self.equations.function(self.production, formula),
            formula,
            lent,
        )
    }

    /// A new value, reported to the probe, as the visits hold it.
    fn held(self, target: Occurrence, value: TokenStream) -> TokenStream {
        let spec = &self.analysis.spec;
        let value = self.probes.in_visit(spec, &spec.productions[self.production], target, value);
        if self.passing(target.attribute()) == Passing::Shared { quote!(::std::rc::Rc::new(#value)) } else { value }
    }

    fn publish(self, occurrence: Occurrence, operand: Operand) -> TokenStream {
        self.put(self.layout.slot(self.production, occurrence), &self.operands.take_as_is(operand))
    }

    fn put(self, slot: Slot, value: &TokenStream) -> TokenStream {
        let (column, index) = (self.layout.name(slot), self.layout.index(slot));
        quote!(links.#column.put(#index, #value);)
    }

    fn compute(self, target: Occurrence, arguments: &[Operand]) -> TokenStream {
        let formulas = self.operands.production.definitions[&target].formulas();
        let (call, slot) = (self.call(target, formulas[0], arguments), self.layout.slot(self.production, target));
        if let Kind::Fact = self.analysis.spec.attributes[target.attribute()].kind {
            let name = self.owned(target);
            return quote!(let #name = if let Some(index) = cx.probe.index() { #call };);
        }
        let value = match self.analysis.islands.spared.contains(&slot) {
            true => self.held(target, quote!(if cx.is_check { Default::default() } else { #call })),
            false => self.held(target, call),
        };
        if self.layout.computed(slot).is_some() {
            let attach = attach_name(self.layout, slot);
            return self.put(slot, &quote!(links.#attach(at, #value)));
        }
        if let Occurrence::Uniform(field, _) = target {
            let (name, elements) =
                (self.operands.name(Variable::Column(Value::Attribute(target))), self.elements(field));
            return quote!(let #name = if #elements.iter().len() > 0 { Some(#value) } else { None };);
        }
        let name = self.owned(target);
        quote!(let #name = #value;)
    }

    fn collect(self, target: Occurrence, operands: &[Vec<Operand>]) -> TokenStream {
        let Definition::Collect(parts) = &self.operands.production.definitions[&target] else {
            unreachable!("only collections are collected")
        };
        let [unit, join] =
            ["unit", "join"].map(|kind| self.operands.names.item_path(Module::Visits, kind, target.attribute()));
        let mut statements = Vec::new();
        for (part, operands) in parts.iter().zip(operands) {
            let value = match (part, &operands[..]) {
                (Part::Formula(formula), _) => self.call(target, formula, operands),
                (&Part::Value(source, _), []) => {
                    let before = if statements.is_empty() { quote!(#unit()) } else { quote!(sum) };
                    let addition = self.layout.fetched_part(self.production, source, &join, statements.is_empty());
                    statements.push(quote!(let mut sum = #before; #addition));
                    continue;
                }
                (Part::Value(..), &[column @ Operand { variable: Variable::Column(_), is_last }]) => {
                    let name = self.operands.name(column.variable);
                    let values = if is_last { quote!(#name.into_iter()) } else { quote!(#name.iter().cloned()) };
                    let values = match self.operands.attribute(column.variable).map(|id| self.passing(id)) {
                        Some(Passing::Shared) => quote!(#values.map(::std::rc::Rc::unwrap_or_clone)),
                        _ => values,
                    };
                    let before = if statements.is_empty() { quote!(#unit()) } else { quote!(sum) };
                    statements.push(quote!(let sum = #values.fold(#before, #join);));
                    continue;
                }
                (Part::Value(..), _) => self.operands.take_bare(operands[0]),
            };
            statements.push(if statements.is_empty() {
                quote!(let sum = #value;)
            } else {
                quote!(let sum = #join(sum, #value);)
            });
        }
        if statements.is_empty() { quote!(#unit()) } else { quote!({ #(#statements)* sum }) }
    }

    /// A chain's value before the element at `position`, or at its end.
    fn neighbours_output(self, target: Occurrence, seed: Operand, outputs: Operand) -> TokenStream {
        let [seed, output] =
            [seed, outputs].map(|operand| self.operands.take_as_is(Operand { is_last: false, ..operand }));
        let (elements, is_last) =
            (target.field().map(|field| self.elements(field)), matches!(target, Occurrence::End(..)));
        let is_backward = self.analysis.spec.attributes[target.attribute()].is_backward;
        let neighbour = neighbour(is_backward, is_last, &quote!(#elements.iter().len()));
        quote!(match #neighbour { Some(position) => #output, None => #seed })
    }

    fn visit(
        self,
        field: FieldId,
        plan: PlanId,
        visit: usize,
        state: Option<Operand>,
        arguments: &[Operand],
    ) -> TokenStream {
        let interface = &self.analysis.storage.interfaces[plan][visit];
        let child = match self.operands.production.fields[field].count {
            Count::One => self.elements(field),
            _ => quote!(element),
        };
        let lent = interface
            .parameters
            .iter()
            .zip(arguments)
            .map(|(&id, &operand)| self.operands.lend(operand, self.passing(id)));
        let arguments = state.map(|state| self.operands.take_as_is(state)).into_iter().chain(lent);
        let results = (interface.results.iter().map(|&id| self.owned(Occurrence::Child(field, id))))
            .chain(interface.keeps_state.then(|| self.operands.name(Variable::Owned(Value::State(field, visit)))));
        let function = visit_name(self.analysis, plan, visit);
        let place =
            self.analysis.islands.has_places.then(|| self.layout.place(self.production, Some(field))).into_iter();
        quote!(let (#(#results,)*) = #function(cx, #(links, #place,)* #child, #(#arguments),*);)
    }

    fn each(self, each: &Loop) -> TokenStream {
        let operands = self.operands;
        let (elements, is_list) =
            (self.elements(each.field), operands.production.fields[each.field].count == Count::Many);
        let (mut before, mut after, mut finally) = (TokenStream::new(), TokenStream::new(), TokenStream::new());
        for &(value, operand) in &each.columns {
            let (column, value) = (operands.name(Variable::Column(value)), operands.take_as_is(operand));
            before.extend(if is_list {
                quote!(let mut #column = Vec::with_capacity(#elements.len());)
            } else {
                quote!(let mut #column = None;)
            });
            after.extend(if is_list { quote!(#column.push(#value);) } else { quote!(#column = Some(#value);) });
            finally.extend(each.is_backward.then(|| quote!(#column.reverse();)));
        }
        for &(id, operand) in &each.sums {
            let [unit, join] = ["unit", "join"].map(|kind| operands.names.item_path(Module::Visits, kind, id));
            let (sum, value) =
                (operands.name(Variable::Owned(Value::Sum(each.field, id))), operands.take_bare(operand));
            before.extend(quote!(let mut #sum = #unit();));
            after.extend(quote!(#sum = #join(#sum, #value);));
        }
        for chain in &each.chains {
            let (running, seed, output) =
                (self.owned(chain.variable), operands.take_as_is(chain.seed), operands.take_as_is(chain.output));
            before.extend(quote!(let mut #running = #seed;));
            after.extend(quote!(#running = #output;));
        }
        let body = self.statements(&each.body);
        if is_list {
            let reversed = each.is_backward.then(|| quote!(.rev()));
            quote!(#before for (position, element) in #elements.iter().enumerate() #reversed { #body #after } #finally)
        } else {
            quote!(#before if let Some(element) = #elements { let position = 0usize; #body #after })
        }
    }
}
