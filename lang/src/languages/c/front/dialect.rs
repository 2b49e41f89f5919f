//! Turns preprocessing tokens into the tokens of our C: finds the keywords, writes what decides a layout in one form,
//! drops harmless extensions, and refuses the others and whatever is no token at all.

use std::ops::Range;

use ag_core::{Diagnostic, Diagnostics, Monoid, Span};

use super::attributes::Attribute;
use super::token::{Keyword, Kind, Spelling, Spellings, Token};
use crate::c::rules::Strictness;

/// What a word means.
#[derive(Clone, Copy)]
enum Meaning {
    Identifier,
    Keyword(Keyword),
    /// Another spelling of this keyword.
    Alias(&'static str),
    Extension,
    Attribute,
    Assembly,
    Unsupported,
}

fn meaning(word: &str) -> Meaning {
    Meaning::Keyword(match word {
        "typedef" => Keyword::Typedef,
        "auto" | "extern" | "register" | "static" | "inline" | "_Noreturn" | "_Thread_local" => Keyword::Storage,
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
        "sizeof"
        | "_Alignof"
        | "__alignof__"
        | "_Static_assert"
        | "__func__"
        | "__builtin_varargs"
        | "__builtin_next_vararg" => Keyword::Operand,
        "_Alignas" => Keyword::Attribute,
        "__typeof__" => Keyword::Typeof,
        "_Generic" => Keyword::Generic,
        "__typeof" => return Meaning::Alias("__typeof__"),
        "__thread" => return Meaning::Alias("_Thread_local"),
        "__inline" | "__inline__" => return Meaning::Alias("inline"),
        "__restrict" | "__restrict__" => return Meaning::Alias("restrict"),
        "__const" | "__const__" => return Meaning::Alias("const"),
        "__volatile" | "__volatile__" => return Meaning::Alias("volatile"),
        "__signed" | "__signed__" => return Meaning::Alias("signed"),
        "__alignof" => return Meaning::Alias("__alignof__"),
        "__FUNCTION__" | "__PRETTY_FUNCTION__" => return Meaning::Alias("__func__"),
        "__extension__" => return Meaning::Extension,
        "__attribute" | "__attribute__" => return Meaning::Attribute,
        "__asm" | "__asm__" => return Meaning::Assembly,
        "_Complex" | "__complex__" | "_Imaginary" | "_Atomic" | "__int128" | "__int128_t" | "__uint128_t"
        | "__auto_type" | "__label__" => {
            return Meaning::Unsupported;
        }
        _ => return Meaning::Identifier,
    })
}

pub(super) fn is_keyword(word: &str) -> bool {
    !matches!(meaning(word), Meaning::Identifier)
}

pub(super) struct Tokens {
    pub all: Vec<Token>,
    /// Those whose declarations give way to the program's, by index.
    pub yielding: Vec<Range<usize>>,
}

pub(super) fn apply(
    tokens: &[Token],
    spellings: &mut Spellings,
    strictness: Strictness,
    errors: &mut Diagnostics,
) -> Tokens {
    let (meanings, assembly) = (spellings.iter().map(meaning).collect(), spellings.intern("asm"));
    let kept = Tokens { all: Vec::with_capacity(tokens.len()), yielding: Vec::new() };
    let mut reader = Reader { rest: tokens, kept, meanings, assembly, pack: 0, spellings, strictness, errors };
    while let Some(&token) = reader.rest.split_off_first() {
        reader.read(token);
    }
    reader.kept
}

struct Reader<'r> {
    rest: &'r [Token],
    kept: Tokens,
    /// By spelling.
    meanings: Vec<Meaning>,
    /// `asm`, which C leaves free as a name.
    assembly: Spelling,
    pack: u8,
    spellings: &'r mut Spellings,
    strictness: Strictness,
    errors: &'r mut Diagnostics,
}

/// The refusal of a feature.
pub(super) fn unsupported(span: Span, feature: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{feature} is not supported"))
}

/// The length of the brackets with which `tokens` start, if they close before a `;`.
fn bracketed(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += isize::from(token.is(b'(') || token.is(b'[')) - isize::from(token.is(b')') || token.is(b']'));
        depth <= 0
    };
    tokens.iter().take_while(|token| !token.is(b';')).position(closes).map(|last| last + 1).filter(|&length| length > 1)
}

