//! Tokens, and the table of their spellings.

use std::rc::Rc;

use ag_core::Span;
use rustc_hash::FxHashMap;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An identifier, or a keyword while preprocessing lasts.
    Word,
    Number,
    Character,
    String,
    /// A punctuator of one character, or the digraph for it.
    Mark(u8),
    Arrow,
    Ellipsis,
    /// `##`.
    Paste,
    /// Any other punctuator of several characters.
    Operator,
    /// A character that begins no token. It is an error only if it outlives preprocessing.
    Stray,
    /// A quote without a partner, and the rest of its line. Likewise.
    Unterminated,
    /// The end of a file, or of a list of tokens that is expanded on its own.
    End,
    /// An empty operand of `##`.
    Placemarker,
    /// The end of the replacement of the macro with this spelling.
    MacroEnd,
    /// From here on, members are aligned to at most so many bytes. 0 is no limit.
    Pack(u8),
    /// From here on, declarations give way to the program's, or no longer do.
    Yield(bool),
    Keyword(Keyword),
    /// A typedef name used as a type specifier.
    TypeName,
    /// The `(` of a compound literal.
    LiteralOpen,
}

/// Keywords, told apart as far as finding declarations and scopes needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyword {
    Typedef,
    /// Another storage class, or a function specifier.
    Storage,
    Qualifier,
    /// `_Alignas`, or an attribute in its form.
    Attribute,
    Typeof,
    Generic,
    Type,
    /// `struct` or `union`.
    Record,
    Enum,
    If,
    Else,
    /// `while` or `switch`.
    Guard,
    Do,
    For,
    Goto,
    /// `case` or `default`.
    Case,
    /// `return`, `break` or `continue`.
    Jump,
    /// One that is used like an operand or a function.
    Operand,
}

/// A preprocessing token, in 16 bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// Whether white space comes before it.
    pub spaced: bool,
    /// Whether it names a macro and was met in that macro's own replacement, and so is never replaced.
    pub painted: bool,
    pub spelling: Spelling,
    /// Where it was written or, if in the body of a macro, where that was used.
    pub span: Span,
}

impl Token {
    pub fn new(kind: Kind, spelling: Spelling, span: Span) -> Self {
        Self { kind, spaced: false, painted: false, spelling, span }
    }

    /// A token without text.
    pub fn blank(kind: Kind, span: Span) -> Self {
        Self::new(kind, Spelling::ascii(b' '), span)
    }

    pub fn is(self, mark: u8) -> bool {
        self.kind == Kind::Mark(mark)
    }
}

/// The text of a token. Spellings are numbered densely, so a table by name is a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Spelling(u32);

impl Spelling {
    pub fn ascii(character: u8) -> Self {
        Self(character.into())
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The distinct spellings of one translation unit.
pub(super) struct Spellings {
    texts: Vec<Rc<str>>,
    numbers: FxHashMap<Rc<str>, Spelling>,
}

impl Spellings {
    pub fn new() -> Self {
        let texts = (0..128).map(|byte| Rc::from(&*char::from(byte).encode_utf8(&mut [0]))).collect();
        Self { texts, numbers: FxHashMap::default() }
    }

    #[inline]
    pub fn intern(&mut self, text: &str) -> Spelling {
        // Most tokens are one character long, and need no hashing.
        if let [byte] = *text.as_bytes() {
            return Spelling::ascii(byte);
        }
        self.numbers.get(text).copied().unwrap_or_else(|| self.add(text.into()))
    }

    fn add(&mut self, text: Rc<str>) -> Spelling {
        let spelling = Spelling(self.texts.len() as u32);
        self.texts.push(Rc::clone(&text));
        self.numbers.insert(text, spelling);
        spelling
    }

    pub fn of(&self, token: Token) -> &str {
        &self.texts[token.spelling.index()]
    }

    /// Every spelling, in the order of their numbers.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.texts.iter().map(|text| &**text)
    }

    /// The tokens as written, with one space for any white space between them.
    pub fn join(&self, tokens: &[Token]) -> String {
        let mut text = String::new();
        for &token in tokens {
            if token.spaced && !text.is_empty() {
                text.push(' ');
            }
            text.push_str(self.of(token));
        }
        text
    }
}
