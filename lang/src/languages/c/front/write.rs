//! Writes sorted tokens as the text that the grammar reads.

use ag_core::{Diagnostics, Span};

use super::lexer::{continues_number, is_word_byte, punctuator};
use super::map::SourceMap;
use super::token::{Kind, Spelling, Spellings, Token};

const MAX_TEXT_BYTES: usize = 128 << 20;

/// The tokens with their markers, and a space only where two would fuse. Each is entered in `map`.
/// If `lines` is the text of the main file, its line breaks and indentation are kept, by which a repair can tell where
/// statements and blocks end.
pub(super) fn text(
    tokens: &[Token],
    spellings: &Spellings,
    map: &mut SourceMap,
    lines: &str,
) -> Result<String, Diagnostics> {
    let mut text = String::with_capacity(tokens.len() * 4);
    let mut previous = (Kind::End, "", 0);
    for &token in tokens {
        let spelling = match token.kind {
            Kind::Mark(mark) => spellings.of(Token { spelling: Spelling::ascii(mark), ..token }),
            _ => spellings.of(token),
        };
        if token.spaced
            && let Some((_, indent)) = lines.get(previous.2..token.span.start()).and_then(|gap| gap.rsplit_once('\n'))
        {
            text.push('\n');
            text.extend(indent.bytes().take_while(u8::is_ascii_whitespace).map(|_| ' '));
        }
        match token.kind {
            Kind::Word => text.push('#'),
            Kind::TypeName | Kind::LiteralOpen => text.push('@'),
            _ if fuses(previous.0, previous.1.as_bytes(), spelling.as_bytes()[0]) => text.push(' '),
            _ => {}
        }
        let start = text.len();
        match *spelling.as_bytes() {
            [byte] => text.push(byte.into()),
            _ => text.push_str(spelling),
        }
        if text.len() > MAX_TEXT_BYTES {
            let message = format!("the preprocessed program is larger than the limit of {} MiB", MAX_TEXT_BYTES >> 20);
            return Err(Diagnostics::error(token.span, message));
        }
        map.push(Span::new(start, text.len()), token.span);
        previous = (token.kind, spelling, token.span.end());
    }
    Ok(text)
}

/// Whether a token would be read differently with `next` straight after it.
#[inline]
fn fuses(kind: Kind, text: &[u8], next: u8) -> bool {
    match (kind, text) {
        (Kind::Word | Kind::TypeName | Kind::Keyword(_), _) => {
            is_word_byte(next) || matches!((next, text), (b'"' | b'\'', b"L" | b"u" | b"U" | b"u8"))
        }
        (Kind::Number, &[.., last]) => continues_number(last, next),
        (Kind::Mark(b'.'), _) => next == b'.' || next.is_ascii_digit(),
        (Kind::Mark(b'/'), _) => matches!(next, b'/' | b'*' | b'='),
        (Kind::Mark(mark), _) => matches!(punctuator(&[mark, next]), Some((_, 2))),
        (Kind::Operator, b"<<" | b">>") => next == b'=',
        _ => false,
    }
}
