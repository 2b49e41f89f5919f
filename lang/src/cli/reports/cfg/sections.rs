//! What `--show` shows of a grammar without a word.

use ag_text::ordered::{Order, Ordered};
use ag_theory::cfg::analysis::{Analysis, Item};
use ag_theory::cfg::grammar::{Grammar, Symbol};
use ag_theory::cfg::lookahead::{Lookaheads, MAX_STEPS, Words};
use ag_theory::cfg::lr;
use ag_theory::regex::linear::{Linear, terminals};
use ag_theory::regex::{Move, State, minimise, powerset};
use itertools::Itertools;

use super::tables::words;
use crate::show::automaton::View;
use crate::show::document::{Block, set};
use crate::show::machine::{self, Machine};

const MAX_MOVES: usize = 100_000;
const MAX_STATES: usize = 10_000;

/// A cell is empty where a set has not changed.
pub(super) fn rounds(analysis: &Analysis, k: usize) -> Result<Vec<Block>, String> {
    let sets = Lookaheads::of(analysis, k, MAX_STEPS)?;
    let table = |name: &str, rounds: &[Vec<Words>]| {
        let row = |n: usize| {
            let changed = |round: usize| round == 0 || rounds[round][n] != rounds[round - 1][n];
            let cells = (0..rounds.len())
                .map(|round| if changed(round) { words(analysis, &rounds[round][n]) } else { String::new() });
            [analysis.nonterminal(n).to_owned()].into_iter().chain(cells).collect()
        };
        let heading = [if k == 1 { name.to_owned() } else { format!("{name}({k})") }].into_iter();
        Block::table(
            "",
            heading.chain((0..rounds.len()).map(|round| format!("round {round}"))),
            analysis.nonterminals().map(row),
        )
    };
    Ok(vec![table("FIRST", &sets.first_rounds), table("FOLLOW", &sets.follow_rounds)])
}

/// Every item of a useful production, with its initial items if a nonterminal is next.
fn items(analysis: &Analysis) -> Result<Vec<(Item, &[usize])>, String> {
    let useful = (0..analysis.alternatives.len())
        .filter(|&left| analysis.reachable[left])
        .flat_map(|left| &analysis.alternatives[left]);
    let items = [0].iter().chain(useful).unique().ordered().flat_map(|&production| {
        (0..=analysis.grammar.productions[production].right.len()).map(move |dot| Item { production, dot })
    });
    let below = |item| {
        analysis.rest(item).first().and_then(|it| it.nonterminal()).map_or(&[][..], |it| &analysis.alternatives[it])
    };
    let items = items.map(|item| (item, below(item))).collect_vec();
    match items.iter().map(|(_, below)| 1 + below.len()).sum::<usize>() > MAX_MOVES {
        true => Err(format!("the item automaton passes the limit of {MAX_MOVES} moves")),
        false => Ok(items),
    }
}

pub(super) fn item_automaton(analysis: &Analysis) -> Result<Machine, String> {
    let items = items(analysis)?;
    let state = |(number, &(item, below)): (usize, &(Item, &[usize]))| {
        let read = analysis.rest(item).first().map(|&symbol| (analysis.symbol(symbol).to_owned(), number + 1));
        let expansions =
            below.iter().map(|&production| ("ε".to_owned(), items.partition_point(|it| it.0.production < production)));
        let is_final = read.is_none();
        machine::State {
            name: analysis.item(item),
            is_final,
            moves: read.into_iter().chain(expansions).collect(),
            ..Default::default()
        }
    };
    Ok(Machine { states: items.iter().enumerate().map(state).collect(), is_ordered: false })
}

pub(super) fn item_table(Machine { states, .. }: &Machine) -> Block {
    let rows = states.iter().enumerate().map(|(number, state)| {
        let moves = state.moves.iter().map(|(label, to)| format!("{label} → {to}")).join(", ");
        vec![number.to_string(), state.name.clone(), if state.is_final { "yes" } else { "" }.to_owned(), moves]
    });
    Block::table("item automaton", ["state", "item", "final", "moves"], rows)
}

