//! Type expressions as values. Recursion goes through names, so each value is a finite tree.

use std::fmt;

use ag_core::{Heap, Scope};
use itertools::Itertools;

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
    Array(&'a Type<'a>),
    Struct(&'a [(&'a str, Type<'a>)]),
    Function(&'a Type<'a>, &'a [Type<'a>]),
}

impl<'a> Type<'a> {
    pub fn basic(name: &'a str) -> Self {
        Self { text: name, shape: Shape::Basic }
    }

    pub fn tagged(tag: &str, arena: &'a Heap) -> Self {
        Self { text: arena.alloc_str(&format!("struct {tag}")), shape: Shape::Name }
    }

    pub fn pointer_to(target: Self, arena: &'a Heap) -> Self {
        Self::made(format!("{target}*"), Shape::Pointer(arena.alloc(target)), arena)
    }

    pub fn array_of(element: Self, arena: &'a Heap) -> Self {
        Self::made(format!("{element}[]"), Shape::Array(arena.alloc(element)), arena)
    }

    pub fn function(result: Self, parameters: &'a [Self], arena: &'a Heap) -> Self {
        Self::made(
            format!("{result}({})", parameters.iter().join(", ")),
            Shape::Function(arena.alloc(result), parameters),
            arena,
        )
    }

    /// A text that has been cut short gets an address, so that it equals no other.
    fn made(mut text: String, shape: Shape<'a>, arena: &'a Heap) -> Self {
        if text.contains('…') {
            text += &format!("//{:p}", arena.alloc(0_u8));
        }
        Self { text: arena.alloc_str(&text), shape }
    }
}

/// Whether following `name` from one name to the next comes back to it.
pub fn is_circular(name: &str, definitions: &Definitions<'_>) -> bool {
    let mut seen = std::collections::HashSet::new();
    let chain = std::iter::successors(definitions.get(name), |ty| definitions.get(ty.text));
    chain.take_while(|ty| seen.insert(ty.text)).any(|ty| ty.text == name)
}

/// On one line, without comments, and cut short.
pub fn shown(text: &str) -> String {
    let code = text.lines().filter_map(|line| line.split("//").next());
    let text = code.flat_map(str::split_whitespace).take(SHOWN).join(" ");
    format!("{text:.SHOWN$}{}", if text.len() > SHOWN { "…" } else { "" })
}

impl fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&shown(self.text))
    }
}
