//! The tokens that a grammar spells out: its keywords and its signs.

use super::properties::{Properties, is_trivia, is_word, parts, spellings};
use crate::runtime::diagnosis::table::Expr;
use crate::text::ordered::Order;

pub struct Vocabulary {
    /// Sorted.
    pub keywords: Vec<&'static str>,
    /// The longest first.
    pub signs: Vec<&'static str>,
    /// What `recover` says that rules end with.
    pub terminators: Vec<&'static str>,
}

impl Vocabulary {
    pub(super) fn new(properties: &Properties) -> Self {
        let rules = properties.syntax.rules;
        let (mut is_seen, mut waiting) = (vec![false; rules.len()], vec![&properties.syntax.entry]);
        let mut texts = Vec::new();
        while let Some(expr) = waiting.pop() {
            match *expr {
                Expr::Call(id) if std::mem::replace(&mut is_seen[id], true) || is_trivia(&rules[id]) => {}
                Expr::Call(id) if rules[id].is_token => texts.extend(spellings(rules, expr).unwrap_or_default()),
                Expr::Call(id) => waiting.push(&rules[id].body),
                Expr::Str(text) | Expr::Insensitive(text) => texts.push(text),
                Expr::Look(..) => {}
                _ => waiting.extend(parts(expr)),
            }
        }
        texts.retain(|text| !text.trim().is_empty());
        texts.order();
        texts.dedup();
        let (keywords, mut signs): (Vec<_>, Vec<_>) =
            texts.into_iter().partition(|text| is_word(text.trim_start_matches('_')));
        signs.order_by_key(|sign| std::cmp::Reverse(sign.len()));
        let mut terminators: Vec<_> = rules.iter().filter_map(|rule| rule.terminators).flatten().copied().collect();
        terminators.order();
        terminators.dedup();
        Self { keywords, signs, terminators }
    }
}
