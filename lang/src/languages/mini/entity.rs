//! What a name can stand for.

use std::fmt;

use ag_assembler::Name;
use ag_core::{Scope, Show, Span};
use itertools::Itertools;

pub(super) type Names = Scope<Entity>;

#[derive(Clone, Debug)]
pub(super) struct Entity {
    pub(super) declared: Span,
    pub(super) kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    /// `None` after an error in the constant's own declaration.
    Constant(Option<i32>),
    Scalar(Home),
    Array(Home),
    Function(Vec<Passing>),
}

/// Where a variable lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Home {
    Global,
    Frame,
    /// The frame holds its address.
    Indirect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Passing {
    Value,
    Reference,
}

impl Entity {
    pub(super) fn constant(&self) -> Option<i32> {
        if let Kind::Constant(value) = self.kind { value } else { None }
    }

    pub(super) fn home(&self) -> Option<Home> {
        if let Kind::Scalar(home) | Kind::Array(home) = self.kind { Some(home) } else { None }
    }

    pub(super) fn parameters(&self) -> Option<&[Passing]> {
        if let Kind::Function(parameters) = &self.kind { Some(parameters) } else { None }
    }

    /// As in "`x` is …".
    pub(super) fn description(&self) -> &'static str {
        match self.kind {
            Kind::Constant(_) => "a constant",
            Kind::Scalar(_) => "a variable",
            Kind::Array(_) => "an array",
            Kind::Function(_) => "a function",
        }
    }
}

impl Show for Entity {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.show(f)
    }
}

impl Show for Kind {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = |home| if home == Home::Global { "global" } else { "local" };
        match *self {
            Self::Constant(value) => write!(f, "constant {}", value.map_or("?".to_owned(), |value| value.to_string())),
            Self::Scalar(Home::Indirect) => f.write_str("ref parameter"),
            Self::Scalar(home) => write!(f, "{} variable", place(home)),
            Self::Array(home) => write!(f, "{} array", place(home)),
            Self::Function(ref parameters) => {
                let words = parameters.iter().map(|&passing| if passing == Passing::Value { "value" } else { "ref" });
                write!(f, "function({})", words.format(", "))
            }
        }
    }
}

/// The cell in which a function leaves its result.
const RESULT: &str = "rtn";

pub(super) fn result_cell() -> Name {
    Name::new(RESULT)
}

/// A name of the program as the assembly spells it, apart from every name that the compiler makes.
pub(super) fn in_assembly(identifier: &str) -> Name {
    Name::apart_from(identifier, &[RESULT])
}
