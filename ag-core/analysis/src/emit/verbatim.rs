//! Tokens as text, spaced as they were written. Comments are lost.

use proc_macro2::{Delimiter, LineColumn, TokenStream, TokenTree};

pub(super) fn verbatim(tokens: TokenStream) -> String {
    let mut writer = Writer::default();
    writer.stream(tokens);
    writer.text
}

#[derive(Default)]
struct Writer {
    text: String,
    /// The end of the last token.
    at: Option<LineColumn>,
    /// The column of the first line after the first, which later ones are indented against.
    margin: Option<usize>,
}

impl Writer {
    fn stream(&mut self, tokens: TokenStream) {
        for token in tokens {
            let TokenTree::Group(group) = token else {
                self.token(&token.to_string(), token.span().start(), token.span().end());
                continue;
            };
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => ("", ""),
            };
            // A group that was put together again has one span, and none for each bracket.
            let (start, end) = (group.span().start(), group.span().end());
            self.token(open, start, LineColumn { column: start.column + open.len(), ..start });
            self.stream(group.stream());
            self.token(close, LineColumn { column: end.column.saturating_sub(close.len()), ..end }, end);
        }
    }

    fn token(&mut self, text: &str, start: LineColumn, end: LineColumn) {
        match self.at.replace(end) {
            Some(end) if end.line < start.line => {
                let margin = *self.margin.get_or_insert(start.column);
                self.text.push('\n');
                self.text.push_str(&" ".repeat((start.column + 4).saturating_sub(margin)));
            }
            Some(end) if end.column < start.column => self.text.push(' '),
            _ => {}
        }
        self.text.push_str(text);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn spacing_and_relative_indentation_are_kept() {
        let written = "match a::b(&c) {\n            Some(x) => code![x, 'y'],\n        }";
        assert_eq!(super::verbatim(written.parse().unwrap()), "match a::b(&c) {\n    Some(x) => code![x, 'y'],\n}");
    }
}
