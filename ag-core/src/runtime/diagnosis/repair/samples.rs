//! The least text that each rule can match. A hole is such a text, so equations meet only what the grammar allows.

use std::slice;

use crate::runtime::diagnosis::lexicon::{Lexicon, is_word, parts, spellings};
use crate::runtime::diagnosis::machine::Machine;
use crate::runtime::diagnosis::table::{Expr, Mode, Syntax};

/// How much is made up by supposing a token. A name is the best hole, because a spec has its own way with an unknown
/// one, where a number would give a type that others could object to.
pub(super) const SIGN: u32 = 1;
const NAME: u32 = 2;
const OTHER: u32 = 5;
/// Names that a program is unlikely to declare.
const NAMES: [&str; 3] = ["missing", "Missing", "MISSING"];
/// The first digit is no 0, which equations could divide by.
const CHARACTERS: &str = "1xX_az0AZ29 .-+\n";
/// Lookaheads are not heeded, so a text may have to be tried in several ways.
pub(super) const VARIANTS: u64 = 8;
/// A variant strays from the least text this often.
const STRAYS: u32 = 6;
/// A grammar's least text can be exponential in its size.
const MAX_STEPS: u32 = 2_000_000;

pub(super) fn weight(literal: &str) -> u32 {
    if literal.contains(char::is_alphanumeric) { OTHER } else { SIGN }
}

pub(super) struct Samples {
    pub(super) syntax: &'static Syntax,
    /// For each rule; `u32::MAX` if it matches nothing.
    weights: Vec<u32>,
    tokens: Vec<Option<String>>,
    /// What keeps two tokens apart.
    pub(super) blank: String,
}

impl Samples {
    pub(super) fn new(syntax: &'static Syntax, lexicon: &Lexicon) -> Self {
        let count = syntax.rules.len();
        let mut samples =
            Self { syntax, weights: vec![u32::MAX; count], tokens: vec![None; count], blank: String::new() };
        samples.weigh();
        let sample = |id: usize, liked: &[&str]| {
            let body = slice::from_ref(&syntax.rules[id].body);
            let written = (0..VARIANTS * 4).filter_map(|variant| {
                let mut writer = Writer::new(&samples, variant, Vec::new());
                writer.write(&body[0], true).map(|()| writer.text)
            });
            let fits = |text: &String| Machine::new(syntax, lexicon, text).end_of_token(body, 0) == Some(text.len());
            liked.iter().map(|text| text.to_string()).chain(written).find(fits)
        };
        let blank = syntax.rules.iter().position(|rule| rule.name == "WHITESPACE").and_then(|id| sample(id, &[" "]));
        let tokens = (0..count).map(|id| syntax.rules[id].is_token.then(|| sample(id, &NAMES)).flatten()).collect();
        (samples.blank, samples.tokens, samples.weights) = (blank.unwrap_or_default(), tokens, vec![u32::MAX; count]);
        samples.weigh();
        samples
    }

    fn weigh(&mut self) {
        let (rules, mut has_changed) = (self.syntax.rules, true);
        while std::mem::take(&mut has_changed) {
            for (id, rule) in rules.iter().enumerate() {
                let found = match &self.tokens[id] {
                    Some(text) if is_word(text) && spellings(rules, &rule.body).is_none() => NAME,
                    Some(text) if spellings(rules, &rule.body).is_some() => weight(text),
                    Some(_) => OTHER,
                    None => self.weight(&rule.body),
                };
                has_changed |= std::mem::replace(&mut self.weights[id], found) != found;
            }
        }
    }

    fn weight(&self, expr: &'static Expr) -> u32 {
        let weights = parts(expr).iter().map(|part| self.weight(part));
        match *expr {
            Expr::Str(text) | Expr::Insensitive(text) if !text.is_empty() => weight(text),
            Expr::Range(..) | Expr::Class(..) | Expr::Newline | Expr::Peek { .. } => SIGN,
            Expr::Call(id) => self.weights[id],
            Expr::Choice(_) => weights.min().unwrap_or(u32::MAX),
            Expr::Sequence(_) | Expr::Repeat(_) | Expr::Push(_) => weights.fold(0, u32::saturating_add),
            _ => 0,
        }
    }

    /// A text for each kind of name.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.tokens.iter().zip(&self.weights).filter_map(|(text, &weight)| text.as_deref().filter(|_| weight == NAME))
    }
}

/// Writes least texts, one after the other.
pub(super) struct Writer<'s> {
    samples: &'s Samples,
    pub(super) text: String,
    /// The end of each token with the blank after it, and the weight up to there.
    pub(super) stops: Vec<(usize, u32)>,
    pushed: Vec<String>,
    /// 0 for the least text; otherwise the state of a random generator.
    variant: u64,
    strays: u32,
    steps: u32,
}

