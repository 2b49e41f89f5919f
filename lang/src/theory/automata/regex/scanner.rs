//! The deterministic automata of a lexicon.

use ag_core::{Diagnostic, Diagnostics};
use itertools::Itertools;

use super::automaton::{Automaton, Set, State};
use super::lexicon::Lexicon;
use super::minimise::minimise;
use super::powerset::{Dfa, TooLarge, powerset, powerset_from};

pub struct Scanner {
    pub automata: Vec<Part>,
    /// For each start condition: its automaton within a line, and at the beginning of one.
    pub choices: Vec<[usize; 2]>,
}

pub struct Part {
    /// The first start condition that has it, and whether that is only at the beginning of a line.
    pub condition: (usize, bool),
    pub rules: Vec<usize>,
    pub dfa: Dfa,
    /// In a product: where the states of each rule begin among the members of a state.
    offsets: Vec<usize>,
}

impl Scanner {
    /// Each automaton is minimal, or else the product of the minimal automata of its rules.
    pub fn of(lexicon: &Lexicon, max_states: usize, is_product: bool) -> Result<Self, TooLarge> {
        let (mut scanner, mut left) = (Self { automata: Vec::new(), choices: Vec::new() }, max_states);
        for (number, condition) in lexicon.conditions.iter().enumerate() {
            let mut choice = [0; 2];
            for begins_line in [false, true] {
                let rules = condition
                    .rules
                    .iter()
                    .copied()
                    .filter(|&rule| begins_line || !lexicon.rules[rule].begins_line)
                    .collect_vec();
                let known = scanner.automata.iter().position(|part| part.rules == rules);
                choice[usize::from(begins_line)] = known.unwrap_or(scanner.automata.len());
                if known.is_none() {
                    let built = if is_product { product(lexicon, &rules, left) } else { union(lexicon, &rules, left) };
                    let (dfa, offsets) = built.map_err(|limit| {
                        if let TooLarge::States(_) = limit { TooLarge::States(max_states) } else { limit }
                    })?;
                    left = left.saturating_sub(dfa.rows.len());
                    scanner.automata.push(Part { condition: (number, begins_line), rules, dfa, offsets });
                }
            }
            scanner.choices.push(choice);
        }
        Ok(scanner)
    }

    /// A warning for each rule whose words all go to earlier rules.
    pub fn losers(&self, lexicon: &Lexicon) -> Diagnostics {
        let entered = self
            .automata
            .iter()
            .flat_map(|Part { dfa, .. }| dfa.rows.iter().flat_map(|row| row.targets.values()).map(|&to| &dfa.rows[to]));
        let winners: Set = entered.filter_map(|row| row.accepts).collect();
        let warning = |(number, rule): (usize, &super::lexicon::Rule)| {
            let warning = Diagnostic::warning(rule.span, "this rule can never win");
            let part = self.automata.iter().find(|part| part.rules.contains(&number));
            let winner = rule.automaton.sample().zip(part).and_then(|(word, Part { dfa, .. })| {
                Some((
                    dfa.rows[word.chars().try_fold(0, |state, character| dfa.step(state, character))?].accepts?,
                    word,
                ))
            });
            match winner {
                Some((winner, word)) => (warning
                    .with_note(lexicon.rules[winner].span, format!("this comes first, and also matches {word:?}")))
                .with_help("of two rules that match the same text, the earlier wins"),
                None => warning.with_help("it matches no text that is not empty"),
            }
        };
        lexicon.rules.iter().enumerate().filter(|(number, _)| !winners.contains(number)).map(warning).collect()
    }
}

impl Part {
    /// The state of each rule's own automaton in a state of the product, unless that rule has failed.
    pub fn components(&self, state: &State) -> Vec<Option<usize>> {
        self.offsets
            .iter()
            .tuple_windows()
            .map(|(&first, &end)| state.members.range(first..end).next().map(|it| it - first))
            .collect()
    }
}

fn union(lexicon: &Lexicon, rules: &[usize], max_states: usize) -> Result<(Dfa, Vec<usize>), TooLarge> {
    let mut all = Automaton { states: vec![State::default()] };
    rules.iter().for_each(|&rule| all.add(lexicon.rules[rule].automaton.clone(), rule));
    Ok((minimise(&powerset(&all, max_states)?), Vec::new()))
}

/// A set of states of automata that stand side by side is a tuple.
fn product(lexicon: &Lexicon, rules: &[usize], max_states: usize) -> Result<(Dfa, Vec<usize>), TooLarge> {
    let (mut all, mut offsets) = (Automaton { states: Vec::new() }, vec![0]);
    for &rule in rules {
        let offset = all.states.len();
        for mut state in minimise(&powerset(&lexicon.rules[rule].automaton, max_states)?).automaton().states {
            state.moves.iter_mut().for_each(|step| step.to += offset);
            all.states.push(State { accepts: state.accepts.and(Some(rule)), ..state });
        }
        offsets.push(all.states.len());
    }
    Ok((powerset_from(&all, offsets[..rules.len()].iter().copied().collect(), max_states)?, offsets))
}
