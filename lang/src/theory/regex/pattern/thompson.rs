//! Thompson's automaton: a state before and a state after each subexpression, joined by ε-moves.

use ag_core::{Rope, code};

use crate::regex::automaton::{Automaton, Move, State};

ag_macros::aspect! {
    /// States are numbered in the order in which they stand in the pattern.
    chain entry -> unused: usize on Expression;
    syn exit: usize on Expression;
    collect moves: Rope<Edge> on Expression;
    syn thompson: Automaton on Pattern;

    pattern {
        body.entry = 0;
        self.thompson = automaton(body.exit, &body.moves);
    }
    Expression { self.unused = self.exit + 1; }

    epsilon | empty_word | leaf { self.exit = self.entry + 1; }
    epsilon | empty_word { self.moves += silent([(self.entry, self.exit)]); }
    leaf { self.moves += code![Edge(self.entry, Move { on: Some(atom.letters.clone()), to: self.exit })]; }

    or | then {
        left.entry = self.entry + 1;
        self.exit = right.unused;
    }
    or {
        self.moves += silent([(self.entry, left.entry), (left.exit, self.exit)]);
        self.moves += silent([(self.entry, right.entry), (right.exit, self.exit)]);
    }
    then { self.moves += silent([(self.entry, left.entry), (left.exit, right.entry), (right.exit, self.exit)]); }

    star | plus | optional {
        body.entry = self.entry + 1;
        self.exit = body.unused;
        self.moves += silent([(self.entry, body.entry), (body.exit, self.exit)]);
    }
    star | optional { self.moves += silent([(self.entry, self.exit)]); }
    star | plus { self.moves += silent([(body.exit, body.entry)]); }
}

/// A move, and the state that it leaves.
#[derive(Clone, Debug)]
pub(super) struct Edge(usize, Move);

fn silent<const N: usize>(pairs: [(usize, usize); N]) -> Rope<Edge> {
    pairs.into_iter().map(|(from, to)| Edge(from, Move { on: None, to })).collect()
}

fn automaton(exit: usize, moves: &Rope<Edge>) -> Automaton {
    let mut states = vec![State::default(); exit + 1];
    states[exit].accepts = Some(0);
    moves.iter().for_each(|Edge(from, step)| states[*from].moves.push(step.clone()));
    Automaton { states }
}
