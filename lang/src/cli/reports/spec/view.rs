//! What the analysis found, in the words of the spec. Tables and JSON both show this.

use ag_analysis::spec::acyclic::Dependencies;
use ag_analysis::spec::class::Class;
use ag_analysis::spec::exact::Verdict;
use ag_analysis::spec::islands::{Slot, Tier};
use ag_analysis::spec::model::{
    AttributeId, Count, Kind, NodeId, Occurrence, Production, ProductionId, Spec, Template,
};
use ag_analysis::spec::{Analysis, Findings, Refusal};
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
    pub(super) fn planned(&self) -> &'a Spec {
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
            Kind::Fact => "editor",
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
        let is_rust = !attribute.is_called() && ["ref ", "tree "].iter().all(|it| !attribute.type_text.contains(it));
        let written = syn::spanned::Spanned::span(&attribute.ty).source_text().filter(|_| is_rust);
        written.map_or_else(|| attribute.type_text.clone(), |text| text.split_whitespace().join(" "))
    }

    /// The inherited attributes that R(X) relates to an attribute.
    pub(super) fn needs(&self, node: NodeId, attribute: AttributeId) -> Vec<String> {
        let pairs = self.dependencies.relations[node].iter();
        pairs.filter(|&&(_, to)| to == attribute).map(|&(from, _)| self.name(from)).collect()
    }

    /// Tells an element's value (`items[i].before`) from the field's (`items.before`).
    pub(super) fn occurrence(&self, production: &Production, occurrence: Occurrence) -> String {
        let plain = self.planned().spell(production, occurrence);
        if production.is_per_element(occurrence) { plain.replacen('.', "[i].", 1) } else { plain }
    }
}
