//! Tells the words of an equation that could be variables from those that could not.

use proc_macro2::{Delimiter, Ident, TokenTree};

use crate::spec::name::Name;
use crate::spec::tokens::{assigns, begins_with, in_closure_head, is_group, is_joint, is_punct, is_word, selects};

/// Whether what precedes these tokens looks like a pattern.
pub(super) fn ends_pattern(after: &[TokenTree]) -> bool {
    assigns(after) || begins_with(after, ['=', '>']) || after.first().is_some_and(|next| is_word(next, "in"))
}

/// Whether an identifier between these tokens could be a variable, and not a member, path, function,
/// macro, label or named argument.
pub(super) fn is_variable(before: &[TokenTree], after: &[TokenTree], around: Delimiter) -> bool {
    let qualified = match before {
        [.., first, second] if is_joint(first, '.') && is_punct(second, '.') => false,
        [.., first, second] if is_joint(first, ':') && is_punct(second, ':') => true,
        [.., last] => is_punct(last, '.') || is_punct(last, '\''),
        [] => false,
    };
    let starts_item = before.last().is_none_or(|last| is_punct(last, ','));
    let named = match after {
        [first, second, ..] if is_joint(first, ':') && is_punct(second, ':') => true,
        [bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => true,
        [call, ..] if is_group(call, Delimiter::Parenthesis) => true,
        [colon, ..] if is_punct(colon, ':') => starts_item && around == Delimiter::Brace && !in_closure_head(before),
        [equals, next, ..] if is_joint(equals, '=') && (is_punct(next, '=') || is_punct(next, '>')) => false,
        [equals, ..] => is_punct(equals, '=') && starts_item && !before.is_empty(),
        [] => false,
    };
    !qualified && !named
}

/// A field may be called `else`. The word means the field before a dot, where Rust has no use for it.
pub(super) fn is_keyword(word: &Ident, after: &[TokenTree]) -> bool {
    !selects(after) && *word != "self" && Name::from(word).is_keyword() && !word.to_string().starts_with("r#")
}
