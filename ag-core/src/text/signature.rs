//! What a spec says of a production, where the analysis and the run time have to read it alike.

/// How many children a field takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    /// `a: A`
    One,
    /// `a: A?`
    Optional,
    /// `a: A*`
    Many,
}

impl Count {
    /// What follows the field's type.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::One => "",
            Self::Optional => "?",
            Self::Many => "*",
        }
    }
}

/// Where an operator stands, and how it groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    /// Between its operands, grouping to the left.
    Left,
    /// Between its operands, grouping to the right.
    Right,
    /// Between its operands, and never beside another of its level.
    Nonassoc,
    /// Before its operand.
    Prefix,
    /// After its operand.
    Postfix,
}

impl Fixity {
    /// Whether an operand stands before the operator, and whether one stands after it.
    pub fn sides(self) -> (bool, bool) {
        (self != Self::Prefix, self != Self::Postfix)
    }
}

/// Whether an operator is written as `wanted`. White space does not count, since `not in` may have any.
#[inline]
pub fn is_spelled(text: &str, wanted: &str, ignores_case: bool) -> bool {
    if [text, wanted].iter().all(|text| text.bytes().all(|byte| byte.is_ascii_graphic())) {
        return if ignores_case { text.eq_ignore_ascii_case(wanted) } else { text.bytes().eq(wanted.bytes()) };
    }
    let fold = |character: char| if ignores_case { character.to_ascii_lowercase() } else { character };
    let [text, wanted] = [text, wanted].map(|text| text.split_whitespace().flat_map(str::chars).map(fold));
    text.eq(wanted)
}
