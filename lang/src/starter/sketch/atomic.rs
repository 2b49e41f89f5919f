//! An `@` rule is a token, unless it calls `$` or `!` rules, which have pairs even there.

use ag_analysis::spec::grammar::{Expr, Grammar, Terminal, is_trivia};
use ag_text::ordered::SortedSet;
use pest_meta::ast::RuleType;

/// How many rules deep an `@` rule is written out. Below that, its children are taken to come in any order.
const REACH: usize = 5;

/// Makes each `@` rule with children an ordinary one that calls only those, and returns the names of such rules.
pub(super) fn open_up(grammar: &mut Grammar) -> Vec<String> {
    let written = grammar.clone();
    let mut opened = Vec::new();
    for (name, rule) in
        grammar.rules.iter_mut().filter(|(name, rule)| rule.kind == RuleType::Atomic && !is_trivia(name))
    {
        if !children(&rule.body, &written).is_empty() {
            write_out(&mut rule.body, &written, REACH);
            rule.kind = RuleType::Normal;
            opened.push(name.clone());
        }
    }
    opened
}

fn has_pair(rule: &str, grammar: &Grammar) -> bool {
    matches!(grammar.rules[rule].kind, RuleType::CompoundAtomic | RuleType::NonAtomic)
}

/// The rules whose pairs an expression can yield where it is atomic.
pub(super) fn children<'g>(expr: &'g Expr, grammar: &'g Grammar) -> SortedSet<&'g str> {
    let (mut seen, mut pending) = (SortedSet::new(), vec![expr]);
    while let Some(expr) = pending.pop() {
        match expr {
            Expr::Call(name) if seen.insert(name.as_str()) && !has_pair(name, grammar) => {
                pending.push(&grammar.rules[name].body)
            }
            Expr::Look(..) => {}
            _ => pending.extend(expr.parts()),
        }
    }
    seen.retain(|rule| has_pair(rule, grammar));
    seen
}

fn write_out(expr: &mut Expr, grammar: &Grammar, reach: usize) {
    let Expr::Call(name) = &*expr else {
        return expr.parts_mut().iter_mut().for_each(|part| write_out(part, grammar, reach));
    };
    if has_pair(name, grammar) {
        return;
    }
    let body = &grammar.rules[name].body;
    let calls: Vec<_> = children(body, grammar).into_iter().map(|rule| Expr::Call(rule.to_owned())).collect();
    *expr = match reach.checked_sub(1) {
        _ if calls.is_empty() && is_trivia(name) => Expr::Terminal(Terminal::Str(" ".to_owned())),
        _ if calls.is_empty() => Expr::Terminal(Terminal::Class("ANY".to_owned())),
        None => Expr::Choice(calls).any_number(),
        Some(reach) => {
            let mut body = body.clone();
            write_out(&mut body, grammar, reach);
            body
        }
    };
}
