//! The rule that a grammar most likely begins at.

use ag_analysis::spec::grammar::{Expr, Grammar, Terminal, is_trivia};

const USUAL_NAMES: [&str; 12] =
    ["file", "program", "document", "main", "root", "start", "module", "source", "script", "input", "top", "grammar"];

/// It reaches most other rules, stands between `SOI` and `EOI`, is called by none, and has a name to match.
pub(super) fn likeliest(grammar: &Grammar) -> Option<&str> {
    let outermost = grammar.outermost();
    let reaches: Vec<_> = grammar.in_order().map(|rule| (rule, 1 + grammar.reached(rule).len())).collect();
    let widest = reaches.iter().map(|(_, reach)| *reach).max()?;
    let score = |&(rule, reach): &(&str, usize)| {
        let elements = grammar.rules[rule].body.elements();
        let has = |terminal| elements.contains(&Expr::Terminal(terminal));
        let is_usual = USUAL_NAMES.iter().any(|name| rule.to_lowercase().contains(name));
        let hints = [
            (has(Terminal::Start), 20),
            (has(Terminal::End), 30),
            (outermost.contains(&rule), 10),
            (is_usual, 10),
            (USUAL_NAMES.contains(&rule.to_lowercase().as_str()), 10),
        ];
        (!is_trivia(rule), 100 * reach / widest + hints.iter().filter(|hint| hint.0).map(|hint| hint.1).sum::<usize>())
    };
    reaches.iter().rev().max_by_key(|rule| score(rule)).map(|(rule, _)| *rule)
}
