//! From a regular grammar to an automaton, and back.

use ag_text::ordered::Ordered;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Move, State};
use super::characters::Characters;
use crate::cfg::grammar::{Grammar, Production, Symbol};
use crate::cfg::notation::spelled;

/// Terminals are the characters from here on.
const FIRST_TERMINAL: u32 = 0x1_0000;
const MAX_STATES: usize = 2_000;
/// A class of more characters is one terminal.
const MAX_MEMBERS: usize = 128;

pub struct Linear {
    pub is_right_linear: bool,
    /// A chain rule is an ε-move.
    pub automaton: Automaton,
    /// Of the states.
    pub names: Vec<String>,
}

fn character(terminal: usize) -> char {
    char::from_u32(FIRST_TERMINAL + terminal as u32).unwrap_or_default()
}

/// The terminals that a move of such an automaton reads.
pub fn terminals<'g>(grammar: &'g Grammar, step: &Move) -> Vec<&'g str> {
    let is_read = |&(number, _): &(usize, &String)| step.on.as_ref().is_some_and(|on| on.contains(character(number)));
    grammar.terminals.iter().enumerate().filter(is_read).map(|(_, text)| text.as_str()).collect()
}

impl Linear {
    /// A right-linear grammar's nonterminals say what is still to come, and a left-linear one's what has been read.
    pub fn of(grammar: &Grammar) -> Result<Self, String> {
        let misfit = |is_right: bool| {
            grammar.productions.iter().position(|Production { right, .. }| {
                let inner = if is_right { right.split_last() } else { right.split_first() }.map_or(&[][..], |it| it.1);
                inner.iter().any(|symbol| symbol.nonterminal().is_some())
            })
        };
        if let Some((right, left)) = misfit(true).zip(misfit(false)) {
            let [right, left] = [right, left].map(|number| {
                let only = Grammar {
                    productions: vec![grammar.productions[number].clone()],
                    levels: Vec::new(),
                    ..grammar.clone()
                };
                only.to_string().trim_end().to_owned()
            });
            return Err(format!("is not regular: `{right}` is not right-linear, and `{left}` is not left-linear"));
        }
        let is_right_linear = misfit(true).is_none();
        let mut linear = Self { is_right_linear, automaton: Automaton { states: Vec::new() }, names: Vec::new() };
        let mut outer = (!is_right_linear).then(|| linear.state(grammar.fresh("start")));
        let mut states = vec![0; grammar.nonterminals.len()];
        for number in (0..states.len()).ordered_by_key(|&number| number != grammar.start) {
            states[number] = linear.state(grammar.nonterminals[number].clone());
        }
        linear.automaton.states[states[grammar.start]].accepts = (!is_right_linear).then_some(0);
        for Production { left, right, .. } in &grammar.productions {
            if is_right_linear && right.is_empty() {
                linear.automaton.states[states[*left]].accepts = Some(0);
                continue;
            }
            let other = right.iter().find_map(|symbol| symbol.nonterminal()).map(|it| states[it]).or(outer);
            let other = other.unwrap_or_else(|| *outer.insert(linear.state(grammar.fresh("end"))));
            if is_right_linear && Some(other) == outer {
                linear.automaton.states[other].accepts = Some(0);
            }
            let (mut from, to) = if is_right_linear { (states[*left], other) } else { (other, states[*left]) };
            let word = right.iter().filter_map(|symbol| symbol.terminal().map(character)).collect_vec();
            for at in 0..word.len().max(1) {
                let next = if at + 1 < word.len() { linear.state(format!("q{}", linear.names.len())) } else { to };
                let step = Move { on: word.get(at).map(|&it| Characters::between(it, it)), to: next };
                linear.automaton.states[std::mem::replace(&mut from, next)].moves.push(step);
            }
        }
        if linear.names.len() > MAX_STATES {
            return Err(format!("the automaton passes the limit of {MAX_STATES} states"));
        }
        Ok(linear)
    }

    fn state(&mut self, name: String) -> usize {
        self.automaton.states.push(State::default());
        self.names.push(name);
        self.names.len() - 1
    }
}

/// The right-linear grammar with a nonterminal for each state.
pub fn grammar(automaton: &Automaton) -> Grammar {
    let nonterminals = (0..automaton.states.len()).map(|state| format!("Q{state}")).collect();
    let mut grammar =
        Grammar { terminals: Vec::new(), nonterminals, productions: Vec::new(), levels: Vec::new(), start: 0 };
    let mut numbers = FxHashMap::default();
    for (left, State { accepts, moves, .. }) in automaton.states.iter().enumerate() {
        let mut rights = Vec::new();
        for Move { on, to } in moves {
            let texts = |on: &Characters| match on.members(MAX_MEMBERS) {
                Some(members) => members.into_iter().map(|it| Some(spelled(it))).collect(),
                None => vec![Some(on.to_string().replace('"', r"\x22"))],
            };
            for text in on.as_ref().map_or(vec![None], texts) {
                let number = |text: String| {
                    *numbers.entry(text).or_insert_with_key(|text| {
                        grammar.terminals.push(text.clone());
                        grammar.terminals.len() - 1
                    })
                };
                rights.push(
                    text.map(number).map(Symbol::Terminal).into_iter().chain([Symbol::Nonterminal(*to)]).collect(),
                );
            }
        }
        rights.extend(accepts.map(|_| Vec::new()));
        // A state that leads nowhere derives no word, but needs a rule.
        rights.extend(rights.is_empty().then(|| vec![Symbol::Nonterminal(left)]));
        grammar.productions.extend(rights.into_iter().map(|right| Production { left, right, precedence: None }));
    }
    grammar
}
