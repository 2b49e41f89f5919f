//! Finds the symbols that equations name, and checks that each attribute is defined once wherever it has to be.

use std::rc::Rc;

use ag_core::{Diagnostic, Diagnostics, Monoid, Span};
use itertools::Itertools;

use super::expression::Expression;
use super::model::{Attribution, Equation, Occurrence, symbol_at};
use super::syntax::{self, Owner, Reference, Statement};
use super::value::Value;
use crate::cfg::grammar::Symbol;
use crate::cfg::notation::{Annotated, Reading, indexed};

const MAX_PRODUCTIONS: usize = 200;
const MAX_EQUATIONS: usize = 1_000;
const MAX_SYMBOLS: usize = 50;

/// The equations in a file, if it has any. The flag tells whether the `i` of `a.i` counts terminals too.
pub fn read(text: &str, reading: &Reading) -> Result<Option<(Attribution, Option<bool>)>, Diagnostics> {
    let (productions, mut errors) = (&reading.annotated, Diagnostics::new());
    if productions.is_empty() {
        return Ok(None);
    }
    let mut block = |&(place, span): &(usize, Span)| {
        let statements = syntax::read(text, span).map_err(|found| errors.combine(found)).unwrap_or_default();
        statements.into_iter().map(move |statement| (place, statement))
    };
    let written = Vec::from_iter(productions.iter().map(|it| it.equations.iter().flat_map(&mut block).collect_vec()));
    let longest = productions.iter().map(|it| it.symbols.len() - 1).max().unwrap_or(0);
    if productions.len() > MAX_PRODUCTIONS
        || written.iter().map(Vec::len).sum::<usize>() > MAX_EQUATIONS
        || longest > MAX_SYMBOLS
    {
        let limit = format!("{MAX_PRODUCTIONS} productions of {MAX_SYMBOLS} symbols, and {MAX_EQUATIONS} equations");
        return Err(Diagnostics::error(Span::default(), format!("a grammar with equations has a limit of {limit}")));
    }
    let is_beyond = |(production, statements): (&Annotated, &Vec<(usize, Statement)>)| {
        let references = statements.iter().flat_map(|(_, it)| it.target.iter().chain(it.value.reads()));
        let highest = references
            .filter_map(|it| if let Owner::Numbered(number) = it.owner { Some(number) } else { None })
            .max()?;
        Some(highest >= production.symbols.iter().filter(|symbol| symbol.is_nonterminal).count())
    };
    let counts_terminals = productions.iter().zip(&written).filter_map(is_beyond).max();
    let mut equations = Vec::new();
    for (production, statements) in productions.iter().zip(&written) {
        let scope = Scope { production, counts_terminals: counts_terminals == Some(true) };
        let resolved = statements.iter().map(|(place, statement)| scope.equation(*place, statement));
        equations.push(resolved.filter_map(|it| it.map_err(|error| errors.push(*error)).ok()).collect());
    }
    let attribution = Attribution::new(reading.grammar.clone(), equations);
    if errors.is_empty() {
        errors =
            (0..productions.len()).flat_map(|number| faults(&attribution, number, productions[number].span)).collect();
    }
    if errors.is_empty() { Ok(Some((attribution, counts_terminals))) } else { Err(errors) }
}

struct Scope<'s> {
    production: &'s Annotated,
    counts_terminals: bool,
}

