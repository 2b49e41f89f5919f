//! Matches the expressions that have no others inside.

use super::frames::Mark;
use crate::runtime::diagnosis::expected::Expected;
use crate::runtime::diagnosis::lexicon::is_word;
use crate::runtime::diagnosis::table::Expr;
use crate::runtime::pushed::{Stack, Stacks};

/// Moves the mark past a terminal. Otherwise the mark is left where the thing that is returned is missing.
pub(super) fn consume<'t>(
    expr: &'static Expr,
    text: &'t str,
    mark: &mut Mark,
    stacks: &mut Stacks<'t>,
) -> Result<(), Expected<'t>> {
    let rest = &text[mark.at..];
    let character = |test: &dyn Fn(char) -> bool| rest.chars().next().filter(|&first| test(first)).map(char::len_utf8);
    let length = match *expr {
        Expr::Str(literal) => return literals([literal], text, mark),
        Expr::Insensitive(literal) => (rest.get(..literal.len()))
            .filter(|found| found.eq_ignore_ascii_case(literal))
            .map(str::len)
            .ok_or(Expected::Literal(literal))?,
        Expr::Range(low, high) => {
            character(&|found| (low..=high).contains(&found)).ok_or(Expected::Range(low, high))?
        }
        Expr::Class(description, test) => character(&test).ok_or(Expected::Class(description))?,
        Expr::Newline => {
            ["\n", "\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).ok_or(Expected::Literal("\n"))?.len()
        }
        Expr::Start => (mark.at == 0).then_some(0).ok_or(Expected::Class("the start of the input"))?,
        Expr::End => rest.is_empty().then_some(0).ok_or(Expected::End)?,
        Expr::Until(ends) => {
            let mut offsets = rest.char_indices().map(|(offset, _)| offset);
            offsets.find(|&offset| ends.iter().any(|end| rest[offset..].starts_with(end))).unwrap_or(rest.len())
        }
        _ => return use_stack(expr, text, mark, stacks),
    };
    mark.at += length;
    Ok(())
}

/// The literal word that an expression is, if a text ends with it.
pub(super) fn word_before(expr: &Expr, text: &str) -> Option<&'static str> {
    let (Expr::Str(word) | Expr::Insensitive(word)) = *expr else { return None };
    let end = text.get(text.len().checked_sub(word.len())?..)?;
    (is_word(word) && end.eq_ignore_ascii_case(word)).then_some(word)
}

fn use_stack<'t>(
    expr: &'static Expr,
    text: &'t str,
    mark: &mut Mark,
    stacks: &mut Stacks<'t>,
) -> Result<(), Expected<'t>> {
    mark.stack = match *expr {
        Expr::PushLiteral(literal) => stacks.push(mark.stack, literal),
        Expr::Peek { all: true, pops } => {
            literals(stacks.downwards(mark.stack), text, mark)?;
            if pops { Stack::EMPTY } else { mark.stack }
        }
        Expr::Peek { all: false, pops } => {
            let (top, below) = stacks.pop(mark.stack).ok_or(Expected::Entry { pops })?;
            literals([top], text, mark)?;
            if pops { below } else { mark.stack }
        }
        Expr::PeekSlice(start, end) => {
            return literals(stacks.slice(mark.stack, start, end).ok_or(Expected::Entry { pops: false })?, text, mark);
        }
        _ => stacks.pop(mark.stack).ok_or(Expected::Entry { pops: true })?.1,
    };
    Ok(())
}

fn literals<'t>(all: impl IntoIterator<Item = &'t str>, text: &str, mark: &mut Mark) -> Result<(), Expected<'t>> {
    for literal in all {
        if !text[mark.at..].starts_with(literal) {
            return Err(Expected::Literal(literal));
        }
        mark.at += literal.len();
    }
    Ok(())
}
