//! The spec as the scheduler sees it: without its islands, and with attributes that stand for the ends of passes.
//!
//! "Pass n is done" is collected up to the root, once the values of that pass are in their columns, and "pass n has
//! ended" is broadcast down to whatever reads those. The root is visited once for each pass.

use ag_text::ordered::SortedSet;
use itertools::Itertools;
use proc_macro2::Span;

use super::slots::Slot;
use super::{Islands, Tier};
use crate::spec::graph::sources;
use crate::spec::model::{
    Attribute, AttributeId, Definition, Kind, NodeId, Occurrence, OriginId, Part, Passing, Production, ProductionId,
    Spec,
};
use crate::spec::name::Name;

/// Also puts the published values of `spec` into an `Rc`, so that a column can share them with the visits.
pub(in crate::spec) fn planned(spec: &mut Spec, islands: &Islands) -> Spec {
    share_published(spec, islands);
    let mut plan = spec.clone();
    for (node, declared) in plan.nodes.iter_mut_enumerated() {
        declared.attributes.retain(|&id| islands.tier(Slot::on(spec, node, id)).is_scheduled());
    }
    // The first stands for nothing. It gives every computed child an input, which can wait for the child to exist.
    let has_children = spec.attributes.iter().any(|attribute| matches!(attribute.kind, Kind::Tree));
    let ended = (0..=islands.passes()).map(|passes| {
        let name = format!("(after pass {passes})");
        (passes > 0 || has_children).then(|| add(&mut plan, name, true, spec.nodes.indices()))
    });
    let ended = ended.collect();
    let mut planner = Planner { spec, islands, plan, ended };
    spec.productions.indices().for_each(|id| planner.production(id));
    (1..=islands.passes()).for_each(|passes| planner.confine(passes));
    (0..islands.passes()).for_each(|pass| planner.pass(pass));
    planner.plan
}

/// A copy is another name for its source, so both are held in one way.
fn share_published(spec: &mut Spec, islands: &Islands) {
    let definitions = spec.productions.iter().flat_map(|production| &production.definitions);
    let copies = definitions.filter(|(_, definition)| !matches!(definition, Definition::Collect(_)));
    let pairs: SortedSet<_> = copies
        .flat_map(|(target, it)| it.passed_on().into_iter().map(|source| (source.attribute(), target.attribute())))
        .flat_map(|(one, other)| [(one, other), (other, one)])
        .collect();
    let published = islands.tiers.iter().filter(|(_, tier)| **tier == Tier::Published);
    let (mut pending, mut seen) = (published.map(|(slot, _)| slot.attribute()).collect_vec(), SortedSet::new());
    while let Some(id) = pending.pop() {
        let attribute = &mut spec.attributes[id];
        if attribute.passing != Passing::Scalar && !matches!(attribute.kind, Kind::Tree) && seen.insert(id) {
            attribute.passing = Passing::Shared;
            pending.extend(pairs.iter().filter(|(one, _)| *one == id).map(|&(_, other)| other));
        }
    }
}

fn add(plan: &mut Spec, text: String, is_inherited: bool, nodes: impl Iterator<Item = NodeId>) -> AttributeId {
    let id = plan.attributes.push(Attribute {
        name: Name { text, span: Span::call_site() },
        kind: Kind::Pass { is_inherited },
        parameters: Vec::new(),
        ty: syn::parse_quote!(()),
        default: None,
        start: None,
        is_backward: false,
        type_text: "()".to_owned(),
        passing: Passing::Scalar,
        origin: OriginId::new(0),
        docs: Vec::new(),
    });
    nodes.for_each(|node| plan.nodes[node].attributes.push(id));
    id
}

struct Planner<'s> {
    spec: &'s Spec,
    islands: &'s Islands,
    plan: Spec,
    /// That so many passes have ended.
    ended: Vec<Option<AttributeId>>,
}

