//! The texts that `new` gives to tokens and leaves. A node has room only for a span, so that holds the text's number.

use std::cell::{Cell, OnceCell};

use super::node::Token;
use crate::runtime::pages::Pages;
use crate::text::Span;

/// Each text with the span of the source that it stands for.
#[derive(Default)]
pub struct MadeTexts {
    entries: Pages<OnceCell<(Box<str>, Span)>>,
    count: Cell<u32>,
}

/// The text of a program and the made ones.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    source: &'a str,
    made: &'a MadeTexts,
}

impl<'a> Text<'a> {
    /// Both together.
    pub fn new(source: &'a str, made: &'a MadeTexts) -> Self {
        Self { source, made }
    }

    /// The text of the program alone.
    pub fn source(self) -> &'a str {
        self.source
    }

    /// A token with this text, that stands at `span`.
    pub fn token(self, text: &str, span: Span) -> Token {
        let number = self.made.count.replace(self.made.count.get() + 1);
        let span = *self.span(&span);
        self.made.entries.at(number).get_or_init(|| (text.into(), span));
        Token { span: Span::numbered(number) }
    }

    #[inline]
    fn entry(self, span: Span) -> Option<&'a (Box<str>, Span)> {
        self.made.entries.at(span.number()?).get()
    }

    /// The text that `new` gave, if it gave one.
    pub fn made(self, span: Span) -> Option<&'a str> {
        self.entry(span).map(|(text, _)| &**text)
    }

    /// The text of a node or a token.
    #[inline]
    pub fn of(self, span: Span) -> &'a str {
        self.entry(span).map_or_else(|| &self.source[span.range()], |(text, _)| text)
    }

    /// Where a node or a token stands in the source.
    #[inline]
    pub fn span<'s>(self, span: &'s Span) -> &'s Span
    where
        'a: 's,
    {
        self.entry(*span).map_or(span, |(_, span)| span)
    }
}

impl std::fmt::Debug for Text<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.source.fmt(formatter)
    }
}
