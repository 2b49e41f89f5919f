//! The characters and words that can be counted to find the end of something in a text that has no parse.
//!
//! Those are the ends of pairs, unless the grammar has other uses for them, as it may for `<`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::pairs::{Kind, Pair, Pairs, unmatched};
use super::properties::{is_trivia, is_word, parts, spellings};
use crate::runtime::diagnosis::table::{Expr, Rule, Syntax};
use crate::text::ordered::Order;

/// A block holds rules after which parsing can resume. Other brackets are called parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    OpenBlock,
    CloseBlock,
    OpenParenthesis,
    CloseParenthesis,
}

pub struct Brackets(FxHashMap<String, Bracket>);

impl Brackets {
    pub(super) fn new(syntax: &'static Syntax, pairs: &Pairs) -> Self {
        let mut uses = Uses { rules: syntax.rules, pairs, paired: Vec::new(), loose: FxHashSet::default() };
        let has_tokens =
            |rule: &&'static Rule| !rule.is_token && !is_trivia(rule) && spellings(syntax.rules, &rule.body).is_none();
        syntax.rules.iter().filter(has_tokens).for_each(|rule| uses.note(&rule.body, false));

        // A bracket whose partner cannot be counted cannot be counted either.
        let Uses { mut paired, mut loose, .. } = uses;
        while let Some(index) = paired.iter().position(|one| one.marks().any(|mark| loose.contains(mark))) {
            loose.extend(paired.swap_remove(index).marks().cloned());
        }
        paired.order_by_key(|one| one.is_block);
        let mut brackets = FxHashMap::default();
        for Paired { opening, closing, is_block } in paired {
            let [open, close] = match is_block {
                true => [Bracket::OpenBlock, Bracket::CloseBlock],
                false => [Bracket::OpenParenthesis, Bracket::CloseParenthesis],
            };
            brackets.extend(opening.into_iter().map(|mark| (mark, open)));
            brackets.extend(closing.into_iter().map(|mark| (mark, close)));
        }
        Self(brackets)
    }

    /// What a word or a single character is.
    pub fn get(&self, token: &str) -> Option<Bracket> {
        match token.contains(|one: char| one.is_ascii_uppercase()) {
            true => self.0.get(&token.to_ascii_lowercase()).copied(),
            false => self.0.get(token).copied(),
        }
    }
}

/// The words or characters at the ends of a pair.
struct Paired {
    opening: Vec<String>,
    closing: Vec<String>,
    is_block: bool,
}

impl Paired {
    fn marks(&self) -> impl Iterator<Item = &String> {
        self.opening.iter().chain(&self.closing)
    }
}

/// A literal as a word, or else some of its characters.
fn marks(texts: &[&str], characters: impl Fn(&str) -> Vec<char>) -> Vec<String> {
    let of_text = |text: &&str| match is_word(text) {
        true => vec![text.to_ascii_lowercase()],
        false => characters(text).iter().map(char::to_string).collect(),
    };
    texts.iter().flat_map(of_text).collect()
}

struct Uses<'p> {
    rules: &'static [Rule],
    pairs: &'p Pairs,
    paired: Vec<Paired>,
    /// The marks that also occur outside of pairs.
    loose: FxHashSet<String>,
}

impl Uses<'_> {
    /// With `is_paired`, the literal that the expression ends with belongs to a pair.
    fn note(&mut self, expr: &'static Expr, is_paired: bool) {
        if let Some(texts) = spellings(self.rules, expr) {
            let all_brackets = |text: &str| <[_; 2]>::from(unmatched(text)).concat();
            self.loose.extend(marks(if is_paired { &[] } else { &texts }, all_brackets));
            return;
        }
        match *expr {
            Expr::Look(..) => {}
            Expr::Sequence(elements) => {
                let pairs = self.pairs.of(elements);
                for pair in pairs.iter().filter(|pair| matches!(pair.kind, Kind::Brackets | Kind::Words)) {
                    self.paired.push(Paired {
                        opening: marks(&pair.openers, |text| unmatched(text).1),
                        closing: marks(&pair.closers, |text| unmatched(text).0),
                        is_block: self.is_block(elements, pair),
                    });
                }
                for (index, element) in elements.iter().enumerate() {
                    let is_end = pairs.iter().any(|pair| pair.open == index || pair.close == index);
                    if !pairs.iter().any(|pair| pair.kind == Kind::Quotes && pair.open < index && index < pair.close) {
                        self.note(element, is_end || (is_paired && index + 1 == elements.len()));
                    }
                }
            }
            _ => parts(expr).iter().for_each(|part| self.note(part, is_paired)),
        }
    }

    /// Whether a rule with terminators can stand in a pair, and in no other pair within it.
    fn is_block(&self, elements: &'static [Expr], pair: &Pair) -> bool {
        let mut is_seen = vec![false; self.rules.len()];
        let beside = self.pairs.of(elements);
        let inner = || beside.iter().filter(|inner| pair.open < inner.open && inner.close < pair.close);
        let own = (pair.open + 1..=pair.close).filter(|index| inner().all(|it| !(it.open..=it.close).contains(index)));
        let mut waiting: Vec<_> = own.map(|index| &elements[index]).collect();
        while let Some(expr) = waiting.pop() {
            match *expr {
                Expr::Call(id) if self.rules[id].terminators.is_some() => return true,
                Expr::Call(id) if !std::mem::replace(&mut is_seen[id], true) => waiting.push(&self.rules[id].body),
                Expr::Look(..) => {}
                Expr::Sequence(all) => {
                    let pairs = self.pairs.of(all);
                    let is_outside = |index| pairs.iter().all(|pair| !(pair.open..=pair.close).contains(&index));
                    waiting.extend((0..all.len()).filter(|&index| is_outside(index)).map(|index| &all[index]));
                }
                _ => waiting.extend(parts(expr)),
            }
        }
        false
    }
}
