//! Removes left recursion, and keeps what the attributes compute.
//!
//! `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`. What went up the left edge of the tree now goes down the right
//! one, as `a_in`. What went down, unless it was only copied, comes up as `i_out`.

use std::rc::Rc;

use ag_core::Span;
use itertools::Itertools;

use super::expression::Expression;
use super::model::{Attribution, Equation, Occurrence};
use super::syntax::MAX_DEPTH;
use crate::cfg::grammar::{Grammar, Production, Symbol};
use crate::cfg::transform::is_left_recursive;

const MAX_PRODUCTIONS: usize = 200;
const MAX_READS: usize = 10_000;

type Rule = (Production, Vec<Equation>);
type Term = Rc<Expression<Occurrence>>;

pub fn remove(all: &Attribution) -> Result<Attribution, String> {
    let mut grammar = Grammar { productions: Vec::new(), levels: Vec::new(), ..all.grammar.clone() };
    let mut rules: Vec<Rule> = all.grammar.productions.iter().cloned().zip(all.equations.clone()).collect();
    let head = |rule: &Rule| rule.0.right.first().and_then(|symbol| symbol.nonterminal());
    for left in 0..all.grammar.nonterminals.len() {
        while let Some(at) = rules
            .iter()
            .position(|it| it.0.left == left && head(it).is_some_and(|it| it < left && leads_to(&rules, it, left)))
        {
            let inner = rules.iter().filter(|it| Some(it.0.left) == head(&rules[at]));
            let substituted: Vec<_> = inner.map(|inner| substitute(&rules[at], inner)).try_collect()?;
            rules.splice(at..=at, substituted);
            if rules.len() > MAX_PRODUCTIONS {
                return Err(format!("the result passes the limit of {MAX_PRODUCTIONS} productions"));
            }
        }
        let recursive = rules.iter().filter(|it| it.0.left == left && head(it) == Some(left)).collect_vec();
        if !recursive.is_empty() {
            let tail = Tail::new(all, left, grammar.nonterminals.len(), &recursive);
            grammar.nonterminals.push(grammar.fresh(&grammar.nonterminals[left]));
            rules.iter_mut().filter(|rule| rule.0.left == left).for_each(|rule| *rule = tail.rewritten(rule));
            rules.push(tail.end());
        }
    }
    let equations;
    (grammar.productions, equations) = rules.into_iter().unzip();
    if is_left_recursive(&grammar) {
        return Err(
            "empty or chain rules hide left recursion here, and they cannot be removed with their equations".to_owned()
        );
    }
    Ok(Attribution::new(grammar, equations))
}

/// Whether one nonterminal can begin with another.
fn leads_to(rules: &[Rule], from: usize, to: usize) -> bool {
    let (mut found, mut next) = (vec![from], 0);
    while let Some(&left) = found.get(next) {
        let heads = rules.iter().filter(|it| it.0.left == left).filter_map(|it| it.0.right.first()?.nonterminal());
        found = found.iter().copied().chain(heads).unique().collect();
        next += 1;
    }
    found.contains(&to)
}

fn at(position: usize, attribute: &str) -> Occurrence {
    Occurrence { position, attribute: attribute.to_owned() }
}

fn copy(target: Occurrence, source: Occurrence) -> Equation {
    Equation {
        stage: target.position,
        target: Some(target),
        value: Rc::new(Expression::Read(source)),
        span: Span::default(),
    }
}

