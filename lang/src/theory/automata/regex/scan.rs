//! Scanning by first longest match.
//!
//! Looking ahead and backing up is quadratic for rules such as `a` and `a*b`. So a look-ahead that finds no match
//! leaves a note at each of its states and positions, and a later one stops there. Each such pair is passed once.

use std::ops::Range;

use ag_core::{Diagnostic, Diagnostics};
use rustc_hash::FxHashSet;

use super::lexicon::{Action, Effect, Lexicon, Outcome, Rule};
use super::scanner::Scanner;

pub const MAX_TRACED_STEPS: usize = 2_000;
/// Trailing context and actions can have a text read again and again.
const MAX_MOVES: (usize, usize) = (10_000_000, 100);
/// So many matches in a row may take nothing.
const MAX_EMPTY_MATCHES: usize = 1_000;

pub struct Lexeme {
    pub name: String,
    pub range: Range<usize>,
    /// Its line and column.
    pub place: (usize, usize),
}

/// A configuration of the backtracking automaton, and what it does next.
pub struct Step {
    /// The rule of the last match.
    pub mode: Option<usize>,
    pub state: usize,
    /// From the last match to the head that looks ahead.
    pub ahead: Range<usize>,
    /// Without one, it moves on.
    pub taken: Option<Range<usize>>,
}

#[derive(Default)]
pub struct Scan {
    pub lexemes: Vec<Lexeme>,
    /// Where the scan has stopped before the end, and why.
    pub stuck: Option<(usize, String)>,
    /// The characters that no rule matched, if such are passed over.
    pub strays: Vec<usize>,
    /// The moves that were made, those of looking ahead included.
    pub moves: usize,
    pub steps: Vec<Step>,
    /// About the actions that have run. They lie in the rules.
    pub doubts: Diagnostics,
}

pub fn scan(lexicon: &Lexicon, scanner: &Scanner, text: &str, is_traced: bool) -> Scan {
    let mut run = Run {
        lexicon,
        scanner,
        text,
        is_traced,
        scan: Scan::default(),
        conditions: vec![0],
        hopeless: FxHashSet::default(),
        furthest: 0,
        kept: None,
    };
    let (mut start, mut empty_matches) = (0, 0);
    while start < text.len() {
        let (rule, end) = match run.longest(start) {
            Some((rule, end)) => (&lexicon.rules[rule], end),
            None if lexicon.skips_strays => {
                run.scan.strays.push(start);
                (start, run.kept) = (start + text[start..].chars().next().map_or(1, char::len_utf8), None);
                continue;
            }
            None => return run.stuck(start, "no token rule matches here"),
        };
        let end = run.without_context(rule, start..end);
        let Some(end) = run.act(&rule.action, start..end) else { return run.scan };
        (empty_matches, start) = (if end <= start { empty_matches + 1 } else { 0 }, end);
        if empty_matches > MAX_EMPTY_MATCHES || run.scan.moves > MAX_MOVES.0 + MAX_MOVES.1 * text.len() {
            return run.stuck(start, "the scanner reads this again and again, and has passed the limit on that");
        }
    }
    // An action at the end that only changes the condition leads to that one's.
    for _ in 0..lexicon.conditions.len() {
        let Some(ending) = &lexicon.conditions[run.condition()].ending else { break };
        if run.act(ending, start..start).is_none() || ending.effects.is_empty() {
            break;
        }
    }
    run.scan
}

struct Run<'r> {
    lexicon: &'r Lexicon,
    scanner: &'r Scanner,
    text: &'r str,
    is_traced: bool,
    scan: Scan,
    conditions: Vec<usize>,
    /// An automaton, a state and a position from which no match is left.
    hopeless: FxHashSet<(usize, usize, usize)>,
    furthest: usize,
    /// Where the text begins that an action has kept for the next token.
    kept: Option<usize>,
}

