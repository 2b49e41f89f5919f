//! Goes on after an error, where the spec says that it can.
//!
//! Up to three repairs are tried in turn. One that leads straight to another error was a wrong guess: that
//! error is not reported, and the next repair is tried. The last, skipping to the end of the faulty rule,
//! always stands. The machine never goes back behind a repair, so the whole takes linear time.

use std::collections::BTreeSet;

use super::frames::{Expected, Opening, Resumption};
use super::machine::{Failure, Machine, Outcome};
use super::message::explain;
use super::scanner::{closer_of, is_quote, string_rules, word_end};
use super::table::{Expr, Syntax};
use crate::text::Diagnostics;

/// How many tokens are read ahead to see whether a parenthesis is closed.
const LOOKAHEAD: usize = 200;

/// All syntax errors. None are found if the text does parse, or takes too many steps.
pub(crate) fn diagnose(syntax: &'static Syntax, text: &str) -> Diagnostics {
    let mut recovery = Recovery {
        syntax,
        text,
        machine: Machine::new(syntax, text),
        strings: string_rules(syntax),
        has_lines: text.trim_end().contains('\n'),
    };
    let mut errors = Diagnostics::new();
    let mut outcome = recovery.machine.start();
    // The tokens just after faulty rules. An error there is a leftover of the rule: an `else`, say.
    let mut aftermaths = BTreeSet::new();
    while let Outcome::Failed(failure) = outcome {
        let is_leftover = aftermaths.contains(&failure.at);
        if !is_leftover {
            errors.push(explain(text, &failure, |opening| recovery.is_closed(opening)));
        }
        let resumptions = failure.expectations.iter().filter_map(|one| one.resumption(syntax.rules));
        let Some(rule) = resumptions.rev().max_by_key(|rule| rule.start).filter(|_| failure.at < text.len()) else {
            break;
        };
        outcome = match (!is_leftover).then(|| recovery.insert_terminator(&failure, &rule)).flatten() {
            Some(outcome) => outcome,
            None => {
                let skip = recovery.skip(&rule, &failure, is_leftover);
                aftermaths.insert(recovery.token(skip.end).0);
                (skip.block.and_then(|block| recovery.enter_block(&failure, &rule, block)))
                    .unwrap_or_else(|| recovery.machine.resume(&failure, rule.frames.clone(), skip.end, None))
            }
        };
    }
    errors
}

/// The outcome of a repair, unless its next error comes before `trusted`.
fn borne_out(outcome: Outcome, trusted: usize) -> Option<Outcome> {
    Some(outcome).filter(|outcome| !matches!(outcome, Outcome::Failed(next) if next.at < trusted))
}

struct Recovery<'t> {
    syntax: &'static Syntax,
    text: &'t str,
    machine: Machine<'t>,
    strings: Vec<&'static Expr>,
    has_lines: bool,
}

/// How much a faulty rule takes.
struct Skip {
    end: usize,
    /// The block that it ends with, if the error comes before that.
    block: Option<usize>,
}

impl<'t> Recovery<'t> {
    /// The start and end of the next token. At the end of the text it is empty.
    fn token(&mut self, from: usize) -> (usize, usize) {
        let start = self.machine.end_of(&self.syntax.trivia, from).unwrap_or(from);
        let end = word_end(self.text, start);
        if !is_quote(&self.text[start..end]) {
            return (start, end);
        }
        let strings = self.strings.iter().filter_map(|&string| self.machine.end_of(string, start));
        (start, strings.max().unwrap_or(end).max(end))
    }

    /// The offset after this many tokens.
    fn after(&mut self, tokens: usize, from: usize) -> usize {
        (0..tokens).fold(from, |at, _| self.token(at).1)
    }

