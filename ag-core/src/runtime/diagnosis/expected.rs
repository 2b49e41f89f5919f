//! The things that a parse can expect, and what messages call them.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Expected<'t> {
    Literal(&'t str),
    Range(char, char),
    Class(&'static str),
    /// A rule that the spec describes.
    Described(&'static str),
    /// A rule, by its name.
    Named(&'static str),
    End,
    /// An entry that pest's stack does not have.
    Entry {
        pops: bool,
    },
    /// Whatever a lookahead lets pass. It is put into words only if it comes to a message.
    Lookahead,
}

impl Expected<'_> {
    pub(super) fn is_blank(self) -> bool {
        matches!(self, Self::Literal(" " | "\t"))
    }
}

impl fmt::Display for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Literal("\n" | "\r\n" | "\r") => f.write_str("a line break"),
            Self::Literal(" ") => f.write_str("a space"),
            Self::Literal("\t") => f.write_str("a tab"),
            Self::Literal("`") => f.write_str("a backtick"),
            Self::Literal(text) if text.len() > 1 && text.bytes().all(|byte| byte == b' ') => {
                write!(f, "{} spaces", text.len())
            }
            Self::Literal(text) if text.contains(char::is_control) => write!(f, "`{}`", text.escape_debug()),
            Self::Literal(text) => write!(f, "`{text}`"),
            Self::Range(low, high) => write!(f, "`{}` to `{}`", low.escape_debug(), high.escape_debug()),
            Self::Class(description) | Self::Described(description) => f.write_str(description),
            Self::Named(name) => {
                let words = words(name);
                if words.ends_with('s') && !["ss", "us", "is", "as"].iter().any(|end| words.ends_with(end)) {
                    return f.write_str(&words);
                }
                let has_vowel = words.starts_with(['a', 'e', 'i', 'o'])
                    || ["un", "up"].iter().any(|start| words.starts_with(start) && !words.starts_with("uni"));
                write!(f, "{} {words}", if has_vowel { "an" } else { "a" })
            }
            Self::End => f.write_str("the end of the input"),
            Self::Entry { .. } => f.write_str("a repetition of earlier text"),
            Self::Lookahead => f.write_str("other text"),
        }
    }
}

/// `type_name` and `TypeName` as "type name".
fn words(name: &str) -> String {
    let mut words = String::new();
    for (previous, character) in [' '].into_iter().chain(name.chars()).zip(name.chars()) {
        if previous.is_lowercase() && character.is_uppercase() {
            words.push(' ');
        }
        words.push(if character == '_' { ' ' } else { character.to_ascii_lowercase() });
    }
    words.trim().to_owned()
}
