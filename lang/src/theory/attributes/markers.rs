//! Marker nonterminals, by which an LR parser gets to run equations in the middle of a production.

use super::expression::Expression;
use super::model::{Attribution, Equation};
use crate::cfg::grammar::{Grammar, Production, Symbol};

pub struct Marked {
    /// It has the productions of the original, and then an empty one for each marker.
    pub grammar: Grammar,
    /// The production of each marker, and the position that it stands before.
    pub markers: Vec<(usize, usize)>,
}

impl Marked {
    /// A first symbol that only inherits copies finds them where its parent does, and so needs no marker.
    pub fn of(all: &Attribution) -> Self {
        let (mut grammar, mut markers) = (all.grammar.clone(), Vec::new());
        for (number, equations) in all.equations.iter().enumerate() {
            let mut right = Vec::new();
            for (&symbol, position) in all.grammar.productions[number].right.iter().zip(1..) {
                let is_copy = |it: &Equation| match (&it.target, &*it.value) {
                    (Some(target), Expression::Read(read)) => read.position == 0 && read.attribute == target.attribute,
                    _ => false,
                };
                if equations.iter().any(|it| it.stage == position && !(position == 1 && is_copy(it))) {
                    markers.push((number, position));
                    let left = grammar.nonterminals.len();
                    grammar.nonterminals.push(grammar.fresh(&format!("M{}", markers.len())));
                    grammar.productions.push(Production { left, right: Vec::new(), precedence: None });
                    right.push(Symbol::Nonterminal(left));
                }
                right.push(symbol);
            }
            grammar.productions[number].right = right;
        }
        Self { grammar, markers }
    }
}
