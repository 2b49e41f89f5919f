//! What the analysis found, in the words of the spec. Tables and JSON both show this.

use ag_core::spec::acyclic::Dependencies;
use ag_core::spec::class::Class;
use ag_core::spec::exact::Verdict;
use ag_core::spec::model::{
    AttributeId, Body, Definition, Kind, NodeId, Occurrence, Part, Production, ProductionId, Spec,
};
use ag_core::spec::schedule::{Plan, PlanId, Sequence, Step};
use ag_core::spec::storage::{Value, Variable};
use ag_core::spec::{Analysis, Findings, Refusal};
use itertools::Itertools;

pub(super) struct View<'a> {
    pub(super) spec: &'a Spec,
    pub(super) dependencies: &'a Dependencies,
    pub(super) verdict: &'a Verdict,
    pub(super) class: Option<Class>,
    /// Whether the spec and its grammar could be read, all of them.
    pub(super) is_read: bool,
    /// `None` for a refused spec.
    pub(super) analysis: Option<&'a Analysis>,
}

/// One visit of one plan of a node. Both count from 1.
pub(super) struct Visit {
    pub(super) plan: usize,
    pub(super) visit: usize,
    pub(super) reads: Vec<String>,
    pub(super) yields: Vec<String>,
}

/// What a production does in such a visit.
pub(super) struct Work {
    pub(super) plan: usize,
    pub(super) visit: usize,
    pub(super) steps: Vec<String>,
    pub(super) stored: Vec<String>,
}

pub(super) struct Implied {
    pub(super) equation: String,
    /// The kind of declaration that implies it.
    pub(super) by: &'static str,
}

impl<'a> View<'a> {
    pub(super) fn accepted(analysis: &'a Analysis) -> Self {
        let Analysis { spec, dependencies, verdict, class, .. } = analysis;
        Self { spec, dependencies, verdict, class: Some(*class), is_read: true, analysis: Some(analysis) }
    }

    pub(super) fn refused(refusal: &'a Refusal, is_read: bool) -> Option<Self> {
        let Findings { dependencies, verdict, class } = refusal.findings.as_ref()?;
        Some(Self {
            spec: &refusal.spec,
            dependencies,
            verdict,
            class: class.filter(|_| is_read),
            is_read,
            analysis: None,
        })
    }

    pub(super) fn name(&self, attribute: AttributeId) -> String {
        self.spec.attributes[attribute].name.to_string()
    }

