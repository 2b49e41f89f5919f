//! What the tokens of Rust code show without being parsed, and so also inside macro calls.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

use super::name::Name;

pub(crate) fn trees(tokens: &TokenStream) -> Vec<TokenTree> {
    tokens.clone().into_iter().collect()
}

pub(crate) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub(crate) fn grouped(delimiter: Delimiter, inside: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, inside);
    group.set_span(span);
    group.into()
}

/// The tokens, at every depth with this span.
pub(crate) fn placed(tokens: TokenStream, span: Span) -> TokenStream {
    let place = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), placed(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(place).collect()
}

pub(crate) fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

pub(crate) fn is_joint(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol && punct.spacing() == Spacing::Joint)
}

pub(crate) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(crate) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// Whether a group after these tokens is the input of a macro.
pub(crate) fn is_macro(before: &[TokenTree]) -> bool {
    matches!(before, [.., TokenTree::Ident(name), bang] if is_punct(bang, '!') && !Name::from(name).is_keyword())
}

/// Whether these tokens begin with an operator of two symbols.
pub(crate) fn begins_with(tokens: &[TokenTree], [first, second]: [char; 2]) -> bool {
    matches!(tokens, [one, other, ..] if is_joint(one, first) && is_punct(other, second))
}

/// Whether these tokens begin with the dot of a field or a method.
pub(crate) fn selects(tokens: &[TokenTree]) -> bool {
    tokens.first().is_some_and(|dot| is_punct(dot, '.')) && !begins_with(tokens, ['.', '.'])
}

/// Whether these tokens begin with `=`, and not with `==` or `=>`.
pub(crate) fn assigns(tokens: &[TokenTree]) -> bool {
    tokens.first().is_some_and(|equals| is_punct(equals, '='))
        && !begins_with(tokens, ['=', '='])
        && !begins_with(tokens, ['=', '>'])
}

/// Where the first `=` stands that is no part of another operator.
pub(crate) fn assignment(tokens: &[TokenTree]) -> Option<usize> {
    let continues = |at: usize| at > 0 && "=!<.+-*/%^&|".chars().any(|symbol| is_joint(&tokens[at - 1], symbol));
    (0..tokens.len()).find(|&at| assigns(&tokens[at..]) && !continues(at))
}

/// Whether these tokens end between the bars of a closure.
pub(crate) fn in_closure_head(tokens: &[TokenTree]) -> bool {
    let mut open = false;
    for (at, _) in tokens.iter().enumerate().filter(|(_, token)| is_punct(token, '|')) {
        open = !open
            && match tokens[..at].last() {
                None => true,
                Some(TokenTree::Punct(punct)) => !matches!(punct.as_char(), '?' | '|'),
                Some(TokenTree::Ident(word)) => word == "move" || word == "return",
                Some(_) => false,
            };
    }
    open
}

/// For each token, whether it is certain to belong to a closure. A closure is taken to end at a comma.
pub(crate) fn closure_bodies(tokens: &[TokenTree]) -> Vec<bool> {
    let mut is_inside = false;
    let step = |(at, token)| {
        if "|,;".chars().any(|symbol| is_punct(token, symbol)) {
            is_inside = in_closure_head(&tokens[..=at]) || is_inside && is_punct(token, '|');
        }
        is_inside
    };
    tokens.iter().enumerate().map(step).collect()
}

/// Whether a token at any depth is of the wanted kind.
pub(crate) fn contains(tokens: &TokenStream, is_wanted: &impl Fn(&TokenTree) -> bool) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => contains(&group.stream(), is_wanted),
        other => is_wanted(&other),
    })
}

/// The variables that a literal names, if it is a format string: `{name}`, `{name:?}`, `{:name$}`.
pub(crate) fn interpolated(literal: &str) -> Vec<String> {
    let unescaped = literal.replace("{{", "");
    let holes = unescaped.split('{').skip(1).filter_map(|rest| rest.split_once('}')).map(|(hole, _)| hole);
    let names = holes.flat_map(|hole| {
        let (argument, format) = hole.split_once(':').unwrap_or((hole, ""));
        let counts = format.split_inclusive('$').filter_map(|count| count.strip_suffix('$'));
        let counts = counts.filter_map(|count| count.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next());
        counts.map(|count| count.trim_start_matches('0')).chain([argument.trim()])
    });
    names.filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

/// Tells the places of tokens apart. Lines and columns do not, because an editor's macro server has none.
pub fn identity(span: Span) -> String {
    format!("{span:?}")
}
