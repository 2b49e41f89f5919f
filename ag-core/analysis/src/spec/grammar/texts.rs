//! What can be said about the texts that an expression matches.

use ag_text::ordered::{SortedMap, SortedSet};
use itertools::{Itertools, iproduct};

use super::expr::{Expr, Terminal};
use super::rule::Rule;
use super::validate::rules_that;

/// An operator is spelled in few ways, and its rule is shallow.
const MAX_SPELLINGS: usize = 200;
const MAX_STEPS: usize = 2000;

/// All that an expression can match, apart from white space, if that is a few literals.
pub(super) fn spellings(expr: &Expr, rules: &SortedMap<String, Rule>) -> Option<Vec<String>> {
    Speller { rules, open: Vec::new(), steps: 0 }.spellings(expr)
}

struct Speller<'g> {
    rules: &'g SortedMap<String, Rule>,
    open: Vec<&'g str>,
    steps: usize,
}

impl<'g> Speller<'g> {
    fn spellings(&mut self, expr: &'g Expr) -> Option<Vec<String>> {
        self.steps += 1;
        let all = match expr {
            _ if self.steps > MAX_STEPS => return None,
            Expr::Terminal(Terminal::Str(text) | Terminal::Insensitive(text)) => {
                vec![text.split_whitespace().collect()]
            }
            Expr::Terminal(Terminal::Start | Terminal::End | Terminal::Newline) | Expr::Look(..) => vec![String::new()],
            Expr::Terminal(_) => return None,
            Expr::Call(name) if self.open.contains(&name.as_str()) => return None,
            Expr::Call(name) => {
                self.open.push(name);
                let all = self.spellings(&self.rules[name].body);
                self.open.pop();
                all?
            }
            Expr::Repeat(inner) => self.spellings(inner).filter(|all| all.iter().all(String::is_empty))?,
            Expr::Optional(inner) => [self.spellings(inner)?, vec![String::new()]].concat(),
            Expr::Choice(all) => all.iter().map(|one| self.spellings(one)).collect::<Option<Vec<_>>>()?.concat(),
            _ => expr.parts().iter().try_fold(vec![String::new()], |heads, part| {
                let joined = iproduct!(heads, self.spellings(part)?).map(|(head, tail)| head + &tail).collect_vec();
                (joined.len() <= MAX_SPELLINGS).then_some(joined)
            })?,
        };
        Some(all.into_iter().unique().collect_vec()).filter(|all| all.len() <= MAX_SPELLINGS)
    }
}

/// Tells a grammar's own white space, like `ws = _{ (" " | comment)* }`, from its other parts.
pub struct Blanks<'g> {
    /// The rules that can match white space alone, or nothing.
    vacant: SortedSet<&'g str>,
    /// Those that name white space.
    spacious: SortedSet<&'g str>,
}

impl<'g> Blanks<'g> {
    pub(super) fn of(rules: &'g SortedMap<String, Rule>) -> Self {
        Self { vacant: rules_that(is_vacant, rules), spacious: rules_that(is_spacious, rules) }
    }

    /// Whether an expression can match some white space and nothing else.
    pub fn contains(&self, expr: &Expr) -> bool {
        is_vacant(expr, &self.vacant) && is_spacious(expr, &self.spacious)
    }
}

fn is_space(terminal: &Terminal) -> bool {
    match terminal {
        Terminal::Str(text) => !text.is_empty() && text.trim().is_empty(),
        Terminal::Class(class) => matches!(class.as_str(), "WHITE_SPACE" | "PATTERN_WHITE_SPACE" | "SPACE_SEPARATOR"),
        other => *other == Terminal::Newline,
    }
}

fn is_vacant(expr: &Expr, rules: &SortedSet<&str>) -> bool {
    match expr {
        Expr::Terminal(terminal) => is_space(terminal),
        Expr::Call(name) => rules.contains(name.as_str()),
        Expr::Optional(_) | Expr::Look(..) => true,
        Expr::Choice(all) => all.iter().any(|one| is_vacant(one, rules)),
        _ => expr.parts().iter().all(|part| is_vacant(part, rules)),
    }
}

/// Whether white space is among the things that an expression is made of, and not only a part of one of them.
fn is_spacious(expr: &Expr, rules: &SortedSet<&str>) -> bool {
    match expr {
        Expr::Terminal(terminal) => is_space(terminal),
        Expr::Call(name) => rules.contains(name.as_str()),
        Expr::Look(..) => false,
        Expr::Sequence(all) => {
            let is_minor = |one: &Expr| matches!(one, Expr::Optional(_) | Expr::Look(..)) || is_spacious(one, rules);
            all.iter().all(is_minor) && all.iter().any(|one| is_spacious(one, rules))
        }
        _ => expr.parts().iter().any(|part| is_spacious(part, rules)),
    }
}
