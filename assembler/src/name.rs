//! Symbolic operands.

use std::fmt;

use ag_core::Symbol;
use ag_vm::rcma::Spell;

const LABEL_PREFIX: &str = "label_";
const PRIVATE: &str = "$$$";

/// The name of a label, function or variable. Two names are equal exactly when they print alike.
///
/// ```
/// use ag_assembler::Name;
///
/// assert_eq!(Name::label(7), Name::new("label_7"));
/// assert_eq!(Name::apart_from("label_7", &[]).to_string(), "label_7$");
/// assert_eq!(Name::apart_from("rtn", &["rtn"]).to_string(), "rtn$");
/// assert_eq!(Name::apart_from("add", &["rtn"]).to_string(), "add");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(Spelling);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Spelling {
    Numbered(u32),
    Written(Symbol),
}

impl Name {
    /// The name with this text: letters, digits, `_` and `$`, and no digit first.
    pub fn new(text: &str) -> Self {
        label_number(text).map_or_else(|| Self(Spelling::Written(Symbol::new(text))), Self::label)
    }

    /// The generated label that prints as `label_N`. It costs no allocation.
    #[inline]
    pub const fn label(number: u32) -> Self {
        Self(Spelling::Numbered(number))
    }

    /// The name for an identifier of a source language that has no `$`. One is appended if the identifier
    /// would clash with a generated label, or with a name that the compiler has `reserved`.
    pub fn apart_from(identifier: &str, reserved: &[&str]) -> Self {
        if label_number(identifier).is_some() || reserved.contains(&identifier) {
            Self::new(&format!("{identifier}$"))
        } else {
            Self::new(identifier)
        }
    }

    /// The text, unless it is a generated label's.
    pub(crate) fn written(self) -> Option<&'static str> {
        match self.0 {
            Spelling::Numbered(_) => None,
            Spelling::Written(symbol) => Some(symbol.as_str()),
        }
    }

    /// The number of a generated label.
    pub(crate) fn number(self) -> Option<u32> {
        if let Spelling::Numbered(number) = self.0 { Some(number) } else { None }
    }

    /// What it is called in file `number` of a program, where other files have the name too.
    pub(crate) fn private_to(self, number: usize) -> Self {
        Self::new(&format!("{self}{PRIVATE}{number}"))
    }

    /// Whether it is `other`, made private to a file.
    pub(crate) fn hides(self, other: Self) -> bool {
        self.written()
            .zip(other.written())
            .and_then(|(own, other)| own.strip_prefix(other))
            .is_some_and(|rest| rest.starts_with(PRIVATE))
    }

    /// The name that a word of assembly text spells, if it spells one.
    pub(crate) fn parse(word: &str) -> Option<Self> {
        let allowed = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
        (word.starts_with(|c: char| !c.is_numeric()) && word.chars().all(allowed)).then(|| Self::new(word))
    }
}

/// `label_07` has no number, since it would print differently.
fn label_number(text: &str) -> Option<u32> {
    let digits = text.strip_prefix(LABEL_PREFIX)?;
    digits.parse().ok().filter(|_| digits == "0" || !digits.starts_with(['0', '+']))
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Spelling::Numbered(number) => write!(f, "{LABEL_PREFIX}{number}"),
            Spelling::Written(symbol) => f.write_str(symbol.as_str()),
        }
    }
}

impl Spell for Name {
    fn spell(&self, out: &mut String) {
        match self.0 {
            Spelling::Numbered(number) => {
                out.push_str(LABEL_PREFIX);
                number.spell(out);
            }
            Spelling::Written(symbol) => out.push_str(symbol.as_str()),
        }
    }
}

/// A 32-bit operand: a number, or a name that stands for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// The number itself.
    Number(i32),
    /// The address or offset that the name is given elsewhere.
    Name(Name),
}

impl From<i32> for Value {
    #[inline]
    fn from(number: i32) -> Self {
        Self::Number(number)
    }
}

impl From<Name> for Value {
    #[inline]
    fn from(name: Name) -> Self {
        Self::Name(name)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}
