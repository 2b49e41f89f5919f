//! The equations of a grammar, and how they are written out.

use std::rc::Rc;

use ag_core::Span;
use ag_text::ordered::Ordered;
use itertools::Itertools;

use super::expression::Expression;
use crate::cfg::grammar::{Grammar, Production, Symbol, quoted};

/// An attribute of a production's symbol. The left side has position 0.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Occurrence {
    pub position: usize,
    pub attribute: String,
}

#[derive(Clone)]
pub struct Equation {
    /// Without one, the value is printed.
    pub target: Option<Occurrence>,
    pub value: Rc<Expression<Occurrence>>,
    /// It runs just before the symbol at this position is parsed. 0 is after all of them.
    pub stage: usize,
    pub span: Span,
}

#[derive(Clone, PartialEq)]
pub struct Attribute {
    pub name: String,
    pub is_inherited: bool,
}

/// A grammar with complete equations.
pub struct Attribution {
    pub grammar: Grammar,
    /// For each production.
    pub equations: Vec<Vec<Equation>>,
    /// For each nonterminal, the inherited ones first.
    pub attributes: Vec<Vec<Attribute>>,
}

pub fn symbol_at(production: &Production, position: usize) -> Symbol {
    position.checked_sub(1).map_or(Symbol::Nonterminal(production.left), |at| production.right[at])
}

impl Attribution {
    /// A nonterminal has the attributes that some equation defines for it.
    pub(super) fn new(grammar: Grammar, equations: Vec<Vec<Equation>>) -> Self {
        let mut attributes = vec![Vec::<Attribute>::new(); grammar.nonterminals.len()];
        for (production, own) in grammar.productions.iter().zip(&equations) {
            for Occurrence { position, attribute } in own.iter().filter_map(|equation| equation.target.as_ref()) {
                let Symbol::Nonterminal(owner) = symbol_at(production, *position) else { continue };
                let attribute = Attribute { name: attribute.clone(), is_inherited: *position > 0 };
                if !attributes[owner].contains(&attribute) {
                    let own = &mut attributes[owner];
                    own.insert(own.partition_point(|it| it.is_inherited || !attribute.is_inherited), attribute);
                }
            }
        }
        Self { grammar, equations, attributes }
    }

    pub fn names(&self, nonterminal: usize, is_inherited: bool) -> impl Iterator<Item = &str> {
        self.attributes[nonterminal].iter().filter(move |it| it.is_inherited == is_inherited).map(|it| it.name.as_str())
    }

    /// The name of a symbol, and a subscript if it is on the right side and not the only one of that name.
    fn label(&self, number: usize, position: usize) -> (&str, String) {
        let production = &self.grammar.productions[number];
        let symbol = symbol_at(production, position);
        let is_same = |at: &usize| symbol_at(production, *at) == symbol;
        let is_ambiguous = position > 0 && (0..=production.right.len()).filter(is_same).count() > 1;
        let digits = if is_ambiguous { (1..=position).filter(is_same).count().to_string() } else { String::new() };
        let subscript = digits.chars().filter_map(|digit| char::from_u32('₀' as u32 + digit.to_digit(10)?)).collect();
        match symbol {
            Symbol::Terminal(terminal) => (&self.grammar.terminals[terminal], subscript),
            Symbol::Nonterminal(nonterminal) => (&self.grammar.nonterminals[nonterminal], subscript),
        }
    }

    pub fn symbol(&self, production: usize, position: usize) -> String {
        let (name, subscript) = self.label(production, position);
        format!("{name}{subscript}")
    }

    pub fn occurrence(&self, production: usize, occurrence: &Occurrence) -> String {
        format!("{}.{}", self.symbol(production, occurrence.position), occurrence.attribute)
    }

    pub fn equation(&self, production: usize, equation: &Equation) -> String {
        let value = equation.value.spelled(&|read| self.occurrence(production, read));
        match &equation.target {
            Some(target) => format!("{} := {value}", self.occurrence(production, target)),
            None => format!("print({value})"),
        }
    }

    pub fn production(&self, number: usize) -> String {
        let right =
            (1..=self.grammar.productions[number].right.len()).map(|position| self.symbol(number, position)).join(" ");
        format!("{} -> {}", self.symbol(number, 0), if right.is_empty() { "ε" } else { &right })
    }

    /// As a translation scheme that can be read again: each equation stands where it runs.
    pub fn text(&self) -> String {
        let line = |(number, production): (usize, &Production)| {
            let block = |stage: usize| {
                let own = self.equations[number]
                    .iter()
                    .filter(|it| it.stage == stage)
                    .map(|it| self.equation(number, it))
                    .join("; ");
                (!own.is_empty()).then(|| format!("{{ {own} }}"))
            };
            let symbol = |position: usize| match (self.label(number, position), symbol_at(production, position)) {
                ((name, subscript), Symbol::Terminal(_)) => quoted(name) + &subscript,
                _ => self.symbol(number, position),
            };
            let right =
                (1..=production.right.len()).flat_map(|position| block(position).into_iter().chain([symbol(position)]));
            let empty = production.right.is_empty().then(|| "ε".to_owned());
            format!("{} -> {}\n", self.symbol(number, 0), right.chain(empty).chain(block(0)).join(" "))
        };
        let productions = self.grammar.productions.iter().enumerate();
        productions.ordered_by_key(|(_, it)| (it.left != self.grammar.start, it.left)).map(line).collect()
    }
}
