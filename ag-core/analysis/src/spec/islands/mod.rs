//! Decides which attributes the visits compute, in which pass, and which run on demand.
//!
//! Afterwards whatever the visits read from afar is complete before the pass that reads it begins.

mod passes;
mod sharing;
mod slots;
mod spared;
mod stages;

pub(super) use self::passes::planned;
pub use self::slots::Slot;
use ag_text::ordered::{SortedMap, SortedSet};

use self::slots::{Slots, Tie};
use super::model::{Definition, Kind, Occurrence, Spec};
use super::problem::{Place, Problem};

/// How the instances of a slot are computed and kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tier {
    /// By the visits, in their variables.
    Visited,
    /// By the visits, which also put them into a column.
    Published,
    /// When they are first asked for.
    Demanded,
    /// The same, but never asked for again, and so not kept.
    Once,
    /// On demand, and perhaps on a cycle with the others of this group.
    Cyclic(u16),
}

#[derive(Default)]
pub struct Islands {
    /// Empty for a spec whose evaluator is visits alone.
    pub tiers: SortedMap<Slot, Tier>,
    /// How many passes have to end before all that a slot needs is there.
    pub stages: SortedMap<Slot, usize>,
    /// The slots whose equations a check leaves out.
    pub spared: SortedSet<Slot>,
    /// Whether the evaluator numbers the nodes.
    pub has_places: bool,
}

impl Tier {
    pub fn is_scheduled(self) -> bool {
        matches!(self, Self::Visited | Self::Published)
    }
}

impl Islands {
    pub fn of(spec: &Spec, on_demand: bool) -> Self {
        let islands = if on_demand || spec.reaches_beyond() { Self::placed(spec, on_demand) } else { Self::default() };
        Self { spared: spared::spared(spec, &islands), ..islands }
    }

    fn placed(spec: &Spec, on_demand: bool) -> Self {
        let slots = Slots::of(spec);
        let is_demanded = if on_demand { vec![true; slots.all.len()] } else { demanded(spec, &slots) };
        let tier = |&is_demanded| if is_demanded { Tier::Demanded } else { Tier::Visited };
        let mut tiers: Vec<_> = is_demanded.iter().map(tier).collect();
        let mut read_from_afar = SortedSet::new();
        for (to, needs) in slots.needs.iter().enumerate() {
            for &(from, tie) in needs.iter().filter(|&&(_, tie)| tie != Tie::Exists) {
                read_from_afar.extend((tie == Tie::Far).then_some(slots.all[from]));
                if !is_demanded[from] && (tie == Tie::Far || is_demanded[to]) {
                    tiers[from] = Tier::Published;
                }
            }
        }
        groups(spec, &slots).for_each(|(slot, group)| tiers[slot] = Tier::Cyclic(group));
        let stages = slots.all.iter().copied().zip(stages::stages(spec, &slots, &tiers)).collect();
        let mut tiers: SortedMap<_, _> = slots.all.iter().copied().zip(tiers).collect();
        for &slot in
            sharing::asked_once(spec, |slot| matches!(tiers[&slot], Tier::Cyclic(_))).difference(&read_from_afar)
        {
            tiers.entry(slot).and_modify(|tier| *tier = if *tier == Tier::Demanded { Tier::Once } else { *tier });
        }
        Self { tiers, stages, spared: SortedSet::new(), has_places: true }
    }

    pub fn tier(&self, slot: Slot) -> Tier {
        self.tiers.get(&slot).copied().unwrap_or(Tier::Visited)
    }

    /// How many passes come before the last, which computes the outputs.
    pub fn passes(&self) -> usize {
        let published = self.stages.iter().filter(|(slot, _)| self.tiers[slot] == Tier::Published);
        published.map(|(_, stage)| stage + 1).max().unwrap_or(0)
    }

    pub fn has_fixpoints(&self) -> bool {
        self.tiers.values().any(|tier| matches!(tier, Tier::Cyclic(_)))
    }

    /// An error for each child that may be computed from a fixpoint that it takes part in.
    pub(super) fn problems(&self, spec: &Spec) -> Vec<Problem> {
        let problem = |(&slot, &tier): (&Slot, &Tier)| {
            let (Tier::Cyclic(_), tree) = (tier, &spec.attributes[slot.attribute()]) else { return None };
            let mut others = self.tiers.iter().filter(|(_, other)| **other == tier).map(|(slot, _)| slot.attribute());
            let (name, start) =
                others.find_map(|id| Some((&spec.attributes[id].name, spec.attributes[id].start.as_ref()?)))?;
            let message = format!("the child `{}` depends on `{name}`, which may depend on it in turn", tree.name);
            let problem =
                Problem::new(tree.name.span, message).note(Place::Spec(start.span), "it is declared circular here");
            matches!(tree.kind, Kind::Tree).then(|| {
                problem.help(
                    "a tree cannot change between the rounds of a fixpoint; compute the child from other attributes",
                )
            })
        };
        self.tiers.iter().filter_map(problem).collect()
    }
}

/// What has parameters, is circular or is gathered; what may depend on itself by way of those or from afar; and copies.
fn demanded(spec: &Spec, slots: &Slots) -> Vec<bool> {
    let component = slots.components(|_| true);
    let is_seed = |(to, slot): (usize, &Slot)| {
        let attribute = &spec.attributes[slot.attribute()];
        attribute.is_called()
            || attribute.start.is_some()
            || matches!(attribute.kind, Kind::Gather { .. })
            || slots.needs[to].iter().any(|&(from, tie)| tie == Tie::Far && component[from] == component[to])
    };
    let mut pending: Vec<_> = slots.all.iter().enumerate().filter(|&it| is_seed(it)).map(|(slot, _)| slot).collect();
    let mut followers = SortedMap::<_, Vec<_>>::new();
    for (id, production) in spec.productions.iter_enumerated() {
        let number = |occurrence| slots.number(Slot::of(spec, id, occurrence));
        for (&target, definition) in &production.definitions {
            let is_collected = matches!(spec.attributes[target.attribute()].kind, Kind::Collect { .. });
            for source in definition.passed_on().into_iter().filter(|_| !is_collected) {
                followers.entry(component[number(source)]).or_default().push(number(target));
                pending.extend(production.is_moved(source).then(|| number(target)));
            }
            // A value for all elements of a field has no node to be published at.
            if let &Definition::Copy(uniform @ Occurrence::Uniform(..), _) = definition {
                followers.entry(component[number(target)]).or_default().push(number(uniform));
            }
        }
    }
    let mut islands = SortedSet::new();
    while let Some(slot) = pending.pop() {
        islands.insert(component[slot]);
        pending.extend(followers.remove(&component[slot]).unwrap_or_default());
    }
    component.iter().map(|component| islands.contains(component)).collect()
}

/// The slots that may lie on a cycle with a circular one, each with a number for that cycle.
fn groups(spec: &Spec, slots: &Slots) -> impl Iterator<Item = (usize, u16)> {
    let component = slots.components(|tie| tie != Tie::Exists);
    let closes = |&slot: &usize| {
        spec.attributes[slots.all[slot].attribute()].start.is_some()
            && slots.needs[slot].iter().any(|&(from, tie)| tie != Tie::Exists && component[from] == component[slot])
    };
    let cyclic: SortedSet<_> = (0..slots.all.len()).filter(closes).map(|slot| component[slot]).collect();
    let numbers: SortedMap<_, _> = cyclic.into_iter().zip(0..).collect();
    component.into_iter().enumerate().filter_map(move |(slot, component)| Some((slot, *numbers.get(&component)?)))
}
