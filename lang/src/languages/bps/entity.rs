//! What a name can stand for.

use std::fmt;

use ag_core::{Scope, Show, Span, Symbol};

pub(super) type Names = Scope<Entity>;

#[derive(Clone, Debug)]
pub(super) struct Entity {
    pub(super) declared: Span,
    pub(super) kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Constant(i64),
    Variable(Home),
    Procedure(Signature),
}

/// Where a variable lives.
#[derive(Clone, Copy, Debug)]
pub(super) struct Home {
    pub(super) level: usize,
    /// Its place among the locals or among the parameters, from 1.
    pub(super) offset: usize,
    pub(super) storage: Storage,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Storage {
    Local,
    /// One of `count` parameters. The in/out variables are the value parameters of level 0.
    Parameter {
        count: usize,
        passing: Passing,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Passing {
    Value,
    Reference,
}

#[derive(Clone, Debug)]
pub(super) struct Signature {
    /// The level of the block that declares the procedure.
    pub(super) level: usize,
    pub(super) locals: usize,
    pub(super) parameters: Vec<Passing>,
}

impl Entity {
    pub(super) fn home(&self) -> Option<Home> {
        if let Kind::Variable(home) = self.kind { Some(home) } else { None }
    }

    pub(super) fn constant(&self) -> Option<i64> {
        if let Kind::Constant(value) = self.kind { Some(value) } else { None }
    }

    pub(super) fn signature(&self) -> Option<&Signature> {
        if let Kind::Procedure(signature) = &self.kind { Some(signature) } else { None }
    }

    /// As in "`x` is …".
    pub(super) fn description(&self) -> &'static str {
        match self.kind {
            Kind::Constant(_) => "a constant",
            Kind::Variable(_) => "a variable",
            Kind::Procedure(_) => "a procedure",
        }
    }
}

impl Show for Entity {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Constant(value) => write!(f, "constant {value}"),
            Kind::Variable(home) => write!(f, "{home}"),
            Kind::Procedure(Signature { level, .. }) => write!(f, "procedure of level {level}"),
        }
    }
}

impl Show for Home {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl fmt::Display for Home {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.storage {
            Storage::Local => "variable",
            Storage::Parameter { .. } if self.level == 0 => "in/out variable",
            Storage::Parameter { passing: Passing::Value, .. } => "parameter",
            Storage::Parameter { passing: Passing::Reference, .. } => "var parameter",
        };
        write!(f, "{kind} {} of level {}", self.offset, self.level)
    }
}

/// A name as the tables hold it: `x` and `X` are the same.
pub(super) fn key(name: &str) -> Symbol {
    Symbol::new(&name.to_ascii_lowercase())
}