impl Reader<'_> {
    fn meaning(&self, word: Token) -> Meaning {
        self.meanings[word.spelling.index()]
    }

    #[inline]
    fn read(&mut self, token: Token) {
        let (kept, rest) = (self.kept.all.len(), self.rest);
        let next_is = |ahead: usize, mark| rest.get(ahead).is_some_and(|it| it.is(mark));
        match token.kind {
            Kind::Word => match self.meaning(token) {
                // It excuses a statement expression, and nothing else needs it to be taken as GNU C.
                Meaning::Extension if next_is(0, b'(') && next_is(1, b'{') => {
                    self.kept.all.push(Token { kind: Kind::Keyword(Keyword::Operand), ..token });
                }
                Meaning::Extension => {}
                Meaning::Attribute if next_is(0, b'(') && next_is(1, b'(') => self.attributes(self.rest),
                Meaning::Attribute => {
                    self.errors.push(Diagnostic::error(token.span, "expected `((` after `__attribute__`"))
                }
                Meaning::Assembly if self.skip_empty_assembly() => {}
                _ if token.spelling == self.assembly && self.strictness.is_gnu && self.skip_empty_assembly() => {}
                _ => self.keep(token),
            },
            Kind::Mark(b'[') if next_is(0, b'[') => {
                self.errors.combine(self.strictness.extension(token.span, "an attribute in `[[…]]`"));
                let whole: Vec<_> =
                    [token].into_iter().chain(self.rest.iter().copied().take_while(|it| !it.is(b';'))).collect();
                self.attributes(&whole);
            }
            Kind::Pack(bytes) => self.pack = bytes,
            Kind::Yield(true) => self.kept.yielding.push(kept..usize::MAX),
            Kind::Yield(false) => self.kept.yielding.last_mut().into_iter().for_each(|last| last.end = kept),
            _ => self.keep(token),
        }
    }

    #[inline]
    fn keep(&mut self, mut token: Token) {
        match token.kind {
            Kind::Word => match self.meaning(token) {
                Meaning::Keyword(keyword) => token.kind = Kind::Keyword(keyword),
                Meaning::Alias(word) => {
                    if let Meaning::Keyword(keyword) = meaning(word) {
                        token = Token::new(Kind::Keyword(keyword), self.spellings.intern(word), token.span);
                    }
                }
                Meaning::Assembly => self.errors.push(unsupported(token.span, "inline assembly")),
                Meaning::Unsupported => {
                    self.errors.push(unsupported(token.span, &format!("`{}`", self.spellings.of(token))))
                }
                Meaning::Identifier | Meaning::Extension | Meaning::Attribute => {}
            },
            Kind::Stray | Kind::Paste | Kind::Mark(b'#') => {
                self.errors.push(Diagnostic::stray_character(
                    token.span,
                    self.spellings.of(token).chars().next().unwrap_or_default(),
                ));
            }
            Kind::Unterminated => self.errors.push(unterminated(token.span, self.spellings.of(token))),
            _ => {}
        }
        self.kept.all.push(token);
        if self.pack != 0 && token.kind == Kind::Keyword(Keyword::Record) {
            self.place("__pack", token.span, Err(self.pack));
        }
    }

    /// Writes `word(amount)`, with tokens or a number as the amount.
    fn place(&mut self, word: &str, span: Span, amount: Result<&[Token], u8>) {
        let mark = |mark| Token::new(Kind::Mark(mark), Spelling::ascii(mark), span);
        self.kept
            .all
            .extend([Token::new(Kind::Keyword(Keyword::Attribute), self.spellings.intern(word), span), mark(b'(')]);
        match amount {
            Ok(tokens) => tokens.iter().for_each(|&token| self.keep(token)),
            Err(number) => {
                self.kept.all.push(Token::new(Kind::Number, self.spellings.intern(&number.to_string()), span))
            }
        }
        self.kept.all.push(mark(b')'));
    }

    /// Reads the `((…))` or `[[…]]` with which `tokens` start. The first `[` has been read already.
    fn attributes(&mut self, tokens: &[Token]) {
        let Some(length) = bracketed(tokens).filter(|&length| length >= 4) else {
            self.rest = &self.rest[self.rest.iter().take_while(|token| !token.is(b';')).count()..];
            return self.errors.push(Diagnostic::error(
                tokens[0].span,
                format!("this `{}` is never closed", self.spellings.of(tokens[0])),
            ));
        };
        self.rest = &self.rest[length - usize::from(tokens[0].is(b'['))..];
        let mut list = &tokens[2..length - 2];
        while let Some(&name) = list.split_off_first() {
            let operand = list.split_off(..bracketed(list).unwrap_or(0)).unwrap_or_default();
            // What comes before `::` is the attribute's maker.
            if name.kind != Kind::Word || list.first().is_some_and(|next| next.is(b':')) {
                continue;
            }
            let feature = format!("the attribute `{}`", self.spellings.of(name).trim_matches('_'));
            match (Attribute::named(self.spellings.of(name)), operand) {
                (Attribute::Harmless, _) => {}
                (Attribute::Packed, _) => self.place("__packed", name.span, Err(1)),
                (Attribute::Aligned, [_, amount @ .., _]) if !amount.is_empty() => {
                    self.place("__aligned", name.span, Ok(amount))
                }
                (Attribute::Aligned, _) => self.place("__aligned", name.span, Err(16)),
                (Attribute::Unknown, _) if self.strictness.is_gnu => {
                    self.errors.push(Diagnostic::warning(name.span, format!("{feature} is unknown, and is ignored")));
                }
                _ => self.errors.push(unsupported(name.span, &feature)),
            }
        }
    }

    /// Assembly without instructions only holds an optimiser back.
    fn skip_empty_assembly(&mut self) -> bool {
        let qualifiers =
            self.rest.iter().take(2).take_while(|&&token| self.spellings.of(token).contains("volatile")).count();
        let length = match &self.rest[qualifiers..] {
            operands @ [_, text, next, ..] if self.spellings.of(*text) == "\"\"" && next.kind != Kind::String => {
                bracketed(operands)
            }
            _ => None,
        };
        length.map(|length| self.rest = &self.rest[qualifiers + length..]).is_some()
    }
}

fn unterminated(span: Span, text: &str) -> Diagnostic {
    let quoted = text.trim_start_matches(['L', 'u', 'U', '8']);
    let what = if quoted.starts_with('"') { "string" } else { "character constant" };
    let end = span.end().min(span.start() + text.len() - quoted.len() + 1);
    Diagnostic::error(Span::new(span.start(), end), format!("unterminated {what}"))
}
