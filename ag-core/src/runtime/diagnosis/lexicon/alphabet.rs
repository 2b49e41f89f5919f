//! The characters that a grammar allows outside of strings and comments.

use super::pairs::{Kind, Pairs};
use super::properties::{Properties, parts, spellings};
use crate::runtime::diagnosis::table::Expr;

pub struct Alphabet {
    terminals: Vec<&'static Expr>,
}

impl Alphabet {
    pub(super) fn new(properties: &Properties, pairs: &Pairs) -> Self {
        let syntax = properties.syntax;
        let mut is_seen = vec![false; syntax.rules.len()];
        let blanks = syntax.rules.iter().filter(|rule| rule.name == "WHITESPACE").map(|rule| &rule.body);
        let comments = syntax.rules.iter().filter(|rule| rule.name == "COMMENT").map(|rule| &rule.body);
        let mut waiting: Vec<_> = blanks.chain(comments).chain([&syntax.entry]).collect();
        let mut terminals = Vec::new();
        while let Some(expr) = waiting.pop() {
            match *expr {
                Expr::Call(id) if !std::mem::replace(&mut is_seen[id], true) => waiting.push(&syntax.rules[id].body),
                Expr::Call(_) | Expr::Look(..) => {}
                Expr::Sequence(all @ [first, ..]) => {
                    let quotes = || pairs.of(all).iter().filter(|pair| pair.kind == Kind::Quotes);
                    let is_quoted = |index| quotes().any(|pair| pair.open < index && index < pair.close);
                    // A comment that runs to the end of its line has only an opener.
                    let is_comment = |index| {
                        index == 1 && spellings(syntax.rules, first).is_some() && properties.is_free_text(&all[1])
                    };
                    let outside = (0..all.len()).filter(|&index| !is_quoted(index) && !is_comment(index));
                    waiting.extend(outside.map(|index| &all[index]));
                }
                _ if parts(expr).is_empty() => terminals.push(expr),
                _ => waiting.extend(parts(expr)),
            }
        }
        Self { terminals }
    }

    /// Whether some token can have the character.
    pub fn has(&self, character: char) -> bool {
        self.spells(character)
            || self.terminals.iter().any(|terminal| match **terminal {
                Expr::Range(low, high) => (low..=high).contains(&character),
                Expr::Class(_, test) => test(character),
                Expr::Until(_) => true,
                _ => false,
            })
    }

    /// Whether the grammar names the character itself.
    pub fn spells(&self, character: char) -> bool {
        self.terminals.iter().any(|terminal| match **terminal {
            Expr::Str(text) | Expr::Insensitive(text) | Expr::PushLiteral(text) => text.contains(character),
            Expr::Newline => matches!(character, '\n' | '\r'),
            _ => false,
        })
    }
}
