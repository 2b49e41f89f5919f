//! Finds alternatives that begin with the same recursive rule, and so double the work at each level of nesting.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use pest_meta::optimizer::OptimizedExpr::{self, *};

/// A way to begin: what is read first, then a rule that leads back to the one under study.
type Opening<'g> = (Vec<String>, &'g str);

/// One rule under study. The bodies are the optimised ones, so a prefix that pest factors out is not seen.
pub(super) struct Prefixes<'g> {
    /// The rules that lead back to it.
    pub(super) recursive: BTreeMap<&'g str, &'g OptimizedExpr>,
}

impl<'g> Prefixes<'g> {
    /// The first prefix that two alternatives within `expr` share, in pest's notation.
    pub(super) fn shared(&self, expr: &'g OptimizedExpr) -> Option<String> {
        match expr {
            Choice(first, second) => {
                self.common(first, second).or_else(|| self.shared(first)).or_else(|| self.shared(second))
            }
            Seq(first, rest) => {
                let again = match &**first {
                    Opt(attempt) | Rep(attempt) | RepOnce(attempt) | PosPred(attempt) | NegPred(attempt) => {
                        self.common(attempt, rest)
                    }
                    _ => None,
                };
                again.or_else(|| self.shared(first)).or_else(|| self.shared(rest))
            }
            _ => self.shared(inner(expr)?),
        }
    }

    fn common(&self, first: &'g OptimizedExpr, second: &'g OptimizedExpr) -> Option<String> {
        let [first, second] = [first, second].map(|expr| {
            let mut openings = Vec::new();
            self.open(expr, &[], &mut openings);
            openings
        });
        let second = BTreeSet::from_iter(second);
        let (before, rule) = first.into_iter().find(|opening| second.contains(opening))?;
        Some(before.iter().map(String::as_str).chain([rule]).join(" ~ "))
    }

    /// Adds the openings of `expr`, outermost first. Rules are entered only while nothing has been read.
    fn open(&self, expr: &'g OptimizedExpr, before: &[String], openings: &mut Vec<Opening<'g>>) {
        match expr {
            Ident(name) => {
                let opening = (before.to_vec(), name.as_str());
                if let Some(body) = self.recursive.get(name.as_str()).filter(|_| !openings.contains(&opening)) {
                    openings.push(opening);
                    if before.is_empty() {
                        self.open(body, before, openings);
                    }
                }
            }
            Choice(first, second) => [first, second].into_iter().for_each(|side| self.open(side, before, openings)),
            Seq(first, rest) => {
                self.open(first, before, openings);
                if matches!(**first, Opt(_) | Rep(_)) {
                    self.open(rest, before, openings);
                } else if !self.recurs(first) {
                    self.open(rest, &[before, &[first.to_string()]].concat(), openings);
                }
            }
            _ => inner(expr).into_iter().for_each(|inner| self.open(inner, before, openings)),
        }
    }

    fn recurs(&self, expr: &OptimizedExpr) -> bool {
        match expr {
            Ident(name) => self.recursive.contains_key(name.as_str()),
            Seq(first, second) | Choice(first, second) => self.recurs(first) || self.recurs(second),
            _ => inner(expr).is_some_and(|inner| self.recurs(inner)),
        }
    }
}

/// The operand of a prefix or postfix operator.
fn inner(expr: &OptimizedExpr) -> Option<&OptimizedExpr> {
    match expr {
        PosPred(inner)
        | NegPred(inner)
        | Opt(inner)
        | Rep(inner)
        | RepOnce(inner)
        | Push(inner)
        | NodeTag(inner, _)
        | RestoreOnErr(inner) => Some(inner),
        _ => None,
    }
}
