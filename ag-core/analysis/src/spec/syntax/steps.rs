//! Reads contributions, and the `if`, `for` and `match` that they stand under.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Stmt};

use super::dialect::is_arrow;
use super::expression::{checkable, expression};
use crate::spec::model::{Branch, Contribution, Manner, Step};
use crate::spec::name::Name;
use crate::spec::tokens::{assignment, assigns, begins_with, is_group, is_punct, is_word, selects, stream, trees};

/// The keyword of the `if`, loop or `match` that these tokens begin with. A field of that name is followed by its
/// attribute: `if.code = …`, `for[i].label = …`.
pub(super) fn control(tokens: &[TokenTree]) -> Option<&'static str> {
    let tokens = match tokens {
        [tick, _, colon, rest @ ..] if is_punct(tick, '\'') && is_punct(colon, ':') => rest,
        _ => tokens,
    };
    let (first, rest) = tokens.split_first()?;
    ["if", "for", "while", "loop", "match"].into_iter().find(|word| is_word(first, word)).filter(|_| !is_target(rest))
}

fn is_target(after: &[TokenTree]) -> bool {
    match after {
        [index, dot, _, rest @ ..] if is_group(index, Delimiter::Bracket) => is_punct(dot, '.') && defines(rest),
        _ => selects(after),
    }
}

/// Whether an `=` follows, perhaps after parameters.
pub(super) fn defines(after: &[TokenTree]) -> bool {
    assigns(after) || matches!(after, [list, rest @ ..] if is_group(list, Delimiter::Parenthesis) && assigns(rest))
}

/// Where the `->` stands, if this statement contributes through a reference.
pub(super) fn sends(tokens: &[TokenTree]) -> Option<usize> {
    let end = assignment(tokens).or_else(|| tokens.iter().position(|token| is_punct(token, ';')));
    let adds = |rest: &[TokenTree]| match rest {
        [_, method, call, rest @ ..] if is_word(method, "push") || is_word(method, "extend") => {
            is_group(call, Delimiter::Parenthesis) && rest.iter().all(|token| is_punct(token, ';'))
        }
        _ => begins_with(rest, ['+', '=']),
    };
    let is_sent = |&at: &usize| {
        is_arrow(tokens, at) && matches!(&tokens[at + 2..], [TokenTree::Ident(_), rest @ ..] if adds(rest))
    };
    (0..end.unwrap_or(tokens.len())).find(is_sent)
}

/// Whether these tokens begin with a contribution, or with something that is meant as one.
pub(super) fn contributes(tokens: &[TokenTree]) -> bool {
    let [owner, dot, TokenTree::Ident(_), rest @ ..] = tokens else { return false };
    is_word(owner, "self") && is_punct(dot, '.') && (begins_with(rest, ['+', '=']) || selects(rest))
}

/// How many tokens the first statement has, whether or not it is well formed.
pub(super) fn length(tokens: &[TokenTree]) -> usize {
    let semicolon = tokens.iter().position(|token| is_punct(token, ';'));
    let simple = semicolon.map_or(tokens.len(), |at| at + 1);
    if control(tokens).is_none() {
        return simple;
    }
    let Some(end) = branch_ends(&tokens[..simple]).pop() else { return simple };
    end + usize::from(semicolon == Some(end))
}

/// Where each block of a control statement ends.
fn branch_ends(tokens: &[TokenTree]) -> Vec<usize> {
    let mut ends = Vec::from_iter(block_end(tokens));
    while let Some(&end) = ends.last()
        && let [word, rest @ ..] = &tokens[end..]
        && is_word(&tokens[0], "if")
        && is_word(word, "else")
        && !is_target(rest)
        && let Some(length) = block_end(rest)
    {
        ends.push(end + 1 + length);
    }
    ends
}

/// A head may have braces of its own, as in `if let Point { x, .. } = p {`. The block is the first that completes it.
fn block_end(tokens: &[TokenTree]) -> Option<usize> {
    let mut braces = (0..tokens.len()).filter(|&at| is_group(&tokens[at], Delimiter::Brace));
    let first = braces.clone().next();
    braces.find(|&at| check_head(&tokens[..=at]).is_ok()).or(first).map(|at| at + 1)
}

