//! Writes sorted tokens as the text that the grammar reads, or preprocessed ones as C.

use ag_core::{Diagnostics, Sources, Span};

use super::dialect::Tokens;
use super::lexer::{continues_number, is_word_byte, punctuator};
use super::map::{Prepared, SourceMap};
use super::token::{Kind, Spelling, Spellings, Token};

const MAX_TEXT_BYTES: usize = 128 << 20;

/// The tokens with their markers, and a space only where two would fuse.
/// If `lines` is the text of the main file, its line breaks and indentation are kept, by which a repair can tell where
/// statements and blocks end.
pub(super) fn prepared(
    Tokens { all: tokens, yielding }: &Tokens,
    spellings: &Spellings,
    file_starts: Vec<usize>,
    lines: &str,
) -> Result<Prepared, Diagnostics> {
    let (mut text, mut map) = (String::with_capacity(tokens.len() * 4), SourceMap::new(file_starts));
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
    Ok(Prepared { text, yielding: yielding.iter().filter_map(|tokens| map.extent(tokens.clone())).collect(), map })
}

/// Preprocessed tokens as C, with a line for each line that they come from.
pub(super) fn expanded(tokens: &[Token], spellings: &Spellings, sources: &Sources) -> String {
    let (mut text, mut previous) = (String::new(), (Kind::End, "", Span::default()));
    for &token in tokens {
        let (source, start) = sources.find(token.span.start());
        let gap = token
            .span
            .start()
            .checked_sub(previous.2.end())
            .map(|length| start.checked_sub(length).map(|end| &source.text()[end..start]));
        match (token.kind, gap) {
            (Kind::Pack(0), _) => text += "\n#pragma pack()\n",
            (Kind::Pack(bytes), _) => text += &format!("\n#pragma pack({bytes})\n"),
            (Kind::Yield(yields), _) => text += if yields { "\n#pragma agc yield\n" } else { "\n#pragma agc insist\n" },
            _ if text.is_empty() || text.ends_with('\n') => {}
            (_, Some(gap)) if gap.is_none_or(|gap| gap.contains('\n')) => {
                text.push('\n');
                text.extend(
                    gap.and_then(|gap| gap.rsplit('\n').next())
                        .unwrap_or_default()
                        .chars()
                        .take_while(char::is_ascii_whitespace),
                );
            }
            (_, None) if !std::ptr::eq(sources.find(previous.2.start()).0, source) => text.push('\n'),
            _ if token.spaced || fuses(previous.0, previous.1.as_bytes(), spellings.of(token).as_bytes()[0]) => {
                text.push(' ')
            }
            _ => {}
        }
        if !matches!(token.kind, Kind::Pack(_) | Kind::Yield(_)) {
            text += spellings.of(token);
            previous = (token.kind, spellings.of(token), token.span);
        }
    }
    text + "\n"
}

/// Whether a token would be read differently with `next` straight after it.
#[inline]
fn fuses(kind: Kind, text: &[u8], next: u8) -> bool {
    match (kind, text) {
        (Kind::Word | Kind::TypeName | Kind::Keyword(_), _) => {
            is_word_byte(next) || !next.is_ascii() || matches!((next, text), (b'"' | b'\'', b"L" | b"u" | b"U" | b"u8"))
        }
        (Kind::Number, &[.., last]) => continues_number(last, next),
        (Kind::Mark(b'.'), _) => next == b'.' || next.is_ascii_digit(),
        (Kind::Mark(b'/'), _) => matches!(next, b'/' | b'*' | b'='),
        (Kind::Mark(mark), _) => matches!(punctuator(&[mark, next]), Some((_, 2))),
        (Kind::Operator, b"<<" | b">>") => next == b'=',
        _ => false,
    }
}
