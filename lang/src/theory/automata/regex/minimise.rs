//! Hopcroft's minimisation. States that accept for different rules stay apart.

use ag_text::ordered::Order;
use itertools::Itertools;

use super::automaton::Set;
use super::powerset::{Dfa, Row};

/// For each state, the column and the origin of each move into it.
type Arrivals = Vec<Vec<(usize, usize)>>;

pub fn minimise(dfa: &Dfa) -> Dfa {
    let mut arrivals: Arrivals = vec![Vec::new(); dfa.rows.len()];
    for (from, row) in dfa.rows.iter().enumerate() {
        row.targets.iter().for_each(|(&column, &to)| arrivals[to].push((column, from)));
    }
    let by_rule = productive(dfa, &arrivals).into_iter().into_group_map_by(|&state| dfa.rows[state].accepts);
    let mut blocks = refine(by_rule.into_values().map(Set::from_iter).collect(), &arrivals);
    blocks.order();

    let block_of = index(&blocks, dfa.rows.len());
    // The empty language has no productive state, but still needs a start.
    if blocks.is_empty() {
        blocks.push(Set::from([0]));
    }
    let row = |members: Set| {
        let model = &dfa.rows[*members.first().expect("no block is empty")];
        let targets = model.targets.iter().filter_map(|(&column, &to)| Some((column, block_of[to]?))).collect();
        Row { accepts: model.accepts, members, targets }
    };
    Dfa { cuts: dfa.cuts.clone(), rows: blocks.into_iter().map(row).collect() }
}

/// The states from which some word is accepted.
fn productive(dfa: &Dfa, arrivals: &Arrivals) -> Set {
    let mut pending: Vec<usize> = dfa.rows.iter().positions(|row| row.accepts.is_some()).collect();
    let mut found = Set::new();
    while let Some(state) = pending.pop() {
        if found.insert(state) {
            pending.extend(arrivals[state].iter().map(|&(_, from)| from));
        }
    }
    found
}

fn index(blocks: &[Set], states: usize) -> Vec<Option<usize>> {
    let mut block_of = vec![None; states];
    for (block, members) in blocks.iter().enumerate() {
        members.iter().for_each(|&state| block_of[state] = Some(block));
    }
    block_of
}

fn refine(mut blocks: Vec<Set>, arrivals: &Arrivals) -> Vec<Set> {
    let mut block_of = index(&blocks, arrivals.len());
    // Moves may be missing, so no first block can be left out as implied by the others.
    let mut splitters: Vec<usize> = (0..blocks.len()).collect();
    while let Some(splitter) = splitters.pop() {
        let by_column = blocks[splitter].iter().flat_map(|&state| &arrivals[state]).copied().into_group_map();
        for origins in by_column.into_values() {
            let by_block = origins.into_iter().filter_map(|state| Some((block_of[state]?, state))).into_group_map();
            for (block, inside) in by_block {
                if inside.len() == blocks[block].len() {
                    continue;
                }
                let mut part = Set::from_iter(inside);
                part.iter().for_each(|state| _ = blocks[block].remove(state));
                // Only the smaller half gets a new number and is queued, which gives the bound of n log n.
                if part.len() > blocks[block].len() {
                    std::mem::swap(&mut part, &mut blocks[block]);
                }
                part.iter().for_each(|&state| block_of[state] = Some(blocks.len()));
                splitters.push(blocks.len());
                blocks.push(part);
            }
        }
    }
    blocks
}