/// Takes a head and its block, of which only the braces count.
fn check_head(tokens: &[TokenTree]) -> syn::Result<()> {
    let (head, mut block) = (stream(&tokens[..tokens.len() - 1]), Group::new(Delimiter::Brace, TokenStream::new()));
    block.set_span(tokens[tokens.len() - 1].span());
    syn::parse2::<syn::Expr>(checkable(quote!(#head #block))).map(drop)
}

/// Reads one statement, as [`length`] has measured it.
pub(super) fn step(tokens: &[TokenTree]) -> syn::Result<Step<Name>> {
    let bare = if tokens.last().is_some_and(|last| is_punct(last, ';')) { &tokens[..tokens.len() - 1] } else { tokens };
    match control(tokens) {
        Some(word) => compound(word, bare),
        None if sends(bare).is_some() || contributes(bare) => {
            contribution(bare, stream(tokens)).map(Step::Contribution)
        }
        None => plain(bare, tokens.get(bare.len())),
    }
}

fn compound(word: &str, tokens: &[TokenTree]) -> syn::Result<Step<Name>> {
    let ends = branch_ends(tokens);
    if ends.last() != Some(&tokens.len()) {
        return Err(Error::new(tokens[tokens.len() - 1].span(), format!("expected the `{{ … }}` of this `{word}`")));
    }
    let mut branches = Vec::new();
    for (start, &end) in std::iter::once(0).chain(ends.iter().copied()).zip(&ends) {
        check_head(&tokens[start + usize::from(start > 0)..end])?;
        let (head, (inside, braces)) = (stream(&tokens[start..end - 1]), opened(&tokens[end - 1]));
        if word == "match" {
            return Ok(Step::Match { head, braces, arms: arms(&inside)? });
        }
        branches.push(Branch { head, braces, steps: steps(&inside)? });
    }
    Ok(if word == "if" { Step::If(branches) } else { Step::Loop(branches.remove(0)) })
}

fn opened(token: &TokenTree) -> (Vec<TokenTree>, Span) {
    (if let TokenTree::Group(group) = token { trees(&group.stream()) } else { Vec::new() }, token.span())
}

fn steps(mut tokens: &[TokenTree]) -> syn::Result<Vec<Step<Name>>> {
    let mut steps = Vec::new();
    while let Some(first) = tokens.first() {
        let statement;
        (statement, tokens) = tokens.split_at(if is_group(first, Delimiter::Brace) { 1 } else { length(tokens) });
        if !is_punct(first, ';') {
            steps.push(step(statement)?);
        }
    }
    Ok(steps)
}

fn arms(mut tokens: &[TokenTree]) -> syn::Result<Vec<Branch<Name>>> {
    let mut arms = Vec::new();
    while let Some(last) = tokens.last() {
        let arrow = (0..tokens.len()).find(|&at| begins_with(&tokens[at..], ['=', '>']));
        let (head, rest) = tokens.split_at(arrow.map_or(tokens.len(), |at| at + 2));
        let first = rest.first().ok_or_else(|| Error::new(last.span(), "expected `pattern => contribution,`"))?;
        let head = stream(head);
        syn::parse2::<syn::Expr>(checkable(quote!(match () { #head {} })))?;
        let (length, steps) = if is_group(first, Delimiter::Brace) {
            (1, steps(&opened(first).0)?)
        } else {
            let length = arm_length(rest);
            (length, vec![step(&rest[..length])?])
        };
        arms.push(Branch { head, braces: first.span(), steps });
        tokens = &rest[length + usize::from(rest.get(length).is_some_and(|comma| is_punct(comma, ',')))..];
    }
    Ok(arms)
}

/// Not every comma ends an arm: some stand in generics, or between the bars of a closure.
fn arm_length(tokens: &[TokenTree]) -> usize {
    if control(tokens).is_some() {
        return length(tokens);
    }
    let is_whole = |at: usize| syn::parse2::<syn::Expr>(checkable(stream(&tokens[..at]))).is_ok();
    (1..tokens.len()).find(|&at| is_punct(&tokens[at], ',') && is_whole(at)).unwrap_or(tokens.len())
}

fn contribution(tokens: &[TokenTree], written: TokenStream) -> syn::Result<Contribution<Name>> {
    let arrow = sends(tokens);
    let through = arrow.map(|at| expression.parse2(stream(&tokens[..at]))).transpose()?;
    let tokens = &tokens[arrow.unwrap_or(0)..];
    let receiver: Name = syn::parse2(stream(&tokens[2..3]))?;
    let (manner, value) = match &tokens[3..] {
        [plus, _, value @ ..] if is_punct(plus, '+') => (Manner::Add, expression.parse2(stream(value))?),
        [_, method, TokenTree::Group(call), rest @ ..]
            if call.delimiter() == Delimiter::Parenthesis && (is_word(method, "push") || is_word(method, "extend")) =>
        {
            let manner = if is_word(method, "push") { Manner::Push } else { Manner::Extend };
            if let Some(extra) = rest.first() {
                return Err(Error::new(extra.span(), "expected `;` before this"));
            }
            (manner, argument(manner, call)?)
        }
        rest => {
            let message = format!(
                "expected `self.{receiver} = …;`, or a contribution: \
                 `self.{receiver}.push(item);`, `self.{receiver}.extend(items);` or `self.{receiver} += whole;`"
            );
            return Err(Error::new(rest.get(1).unwrap_or(&rest[0]).span(), message));
        }
    };
    Ok(Contribution { span: receiver.span, through, receiver, manner, value, written })
}

fn argument(manner: Manner, call: &Group) -> syn::Result<TokenStream> {
    let mut tokens = trees(&call.stream());
    tokens.pop_if(|last| is_punct(last, ','));
    let count = |input: ParseStream| input.parse_terminated(<syn::Expr as syn::parse::Parse>::parse, syn::Token![,]);
    if count.parse2(checkable(stream(&tokens)))?.len() != 1 {
        let message = format!("`{}` takes one argument; an item of a map is a pair, `(key, value)`", manner.spelling());
        return Err(Error::new(call.span(), message));
    }
    Ok(stream(&tokens))
}

fn plain(tokens: &[TokenTree], semicolon: Option<&TokenTree>) -> syn::Result<Step<Name>> {
    if let [owner, _, name, rest @ ..] = tokens
        && is_word(owner, "self")
        && defines(rest)
    {
        return Err(Error::new(name.span(), conditional_equation(&format!("self.{name}"))));
    }
    let (tokens, semicolon) = (stream(tokens), semicolon.map_or_else(|| quote!(;), |it| it.clone().into()));
    let statement = quote!(#tokens #semicolon);
    syn::parse2::<Stmt>(checkable(statement.clone()))?;
    Ok(Step::Plain(statement))
}

/// The error for an equation that stands under a condition, or inside another.
pub(in crate::spec) fn conditional_equation(target: &str) -> String {
    format!(
        "an equation always holds, so it stands by itself in its block; \
         put any condition on its right: `{target} = if … {{ … }} else {{ … }};`"
    )
}
