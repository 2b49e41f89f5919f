//! What a piece of Rust in a statement may do that matters to the pieces after it. In doubt, it may.

use ag_text::ordered::SortedSet;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::dialect::{is_arrow, made};
use super::pieces::documented;
use crate::spec::name::Name;
use crate::spec::tokens::{
    assignment, assigns, begins_with, closure_bodies, interpolated, is_group, is_joint, is_macro, is_punct, is_word,
    selects, trees,
};

pub(super) type Variables = SortedSet<String>;

#[derive(Default)]
pub(super) struct Effects {
    /// What its patterns, or the item that it is, bring into scope.
    pub(super) binds: Variables,
    pub(super) uses: Variables,
    /// Those that it would change if they were mutable.
    pub(super) touches: Variables,
    /// Whether it binds a variable with `mut`.
    pub(super) binds_mutable: bool,
    /// Whether it makes a `&mut` or a cell, through which something can change under another name.
    pub(super) lends: bool,
    pub(super) jump: Option<Jump>,
}

/// How much a jump skips.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Jump {
    Round,
    Loop,
    Statement,
}

impl Effects {
    /// Of an expression, a statement or the head of a branch.
    pub(super) fn of(tokens: &TokenStream) -> Self {
        let (tokens, mut effects) = (trees(tokens), Self::default());
        let mut rest = documented(&tokens).1;
        if rest.len() > 2 && begins_with(&rest[rest.len() - 2..], ['=', '>']) {
            let (pattern, guard) = rest.split_at(position(rest, "if").unwrap_or(rest.len()));
            effects.pattern(pattern);
            rest = guard;
        }
        if let [word, TokenTree::Ident(name), ..] = rest
            && ["fn", "const", "static", "struct", "enum", "type"].iter().any(|item| is_word(word, item))
        {
            effects.binds.insert(Name::from(name).text);
        }
        // Only a head binds with a `let` in its middle. In a statement, that belongs to an inner expression.
        let is_head = !rest.last().is_some_and(|last| is_punct(last, ';'));
        while let Some(start) = position(rest, "let").or_else(|| position(rest, "for"))
            && (is_head || start == 0)
        {
            effects.expression(&rest[..start], false);
            let binding = &rest[start + 1..];
            let end = if is_word(&rest[start], "let") { assignment(binding) } else { position(binding, "in") };
            // `let x;` is assigned to later.
            effects.binds_mutable |= end.is_none();
            let end = end.unwrap_or(binding.len());
            let pattern;
            (pattern, rest) = binding.split_at((0..end).find(|&at| is_colon(binding, at)).unwrap_or(end));
            effects.pattern(pattern);
        }
        effects.expression(rest, false);
        effects.jump = jump(&tokens);
        effects
    }

    fn pattern(&mut self, tokens: &[TokenTree]) {
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.pattern(&trees(&group.stream())),
                TokenTree::Ident(word) if word == "mut" => {
                    self.binds_mutable = true;
                    self.lends |= at > 0 && (is_word(&tokens[at - 1], "ref") || is_punct(&tokens[at - 1], '&'));
                }
                // A struct's field, or the beginning of a path.
                TokenTree::Ident(_) if tokens.get(at + 1).is_some_and(|colon| is_punct(colon, ':')) => {}
                TokenTree::Ident(word) => {
                    let name = Name::from(word).text;
                    if name.starts_with(char::is_uppercase) { &mut self.uses } else { &mut self.binds }.insert(name);
                }
                _ => {}
            }
        }
    }

    /// A macro may change what it is given first, as `write!` does.
    fn expression(&mut self, tokens: &[TokenTree], is_macro_input: bool) {
        for (at, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            match token {
                TokenTree::Group(group) => self.expression(&trees(&group.stream()), is_macro(before)),
                TokenTree::Literal(literal) => self.uses.extend(interpolated(&literal.to_string())),
                TokenTree::Ident(word) => {
                    let name = Name::from(word).text;
                    let is_lent = before.last().is_some_and(|last| is_word(last, "mut"));
                    self.lends |= name == "mut" || ["_mut", "Cell", "Mutex"].iter().any(|end| name.ends_with(end));
                    if matches!(before, [.., first, dot] if is_punct(dot, '.') && !is_joint(first, '.'))
                        || at > 2 && is_arrow(tokens, at - 2)
                    {
                        continue;
                    }
                    if is_lent || is_macro_input && at == 0 || is_changed_by(after) {
                        self.touches.insert(name.clone());
                    }
                    self.uses.insert(name);
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
}

/// Where a keyword first stands as one, and not as the name of a field or an attribute.
fn position(tokens: &[TokenTree], keyword: &str) -> Option<usize> {
    (0..tokens.len()).find(|&at| is_word(&tokens[at], keyword) && !is_name(tokens, at))
}

/// Whether a colon stands here that is no part of `::`.
fn is_colon(tokens: &[TokenTree], at: usize) -> bool {
    let is_path = |from: usize| begins_with(&tokens[from..], [':', ':']);
    is_punct(&tokens[at], ':') && !is_path(at) && !is_path(at.saturating_sub(1))
}

fn is_name(tokens: &[TokenTree], at: usize) -> bool {
    selects(&tokens[at + 1..])
        || at > 0 && (is_punct(&tokens[at - 1], '.') || made(tokens, at - 1).is_some())
        || at > 2 && is_arrow(tokens, at - 2)
}

/// Whether a variable before these tokens is assigned to, called, or has a method called on it.
fn is_changed_by(after: &[TokenTree]) -> bool {
    const ONLY_READ: [&str; 8] = ["len", "is_empty", "contains", "contains_key", "get", "iter", "clone", "to_string"];
    match after {
        [_, method, call, ..] if selects(after) && is_group(call, Delimiter::Parenthesis) => {
            !ONLY_READ.iter().any(|name| is_word(method, name))
        }
        _ if selects(after) => true,
        [TokenTree::Group(group), ..] => group.delimiter() != Delimiter::Brace,
        _ => {
            assigns(after)
                || "+-*/%^&|".chars().any(|symbol| begins_with(after, [symbol, '=']))
                || "<>".chars().any(|symbol| begins_with(after, [symbol, symbol]))
        }
    }
}

/// The furthest jump, leaving out those that end a closure.
fn jump(tokens: &[TokenTree]) -> Option<Jump> {
    let (mut furthest, in_closure) = (None, closure_bodies(tokens));
    for (at, token) in tokens.iter().enumerate() {
        let is_labelled = tokens.get(at + 1).is_some_and(|tick| is_punct(tick, '\''));
        let found = match token {
            _ if in_closure[at] => None,
            TokenTree::Group(group) => jump(&trees(&group.stream())),
            TokenTree::Ident(_) if is_name(tokens, at) => None,
            TokenTree::Ident(word) if word == "continue" && !is_labelled => Some(Jump::Round),
            TokenTree::Ident(word) if word == "break" && !is_labelled => Some(Jump::Loop),
            TokenTree::Ident(word) if word == "continue" || word == "break" || word == "return" => {
                Some(Jump::Statement)
            }
            _ => is_punct(token, '?').then_some(Jump::Statement),
        };
        furthest = furthest.max(found);
    }
    furthest
}
