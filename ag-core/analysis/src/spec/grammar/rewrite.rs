//! The rewritings of pest's optimiser that change what a rule accepts or can yield, and one that is fast.

use ag_text::ordered::SortedMap;
use pest_meta::ast::RuleType;

use super::expr::{Expr, Terminal};
use super::rule::Rule;

/// How many rules deep the texts that end an `Until` are looked for.
const REACH: usize = 3;

pub(super) fn rewrite(rules: &mut SortedMap<String, Rule>) {
    let written = rules.clone();
    for rule in rules.values_mut() {
        within(&mut rule.body, rule.kind == RuleType::Atomic, &written);
    }
}

fn within(expr: &mut Expr, is_atomic: bool, rules: &SortedMap<String, Rule>) {
    expr.parts_mut().iter_mut().for_each(|part| within(part, is_atomic, rules));
    if let Some(ends) = is_atomic.then(|| until(expr, rules)).flatten() {
        *expr = Expr::Terminal(Terminal::Until(ends));
    } else if let Expr::Choice(alternatives) = expr {
        drop_shadowed(alternatives);
        if alternatives.len() == 1 {
            *expr = alternatives.remove(0);
        }
    } else if let Expr::Sequence(elements) = expr
        && let [.., list, last] = &mut elements[..]
        && let Some(rotated) = rotated(list, last, is_atomic)
    {
        (*list, *last) = (last.untagged(), rotated);
    }
}

/// In `a | a ~ b`, no text gets to the second alternative.
fn drop_shadowed(alternatives: &mut Vec<Expr>) {
    let mut earlier: Vec<Expr> = Vec::new();
    alternatives.retain(|alternative| {
        let plain = alternative.untagged();
        let is_reached = !earlier.iter().any(|first| plain.elements().starts_with(first.elements()));
        earlier.push(plain);
        is_reached
    });
}

/// pest reads `(a ~ b)* ~ a` at the end of a sequence as `a ~ (b ~ a)*`, which accepts other texts.
fn rotated(list: &Expr, last: &Expr, is_atomic: bool) -> Option<Expr> {
    list.starred()?;
    let Expr::Sequence(mut round) = list.untagged().starred()?.clone() else { return None };
    // In an `@` rule it has joined literals before it looks for this form.
    let is_joined = round.iter().all(|one| matches!(one, Expr::Terminal(Terminal::Str(_))))
        || round.iter().all(|one| matches!(one, Expr::Terminal(Terminal::Insensitive(_))));
    (round[0] == last.untagged() && !(is_atomic && is_joined)).then(|| {
        round.rotate_left(1);
        Expr::Sequence(round).any_number()
    })
}

/// `(!("a" | "b") ~ ANY)*` is a search, which pest has a fast way for.
fn until(expr: &Expr, rules: &SortedMap<String, Rule>) -> Option<Vec<String>> {
    match expr.starred()?.elements() {
        [Expr::Look(false, ends), Expr::Terminal(Terminal::Class(class))] if class == "ANY" => {
            texts(ends, rules, REACH)
        }
        _ => None,
    }
}

fn texts(expr: &Expr, rules: &SortedMap<String, Rule>, reach: usize) -> Option<Vec<String>> {
    match expr {
        Expr::Terminal(Terminal::Str(text)) if !text.is_empty() => Some(vec![text.clone()]),
        Expr::Call(name) => texts(&rules[name].body, rules, reach.checked_sub(1)?),
        Expr::Choice(all) => Some(all.iter().map(|one| texts(one, rules, reach)).collect::<Option<Vec<_>>>()?.concat()),
        _ => None,
    }
}