impl<'s> Writer<'s> {
    pub(super) fn new(samples: &'s Samples, variant: u64, pushed: Vec<String>) -> Self {
        let strays = if variant == 0 { 0 } else { STRAYS };
        Self { samples, text: String::new(), stops: Vec::new(), pushed, variant, strays, steps: MAX_STEPS }
    }

    /// One of `count` choices, or none for the usual one.
    fn stray(&mut self, count: usize) -> Option<usize> {
        self.strays = self.strays.checked_sub(1)?;
        self.variant = self.variant.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        Some((self.variant >> 33) as usize % count.max(1))
    }

    pub(super) fn token(&mut self, text: &str, weight: u32) {
        self.text += text;
        let before = self.stops.last().map_or(0, |stop| stop.1);
        self.stops.extend((!text.is_empty()).then_some((self.text.len(), before.saturating_add(weight))));
    }

    /// A place where white space may stand.
    pub(super) fn gap(&mut self, is_atomic: bool) {
        if !is_atomic && !self.text.ends_with(&self.samples.blank) {
            self.text += &self.samples.blank;
            self.stops.last_mut().into_iter().for_each(|stop| stop.0 = self.text.len());
        }
    }

    pub(super) fn character(&mut self, test: impl Fn(char) -> bool) -> Option<()> {
        let mut all = CHARACTERS.chars().chain('!'..='\u{3400}').filter(|&one| test(one));
        let chosen = self.stray(4).and_then(|skipped| all.clone().nth(skipped)).or_else(|| all.next())?;
        self.token(chosen.encode_utf8(&mut [0; 4]), SIGN);
        Some(())
    }

    pub(super) fn sequence(&mut self, elements: &'static [Expr], is_atomic: bool) -> Option<()> {
        for (index, element) in elements.iter().enumerate() {
            self.gap(is_atomic || index == 0);
            self.write(element, is_atomic)?;
        }
        Some(())
    }

    pub(super) fn rule(&mut self, id: usize, is_atomic: bool) -> Option<()> {
        let (samples, rule) = (self.samples, &self.samples.syntax.rules[id]);
        let is_atomic = if rule.mode == Mode::Inherited { is_atomic } else { rule.mode != Mode::Spaced };
        match &samples.tokens[id] {
            Some(text) => self.token(text, samples.weights[id]),
            None if samples.weights[id] == u32::MAX => return None,
            None => self.write(&rule.body, is_atomic)?,
        }
        Some(())
    }

    fn write(&mut self, expr: &'static Expr, is_atomic: bool) -> Option<()> {
        self.steps = self.steps.checked_sub(1)?;
        let (samples, start) = (self.samples, self.text.len());
        match *expr {
            Expr::Str(text) | Expr::Insensitive(text) => self.token(text, weight(text)),
            Expr::Range(low, high) => {
                self.character(|one| (low..=high).contains(&one)).unwrap_or_else(|| self.token(&low.to_string(), SIGN))
            }
            Expr::Class(_, test) => self.character(test)?,
            Expr::Newline => self.token("\n", SIGN),
            Expr::Call(id) => self.rule(id, is_atomic)?,
            Expr::Sequence(elements) => self.sequence(elements, is_atomic)?,
            Expr::Choice(all) => {
                let other = self.stray(all.len()).and_then(|at| all.get(at)).filter(|it| samples.weight(it) < u32::MAX);
                self.write(other.or_else(|| all.iter().min_by_key(|one| samples.weight(one)))?, is_atomic)?;
            }
            Expr::Optional(inner) if self.stray(2) == Some(1) => self.write(inner, is_atomic)?,
            Expr::Repeat(inner) => self.write(inner, is_atomic)?,
            Expr::Push(inner) => {
                self.write(inner, is_atomic)?;
                self.pushed.push(self.text[start..].to_owned());
            }
            Expr::PushLiteral(text) => self.pushed.push(text.to_owned()),
            Expr::Peek { all, pops } => {
                let first = if all { 0 } else { self.pushed.len().checked_sub(1)? };
                self.token(&String::from_iter(self.pushed[first..].iter().rev().map(String::as_str)), SIGN);
                self.pushed.truncate(if pops { first } else { self.pushed.len() });
            }
            Expr::PeekSlice(start, end) => {
                let count = self.pushed.len();
                let index = |at: i32| usize::try_from(at).ok().or(count.checked_sub(at.unsigned_abs() as usize));
                self.token(&self.pushed.get(index(start)?..end.map_or(Some(count), index)?)?.concat(), SIGN);
            }
            Expr::Drop => drop(self.pushed.pop()?),
            Expr::Optional(_) | Expr::Start | Expr::End | Expr::Look(..) | Expr::Until(_) => {}
        }
        Some(())
    }
}
