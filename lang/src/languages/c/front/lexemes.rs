//! The words of a file as it is written, for an editor to colour.

use std::rc::Rc;

use ag_core::__private::Lexeme;
use ag_core::Span;

use super::dialect::is_keyword;
use super::lexer::Lexer;
use super::splice::Spliced;
use super::token::{Kind, Spellings};

pub(in crate::c) fn lexemes(text: &str) -> Vec<(Span, Lexeme)> {
    let (mut lexer, mut spellings) = (Lexer::new(Rc::new(Spliced::new(text, 0))), Spellings::new());
    let (mut found, mut end, mut is_directive) = (Vec::new(), 0, false);
    loop {
        let (token, is_first) = lexer.next(&mut spellings);
        let gap = text.get(end..token.span.start()).unwrap_or_default();
        if let Some(start) = gap.find('/') {
            found.push((Span::new(end + start, end + gap.trim_end().len()), Lexeme::Comment));
        }
        let names_directive = std::mem::replace(&mut is_directive, is_first && token.is(b'#')) && !is_first;
        let lexeme = match token.kind {
            Kind::End => return found,
            _ if is_directive || names_directive => Some(Lexeme::Keyword),
            Kind::Word if is_keyword(spellings.of(token)) => Some(Lexeme::Keyword),
            Kind::String | Kind::Character | Kind::Unterminated => Some(Lexeme::String),
            _ => Lexeme::of(spellings.of(token)),
        };
        found.extend(lexeme.map(|lexeme| (token.span, lexeme)));
        end = token.span.end();
        if let Some((_, header)) =
            (names_directive && spellings.of(token) == "include").then(|| lexer.header_name()).flatten()
        {
            found.push((header, Lexeme::String));
            end = header.end();
        }
    }
}
