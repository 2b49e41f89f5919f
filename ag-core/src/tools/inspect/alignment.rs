//! Finds each node's code within the root's.
//!
//! Equations may put their children's code anywhere, change it or drop it, so it is looked for by its text:
//! within the nearest ancestor whose code was found, and in lines that no sibling has claimed.

use std::ops::Range;

use super::inspection::{Direction, Inspection};
use super::probe::Record;

/// Code that is not there is searched for in all of its ancestor's. This many tries bound that.
const SEARCH_BUDGET: usize = 100_000_000;

pub(super) fn align_code(inspection: &mut Inspection, record: Record) {
    let Inspection { nodes, instances, code, addresses, .. } = inspection;
    let listing = |own: &Range<usize>| {
        let instance = instances[own.clone()]
            .iter()
            .find(|instance| instance.name == "code" && instance.direction == Direction::Synthesised)?;
        record.listings.get(&instance.value?)
    };
    let Some(all) = listing(&nodes[0].instances) else { return };
    let mut texts = vec![""; record.lines.len()];
    record.lines.iter().for_each(|(text, &number)| texts[number as usize] = text);
    *code = all.iter().map(|&number| texts[number as usize].to_owned()).collect();
    addresses.clone_from(&record.addresses);
    nodes[0].code = Some(0..all.len());

    let mut owners = vec![0; all.len()];
    // For each node: the nearest one with code, itself included, and where to go on searching in that.
    let (mut hosts, mut resume) = (vec![0; nodes.len()], vec![0; nodes.len()]);
    let mut budget = SEARCH_BUDGET;
    for id in 1..nodes.len() {
        let host = hosts[nodes[id].parent.unwrap_or(0)];
        hosts[id] = host;
        let (Some(lines), Some(within)) =
            (listing(&nodes[id].instances).filter(|lines| !lines.is_empty()), nodes[host].code.clone())
        else {
            continue;
        };
        let mut starts = (resume[host]..within.end).chain(within.start..resume[host]).take(budget.max(100));
        let found = starts.find(|&start| {
            budget = budget.saturating_sub(1);
            all[start..within.end].starts_with(lines)
                && owners[start..start + lines.len()].iter().all(|&owner| owner == host)
        });
        if let Some(start) = found {
            let range = start..start + lines.len();
            owners[range.clone()].fill(id);
            (hosts[id], resume[id], resume[host]) = (id, range.start, range.end);
            nodes[id].code = Some(range);
        }
    }
}