/// `outer` with the right side of `inner` in place of its first symbol, whose attributes give way to their definitions.
fn substitute(outer: &Rule, inner: &Rule) -> Result<Rule, String> {
    struct Inlining<'i>([&'i Rule; 2], usize);
    impl Inlining<'_> {
        fn position(&self, is_inner: bool, position: usize) -> usize {
            if is_inner || position == 0 { position } else { position + self.0[1].0.right.len() - 1 }
        }

        fn value(&mut self, is_inner: bool, value: &Term, depth: usize) -> Result<Term, String> {
            value.map(&mut |read| {
                self.1 += 1;
                if depth > MAX_DEPTH / 10 || self.1 > MAX_READS {
                    return Err(
                        "the equations are circular, or pass the limit on their size when they are substituted"
                            .to_owned(),
                    );
                }
                if read.position != usize::from(!is_inner) {
                    return Ok(Rc::new(Expression::Read(at(self.position(is_inner, read.position), &read.attribute))));
                }
                let definitions = [false, true].map(|is_inner| {
                    let target = Some(at(usize::from(!is_inner), &read.attribute));
                    Some((is_inner, &self.0[usize::from(is_inner)].1.iter().find(|it| it.target == target)?.value))
                });
                let (is_inner, value) = definitions[0].or(definitions[1]).expect("the equations are complete");
                self.value(is_inner, value, depth + 1)
            })
        }
    }
    let (mut inlining, mut equations) = (Inlining([outer, inner], 0), Vec::new());
    let right = [&inner.0.right[..], &outer.0.right[1..]].concat();
    for (is_inner, equation) in inner.1.iter().map(|it| (true, it)).chain(outer.1.iter().map(|it| (false, it))) {
        if equation.target.as_ref().is_some_and(|target| target.position == usize::from(!is_inner)) {
            continue;
        }
        let target = equation.target.as_ref().map(|it| at(inlining.position(is_inner, it.position), &it.attribute));
        let stage = match (is_inner, equation.stage) {
            (true, 0) => inner.0.right.len() + 1,
            (false, 1) => 1,
            (_, stage) => inlining.position(is_inner, stage),
        };
        let value = inlining.value(is_inner, &equation.value, 0)?;
        equations.push(Equation { target, value, stage: stage % (right.len() + 1), span: equation.span });
    }
    Ok((Production { left: outer.0.left, right, precedence: None }, equations))
}

/// `A'`, and what it calls the attributes of `A`.
struct Tail {
    left: usize,
    own: usize,
    /// Each attribute, whether it is inherited, and the name under which it goes the other way.
    attributes: Vec<(String, bool, Option<String>)>,
}

impl Tail {
    fn new(all: &Attribution, left: usize, own: usize, recursive: &[&Rule]) -> Self {
        let is_copied = |name: &str, rule: &Rule| {
            rule.1.iter().any(|it| {
                it.target == Some(at(1, name)) && matches!(&*it.value, Expression::Read(read) if *read == at(0, name))
            })
        };
        let attributes = all.attributes[left].iter().map(|it| {
            let mut other = format!("{}_{}", it.name, if it.is_inherited { "out" } else { "in" });
            while all.attributes[left].iter().any(|it| it.name == other) {
                other.push('_');
            }
            let is_copy = it.is_inherited && recursive.iter().all(|rule| is_copied(&it.name, rule));
            (it.name.clone(), it.is_inherited, (!is_copy).then_some(other))
        });
        Self { left, own, attributes: attributes.collect() }
    }

    fn rewritten(&self, (production, equations): &Rule) -> Rule {
        let shift = usize::from(production.right.first() == Some(&Symbol::Nonterminal(self.left)));
        let right = [&production.right[shift..], &[Symbol::Nonterminal(self.own)]].concat();
        let (last, other) =
            (right.len(), |name: &str| self.attributes.iter().find(|it| it.0 == name).and_then(|it| it.2.as_deref()));
        let moved = |it: &Occurrence| match other(&it.attribute) {
            Some(other) if it.position == 0 => at(last, other),
            Some(other) if it.position == shift => at(0, other),
            _ => at(it.position.saturating_sub(shift), &it.attribute),
        };
        let is_kept =
            |it: &&Equation| it.target.as_ref().is_none_or(|it| it.position != shift || other(&it.attribute).is_some());
        let own = equations.iter().filter(is_kept).map(|equation| {
            let Ok(value) = equation
                .value
                .map(&mut |read| Ok::<_, std::convert::Infallible>(Rc::new(Expression::Read(moved(read)))));
            let target = equation.target.as_ref().map(moved);
            let stage = if equation.stage == 0 { last } else { (equation.stage - shift).max(1) };
            Equation { stage: target.as_ref().map_or(stage, |it| it.position), target, value, span: equation.span }
        });
        let passed = self.attributes.iter().map(|(name, is_inherited, _)| match is_inherited {
            true => copy(at(last, name), at(0, name)),
            false => copy(at(0, name), at(last, name)),
        });
        (
            Production { left: if shift == 0 { self.left } else { self.own }, right, precedence: None },
            own.chain(passed).collect(),
        )
    }

    /// `A' -> ε` turns each attribute round.
    fn end(&self) -> Rule {
        let turned = self.attributes.iter().filter_map(|(name, is_inherited, other)| {
            let (own, other) = (at(0, name), at(0, other.as_ref()?));
            Some(if *is_inherited { copy(other, own) } else { copy(own, other) })
        });
        (Production { left: self.own, right: Vec::new(), precedence: None }, turned.collect())
    }
}