pub(super) fn pushdown(analysis: &Analysis) -> Result<Block, String> {
    let (shown, mut rows) = (|item| format!("[{}]", analysis.item(item)), Vec::new());
    for (item, below) in items(analysis)? {
        let mut add = |kind: &str, from: String, read: &str, to: String| {
            rows.push(vec![kind.to_owned(), from, read.to_owned(), to])
        };
        let next = Item { dot: item.dot + 1, ..item };
        if let Some(&Symbol::Terminal(terminal)) = analysis.rest(item).first() {
            add("shift", shown(item), analysis.terminal(terminal), shown(next));
        }
        for &production in below {
            let [begun, complete] =
                [0, analysis.grammar.productions[production].right.len()].map(|dot| shown(Item { production, dot }));
            add("expand", shown(item), "ε", format!("{} {begun}", shown(item)));
            add("reduce", format!("{} {complete}", shown(item)), "ε", shown(next));
        }
    }
    rows.order_by_key(|row| ["expand", "shift", "reduce"].iter().position(|kind| row[0] == *kind));
    Ok(Block::table("item pushdown automaton", ["", "top of the stack", "reads", "becomes"], rows))
}

pub(super) fn merges(analysis: &Analysis) -> Result<Vec<Block>, String> {
    let (merged, canonical) = (lr::lalr(analysis)?, lr::canonical(analysis)?);
    let groups = lr::merges(&merged, &canonical);
    let rows = groups.iter().enumerate().filter(|(_, group)| group.len() > 1).map(|(state, group)| {
        let kernel =
            merged.states[state].items.iter().filter(|it| it.0.dot > 0).map(|it| analysis.item(it.0)).join(", ");
        let is_old = |lookahead| {
            canonical
                .conflicts
                .iter()
                .any(|it| it.lookahead == lookahead && it.state.is_some_and(|it| group.contains(&it)))
        };
        let new = merged.conflicts.iter().filter(|it| it.state == Some(state) && !is_old(it.lookahead));
        vec![
            state.to_string(),
            group.iter().join(", "),
            kernel,
            new.map(|it| format!("{} on {}", it.kind, analysis.terminal(it.lookahead))).join(", "),
        ]
    });
    let table = Block::table("", ["LALR(1)", "LR(1)", "kernel", "new conflicts"], rows);
    let count =
        Block::line(format!("{} states of LR(1) become {} of LALR(1)", canonical.states.len(), merged.states.len()));
    Ok([count].into_iter().chain((canonical.states.len() > merged.states.len()).then_some(table)).collect())
}

/// The automaton that the rules spell out, then the deterministic and the minimal one.
pub(super) fn finite(grammar: &Grammar) -> Result<[View<'_>; 3], String> {
    let Linear { is_right_linear, automaton, names } = Linear::of(grammar)?;
    let dfa = powerset(&automaton.without_epsilon(), MAX_STATES)
        .map_err(|_| format!("the powerset construction passes the limit of {MAX_STATES} states"))?;
    let label = |step: &Move| if step.on.is_some() { terminals(grammar, step).join(" ") } else { "ε".to_owned() };
    let view = |title: &str, automaton| View { label: Box::new(label), ..View::new(title, automaton) };
    let (title, own) =
        (format!("automaton of the {}-linear grammar", if is_right_linear { "right" } else { "left" }), names.clone());
    let members = move |state: &State| set(state.members.iter().map(|&member| &names[member]));
    Ok([
        View { name: Box::new(move |state| own[state].clone()), ..view(&title, automaton) },
        View { meaning: Box::new(members), ..view("powerset", dfa.automaton()) },
        view("minimal", minimise(&dfa).automaton()),
    ])
}
