//! Finds the elements of each sequence that open and close something.
//!
//! That takes both of them: a `'` or a `[` opens nothing unless a later element of its own sequence answers it.

use pest::unicode::{CLOSE_PUNCTUATION, FINAL_PUNCTUATION, INITIAL_PUNCTUATION, OPEN_PUNCTUATION};
use rustc_hash::FxHashMap;

use super::properties::{Properties, is_trivia, is_word, parts, spellings};
use crate::runtime::diagnosis::table::Expr;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// `( … )`, `{{ … }}` or `[ … )`, around tokens.
    Brackets,
    /// The ends of a string or a comment.
    Quotes,
    /// `begin … end`
    Words,
    /// `| … |`, or `PUSH(name) … POP`.
    Twins,
}

/// Two elements of a sequence.
pub struct Pair {
    pub kind: Kind,
    pub open: usize,
    pub close: usize,
    /// Empty if it opens with any text that is pushed.
    pub openers: Vec<&'static str>,
    /// Empty if it closes with the text that it opened with.
    pub closers: Vec<&'static str>,
}

pub struct Pairs {
    /// By the address and length of the sequence.
    of_sequences: FxHashMap<(*const Expr, usize), Vec<Pair>>,
    /// The sequences that are strings, or comments that are not skipped.
    pub strings: Vec<&'static [Expr]>,
}

impl Pairs {
    pub(super) fn new(properties: &Properties) -> Self {
        let mut pairs = Self { of_sequences: FxHashMap::default(), strings: Vec::new() };
        for rule in properties.syntax.rules {
            let strings = pairs.strings.len();
            pairs.find(properties, &rule.body, rule.is_token || is_trivia(rule));
            if is_trivia(rule) {
                pairs.strings.truncate(strings);
            }
        }
        pairs
    }

    /// The pairs of a sequence, which never cross.
    pub fn of(&self, elements: &'static [Expr]) -> &[Pair] {
        self.of_sequences.get(&(elements.as_ptr(), elements.len())).map_or(&[], Vec::as_slice)
    }

    fn find(&mut self, properties: &Properties, expr: &'static Expr, in_token: bool) {
        parts(expr).iter().for_each(|part| self.find(properties, part, in_token));
        let Expr::Sequence(elements) = *expr else { return };
        let sequence = Sequence { properties, elements, in_token };
        let mut found = sequence.inner_pairs(|element| self.endings(properties, element));
        let is_apart = |outer: &Pair| {
            let is_inside = |index| outer.open < index && index < outer.close;
            let shares = |inner: &Pair| inner.open == outer.open || inner.close == outer.close;
            found.iter().all(|inner| !shares(inner) && is_inside(inner.open) == is_inside(inner.close))
        };
        found.extend(sequence.outer_pair().filter(is_apart));
        if found.iter().any(|pair| pair.kind == Kind::Quotes) {
            self.strings.push(elements);
        }
        if !found.is_empty() {
            self.of_sequences.insert((elements.as_ptr(), elements.len()), found);
        }
    }

    /// The literals that an element always ends with, if they close nothing within it: `("]" | items ~ "]")`.
    fn endings(&self, properties: &Properties, expr: &'static Expr) -> Option<Vec<&'static str>> {
        spellings(properties.syntax.rules, expr).or_else(|| match *expr {
            Expr::Choice(all) if !all.is_empty() => {
                all.iter().try_fold(Vec::new(), |texts, one| Some([texts, self.endings(properties, one)?].concat()))
            }
            Expr::Sequence(all) if self.of(all).iter().all(|pair| pair.close + 1 < all.len()) => {
                self.endings(properties, all.last()?)
            }
            _ => None,
        })
    }
}

struct Sequence<'p> {
    properties: &'p Properties,
    elements: &'static [Expr],
    in_token: bool,
}

