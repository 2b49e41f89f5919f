//! Goes on after an error, where the spec says that it can.
//!
//! Up to three repairs are tried in turn. One that leads straight to another error was a wrong guess: that
//! error is not reported, and the next repair is tried. The last, skipping to the end of the faulty rule,
//! always stands. The machine never goes back behind a repair, so the whole takes linear time.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::expected::Expected;
use super::lexicon::{Bracket, Lexicon};
use super::lookahead::resolve;
use super::machine::{Failure, Machine, Mark, Outcome, Resumption};
use super::message::{UNEXPLAINED, explain};
use super::scanner::{Scanner, Token};
use super::table::Syntax;
use crate::runtime::parse::{Setback, Trail, run};
use crate::runtime::tree::Parsed;
use crate::text::{Diagnostics, Span};

/// Parses a whole text, or explains why it does not parse.
pub fn parse<'i>(text: &'i str, syntax: &'static Syntax) -> Result<Parsed<'i>, Diagnostics> {
    run(text, syntax.parse).map_err(|setback| match setback {
        Setback::Limit(refusal) => refusal,
        Setback::Error(trail) => Some(diagnose(syntax, text, trail))
            .filter(|errors| !errors.is_empty())
            .unwrap_or_else(|| Diagnostics::error(Span::default(), UNEXPLAINED)),
    })
}

/// All syntax errors. None are found if the text does parse, or takes too many steps.
pub(super) fn diagnose(syntax: &'static Syntax, text: &str, trail: Trail) -> Diagnostics {
    let lexicon = &Lexicon::new(syntax);
    let mut recovery = Recovery {
        lexicon,
        text,
        machine: Machine::new(syntax, lexicon, text).following(trail),
        scanner: Scanner::new(syntax, lexicon, text),
        scans: FxHashMap::default(),
        has_lines: b"\n\r".iter().any(|end| text.trim_end().as_bytes().contains(end)),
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
    /// For the start of each faulty rule, the scan up to its error. The rules around it need not read that again.
    scans: FxHashMap<usize, Scan<'t>>,
    has_lines: bool,
}

/// How far a rule has been read, and what is open there.
#[derive(Clone, Copy, Default)]
struct Scan<'t> {
    at: usize,
    previous: &'t str,
    blocks: usize,
    parentheses: usize,
}

impl<'t> Scan<'t> {
    fn read(&mut self, token: Token<'t>) {
        (self.at, self.previous) = (token.end, token.text);
        match token.bracket {
            Some(Bracket::OpenBlock) => self.blocks += 1,
            Some(Bracket::CloseBlock) => self.blocks = self.blocks.saturating_sub(1),
            Some(Bracket::OpenParenthesis) => self.parentheses += 1,
            Some(Bracket::CloseParenthesis) => self.parentheses = self.parentheses.saturating_sub(1),
            None => {}
        }
    }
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

    /// Reads the tokens from the start of a rule that end before an error.
    fn scan(&mut self, start: usize, error: usize) -> Scan<'t> {
        let mut scan = Scan { at: start, ..Scan::default() };
        loop {
            let token = self.scanner.token(scan.at);
            if let Some(&inner) = self.scans.get(&token.start).filter(|inner| (token.end..=error).contains(&inner.at)) {
                let (blocks, parentheses) = (scan.blocks + inner.blocks, scan.parentheses + inner.parentheses);
                scan = Scan { blocks, parentheses, ..inner };
            } else if token.end <= error && !token.text.is_empty() {
                scan.read(token);
            } else {
                self.scans.insert(start, scan);
                return scan;
            }
        }
    }

    /// Finds the end of a rule with an error: its terminator, the end of its block, or the end of the block around it.
    fn skip(&mut self, rule: &Resumption, failure: &Failure, must_advance: bool) -> Skip {
        let error = failure.at;
        let opens = |text| self.lexicon.brackets.get(text) == Some(Bracket::OpenParenthesis);
        let lacks_parenthesis =
            failure.required().any(|one| matches!(one.what, Expected::Literal(text) if opens(text)));
        let (mut scan, mut block) = (self.scan(rule.start.at, error), None);
        loop {
            let Scan { at, previous, blocks, parentheses } = scan;
            let token @ Token { start, end, .. } = self.scanner.token(at);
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
            match token.bracket {
                _ if token.text.is_empty() => return Skip { end, block },
                // The error lies within this token.
                _ if start < error => {}
                Some(Bracket::OpenBlock) if blocks == 0 && start > rule.start.at && !matches!(previous, "=" | ",") => {
                    block = Some(start);
                }
                Some(Bracket::CloseBlock) if blocks == 1 => return Skip { end, block },
                Some(Bracket::CloseBlock) if blocks == 0 => {
                    let is_left = start > error || (start > rule.start.at && !must_advance);
                    return Skip { end: if is_left { start } else { end }, block };
                }
                _ => {}
            }
            scan.read(token);
        }
    }
}
