//! What an attribute can be: an exact number, a string, a truth value or a set.

use std::collections::BTreeSet;
use std::fmt;

use itertools::Itertools;
use num_rational::Ratio;

/// Its two parts have at most 63 bits, so that no single operation overflows.
pub type Number = Ratio<i128>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Number(Number),
    Text(String),
    Truth(bool),
    Set(BTreeSet<Value>),
}

impl Value {
    pub(super) fn number(number: Number) -> Result<Self, String> {
        let fits = [number.numer(), number.denom()].iter().all(|part| part.unsigned_abs() >> 63 == 0);
        if fits { Ok(Self::Number(number)) } else { Err("the number passes the limit of 63 bits".to_owned()) }
    }

    /// A terminal's attribute: the number that it spells, or else its text.
    pub(super) fn of_lexeme(text: &str) -> Self {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits =
            Some([whole, fraction].concat()).filter(|it| it.len() <= 18 && it.bytes().all(|it| it.is_ascii_digit()));
        let number =
            digits.and_then(|it| it.parse().ok()).map(|it| Number::new(it, 10_i128.pow(fraction.len() as u32)));
        number.map_or_else(|| Self::Text(text.to_owned()), Self::Number)
    }

    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Number(_) => "a number",
            Self::Text(_) => "a string",
            Self::Truth(_) => "a truth value",
            Self::Set(_) => "a set",
        }
    }

    /// As it is printed, or joined to a string.
    pub fn bare(&self) -> String {
        if let Self::Text(text) = self { text.clone() } else { self.to_string() }
    }
}

/// As an equation would write it. A fraction has a point if its digits end soon.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => match (1..=18).find(|&places| 10_i128.pow(places) % number.denom() == 0) {
                Some(places) if !number.is_integer() => {
                    let (unit, sign) = (10_i128.pow(places), if *number.numer() < 0 { "-" } else { "" });
                    let scaled = number.numer().abs() * (unit / number.denom());
                    write!(f, "{sign}{}.{:02$}", scaled / unit, scaled % unit, places as usize)
                }
                _ => write!(f, "{number}"),
            },
            Self::Text(text) => f.write_str(&crate::cfg::grammar::quoted(text)),
            Self::Truth(truth) => write!(f, "{truth}"),
            Self::Set(members) => {
                let is_word = |member: &Self| matches!(member, Self::Text(text) if text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric));
                write!(
                    f,
                    "{{{}}}",
                    members.iter().map(|it| if is_word(it) { it.bare() } else { it.to_string() }).join(", ")
                )
            }
        }
    }
}
