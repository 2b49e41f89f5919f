//! Puts the arguments of a macro into its body, with `#`, `##` and `__VA_OPT__`.

use ag_core::Span;

use super::definition::{Content, Definition, Part};
use super::state::{Fatal, Preprocessor};
use crate::c::front::lexer::scan;
use crate::c::front::token::{Kind, Token};

/// One use of a macro.
pub(super) struct Call {
    /// From the name to the `)`.
    pub span: Span,
    /// The arguments as written, end to end.
    pub tokens: Vec<Token>,
    /// Where in `tokens` each argument ends.
    pub ends: Vec<usize>,
    pub omits_variadic: bool,
    /// The arguments that have been expanded. Each is expanded at most once, and only if it is needed.
    expanded: Vec<Option<Vec<Token>>>,
}

impl Call {
    pub fn new(span: Span) -> Self {
        Self { span, tokens: Vec::new(), ends: Vec::new(), omits_variadic: false, expanded: Vec::new() }
    }

    fn written(&self, index: usize) -> &[Token] {
        &self.tokens[self.ends[..index].last().map_or(0, |&end| end)..self.ends[index]]
    }
}

/// `text` as it is written inside a string literal.
pub(super) fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n")
}

impl Preprocessor<'_> {
    /// The replacement of a call, before it is rescanned.
    pub fn substitute(&mut self, definition: &Definition, mut call: Call) -> Result<Vec<Token>, Fatal> {
        let mut output = Vec::with_capacity(definition.body.len() + call.tokens.len());
        self.fill(&definition.body, definition.variadic, &mut call, &mut output)?;
        // An empty argument leaves the white space before it, which `#` can see.
        let mut spaced = false;
        output.retain_mut(|token| {
            token.spaced |= spaced;
            spaced = token.spaced && token.kind == Kind::Placemarker;
            token.kind != Kind::Placemarker
        });
        Ok(output)
    }

    /// Appends at least one token for each part, so that `##` always finds its operands.
    fn fill(&mut self, parts: &[Part], variadic: bool, call: &mut Call, output: &mut Vec<Token>) -> Result<(), Fatal> {
        for (position, part) in parts.iter().enumerate() {
            let start = output.len();
            let as_written = part.stringified || part.pasted || parts.get(position + 1).is_some_and(|next| next.pasted);
            match &part.content {
                Content::Token => output.push(Token { span: call.span, ..part.token }),
                Content::Parameter(index) if as_written => output.extend_from_slice(call.written(*index)),
                Content::Parameter(index) => output.extend_from_slice(self.argument(call, *index)?),
                Content::Optional(inside) => {
                    if !self.argument(call, call.ends.len() - 1)?.is_empty() {
                        self.fill(inside, variadic, call, output)?;
                    }
                }
            }
            self.spend(output.len() - start, call.span)?;
            if part.stringified {
                let string = self.stringify(&output[start..], call.span)?;
                output.truncate(start);
                output.push(string);
            } else if output.len() == start {
                output.push(Token::blank(Kind::Placemarker, call.span));
            }
            if !part.pasted {
                output[start].spaced = part.token.spaced;
                continue;
            }
            let is_variadic =
                variadic && matches!(part.content, Content::Parameter(index) if index + 1 == call.ends.len());
            if is_variadic && !part.stringified && output[start - 1].is(b',') {
                // `, ## __VA_ARGS__` pastes nothing: it drops the comma if no argument follows.
                if call.omits_variadic {
                    output.remove(start - 1);
                }
            } else if let Some(pasted) = self.paste(output[start - 1], output[start], call.span)? {
                output[start - 1] = Token { spaced: output[start - 1].spaced, ..pasted };
                output.remove(start);
            }
        }
        Ok(())
    }

    /// An argument with its macros replaced.
    fn argument<'c>(&mut self, call: &'c mut Call, index: usize) -> Result<&'c [Token], Fatal> {
        let known = call.expanded.get(index).is_some_and(Option::is_some);
        if !known && call.written(index).iter().any(|token| self.meaning(token.spelling).is_some()) {
            call.expanded.resize(call.ends.len(), None);
            call.expanded[index] = Some(self.expand_list(call.written(index), call.span)?);
        }
        Ok(call.expanded.get(index).and_then(Option::as_deref).unwrap_or(call.written(index)))
    }

    fn stringify(&mut self, tokens: &[Token], span: Span) -> Result<Token, Fatal> {
        let mut text = String::from('"');
        for &token in tokens.iter().filter(|token| token.kind != Kind::Placemarker) {
            self.spend(self.spellings.of(token).len(), span)?;
            if token.spaced && text.len() > 1 {
                text.push(' ');
            }
            match token.kind {
                Kind::String | Kind::Character | Kind::Unterminated => text += &escape(self.spellings.of(token)),
                _ => text += self.spellings.of(token),
            }
        }
        text.push('"');
        if scan(text.as_bytes()) != Some((Kind::String, text.len())) {
            self.error(span, "`#` does not give a valid string here");
        }
        Ok(Token::new(Kind::String, self.spellings.intern(&text), span))
    }

    /// The one token that two make, or an error and none.
    fn paste(&mut self, left: Token, right: Token, span: Span) -> Result<Option<Token>, Fatal> {
        match (left.kind, right.kind) {
            (Kind::Placemarker, _) => return Ok(Some(right)),
            (_, Kind::Placemarker) => return Ok(Some(left)),
            _ => {}
        }
        let text = [self.spellings.of(left), self.spellings.of(right)].concat();
        self.spend(text.len(), span)?;
        let kind = scan(text.as_bytes()).filter(|&(_, length)| length == text.len());
        if kind.is_none() {
            let (left, right) = (self.spellings.of(left), self.spellings.of(right));
            self.error(span, format!("pasting `{left}` and `{right}` does not give a token"));
        }
        Ok(kind.map(|(kind, _)| Token::new(kind, self.spellings.intern(&text), span)))
    }
}