impl Planner<'_> {
    /// What a read of a slot's column waits for.
    fn end_for(&self, slot: Slot) -> Option<Occurrence> {
        let passes = self.islands.stages[&slot] + usize::from(self.islands.tier(slot).is_scheduled());
        self.ended[passes].map(Occurrence::Own)
    }

    fn production(&mut self, id: ProductionId) {
        let (spec, islands, mut production) = (self.spec, self.islands, self.spec.productions[id].clone());
        let is_scheduled = |occurrence| islands.tier(Slot::of(spec, id, occurrence)).is_scheduled();
        production.definitions.retain(|&target, _| is_scheduled(target));
        let reads = production.definitions.values().flat_map(|definition| sources(&production, definition));
        let trees = production.fields.iter().filter_map(|field| field.tree()).map(Occurrence::Own);
        let fetched =
            reads.map(|(read, ..)| read).chain(trees).filter(|&it| !is_scheduled(it) || production.is_moved(it));
        production.stand_ins = fetched.map(|it| (it, Vec::from_iter(self.end_for(Slot::of(spec, id, it))))).collect();
        for (&target, definition) in production.definitions.iter_mut() {
            // Only a collection copies what it has to fetch.
            if let Definition::Copy(source, equation) = *definition
                && production.stand_ins.contains_key(&source)
            {
                *definition = Definition::Collect(vec![Part::Value(source, equation)]);
            }
            let slots = spec.read_from_afar(definition).map(|(node, id)| Slot::on(spec, node, id));
            production.waits.insert(target, slots.filter_map(|slot| self.end_for(slot)).unique().collect());
        }
        for (field, node) in spec.productions[id].children() {
            for &ended in self.ended.iter().flatten() {
                let copy = Definition::Copy(Occurrence::Own(ended), None);
                production.definitions.insert(Occurrence::Child(field, ended), copy);
            }
            let Some(tree) = production.fields[field].tree() else { continue };
            let uniform =
                production.definitions.keys().filter(|it| matches!(it, Occurrence::Uniform(of, _) if *of == field));
            let own = self.plan.nodes[node].attributes.iter().map(|&attribute| Occurrence::Child(field, attribute));
            own.chain(uniform.copied())
                .for_each(|it| production.waits.entry(it).or_default().push(Occurrence::Own(tree)));
        }
        self.plan.productions[id] = production;
    }

    /// Takes the end of so many passes from the nodes in which nothing waits for it. It would cost them a visit.
    fn confine(&mut self, passes: usize) {
        let (spec, Some(ended)) = (self.spec, self.ended[passes]) else { return };
        let waits = |it: &&Production| {
            it.waits.values().chain(it.stand_ins.values()).flatten().contains(&Occurrence::Own(ended))
        };
        let waiting: SortedSet<_> = self.plan.productions.iter().filter(waits).map(|it| it.node).collect();
        let starts: SortedSet<_> = spec.starts.iter().map(|it| it.node).collect();
        let is_spared =
            |&node: &NodeId| spec.nodes_below(node).iter().all(|it| !waiting.contains(it) && !starts.contains(it));
        let spared: SortedSet<_> = spec.nodes.indices().filter(is_spared).collect();
        spared.iter().for_each(|&node| self.plan.nodes[node].attributes.retain(|&it| it != ended));
        for (production, written) in self.plan.productions.iter_mut().zip(&spec.productions) {
            for (field, _) in written.children().filter(|(_, node)| spared.contains(node)) {
                production.definitions.remove(&Occurrence::Child(field, ended));
                production.waits.remove(&Occurrence::Child(field, ended));
            }
        }
    }

    /// Whether later passes would enter a kind of node only for what this one can compute.
    fn can_finish(&self, node: NodeId, pass: usize) -> bool {
        let kinds = self.spec.nodes_below(node);
        let mut later = self.islands.stages.iter().filter(|&(_, &stage)| stage > pass).map(|(&slot, _)| slot);
        !later.any(|slot| {
            self.islands.tier(slot).is_scheduled() && slot.kind(self.spec).is_some_and(|it| kinds.contains(&it))
        })
    }

    /// Makes a pass wait for all attributes of a kind of node: at that node, and at its parents.
    fn finish(&mut self, node: NodeId, pass: usize, done: AttributeId) {
        let is_due = |&id: &AttributeId| id != done && !self.ended[pass + 1..].contains(&Some(id));
        let all = self.plan.nodes[node].attributes.iter().copied().filter(is_due).collect_vec();
        for production in &mut self.plan.productions {
            let own = all.iter().filter(|_| production.node == node).map(|&id| Occurrence::Own(id));
            let fields = production.children().filter(|&(_, kind)| kind == node).map(|(field, _)| field);
            let below = fields.flat_map(|field| all.iter().map(move |&id| Occurrence::Child(field, id)));
            let awaited = own.chain(below).collect_vec();
            if !awaited.is_empty() {
                production.waits.entry(Occurrence::Own(done)).or_default().extend(awaited);
            }
        }
    }

    fn pass(&mut self, pass: usize) {
        let (spec, islands) = (self.spec, self.islands);
        let published = |id: ProductionId| {
            let production = &spec.productions[id];
            let own = spec.nodes[production.node].attributes.iter().map(|&attribute| Occurrence::Own(attribute));
            let defined = production.definitions.keys().copied().filter(|it| !matches!(it, Occurrence::Child(..)));
            let is_due = |slot| islands.tier(slot) == Tier::Published && islands.stages[&slot] == pass;
            own.chain(defined).unique().filter(|&it| is_due(Slot::of(spec, id, it))).collect_vec()
        };
        let busy = spec.productions.iter_enumerated().filter(|&(id, _)| !published(id).is_empty());
        let busy: SortedSet<_> = busy.map(|(_, production)| production.node).collect();
        let is_above = |&node: &NodeId| !spec.nodes_below(node).is_disjoint(&busy);
        let nodes: SortedSet<_> =
            spec.nodes.indices().filter(is_above).chain(spec.starts.iter().map(|it| it.node)).collect();
        let done = add(&mut self.plan, format!("(pass {})", pass + 1), false, nodes.iter().copied());
        for (id, production) in self.plan.productions.iter_mut_enumerated().filter(|(_, it)| nodes.contains(&it.node)) {
            let below = production.children().filter(|(_, node)| is_above(node));
            let all = below.map(|(field, _)| Occurrence::Child(field, done)).chain(published(id)).collect();
            production.definitions.insert(Occurrence::Own(done), Definition::Publish(all));
        }
        for node in nodes.iter().copied().filter(|&node| is_above(&node) && self.can_finish(node, pass)).collect_vec() {
            self.finish(node, pass, done);
        }
        for production in self.plan.productions.iter_mut() {
            let computed = production.fields.iter_enumerated().filter_map(|(id, it)| Some((id, it.tree()?, it.node?)));
            for (field, tree, _) in computed.filter(|(.., node)| nodes.contains(node)) {
                production.waits.insert(Occurrence::Child(field, done), vec![Occurrence::Own(tree)]);
            }
        }
    }
}
