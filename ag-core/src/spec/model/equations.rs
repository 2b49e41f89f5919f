//! Attributes, their occurrences, and what defines those.

use proc_macro2::{Ident, Span, TokenStream};

use super::ids::{AttributeId, EquationId, FieldId, OriginId};
use super::steps::Body;
use crate::spec::name::Name;

pub struct Attribute {
    pub name: Name,
    pub kind: Kind,
    pub ty: syn::Type,
    /// The type without white space. Values are copied only between types that are spelled alike.
    pub type_text: String,
    pub passing: Passing,
    pub origin: OriginId,
    pub docs: Vec<syn::Attribute>,
}

pub enum Kind {
    Syn {
        default: Option<EquationId>,
    },
    Inh,
    Broadcast,
    ChainPre {
        post: AttributeId,
    },
    ChainPost {
        pre: AttributeId,
    },
    /// `with` is a unit and an operation, where the type's own monoid is not used.
    Collect {
        with: Option<(TokenStream, TokenStream)>,
    },
    Local,
}

/// How visits hand a value around without cloning it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// Evidently `Copy`: by value.
    Scalar,
    /// Down by reference, up by move.
    Plain,
    /// A chain value may come back up unchanged, so it sits in an `Rc`.
    Shared,
}

/// An equation as written. A block for several productions shares it among them.
pub struct Equation {
    /// The attribute on its left.
    pub span: Span,
    pub origin: OriginId,
    pub body: Body<Name>,
    /// Whether its statement also contributes to other attributes, and so may bind what only those use.
    pub is_slice: bool,
}

/// An attribute at one place in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Occurrence {
    /// Of the node itself, or a local.
    Own(AttributeId),
    /// Of a child; for an optional or list field, of each element.
    Child(FieldId, AttributeId),
    /// The one value that all elements of a field inherit. It is computed only if there are any.
    Uniform(FieldId, AttributeId),
    /// A chain's value before an optional or list field.
    Seed(FieldId, AttributeId),
    /// A chain's value after an optional or list field.
    End(FieldId, AttributeId),
}

pub enum Definition {
    Formula(Formula),
    /// The same value as another occurrence, by an equation or implied.
    Copy(Occurrence, Option<EquationId>),
    Collect(Vec<Part>),
    /// A list element's chain input: the previous element's output, or the seed.
    Previous {
        seed: Occurrence,
        post: Occurrence,
    },
    /// The last element's chain output, or the seed.
    Last {
        seed: Occurrence,
        post: Occurrence,
    },
}

/// One of the values that a `collect` attribute combines.
pub enum Part {
    /// An occurrence's value, or its elements' values in order.
    Value(Occurrence, Option<EquationId>),
    Formula(Formula),
}

/// An equation in one production, as a function of what it reads.
pub struct Formula {
    pub equation: EquationId,
    pub parameters: Vec<(Ident, Read)>,
    /// The equation's body, with each read replaced by its parameter.
    pub body: Body<AttributeId>,
    /// What it reads of a list by an index, and so of any element.
    pub indexed: Vec<Occurrence>,
    /// Variables that are named like an attribute of `self`, and that the equation does not seem to bind.
    pub namesakes: Vec<Ident>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Read {
    /// One value: of `self`, of a single child, or of the element at hand.
    One(Occurrence),
    /// The values of all elements of an optional or list field.
    All(FieldId, AttributeId),
    Text(Subject),
    Span(Subject),
    /// How many elements a field has.
    Len(FieldId),
    /// The position of the element at hand.
    Position,
    Arena,
}

/// Whose text or span is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Own,
    Field(FieldId),
    /// The element at hand.
    Element(FieldId),
}

impl Occurrence {
    pub fn attribute(self) -> AttributeId {
        let (Self::Own(id) | Self::Child(_, id) | Self::Uniform(_, id) | Self::Seed(_, id) | Self::End(_, id)) = self;
        id
    }

    pub fn field(self) -> Option<FieldId> {
        match self {
            Self::Own(_) => None,
            Self::Child(field, _) | Self::Uniform(field, _) | Self::Seed(field, _) | Self::End(field, _) => Some(field),
        }
    }
}

impl Read {
    pub fn occurrence(self) -> Option<Occurrence> {
        match self {
            Self::One(occurrence) => Some(occurrence),
            Self::All(field, attribute) => Some(Occurrence::Child(field, attribute)),
            _ => None,
        }
    }
}

impl Part {
    pub fn equation(&self) -> Option<EquationId> {
        match self {
            Self::Value(_, equation) => *equation,
            Self::Formula(formula) => Some(formula.equation),
        }
    }
}

impl Definition {
    /// The equation behind this definition, if one was written.
    pub fn equation(&self) -> Option<EquationId> {
        match self {
            Self::Formula(formula) => Some(formula.equation),
            Self::Copy(_, equation) => *equation,
            Self::Collect(parts) => parts.iter().find_map(Part::equation),
            Self::Previous { .. } | Self::Last { .. } => None,
        }
    }

    pub fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Formula(formula) => vec![formula],
            Self::Collect(parts) => parts
                .iter()
                .filter_map(|part| if let Part::Formula(formula) = part { Some(formula) } else { None })
                .collect(),
            _ => Vec::new(),
        }
    }
}

impl Attribute {
    pub fn is_inherited(&self) -> bool {
        matches!(self.kind, Kind::Inh | Kind::Broadcast | Kind::ChainPre { .. })
    }
}
