//! What the analysis found, in the words of the spec. Tables and JSON both show this.

use ag_core::spec::acyclic::Dependencies;
use ag_core::spec::class::Class;
use ag_core::spec::exact::Verdict;
use ag_core::spec::islands::{Slot, Tier};
use ag_core::spec::model::{
    AttributeId, Body, Count, Definition, Kind, NodeId, Occurrence, Part, Production, ProductionId, Spec, Template,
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
        self.planned().attributes[attribute].name.to_string()
    }

    /// The spec that the schedule speaks of. It has every attribute of the written one, and those for passes.
    fn planned(&self) -> &'a Spec {
        self.analysis.map_or(self.spec, Analysis::planned)
    }

    /// How an attribute is evaluated, if the spec is accepted.
    pub(super) fn evaluation(&self, slot: Slot) -> Option<String> {
        let (islands, attribute) = (&self.analysis?.islands, &self.spec.attributes[slot.attribute()]);
        let stage = islands.stages.get(&slot).copied().unwrap_or(0);
        Some(match islands.tier(slot) {
            Tier::Visited => "scheduled".to_owned(),
            Tier::Published => format!("scheduled, published in pass {}", stage + 1),
            Tier::Cyclic(group) if attribute.start.is_some() => format!("circular, in fixpoint {}", group + 1),
            Tier::Cyclic(group) => format!("on demand, in fixpoint {}", group + 1),
            _ if matches!(attribute.kind, Kind::Gather { .. }) && stage > 0 => format!("gathered after pass {stage}"),
            Tier::Demanded | Tier::Once => "on demand".to_owned(),
        })
    }

    /// The attributes that one reads through references, at any of its equations.
    pub(super) fn read_from_afar(&self, slot: Slot) -> Vec<String> {
        let spec = self.spec;
        let all = spec.productions.iter_enumerated().flat_map(|(id, it)| it.definitions.iter().map(move |it| (id, it)));
        let own = all.filter(|&(id, (&target, _))| Slot::of(spec, id, target) == slot);
        let read = own.flat_map(|(_, (_, definition))| spec.read_from_afar(definition));
        read.map(|(node, id)| format!("{}.{}", spec.nodes[node].name, self.name(id))).unique().collect()
    }

    /// The tree that a production forwards to, as it is written.
    pub(super) fn forward(&self, id: ProductionId) -> Option<String> {
        let production = &self.spec.productions[id];
        let forward = production.forward.as_ref()?;
        Some(self.template(production, &forward.template, Count::One))
    }

    fn template(&self, host: &Production, template: &Template, count: Count) -> String {
        match template {
            Template::Field(field) => host.fields[*field].name.to_string(),
            Template::List(items) if count == Count::Optional && items.len() == 1 => {
                self.template(host, &items[0], count)
            }
            Template::List(items) => format!("[{}]", items.iter().map(|it| self.template(host, it, count)).join(", ")),
            Template::Node(id, arguments) => {
                let Production { name, fields, .. } = &self.spec.productions[*id];
                let arguments =
                    arguments.iter().zip(fields).map(|(it, field)| self.template(host, it, field.count)).join(", ");
                if arguments.is_empty() { name.to_string() } else { format!("{name}({arguments})") }
            }
        }
    }

    pub(super) fn kind(&self, attribute: AttributeId) -> &'static str {
        match self.spec.attributes[attribute].kind {
            _ if self.spec.attributes[attribute].is_backward => "backward chain",
            Kind::Syn => "syn",
            Kind::Inh => "inh",
            Kind::Broadcast => "broadcast",
            Kind::ChainPre { .. } | Kind::ChainPost { .. } => "chain",
            Kind::Collect { .. } => "collect",
            Kind::Gather { .. } => "gather",
            Kind::Local => "let",
            Kind::Sender => "contribution",
            Kind::Tree => "child",
            Kind::Pass { .. } => "pass",
        }
    }

    pub(super) fn direction(&self, attribute: AttributeId) -> &'static str {
        if self.spec.attributes[attribute].is_inherited() { "inherited" } else { "synthesised" }
    }

    /// As it is written.
    pub(super) fn ty(&self, attribute: AttributeId) -> String {
        let attribute = &self.spec.attributes[attribute];
        let written = syn::spanned::Spanned::span(&attribute.ty)
            .source_text()
            .filter(|_| attribute.type_text.split(' ').count() == 1);
        let written = written.filter(|_| !attribute.is_called());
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
        let (mut work, declared) = (Vec::new(), &self.planned().productions[production]);
        for ((analysis, id, plan), number) in self.plans(declared.node).zip(1..) {
            let sequences = plan.sequences.iter().zip(&analysis.storage.routines[id]);
            for (sequence, routines) in sequences.filter(|(sequence, _)| sequence.production == production) {
                for ((steps, routine), visit) in sequence.visits.iter().zip(routines).zip(1..) {
                    let steps = steps.iter().filter_map(|step| self.step(sequence, step)).dedup().collect();
                    let stored = routine.stored.iter().map(|&variable| self.variable(declared, variable)).collect();
                    work.push(Work { plan: number, visit, steps, stored });
                }
            }
        }
        work
    }

    fn step(&self, sequence: &Sequence, step: &Step) -> Option<String> {
        let production = &self.planned().productions[sequence.production];
        let is_pass = |it: &Occurrence| matches!(self.planned().attributes[it.attribute()].kind, Kind::Pass { .. });
        Some(match *step {
            Step::Define(target) if is_pass(&target) => {
                let Definition::Publish(all) = &production.definitions[&target] else { return None };
                let names = all.iter().filter(|it| !is_pass(it)).map(|&it| self.occurrence(production, it)).join(", ");
                (!names.is_empty()).then(|| format!("publish {names}"))?
            }
            Step::Define(target) => self.occurrence(production, target),
            Step::Visit(id, visit) => {
                let field = &production.fields[id];
                let plans = field.node.into_iter().flat_map(|node| self.plans(node)).collect_vec();
                let plan = plans.iter().position(|&(_, plan, _)| Some(plan) == sequence.children[id]);
                let plan = plan.filter(|_| plans.len() > 1).map(|plan| format!(" (plan {})", plan + 1));
                format!("visit {} of {}{}", visit + 1, field.name, plan.unwrap_or_default())
            }
            Step::Each(field, ref body) => {
                let body = body.iter().filter_map(|step| self.step(sequence, step)).join("; ");
                format!("for {} {{ {body} }}", production.fields[field].name)
            }
        })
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
        let plain = self.planned().spell(production, occurrence);
        if production.is_per_element(occurrence) { plain.replacen('.', "[i].", 1) } else { plain }
    }

    pub(super) fn implied(&self, production: ProductionId) -> Vec<Implied> {
        let production = &self.spec.productions[production];
        let spell = |occurrence| self.occurrence(production, occurrence);
        let element = |occurrence, which| spell(occurrence).replacen("[i]", which, 1);
        let implied = production.definitions.iter().filter_map(|(&target, definition)| {
            let mut by = self.kind(target.attribute());
            let forward = production.forward.as_ref().map(|forward| forward.field);
            if forward.is_some() && definition.passed_on().into_iter().chain([target]).any(|it| it.field() == forward) {
                by = "forward";
            }
            let is_backward = self.spec.attributes[target.attribute()].is_backward;
            let [previous, last] = if is_backward { ["[i + 1]", "[0]"] } else { ["[i - 1]", "[last]"] };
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
                | Definition::Publish(_)
                | Definition::Formula(_) => {
                    return None;
                }
                Definition::Copy(source, None) => spell(source),
                Definition::Previous { seed, post } => format!("{}, or else {}", element(post, previous), spell(seed)),
                Definition::Last { seed, post } => format!("{}, or else {}", element(post, last), spell(seed)),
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
        let default = self.spec.attributes[target.attribute()].default;
        default.is_some() && default == definition.equation() && !matches!(target, Occurrence::Uniform(..))
    }
}
