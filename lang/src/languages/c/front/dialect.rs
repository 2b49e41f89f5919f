//! Turns preprocessing tokens into the tokens of our C: finds the keywords, drops harmless
//! extensions, and refuses the other extensions and whatever is no token at all.

use ag_core::{Diagnostic, Diagnostics, Span};

use super::token::{Keyword, Kind, Spellings, Token};

/// Attributes without which a correct program behaves the same.
const HARMLESS_ATTRIBUTES: &str = "access alloc_align alloc_size always_inline artificial cold const deprecated \
    fallthrough flatten format format_arg hot leaf malloc may_alias maybe_unused no_instrument_function no_sanitize \
    no_sanitize_address noclone noinline noipa nonnull nonstring noreturn nothrow pure returns_nonnull sentinel \
    unused used visibility warn_unused_result";

/// What a word means.
#[derive(Clone, Copy)]
enum Meaning {
    Identifier,
    Keyword(Keyword),
    /// Another spelling of this keyword.
    Alias(&'static str),
    Dropped,
    Attribute,
    Assembly,
    Unsupported,
}

fn meaning(word: &str) -> Meaning {
    Meaning::Keyword(match word {
        "typedef" => Keyword::Typedef,
        "auto" | "extern" | "register" | "static" | "inline" | "_Noreturn" => Keyword::Storage,
        "const" | "restrict" | "volatile" => Keyword::Qualifier,
        "void" | "_Bool" | "char" | "short" | "int" | "long" | "signed" | "unsigned" | "float" | "double" => {
            Keyword::Type
        }
        "struct" | "union" => Keyword::Record,
        "enum" => Keyword::Enum,
        "if" => Keyword::If,
        "else" => Keyword::Else,
        "while" | "switch" => Keyword::Guard,
        "do" => Keyword::Do,
        "for" => Keyword::For,
        "goto" => Keyword::Goto,
        "case" | "default" => Keyword::Case,
        "return" | "break" | "continue" => Keyword::Jump,
        "sizeof" | "_Alignof" | "_Static_assert" | "__func__" | "__builtin_varargs" | "__builtin_va_arg" => {
            Keyword::Operand
        }
        "__inline" | "__inline__" => return Meaning::Alias("inline"),
        "__restrict" | "__restrict__" => return Meaning::Alias("restrict"),
        "__const" | "__const__" => return Meaning::Alias("const"),
        "__volatile" | "__volatile__" => return Meaning::Alias("volatile"),
        "__signed" | "__signed__" => return Meaning::Alias("signed"),
        "__alignof" | "__alignof__" => return Meaning::Alias("_Alignof"),
        "__FUNCTION__" | "__PRETTY_FUNCTION__" => return Meaning::Alias("__func__"),
        "__extension__" => return Meaning::Dropped,
        "__attribute" | "__attribute__" => return Meaning::Attribute,
        "__asm" | "__asm__" => return Meaning::Assembly,
        "_Generic" | "_Complex" | "__complex__" | "_Imaginary" | "_Atomic" | "_Thread_local" | "__thread"
        | "_Alignas" | "__int128" | "__int128_t" | "__uint128_t" | "__typeof" | "__typeof__" | "__auto_type"
        | "__label__" => {
            return Meaning::Unsupported;
        }
        _ => return Meaning::Identifier,
    })
}

pub(super) fn is_keyword(word: &str) -> bool {
    !matches!(meaning(word), Meaning::Identifier)
}

/// Rewrites `tokens` in place.
pub(super) fn apply(tokens: &mut Vec<Token>, spellings: &mut Spellings, errors: &mut Diagnostics) {
    let meanings: Vec<Meaning> = spellings.iter().map(meaning).collect();
    let (mut read, mut kept) = (0, 0);
    while let Some(mut token) = tokens.get(read).copied() {
        read += 1;
        match token.kind {
            Kind::Word => match meanings[token.spelling.index()] {
                Meaning::Identifier => {}
                Meaning::Keyword(keyword) => token.kind = Kind::Keyword(keyword),
                Meaning::Alias(word) => {
                    if let Meaning::Keyword(keyword) = meaning(word) {
                        token = Token::new(Kind::Keyword(keyword), spellings.intern(word), token.span);
                    }
                }
                Meaning::Dropped => continue,
                Meaning::Attribute => {
                    read += attributes(token, &tokens[read..], spellings, errors);
                    continue;
                }
                Meaning::Assembly => errors.push(unsupported(token.span, "inline assembly")),
                Meaning::Unsupported => errors.push(unsupported(token.span, &format!("`{}`", spellings.of(token)))),
            },
            Kind::Stray | Kind::Paste | Kind::Mark(b'#') => errors
                .push(Diagnostic::stray_character(token.span, spellings.of(token).chars().next().unwrap_or_default())),
            Kind::Unterminated => errors.push(unterminated(token.span, spellings.of(token))),
            _ => {}
        }
        tokens[kept] = token;
        kept += 1;
    }
    tokens.truncate(kept);
}

/// The refusal of a feature.
pub(super) fn unsupported(span: Span, feature: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{feature} is not supported"))
}

/// Checks the `((…))` with which `rest` should start, and returns its length.
fn attributes(keyword: Token, rest: &[Token], spellings: &Spellings, errors: &mut Diagnostics) -> usize {
    if !matches!(rest, [outer, inner, ..] if outer.is(b'(') && inner.is(b'(')) {
        errors.push(Diagnostic::error(keyword.span, "expected `((` after `__attribute__`"));
        return 0;
    }
    let mut depth = 0;
    let mut length = 0;
    for &token in rest.iter().take_while(|token| !token.is(b';')) {
        length += 1;
        match token.kind {
            Kind::Mark(b'(') => depth += 1,
            Kind::Mark(b')') if depth == 1 => return length,
            Kind::Mark(b')') => depth -= 1,
            Kind::Word if depth == 2 => {
                let name = spellings.of(token).trim_matches('_');
                if !HARMLESS_ATTRIBUTES.split(' ').any(|harmless| harmless == name) {
                    errors.push(unsupported(token.span, &format!("the attribute `{name}`")));
                }
            }
            _ => {}
        }
    }
    errors.push(Diagnostic::error(rest[0].span, "this `(` is never closed"));
    length
}

fn unterminated(span: Span, text: &str) -> Diagnostic {
    let quoted = text.trim_start_matches(['L', 'u', 'U', '8']);
    let what = if quoted.starts_with('"') { "string" } else { "character constant" };
    let end = span.end().min(span.start() + text.len() - quoted.len() + 1);
    Diagnostic::error(Span::new(span.start(), end), format!("unterminated {what}"))
}