    pub(super) fn kind(&self, attribute: AttributeId) -> &'static str {
        match self.spec.attributes[attribute].kind {
            Kind::Syn { .. } => "syn",
            Kind::Inh => "inh",
            Kind::Broadcast => "broadcast",
            Kind::ChainPre { .. } | Kind::ChainPost { .. } => "chain",
            Kind::Collect { .. } => "collect",
            Kind::Local => "let",
        }
    }

    pub(super) fn direction(&self, attribute: AttributeId) -> &'static str {
        if self.spec.attributes[attribute].is_inherited() { "inherited" } else { "synthesised" }
    }

    /// As it is written.
    pub(super) fn ty(&self, attribute: AttributeId) -> String {
        let attribute = &self.spec.attributes[attribute];
        let written = syn::spanned::Spanned::span(&attribute.ty).source_text();
        written.map_or_else(|| attribute.type_text.clone(), |text| text.split_whitespace().join(" "))
    }

    /// The inherited attributes that R(X) relates to an attribute.
    pub(super) fn needs(&self, node: NodeId, attribute: AttributeId) -> Vec<String> {
        let pairs = self.dependencies.relations[node].iter();
        pairs.filter(|&&(_, to)| to == attribute).map(|&(from, _)| self.name(from)).collect()
    }

    fn plans(&self, node: NodeId) -> impl Iterator<Item = (&'a Analysis, PlanId, &'a Plan)> {
        let all = (self.analysis.into_iter())
            .flat_map(|analysis| analysis.schedule.iter_enumerated().map(move |(id, plan)| (analysis, id, plan)));
        all.filter(move |(.., plan)| plan.node == node)
    }

    pub(super) fn visits(&self, node: NodeId) -> Vec<Visit> {
        let mut visits = Vec::new();
        for ((analysis, id, plan), number) in self.plans(node).zip(1..) {
            for ((results, interface), visit) in plan.results.iter().zip(&analysis.storage.interfaces[id]).zip(1..) {
                let reads = interface.parameters.iter().map(|&id| self.name(id)).collect();
                let yields = results.iter().map(|&id| self.name(id)).collect();
                visits.push(Visit { plan: number, visit, reads, yields });
            }
        }
        visits
    }

    pub(super) fn work(&self, production: ProductionId) -> Vec<Work> {
        let (mut work, declared) = (Vec::new(), &self.spec.productions[production]);
        for ((analysis, id, plan), number) in self.plans(declared.node).zip(1..) {
            let sequences = plan.sequences.iter().zip(&analysis.storage.routines[id]);
            for (sequence, routines) in sequences.filter(|(sequence, _)| sequence.production == production) {
                for ((steps, routine), visit) in sequence.visits.iter().zip(routines).zip(1..) {
                    let steps = steps.iter().map(|step| self.step(sequence, step)).dedup().collect();
                    let stored = routine.stored.iter().map(|&variable| self.variable(declared, variable)).collect();
                    work.push(Work { plan: number, visit, steps, stored });
                }
            }
        }
        work
    }

    fn step(&self, sequence: &Sequence, step: &Step) -> String {
        let production = &self.spec.productions[sequence.production];
        match *step {
            Step::Define(target) => self.occurrence(production, target),
            Step::Visit(id, visit) => {
                let field = &production.fields[id];
                let plans = field.node.into_iter().flat_map(|node| self.plans(node)).collect_vec();
                let plan = plans.iter().position(|&(_, plan, _)| Some(plan) == sequence.children[id]);
                let plan = plan.filter(|_| plans.len() > 1).map(|plan| format!(" (plan {})", plan + 1));
                format!("visit {} of {}{}", visit + 1, field.name, plan.unwrap_or_default())
            }
            Step::Each(field, ref body) => {
                let body = body.iter().map(|step| self.step(sequence, step)).join("; ");
                format!("for {} {{ {body} }}", production.fields[field].name)
            }
        }
    }

    fn variable(&self, production: &Production, variable: Variable) -> String {
        match variable {
            Variable::Parameter(attribute) => self.occurrence(production, Occurrence::Own(attribute)),
            Variable::Owned(value) | Variable::Column(value) => match value {
                Value::Attribute(occurrence) => self.occurrence(production, occurrence),
                Value::State(field, _) => format!("state of {}", production.fields[field].name),
                Value::Sum(field, id) => format!("{} collected from {}", self.name(id), production.fields[field].name),
            },
        }
    }

    /// Tells an element's value (`items[i].before`) from the field's (`items.before`).
    pub(super) fn occurrence(&self, production: &Production, occurrence: Occurrence) -> String {
        let plain = self.spec.spell(production, occurrence);
        if production.is_per_element(occurrence) { plain.replacen('.', "[i].", 1) } else { plain }
    }

    pub(super) fn implied(&self, production: ProductionId) -> Vec<Implied> {
        let production = &self.spec.productions[production];
        let spell = |occurrence| self.occurrence(production, occurrence);
        let element = |occurrence, which| spell(occurrence).replacen("[i]", which, 1);
        let implied = production.definitions.iter().filter_map(|(&target, definition)| {
            let mut by = self.kind(target.attribute());
            let right = match *definition {
                _ if self.is_default(target, definition) => {
                    by = "default";
                    let Body::Expression(expression) = &self.spec.equations[definition.equation()?].body else {
                        return None;
                    };
                    let written = syn::spanned::Spanned::span(expression).source_text();
                    written.unwrap_or_else(|| expression.to_string()).split_whitespace().join(" ")
                }
                Definition::Copy(Occurrence::Uniform(..), _)
                | Definition::Copy(_, Some(_))
                | Definition::Formula(_) => {
                    return None;
                }
                Definition::Copy(source, None) => spell(source),
                Definition::Previous { seed, post } => format!("{}, or else {}", element(post, "[i - 1]"), spell(seed)),
                Definition::Last { seed, post } => format!("{}, or else {}", element(post, "[last]"), spell(seed)),
                Definition::Collect(ref parts) if parts.is_empty() => "the unit".to_owned(),
                Definition::Collect(ref parts) if parts.iter().all(|part| part.equation().is_some()) => return None,
                Definition::Collect(ref parts) => (parts.iter())
                    .map(|part| match *part {
                        Part::Value(source, None) => element(source, "[..]"),
                        _ => "(written)".to_owned(),
                    })
                    .join(" + "),
            };
            Some(Implied { equation: format!("{} = {right}", spell(target)), by })
        });
        implied.collect()
    }

    fn is_default(&self, target: Occurrence, definition: &Definition) -> bool {
        let kind = &self.spec.attributes[target.attribute()].kind;
        matches!(*kind, Kind::Syn { default } if default.is_some() && default == definition.equation())
    }
}
