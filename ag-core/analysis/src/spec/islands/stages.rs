//! Gives each slot its pass. There are as few passes as can be, and each kind of node is entered in few of them.

use ag_text::ordered::{Ordered, SortedMap};
use itertools::Itertools;

use super::Tier;
use super::slots::{Slots, Tie};
use crate::spec::model::Spec;

/// One slot, another that it needs, and how many passes lie between them at least.
type Need = (usize, usize, usize);

/// A published value can be read from its column one pass after its own. No cycle has such a read, so this ends.
pub(super) fn stages(spec: &Spec, slots: &Slots, tiers: &[Tier]) -> Vec<usize> {
    let needs = slots.needs.iter().enumerate().flat_map(|(to, needs)| needs.iter().map(move |&it| (to, it)));
    let needs = needs.map(|(to, (from, tie))| {
        let waits = tiers[from].is_scheduled() && tie != Tie::Exists && (tie == Tie::Far || !tiers[to].is_scheduled());
        (to, from, usize::from(waits))
    });
    let needs = needs.collect_vec();
    let mut stages = earliest(&needs, vec![0; tiers.len()]);
    let published = (0..tiers.len()).filter(|&slot| tiers[slot] == Tier::Published);
    let kinds = published.filter_map(|slot| Some((slots.all[slot].kind(spec)?, slot))).into_group_map();
    let kinds = SortedMap::from_iter(kinds);

    // Nothing is put off beyond the last pass that publishes at its kind of node anyway.
    let mut bounds = vec![stages.iter().copied().max().unwrap_or(0); tiers.len()];
    for own in kinds.values() {
        let last = own.iter().map(|&slot| stages[slot]).max().unwrap_or(0);
        own.iter().for_each(|&slot| bounds[slot] = last);
    }
    let bounds = latest(&needs, bounds);
    for own in kinds.values() {
        let mut pass = None;
        for &slot in own.iter().ordered_by_key(|&&slot| bounds[slot]) {
            stages[slot] = *pass.insert(pass.filter(|&pass| pass >= stages[slot]).unwrap_or(bounds[slot]));
        }
    }
    earliest(&needs, stages)
}

/// The least stages from these on that meet all needs.
fn earliest(needs: &[Need], mut stages: Vec<usize>) -> Vec<usize> {
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for &(to, from, gap) in needs {
            has_moved |= stages[from] + gap > stages[to];
            stages[to] = stages[to].max(stages[from] + gap);
        }
    }
    stages
}

/// The greatest stages up to these that do.
fn latest(needs: &[Need], mut stages: Vec<usize>) -> Vec<usize> {
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for &(to, from, gap) in needs.iter().rev() {
            has_moved |= stages[from] + gap > stages[to];
            stages[from] = stages[from].min(stages[to] - gap);
        }
    }
    stages
}