    /// Supposes that only the terminator is missing. That is likely at the end of a line, and else has to be borne out.
    fn insert_terminator(&mut self, failure: &Failure<'t>, rule: &Resumption<'t>) -> Option<Outcome<'t>> {
        let is_terminator = |what| matches!(what, Expected::Literal(text) if rule.terminators.contains(&text));
        let missing = failure.expectations.iter().find(|one| one.is_required && is_terminator(one.what))?;
        let ends_line = self.text[failure.previous_end..failure.at].contains('\n');
        if !ends_line && self.surplus_closer(failure.at, rule.terminators).is_some_and(|closer| closer != "}") {
            return None;
        }
        let trusted =
            if ends_line || !self.has_lines { self.after(2, failure.at) } else { self.skip(rule, failure, true).end };
        borne_out(self.machine.resume(failure, missing.frames.clone(), failure.at, None), trusted)
    }

    /// Takes the block after a faulty heading for the whole rule, so that errors in it are found.
    fn enter_block(&mut self, failure: &Failure<'t>, rule: &Resumption<'t>, block: usize) -> Option<Outcome<'t>> {
        let trusted = self.after(2, block);
        borne_out(self.machine.resume(failure, rule.frames.clone(), block, Some(rule.id)), trusted)
    }

    /// Whether a parenthesis or a square bracket is closed soon, and before its block is.
    fn is_closed(&mut self, opening: Opening) -> bool {
        self.surplus_closer(opening.at + opening.text.len(), &[]) == closer_of(opening.text)
    }

    /// The first closing bracket whose opening lies before `at`, if it comes soon and before any of `ends`.
    fn surplus_closer(&mut self, mut at: usize, ends: &[&str]) -> Option<&'t str> {
        let mut depth = 0;
        for _ in 0..LOOKAHEAD {
            let (start, end) = self.token(at);
            match &self.text[start..end] {
                token if token.is_empty() || ends.contains(&token) => break,
                "(" | "[" | "{" => depth += 1,
                closer @ (")" | "]" | "}") if depth == 0 => return Some(closer),
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            at = end;
        }
        None
    }

    /// Finds the end of a rule with an error: its terminator, the end of its block, or the end of the block around it.
    fn skip(&mut self, rule: &Resumption, failure: &Failure, must_advance: bool) -> Skip {
        let error = failure.at;
        let lacks_parenthesis =
            failure.expectations.iter().any(|one| one.is_required && one.what == Expected::Literal("("));
        let (mut at, mut previous, mut block) = (rule.start, "", None);
        let (mut braces, mut parentheses) = (0_usize, 0_usize);
        loop {
            let (start, end) = self.token(at);
            let token = &self.text[start..end];
            // A terminator may be trivia, like a line break.
            let gap = &self.text[at.max(error).min(start)..start];
            let terminator = rule.terminators.iter().find_map(|terminator| {
                match gap.find(terminator).filter(|_| terminator.trim().is_empty()) {
                    Some(offset) => Some(start - gap.len() + offset + terminator.len()),
                    None => (start >= error && self.text[start..].starts_with(terminator))
                        .then_some(start + terminator.len()),
                }
            });
            if let Some(end) = terminator.filter(|_| braces == 0) {
                // Parentheses may hold terminators, as those of a `for` do. Then one closes further on.
                if (parentheses == 0 && !lacks_parenthesis) || self.surplus_closer(end, &["{"]) != Some(")") {
                    return Skip { end, block };
                }
            }
            match token {
                "" => return Skip { end, block },
                "(" | "[" => parentheses += 1,
                ")" | "]" => parentheses = parentheses.saturating_sub(1),
                "{" => {
                    block = (braces == 0 && start >= error && start > rule.start && !matches!(previous, "=" | ","))
                        .then_some(start)
                        .or(block);
                    braces += 1;
                }
                "}" if start < error || braces > 1 => braces = braces.saturating_sub(1),
                "}" if braces == 1 => return Skip { end, block },
                "}" => {
                    return Skip {
                        end: if start > error || (start > rule.start && !must_advance) { start } else { end },
                        block,
                    };
                }
                _ => {}
            }
            (at, previous) = (end, token);
        }
    }
}
