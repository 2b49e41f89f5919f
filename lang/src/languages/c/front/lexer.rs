//! Cuts a file into preprocessing tokens, on demand.

use std::rc::Rc;

use ag_core::Span;

use super::splice::Spliced;
use super::token::{Kind, Spellings, Token};

/// A position in a file.
pub(super) struct Lexer {
    file: Rc<Spliced>,
    at: usize,
    /// Whether white space has been passed since the last token.
    spaced: bool,
    /// Whether the next token is the first of its line.
    fresh_line: bool,
    /// The opening of a comment that ran to the end of the file.
    pub open_comment: Option<Span>,
}

impl Lexer {
    pub fn new(file: Rc<Spliced>) -> Self {
        Self { file, at: 0, spaced: true, fresh_line: true, open_comment: None }
    }

    /// The next token, and whether it is the first of its line.
    #[inline]
    pub fn next(&mut self, spellings: &mut Spellings) -> (Token, bool) {
        self.skip_space(true);
        let first = self.fresh_line;
        (self.token(spellings), first)
    }

    /// The next token, if this line has another.
    pub fn next_on_line(&mut self, spellings: &mut Spellings) -> Option<Token> {
        self.skip_space(false).filter(|&byte| byte != b'\n').map(|_| self.token(spellings))
    }

    /// Whether the next token is `(`.
    pub fn at_parenthesis(&mut self) -> bool {
        self.skip_space(true) == Some(b'(')
    }

    /// Reads `<name>` or `"name"`, in which neither escapes nor comments exist.
    pub fn header_name(&mut self) -> Option<(String, Span)> {
        let close = match self.skip_space(false)? {
            b'<' => '>',
            b'"' => '"',
            _ => return None,
        };
        let start = self.at;
        self.at += self.file.text[start + 1..].lines().next()?.find(close)? + 2;
        Some((self.file.text[start..self.at].to_owned(), self.position_from(start)))
    }

    /// The empty span at this position.
    pub fn position(&self) -> Span {
        self.position_from(self.at)
    }

    fn position_from(&self, start: usize) -> Span {
        self.file.span(start, self.at)
    }

    #[inline]
    fn token(&mut self, spellings: &mut Spellings) -> Token {
        let start = self.at;
        let Some((kind, length)) = scan(&self.file.text.as_bytes()[start..]) else {
            return Token::blank(Kind::End, self.position());
        };
        self.at += length;
        self.fresh_line = false;
        let text = &self.file.text[start..self.at];
        let spelling = if kind == Kind::Word && text.contains('\\') {
            spellings.intern(&decoded(text))
        } else {
            spellings.intern(text)
        };
        let token = Token::new(kind, spelling, self.position_from(start));
        Token { spaced: std::mem::take(&mut self.spaced), ..token }
    }

    /// Passes white space and comments, and returns the byte after them.
    #[inline]
    fn skip_space(&mut self, across_lines: bool) -> Option<u8> {
        let text = &self.file.text;
        loop {
            self.at += match text.as_bytes()[self.at..] {
                [b' ' | b'\t' | b'\r' | 0x0b | 0x0c, ..] => 1,
                [b'\n', ..] if across_lines => {
                    self.fresh_line = true;
                    1
                }
                [b'/', b'/', ..] => text[self.at..].find('\n').unwrap_or(text.len() - self.at),
                [b'/', b'*', ..] => comment_length(&text[self.at..]).unwrap_or_else(|| {
                    self.open_comment = Some(self.file.span(self.at, self.at + 2));
                    text.len() - self.at
                }),
                ref rest => return rest.first().copied(),
            };
            self.spaced = true;
        }
    }
}

fn comment_length(text: &str) -> Option<usize> {
    text.match_indices('/').find(|&(at, _)| at >= 3 && text.as_bytes()[at - 1] == b'*').map(|(at, _)| at + 1)
}

/// Whether a byte can be part of an identifier.
#[inline]
pub(super) fn is_word_byte(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'$')
}

/// The kind and length of the token with which `text` starts.
#[inline]
pub(super) fn scan(text: &[u8]) -> Option<(Kind, usize)> {
    Some(match text {
        [] => return None,
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number_length(text)),
        [b'"' | b'\'', ..] => quoted(text, 0),
        [b'L' | b'u' | b'U', b'"' | b'\'', ..] => quoted(text, 1),
        [b'u', b'8', b'"', ..] => quoted(text, 2),
        [first, ..] if is_word_byte(*first) || letter(text).is_some() => (Kind::Word, word_length(text)),
        [_, rest @ ..] => punctuator(text)
            .unwrap_or_else(|| (Kind::Stray, 1 + rest.iter().take_while(|&&byte| byte & 0xc0 == 0x80).count())),
    })
}

