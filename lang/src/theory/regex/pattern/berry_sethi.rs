//! Berry and Sethi's automaton: a start state, and for each leaf the state of having just read it.

use ag_core::{Rope, Span, code};

use crate::regex::automaton::{Automaton, Move, Set, State};
use crate::regex::characters::Characters;

ag_macros::aspect! {
    /// Leaves are numbered from 1, so that each has the number of its state.
    chain number -> next_number: usize on Expression;
    /// Whether the expression matches the empty word.
    syn empty: bool on Expression;
    /// The leaves that can be read first within the expression.
    syn first: Set on Expression;
    /// The leaves that can be read first after it.
    broadcast next: Set on Expression;
    /// The leaves that can be read last within it.
    syn last: Set on Expression;

    collect leaves: Rope<Leaf> on Expression;
    collect rows: Rope<Row> on Pattern, Expression;
    syn berry_sethi: Automaton on Pattern;

    pattern {
        body.number = 1;
        body.next = Set::new();
        self.berry_sethi = automaton(&body.leaves.to_vec(), body.empty, &body.first, &body.last);
    }
    epsilon | empty_word {
        self.empty = true;
        self.first = Set::new();
        self.last = Set::new();
    }
    leaf {
        self.next_number = self.number + 1;
        self.empty = false;
        self.first = Set::from([self.number]);
        self.last = Set::from([self.number]);
        self.leaves = code![Leaf { letters: atom.letters.clone(), next: self.next.clone() }];
    }
    or {
        self.empty = left.empty || right.empty;
        self.first = &left.first | &right.first;
        self.last = &left.last | &right.last;
    }
    then {
        self.empty = left.empty && right.empty;
        self.first = if left.empty { &left.first | &right.first } else { left.first.clone() };
        left.next = if right.empty { &right.first | &self.next } else { right.first.clone() };
        self.last = if right.empty { &left.last | &right.last } else { right.last.clone() };
    }
    star | optional { self.empty = true; }
    plus { self.empty = body.empty; }
    star | plus { body.next = &body.first | &self.next; }
    star | plus | optional {
        self.first = body.first;
        self.last = body.last;
    }

    Expression {
        self.rows += code![Row {
            span: self.span,
            empty: self.empty,
            first: self.first.clone(),
            next: self.next.clone(),
            last: self.last.clone(),
        }];
    }
}

#[derive(Clone, Debug)]
pub(super) struct Leaf {
    letters: Characters,
    next: Set,
}

/// The attributes of one subexpression.
#[derive(Clone, Debug)]
pub struct Row {
    pub span: Span,
    pub empty: bool,
    pub first: Set,
    pub next: Set,
    pub last: Set,
}

fn automaton(leaves: &[Leaf], empty: bool, first: &Set, last: &Set) -> Automaton {
    let state = |is_final: bool, targets: &Set| State {
        accepts: is_final.then_some(0),
        moves: targets.iter().map(|&to| Move { on: Some(leaves[to - 1].letters.clone()), to }).collect(),
        members: Set::new(),
    };
    let read = leaves.iter().zip(1..).map(|(leaf, number)| state(last.contains(&number), &leaf.next));
    Automaton { states: std::iter::once(state(empty, first)).chain(read).collect() }
}
