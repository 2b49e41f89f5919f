//! Scanning by first longest match.
//!
//! Looking ahead and backing up is quadratic for rules such as `a` and `a*b`. So a look-ahead that finds no match
//! leaves a note at each of its states and positions, and a later one stops there. Each such pair is passed once.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::powerset::Dfa;

pub struct Lexeme {
    pub rule: usize,
    pub range: Range<usize>,
}

pub struct Scan {
    pub lexemes: Vec<Lexeme>,
    /// The offset at which no rule matches, if the scan did not reach the end.
    pub stuck: Option<usize>,
    /// The moves that were made, those of looking ahead included.
    pub moves: usize,
}

pub fn scan(dfa: &Dfa, text: &str) -> Scan {
    let (mut lexemes, mut moves, mut start) = (Vec::new(), 0, 0);
    let (mut hopeless, mut furthest) = (FxHashSet::default(), 0);
    while start < text.len() {
        let (mut state, mut longest, mut since_match) = (0, None, Vec::new());
        for (offset, character) in text[start..].char_indices() {
            let Some(next) = dfa.step(state, character) else { break };
            let end = start + offset + character.len_utf8();
            (state, moves, furthest) = (next, moves + 1, furthest.max(end));
            if let Some(rule) = dfa.rows[state].accepts {
                longest = Some(Lexeme { rule, range: start..end });
                since_match.clear();
            } else if hopeless.contains(&(state, end)) {
                break;
            } else {
                since_match.push((state, end));
            }
        }
        let Some(lexeme) = longest else { return Scan { lexemes, stuck: Some(start), moves } };
        start = lexeme.range.end;
        lexemes.push(lexeme);
        if start < furthest {
            hopeless.extend(since_match);
        } else {
            hopeless = FxHashSet::default();
        }
    }
    Scan { lexemes, stuck: None, moves }
}