impl Run<'_> {
    fn condition(&self) -> usize {
        self.conditions[self.conditions.len() - 1]
    }

    fn stuck(self, at: usize, reason: &str) -> Scan {
        Scan { stuck: Some((at, reason.to_owned())), ..self.scan }
    }

    fn note(&mut self, step: Step) {
        if self.is_traced && self.scan.steps.len() <= MAX_TRACED_STEPS {
            self.scan.steps.push(step);
        }
    }

    /// Places are carried along: looking each one up would be quadratic on a long line.
    fn place(&self, offset: usize) -> (usize, usize) {
        let (known, place) = self.scan.lexemes.last().map_or((0, (1, 1)), |last| (last.range.start, last.place));
        let is_within = |character: char| self.lexicon.reads_bytes && ('\u{80}'..'\u{c0}').contains(&character);
        let characters = self.text[known..offset].chars().filter(|&character| !is_within(character));
        characters.fold(place, |(line, column), it| if it == '\n' { (line + 1, 1) } else { (line, column + 1) })
    }

    /// The rule of the longest match, and its end.
    fn longest(&mut self, start: usize) -> Option<(usize, usize)> {
        let part =
            self.scanner.choices[self.condition()][usize::from(start == 0 || self.text[..start].ends_with('\n'))];
        let dfa = &self.scanner.automata[part].dfa;
        if start >= self.furthest && !self.hopeless.is_empty() {
            self.hopeless = FxHashSet::default();
        }
        let (mut state, mut end, mut mode, mut matched, mut since_match) = (0, start, None, start, Vec::new());
        for character in self.text[start..].chars() {
            let Some(next) = dfa.step(state, character) else { break };
            self.note(Step { mode, state, ahead: matched..end, taken: None });
            (state, end, self.scan.moves) = (next, end + character.len_utf8(), self.scan.moves + 1);
            if let Some(rule) = dfa.rows[state].accepts {
                (mode, matched) = (Some(rule), end);
                since_match.clear();
            } else if self.hopeless.contains(&(part, state, end)) && !self.is_traced {
                break;
            } else {
                since_match.push((part, state, end));
            }
        }
        self.note(Step { mode, state, ahead: matched..end, taken: Some(start..matched) });
        self.hopeless.extend(since_match);
        self.furthest = self.furthest.max(end);
        Some((mode?, matched))
    }

    /// The end of the longest token after which the rest of a match is its trailing context.
    fn without_context(&mut self, rule: &Rule, whole: Range<usize>) -> usize {
        let Some([token, context]) = &rule.parts else { return whole.end };
        let text = &self.text[whole.clone()];
        let fits = |&length: &usize| {
            self.scan.moves += text.len() - length;
            self.scan.moves > MAX_MOVES.0 + MAX_MOVES.1 * self.text.len() || context.accepts(&text[length..])
        };
        whole.start + token.prefixes(text).into_iter().rev().find(fits).unwrap_or(0)
    }

    /// Gives the position to go on from, unless the action stops the scan.
    fn act(&mut self, action: &Action, Range { start, mut end }: Range<usize>) -> Option<usize> {
        let start = self.kept.take().unwrap_or(start);
        if let Some((span, doubt)) =
            action.doubt.as_ref().filter(|it| self.scan.doubts.iter().all(|known| known.span != it.0))
        {
            self.scan.doubts.push(Diagnostic::warning(*span, doubt));
        }
        for effect in &action.effects {
            let (last, places) =
                (self.conditions.len() - 1, self.text[start..end].char_indices().map(|it| start + it.0).chain([end]));
            match *effect {
                Effect::Begin(condition) => self.conditions[last] = condition,
                Effect::Push(condition) => self.conditions.push(condition),
                Effect::Pop => self.conditions.truncate(last.max(1)),
                Effect::More => self.kept = Some(start),
                Effect::Keep(count) => end = places.clone().nth(count).unwrap_or(end),
                Effect::Return(count) => end = places.rev().nth(count).unwrap_or(start),
            }
        }
        let name = match &action.result {
            Outcome::Nothing => return Some(end),
            Outcome::Stop => return None,
            Outcome::Token(name) => name.clone(),
            Outcome::Character => format!("{:?}", self.text[start..].chars().next()?),
        };
        let place = self.place(start);
        self.scan.lexemes.push(Lexeme { name, range: start..end, place });
        Some(end)
    }
}