#[inline]
fn word_length(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += text[length..].iter().take_while(|&&byte| is_word_byte(byte)).count();
        match letter(&text[length..]) {
            Some((_, more)) => length += more,
            None => return length,
        }
    }
}

/// The character outside ASCII with which `text` starts, written out or as `\u…`, if an identifier can have it. Invisible
/// ones that C allows are left out, because they are likelier to have been pasted by mistake.
#[inline]
fn letter(text: &[u8]) -> Option<(char, usize)> {
    let escaped = |digits: usize| {
        let number = u32::from_str_radix(str::from_utf8(text.get(2..2 + digits)?).ok()?, 16).ok()?;
        Some((char::from_u32(number)?, 2 + digits))
    };
    let (letter, length) = match text {
        [b'\\', b'u', ..] => escaped(4)?,
        [b'\\', b'U', ..] => escaped(8)?,
        [0x80..=0xff, ..] => {
            text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next().map(|it| (it, it.len_utf8()))?
        }
        _ => return None,
    };
    let is_mark_or_symbol =
        matches!(letter, '·' | '\u{300}'..='\u{36f}' | '\u{900}'..='\u{109f}' | '\u{1f300}'..='\u{1faff}');
    (!letter.is_ascii() && letter.is_alphanumeric() || is_mark_or_symbol).then_some((letter, length))
}

/// An identifier with its `\u…` written out, so that both spellings are one name.
fn decoded(mut word: &str) -> String {
    let mut text = String::new();
    while let Some(first) = word.chars().next() {
        let (character, length) = letter(word.as_bytes()).unwrap_or((first, first.len_utf8()));
        text.push(character);
        word = &word[length..];
    }
    text
}

/// Whether `next` belongs to a preprocessing number that so far ends in `last`.
pub(super) fn continues_number(last: u8, next: u8) -> bool {
    is_word_byte(next) || matches!((last, next), (_, b'.') | (b'e' | b'E' | b'p' | b'P', b'+' | b'-'))
}

fn number_length(text: &[u8]) -> usize {
    1 + text.windows(2).take_while(|pair| continues_number(pair[0], pair[1])).count()
}

fn quoted(text: &[u8], prefix: usize) -> (Kind, usize) {
    let quote = text[prefix];
    let mut at = prefix + 1;
    loop {
        match text[at..] {
            [] | [b'\n', ..] => return (Kind::Unterminated, at),
            [b'\\', escaped, ..] if escaped != b'\n' => at += 2,
            [byte, ..] if byte == quote => return (if quote == b'"' { Kind::String } else { Kind::Character }, at + 1),
            _ => at += 1,
        }
    }
}

/// The longest punctuator with which `text` starts.
#[inline]
pub(super) fn punctuator(text: &[u8]) -> Option<(Kind, usize)> {
    Some(match *text {
        [b'%', b':', b'%', b':', ..] => (Kind::Paste, 4),
        [b'#', b'#', ..] => (Kind::Paste, 2),
        [b'.', b'.', b'.', ..] => (Kind::Ellipsis, 3),
        [b'-', b'>', ..] => (Kind::Arrow, 2),
        [b'<', b':', ..] => (Kind::Mark(b'['), 2),
        [b':', b'>', ..] => (Kind::Mark(b']'), 2),
        [b'<', b'%', ..] => (Kind::Mark(b'{'), 2),
        [b'%', b'>', ..] => (Kind::Mark(b'}'), 2),
        [b'%', b':', ..] => (Kind::Mark(b'#'), 2),
        [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => (Kind::Operator, 3),
        [first @ (b'+' | b'-' | b'&' | b'|' | b'<' | b'>'), second, ..] if first == second => (Kind::Operator, 2),
        [b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'|' | b'^' | b'<' | b'>' | b'=' | b'!', b'=', ..] => {
            (Kind::Operator, 2)
        }
        [] | [b'@' | b'`' | b'\\', ..] => return None,
        [mark, ..] if mark.is_ascii_punctuation() => (Kind::Mark(mark), 1),
        _ => return None,
    })
}
