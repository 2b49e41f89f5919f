//! The body of a rule.

/// A parsing expression. It is our own, because pest's changes with the features that other crates turn on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Terminal(Terminal),
    /// A rule of the grammar.
    Call(String),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    /// Once or more. `e*` is an optional repetition.
    Repeat(Box<Expr>),
    /// `&` if true, `!` if false.
    Look(bool, Box<Expr>),
    Push(Box<Expr>),
    /// `#tag = e`
    Tag(String, Box<Expr>),
    /// The children that this yields carry a number, by which a field finds them.
    Mention(u16, Box<Expr>),
}

/// An expression without parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Terminal {
    Str(String),
    Insensitive(String),
    Range(char, char),
    /// A built-in rule for one character, by its name.
    Class(String),
    Newline,
    Start,
    End,
    /// Everything before the first of these.
    Until(Vec<String>),
    PushLiteral(String),
    /// Matches the top entry of the stack, or all from the top down; with `pops`, they go.
    Peek {
        all: bool,
        pops: bool,
    },
    PeekSlice(i32, Option<i32>),
    Drop,
}

impl Terminal {
    pub(super) fn built_in(name: &str) -> Self {
        match name {
            "SOI" => Self::Start,
            "EOI" => Self::End,
            "NEWLINE" => Self::Newline,
            "DROP" => Self::Drop,
            "PEEK" | "PEEK_ALL" | "POP" | "POP_ALL" => {
                Self::Peek { all: name.ends_with("ALL"), pops: name.starts_with("POP") }
            }
            class => Self::Class(class.to_owned()),
        }
    }

    /// The characters of a range or of an ASCII class. pest has a function for each other class.
    pub fn ranges(&self) -> Option<Vec<(char, char)>> {
        let (digits, small, capital) = (('0', '9'), ('a', 'z'), ('A', 'Z'));
        let class = match self {
            Self::Range(low, high) => return Some(vec![(*low, *high)]),
            Self::Class(class) => class,
            _ => return None,
        };
        Some(match class.as_str() {
            "ANY" => vec![('\0', char::MAX)],
            "ASCII" => vec![('\0', '\x7f')],
            "ASCII_DIGIT" => vec![digits],
            "ASCII_NONZERO_DIGIT" => vec![('1', '9')],
            "ASCII_BIN_DIGIT" => vec![('0', '1')],
            "ASCII_OCT_DIGIT" => vec![('0', '7')],
            "ASCII_HEX_DIGIT" => vec![digits, ('a', 'f'), ('A', 'F')],
            "ASCII_ALPHA" => vec![small, capital],
            "ASCII_ALPHA_LOWER" => vec![small],
            "ASCII_ALPHA_UPPER" => vec![capital],
            "ASCII_ALPHANUMERIC" => vec![small, capital, digits],
            _ => return None,
        })
    }
}

impl Expr {
    /// These elements in a row.
    pub fn sequence(mut elements: Vec<Self>) -> Self {
        if elements.len() == 1 { elements.remove(0) } else { Self::Sequence(elements) }
    }

    /// `e*`
    pub fn any_number(self) -> Self {
        Self::Optional(Box::new(Self::Repeat(Box::new(self))))
    }

    /// The `e` of `e*`.
    pub fn starred(&self) -> Option<&Self> {
        let Self::Optional(inner) = self else { return None };
        if let Self::Repeat(body) = &**inner { Some(body) } else { None }
    }

    /// The elements of a sequence. Anything else is a sequence of one.
    pub fn elements(&self) -> &[Self] {
        if let Self::Sequence(elements) = self { elements } else { std::slice::from_ref(self) }
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Terminal(_) | Self::Call(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Optional(inner)
            | Self::Repeat(inner)
            | Self::Look(_, inner)
            | Self::Push(inner)
            | Self::Tag(_, inner)
            | Self::Mention(_, inner) => std::slice::from_ref(inner),
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Terminal(_) | Self::Call(_) => &mut [],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Optional(inner)
            | Self::Repeat(inner)
            | Self::Look(_, inner)
            | Self::Push(inner)
            | Self::Tag(_, inner)
            | Self::Mention(_, inner) => std::slice::from_mut(inner),
        }
    }

    /// This expression and all within it, in the order of the text.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts().iter().rev());
            Some(next)
        })
    }

    /// The rules that it names, as often as it does.
    pub fn calls(&self) -> impl Iterator<Item = &str> {
        self.walk().filter_map(|part| if let Self::Call(name) = part { Some(name.as_str()) } else { None })
    }

    /// The same without its tags.
    pub fn untagged(&self) -> Self {
        fn strip(expr: &mut Expr) {
            while let Expr::Tag(_, inner) = expr {
                *expr = std::mem::replace(inner, Expr::Sequence(Vec::new()));
            }
            expr.parts_mut().iter_mut().for_each(strip);
        }
        let mut copy = self.clone();
        strip(&mut copy);
        copy
    }
}