impl Sequence<'_> {
    fn spellings(&self, index: usize) -> Option<Vec<&'static str>> {
        spellings(self.properties.syntax.rules, &self.elements[index])
    }

    fn holds_text(&self, open: usize, close: usize) -> bool {
        self.elements[open + 1..close].iter().any(|element| self.properties.is_free_text(element))
    }

    /// Brackets, quotes and what is pushed, wherever they stand.
    fn inner_pairs(&self, endings: impl Fn(&'static Expr) -> Option<Vec<&'static str>>) -> Vec<Pair> {
        let (mut pairs, mut waiting) = (Vec::new(), Vec::<(usize, Vec<&str>)>::new());
        for (close, element) in self.elements.iter().enumerate() {
            let closers = endings(element).unwrap_or_default();
            let answered = waiting.iter().enumerate().rev().find_map(|(depth, (open, openers))| {
                let kind = self.kind(*open, openers, close, &closers)?;
                Some((depth, Pair { kind, open: *open, close, openers: openers.clone(), closers: closers.clone() }))
            });
            let mut openers = self.spellings(close).or_else(|| matches!(element, Expr::Push(_)).then(Vec::new));
            if let Some((depth, pair)) = answered {
                waiting.truncate(depth);
                // `}else{` opens again, and a closing quote does not.
                openers = openers.filter(|all| all.iter().all(|text| !unmatched(text).1.is_empty()));
                pairs.push(pair);
            }
            waiting.extend(openers.map(|openers| (close, openers)));
        }
        pairs
    }

    fn kind(&self, open: usize, openers: &[&str], close: usize, closers: &[&str]) -> Option<Kind> {
        let all_answered = |answers: fn(&str, &str) -> bool| {
            !openers.is_empty() && openers.iter().all(|opener| closers.iter().any(|closer| answers(opener, closer)))
        };
        let is_lexical = || self.in_token || self.holds_text(open, close);
        match (&self.elements[open], &self.elements[close]) {
            (Expr::Push(_), Expr::Peek { all: false, pops: true }) if close > open + 1 => {
                let is_quoted = openers.iter().any(|opener| opener.ends_with(is_quote));
                Some(if is_quoted || is_lexical() { Kind::Quotes } else { Kind::Twins })
            }
            _ if close > open + 1 && all_answered(are_quotes) => Some(Kind::Quotes),
            _ if all_answered(are_brackets) => Some(if is_lexical() { Kind::Quotes } else { Kind::Brackets }),
            _ => None,
        }
    }

    /// Other literals pair up only as the two ends of their sequence, since `a : b : c` and `if … then` enclose nothing.
    fn outer_pair(&self) -> Option<Pair> {
        let (properties, elements) = (self.properties, self.elements);
        let open = elements.iter().position(|element| !properties.is_optional(element))?;
        let last = elements.iter().rposition(|element| !properties.is_optional(element))?;
        let openers = self.spellings(open)?;
        let are_words = |texts: &[&str]| texts.iter().all(|text| is_word(text));
        let mirror = |texts: &[&str]| {
            openers.iter().all(|opener| texts.iter().any(|text| opener.chars().rev().eq(text.chars())))
        };
        // `end`, `end;` and `end if;` all close with `end`.
        let tail = (open + 2..=last).rev().map_while(|index| Some((index, self.spellings(index)?)));
        let tail: Vec<_> = tail.collect();
        let (close, closers) =
            tail.iter().rfind(|(_, texts)| are_words(texts) || mirror(texts)).or(tail.first())?.clone();

        let is_unbounded = |part: &'static [Expr]| part.iter().any(|element| properties.is_unbounded(element));
        let are_twins = mirror(&closers);
        let kind = if openers.iter().chain(&closers).any(|text| text.trim().is_empty()) {
            return None;
        } else if self.holds_text(open, close) && (self.in_token || are_twins || close == open + 2) {
            Kind::Quotes
        } else if is_unbounded(&elements[last + 1..]) {
            return None;
        } else if are_words(&openers) && are_words(&closers) && is_unbounded(&elements[open + 1..close]) {
            Kind::Words
        } else if are_twins && !are_words(&openers) {
            if self.in_token { Kind::Quotes } else { Kind::Twins }
        } else {
            return None;
        };
        Some(Pair { kind, open, close, openers, closers })
    }
}

pub fn is_quote(character: char) -> bool {
    matches!(character, '"' | '\'' | '`' | '„') || INITIAL_PUNCTUATION(character) || FINAL_PUNCTUATION(character)
}

fn are_quotes(opener: &str, closer: &str) -> bool {
    let ends = opener.chars().next_back().zip(closer.chars().next());
    ends.is_some_and(|(open, close)| {
        is_quote(open) && is_quote(close) && (open == close || !(open.is_ascii() || close.is_ascii()))
    })
}

/// Any closing bracket answers any opening one, as in `[0, 1)`, but `<` and `>` only each other.
fn are_brackets(opener: &str, closer: &str) -> bool {
    let ends = unmatched(opener).1.pop().zip(unmatched(closer).0.first().copied());
    ends.is_some_and(|(open, close)| (open == '<') == (close == '>'))
}

/// The closing and the opening brackets of a literal that do not match within it. Arrows and `<=` have none.
pub(super) fn unmatched(text: &str) -> (Vec<char>, Vec<char>) {
    let (mut closing, mut opening) = (Vec::new(), Vec::new());
    let is_operator = matches!(text, "<=" | ">=" | "<-" | "->" | "=>");
    for character in text.chars().filter(|_| !is_operator) {
        let is_plain = |brackets: &str, class: fn(char) -> bool| match character.is_ascii() {
            true => brackets.contains(character),
            false => class(character),
        };
        if is_plain("([{<", OPEN_PUNCTUATION) {
            opening.push(character);
        } else if is_plain(")]}>", CLOSE_PUNCTUATION) && opening.pop().is_none() {
            closing.push(character);
        }
    }
    (closing, opening)
}

impl Pair {
    /// What a message calls an opener. What stands before a bracket, as in `f(`, is not what is left open.
    pub fn shown<'t>(&self, opener: &'t str) -> &'t str {
        let bracket = unmatched(opener).1.first().and_then(|&bracket| opener.find(bracket));
        &opener[bracket.filter(|_| self.kind == Kind::Brackets).unwrap_or(0)..]
    }

    /// Whether a token of one character is the bracket that closes this.
    pub fn ends_with(&self, token: &str) -> bool {
        self.closers.iter().flat_map(|closer| unmatched(closer).0).any(|bracket| token.chars().eq([bracket]))
    }
}
