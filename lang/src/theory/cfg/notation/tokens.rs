//! The tokens of a grammar file. Characters that only look different get one spelling.

use ag_core::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    LineEnd,
    Comment,
    Equations,
    Empty,
    /// Its text is without the quotes. `#x41` is one too.
    Quoted,
    /// `[a-z]`
    Class,
    /// `<a name>`
    Angled,
    Word,
    /// The subscript that tells two occurrences of a symbol apart.
    Index,
    /// The superscript that numbers an alternative.
    Number,
    Directive,
    Mark,
}

/// The white space before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Blank,
    Wide,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) span: Span,
    pub(super) gap: Gap,
}

impl Token {
    pub(super) fn is(&self, mark: &str) -> bool {
        self.kind == Kind::Mark && self.text == mark
    }

    pub(super) fn is_any(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.is(mark))
    }

    pub(super) fn is_name(&self) -> bool {
        self.kind == Kind::Angled || self.kind == Kind::Word && !self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn number(&self) -> Option<usize> {
        self.text.parse().ok().filter(|_| self.kind == Kind::Word)
    }
}

ag_macros::grammar! {
    syntax "tokens.pest";
    start File;

    node File { file(lexemes: Lexeme*) }
    node Lexeme { line_end, code, comment, equations, empty, quoted, class, angled, word, index, number, directive, mark }

    syn meaning: (Kind, String) on Lexeme;
    collect all: Vec<(Span, (Kind, String))> on File, Lexeme;

    Lexeme { self.all.push((self.span, self.meaning.clone())); }
    line_end { self.meaning = (Kind::LineEnd, String::new()); }
    comment { self.meaning = (Kind::Comment, self.text.into()); }
    equations { self.meaning = (Kind::Equations, self.text.into()); }
    empty { self.meaning = (Kind::Empty, "ε".into()); }
    quoted { self.meaning = (Kind::Quoted, inside(self.text).into()); }
    code { self.meaning = (Kind::Quoted, code_point(self.text).map_or_else(|| self.text.into(), spelled)); }
    class { self.meaning = (Kind::Class, self.text.into()); }
    angled { self.meaning = (Kind::Angled, plain_name(self.text)); }
    word { self.meaning = (Kind::Word, plain_name(self.text)); }
    index { self.meaning = (Kind::Index, self.text.into()); }
    number { self.meaning = (Kind::Number, self.text.into()); }
    directive { self.meaning = (Kind::Directive, self.text.into()); }
    mark { self.meaning = (Kind::Mark, plain_mark(self.text).into()); }
}

/// The tokens of a part of a text.
pub(super) fn tokens(text: &str, part: Span) -> Vec<Token> {
    let (mut end, own) = (0, &text[part.range()]);
    let all = evaluate(own).map(|output| output.all).unwrap_or_default();
    let token = |(span, (kind, spelling)): (Span, (Kind, String))| {
        let gap = match &own[std::mem::replace(&mut end, span.end())..span.start()] {
            "" => Gap::None,
            " " | "\u{a0}" => Gap::Blank,
            _ => Gap::Wide,
        };
        Token { kind, text: spelling, span: Span::new(part.start() + span.start(), part.start() + span.end()), gap }
    };
    all.into_iter().map(token).collect()
}

/// What stands there if the first characters of a token are no part of it after all.
pub(super) fn broken_up(text: &str, token: &Token, length: usize) -> Vec<Token> {
    let (start, middle) = (token.span.start(), token.span.start() + length);
    let mut first = tokens(text, Span::new(start, middle));
    if let [only] = &mut first[..] {
        (only.kind, only.gap) = (if only.kind == Kind::Comment { Kind::Mark } else { only.kind }, token.gap);
    }
    first.into_iter().chain(tokens(text, Span::new(middle, token.span.end()))).collect()
}

fn inside(text: &str) -> &str {
    let mut characters = text.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

/// The character of `#x41`.
pub(super) fn code_point(text: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(text.strip_prefix("#x")?, 16).ok()?)
}

/// The terminal for a character. One that cannot be seen is called by its code.
pub(crate) fn spelled(character: char) -> String {
    if character.is_control() { format!("#x{:X}", u32::from(character)) } else { character.into() }
}

pub(crate) fn plain_name(name: &str) -> String {
    name.replace('″', "''").replace(['’', '′', '´', 'ʼ'], "'").replace(['⟨', '〈'], "<").replace(['⟩', '〉'], ">")
}

fn plain_mark(mark: &str) -> &str {
    match mark {
        "→" | "⟶" | "➝" | "➞" | "➔" | "➜" | "⇾" | "🡒" | "-->" | "−>" | "–>" | "—>" => "→",
        "\\to" | "\\rightarrow" | "\\longrightarrow" => "→",
        "⩴" => "::=",
        "∣" | "│" | "¦" | "｜" | "\\mid" => "|",
        "…" | "⋯" => "...",
        "∗" | "^*" => "*",
        "⁺" | "^+" => "+",
        "−" | "–" => "-",
        other => other,
    }
}

/// Whether a name that has no rule, and is all of an alternative, means the empty word.
pub(super) fn is_empty_word(name: &str) -> bool {
    ["eps", "epsilon", "empty", "lambda", "λ"].contains(&name.trim_matches(['<', '>']).to_lowercase().as_str())
}
