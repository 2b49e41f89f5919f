//! Type expressions as values. Recursion goes through names, so each value is a finite tree.

use std::fmt;

use ag_core::Scope;

/// How many characters of a type are shown.
const SHOWN: usize = 100;

pub type Definitions<'a> = Scope<Type<'a>>;

#[derive(Clone, Copy)]
pub struct Type<'a> {
    /// As written. Within one file, equal texts are equal types.
    pub text: &'a str,
    pub shape: Shape<'a>,
}

#[derive(Clone, Copy)]
pub enum Shape<'a> {
    Basic,
    Name,
    Pointer(&'a Type<'a>),
    Struct(&'a [(&'a str, Type<'a>)]),
    Function(&'a Type<'a>, &'a [Type<'a>]),
}

/// Whether following `name` from one name to the next comes back to it.
pub fn is_circular(name: &str, definitions: &Definitions<'_>) -> bool {
    let mut seen = std::collections::HashSet::new();
    let chain = std::iter::successors(definitions.get(name), |ty| definitions.get(ty.text));
    chain.take_while(|ty| seen.insert(ty.text)).any(|ty| ty.text == name)
}

/// On one line, without comments.
impl fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = self.text.lines().filter_map(|line| line.split("//").next());
        let text = code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
        write!(f, "{text:.SHOWN$}{}", if text.len() > SHOWN { "…" } else { "" })
    }
}