impl Scope<'_> {
    fn equation(
        &self,
        place: usize,
        Statement { target, value, span }: &Statement,
    ) -> Result<Equation, Box<Diagnostic>> {
        let symbols = &self.production.symbols;
        let target = target.as_ref().map(|target| self.occurrence(target)).transpose()?;
        if target.as_ref().is_some_and(|target| !symbols[target.position].is_nonterminal) {
            return Err(Diagnostic::error(*span, "a terminal's attribute is its text, and has no equation").into());
        }
        let value = value.map(&mut |reference| {
            let read = self.occurrence(reference)?;
            let symbol = &symbols[read.position];
            // Only a terminal with a name can stand for other texts than its own.
            let is_fixed = !symbol.is_nonterminal
                && !symbol.name.starts_with(|c: char| c.is_alphabetic() || c == '<' && symbol.name.len() > 2);
            Ok::<_, Box<Diagnostic>>(Rc::new(if is_fixed {
                Expression::Constant(Value::of_lexeme(&symbol.name))
            } else {
                Expression::Read(read)
            }))
        })?;
        let stage = target.as_ref().map_or((place + 1) % symbols.len(), |target| target.position);
        Ok(Equation { target, value, stage, span: *span })
    }

    fn occurrence(&self, Reference { owner, attribute, span }: &Reference) -> Result<Occurrence, Box<Diagnostic>> {
        let symbols = &self.production.symbols;
        let position = match owner {
            Owner::Numbered(number) => {
                (symbols.iter().positions(|it| it.is_nonterminal || self.counts_terminals).nth(*number))
                    .ok_or_else(|| format!("this production has no symbol {number}"))
            }
            Owner::Named(name) => self.position(name),
        };
        position
            .map(|position| Occurrence { position, attribute: attribute.clone() })
            .map_err(|it| Diagnostic::error(*span, it).into())
    }

    /// A plain name is the left side, if it can be. `E1` is the symbol that is written so, or else the first `E` on the right.
    fn position(&self, name: &str) -> Result<usize, String> {
        let symbols = &self.production.symbols;
        let written =
            |name: &str, index| symbols.iter().positions(|it| it.name == name && it.index == index).collect_vec();
        let (name, index) = match indexed(name) {
            Some((base, index)) if written(name, None).is_empty() => (base, Some(index)),
            _ => (name, None),
        };
        let on_the_right = (1..symbols.len()).filter(|&at| symbols[at].name == name).collect_vec();
        match (&written(name, index)[..], index) {
            (&[only], _) => Ok(only),
            ([0, ..], None) => Ok(0),
            ([_, _, ..], _) => {
                Err(format!("this production has several `{name}`; call them `{name}1`, `{name}2` and so on"))
            }
            ([], Some(0)) if symbols[0].name == name => Ok(0),
            ([], index) => (on_the_right.get(index.unwrap_or(1).wrapping_sub(1)).copied())
                .filter(|&at| if index.is_some() { symbols[at].index.is_none() } else { on_the_right.len() == 1 })
                .ok_or_else(|| format!("this production has no symbol `{name}{}`", index.iter().join(""))),
        }
    }
}

fn faults(all: &Attribution, number: usize, span: Span) -> Vec<Diagnostic> {
    let (production, equations, mut found) = (&all.grammar.productions[number], &all.equations[number], Vec::new());
    let has = |it: &Occurrence, is_inherited| {
        symbol_at(production, it.position)
            .nonterminal()
            .map(|owner| all.names(owner, is_inherited).contains(it.attribute.as_str()))
    };
    for (at, Equation { target, value, span, .. }) in equations.iter().enumerate() {
        let mut complain = |it: &Occurrence, problem: &str| {
            found.push(Diagnostic::error(*span, format!("`{}` {problem}", all.occurrence(number, it))))
        };
        match target {
            Some(it) if equations[..at].iter().any(|earlier| earlier.target == *target) => {
                complain(it, "is defined twice")
            }
            Some(it) if it.position > 0 && has(it, false) == Some(true) => {
                complain(it, "is inherited here, but synthesised elsewhere; use two names");
            }
            Some(it)
                if it.position > 0 && symbol_at(production, it.position) == Symbol::Nonterminal(all.grammar.start) =>
            {
                complain(it, "is inherited, but the start symbol has no parent at the root; add a rule above it");
            }
            _ => {}
        }
        let unknown = value
            .reads()
            .into_iter()
            .unique()
            .filter(|it| has(it, true) == Some(false) && has(it, false) == Some(false));
        unknown.for_each(|it| complain(it, "is read, but no equation of the grammar defines it"));
    }
    for position in 0..=production.right.len() {
        let Symbol::Nonterminal(owner) = symbol_at(production, position) else { continue };
        let wanted = all.names(owner, position > 0).map(|name| Occurrence { position, attribute: name.to_owned() });
        let missing = wanted.filter(|it| {
            has(it, position == 0) == Some(false)
                && equations.iter().all(|equation| equation.target.as_ref() != Some(it))
        });
        found.extend(missing.map(|it| {
            Diagnostic::error(
                span,
                format!("`{}` has no equation for `{}`", all.production(number), all.occurrence(number, &it)),
            )
        }));
    }
    found
}
