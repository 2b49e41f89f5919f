//! Goes on after an error, where the spec says that it can.
//!
//! Up to three repairs are tried in turn. One that leads straight to another error was a wrong guess: that
//! error is not reported, and the next repair is tried. The last, skipping to the end of the faulty rule,
//! always stands. The machine never goes back behind a repair, so the whole takes linear time.

use std::collections::BTreeSet;

use super::expected::Expected;
use super::lexicon::{Bracket, Lexicon};
use super::lookahead::resolve;
use super::machine::{Failure, Machine, Mark, Outcome, Resumption};
use super::message::explain;
use super::scanner::{Scanner, Token};
use super::table::Syntax;
use crate::text::Diagnostics;

/// All syntax errors. None are found if the text does parse, or takes too many steps.
pub(crate) fn diagnose(syntax: &'static Syntax, text: &str) -> Diagnostics {
    let lexicon = &Lexicon::new(syntax);
    let mut recovery = Recovery {
        lexicon,
        text,
        machine: Machine::new(syntax, lexicon, text),
        scanner: Scanner::new(syntax, lexicon, text),
        has_lines: text.trim_end().contains(['\n', '\r']),
    };
    let mut errors = Diagnostics::new();
    let mut outcome = recovery.machine.start();
    // The tokens just after faulty rules. An error there is a leftover of the rule: an `else`, say.
    let mut aftermaths = BTreeSet::new();
    while let Outcome::Failed(failure) = outcome {
        let is_leftover = aftermaths.contains(&failure.at);
        if !is_leftover {
            let resolved = resolve(&mut recovery.machine, text, failure.clone());
            errors.push(explain(text, &resolved, lexicon, &mut recovery.scanner));
        }
        let resumptions = failure.expectations.iter().filter_map(|one| one.frames.resumption());
        let Some(rule) = resumptions.rev().max_by_key(|rule| rule.start.at).filter(|_| failure.at < text.len()) else {
            break;
        };
        outcome = match (!is_leftover).then(|| recovery.insert_terminator(&failure, &rule)).flatten() {
            Some(outcome) => outcome,
            None => {
                let skip = recovery.skip(&rule, &failure, is_leftover);
                aftermaths.insert(recovery.scanner.token(skip.end).start);
                (skip.block.and_then(|block| recovery.enter_block(&rule, block))).unwrap_or_else(|| {
                    recovery.machine.resume(rule.frames.clone(), Mark { at: skip.end, ..rule.start }, None)
                })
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
    lexicon: &'t Lexicon,
    text: &'t str,
    machine: Machine<'t>,
    scanner: Scanner<'t>,
    has_lines: bool,
}

/// How much a faulty rule takes.
struct Skip {
    end: usize,
    /// The block that it ends with, if the error comes before that.
    block: Option<usize>,
}

impl<'t> Recovery<'t> {
    /// Supposes that only the terminator is missing. That is likely at the end of a line, and else has to be borne out.
    fn insert_terminator(&mut self, failure: &Failure<'t>, rule: &Resumption<'t>) -> Option<Outcome<'t>> {
        let is_terminator = |what| matches!(what, Expected::Literal(text) if rule.terminators.contains(&text));
        let missing = failure.required().find(|one| is_terminator(one.what))?;
        let ends_line = self.text[failure.previous_end..failure.at].contains(['\n', '\r']);
        if !ends_line && self.scanner.closes_parenthesis(failure.at, |token| rule.terminators.contains(&token.text)) {
            return None;
        }
        let trusted = if ends_line || !self.has_lines {
            self.scanner.after(2, failure.at)
        } else {
            self.skip(rule, failure, true).end
        };
        let mark = Mark { at: failure.at, stack: failure.stack };
        borne_out(self.machine.resume(missing.frames.clone(), mark, None), trusted)
    }

    /// Takes the block after a faulty heading for the whole rule, so that errors in it are found.
    fn enter_block(&mut self, rule: &Resumption<'t>, block: usize) -> Option<Outcome<'t>> {
        let trusted = self.scanner.after(2, block);
        borne_out(self.machine.resume(rule.frames.clone(), Mark { at: block, ..rule.start }, Some(rule.id)), trusted)
    }

    /// Finds the end of a rule with an error: its terminator, the end of its block, or the end of the block around it.
    fn skip(&mut self, rule: &Resumption, failure: &Failure, must_advance: bool) -> Skip {
        let error = failure.at;
        let opens = |text| self.lexicon.brackets.get(text) == Some(Bracket::OpenParenthesis);
        let lacks_parenthesis =
            failure.required().any(|one| matches!(one.what, Expected::Literal(text) if opens(text)));
        let (mut at, mut previous, mut block) = (rule.start.at, "", None);
        let (mut blocks, mut parentheses) = (0_usize, 0_usize);
        loop {
            let Token { start, end, text: token, bracket } = self.scanner.token(at);
            // A terminator may be trivia, like a line break.
            let gap = &self.text[at.max(error).min(start)..start];
            let terminator = rule.terminators.iter().find_map(|terminator| {
                match gap.find(terminator).filter(|_| terminator.trim().is_empty()) {
                    Some(offset) => Some(start - gap.len() + offset + terminator.len()),
                    None => (start >= error && self.text[start..].starts_with(terminator))
                        .then_some(start + terminator.len()),
                }
            });
            if let Some(end) = terminator.filter(|_| blocks == 0) {
                // Parentheses may hold terminators, as those of a `for` do. Then one closes further on.
                let opens_block = |token: Token| token.bracket == Some(Bracket::OpenBlock);
                if (parentheses == 0 && !lacks_parenthesis) || !self.scanner.closes_parenthesis(end, opens_block) {
                    return Skip { end, block };
                }
            }
            match bracket {
                _ if token.is_empty() => return Skip { end, block },
                Some(Bracket::OpenParenthesis) => parentheses += 1,
                Some(Bracket::CloseParenthesis) => parentheses = parentheses.saturating_sub(1),
                Some(Bracket::OpenBlock) => {
                    block = (blocks == 0 && start >= error && start > rule.start.at && !matches!(previous, "=" | ","))
                        .then_some(start)
                        .or(block);
                    blocks += 1;
                }
                Some(Bracket::CloseBlock) if start < error || blocks > 1 => blocks = blocks.saturating_sub(1),
                Some(Bracket::CloseBlock) if blocks == 1 => return Skip { end, block },
                Some(Bracket::CloseBlock) => {
                    return Skip {
                        end: if start > error || (start > rule.start.at && !must_advance) { start } else { end },
                        block,
                    };
                }
                None => {}
            }
            (at, previous) = (end, token);
        }
    }
}
