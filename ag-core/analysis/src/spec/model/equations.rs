//! Attributes, their occurrences, and what defines those.

use proc_macro2::{Ident, Span, TokenStream};

use super::ids::{AttributeId, EquationId, FieldId, OriginId, RemoteId};
use super::steps::Body;
use crate::spec::name::Name;

#[derive(Clone)]
pub struct Attribute {
    pub name: Name,
    pub kind: Kind,
    pub parameters: Vec<(Name, syn::Type)>,
    pub ty: syn::Type,
    /// The equation that holds where none is written or implied.
    pub default: Option<EquationId>,
    /// Present if it is `circular`.
    pub start: Option<StartValue>,
    /// Whether it is half of a chain that runs from right to left.
    pub is_backward: bool,
    /// The type and those of the parameters, in one layout. Values are copied only between types that are spelled alike.
    pub type_text: String,
    pub passing: Passing,
    pub origin: OriginId,
    pub docs: Vec<syn::Attribute>,
}

#[derive(Clone)]
pub enum Kind {
    Syn,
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
    Gather {
        with: Option<(TokenStream, TokenStream)>,
    },
    Local,
    /// The run of a statement that contributes to a gathered attribute. It has no value.
    Sender,
    /// The run of a statement for the editor. It has no value.
    Fact,
    /// The tree of a computed child.
    Tree,
    /// Only for the scheduler, and without a value: that a pass has ended (inherited), or is done in a subtree.
    Pass {
        is_inherited: bool,
    },
}

/// `circular a from value;`
#[derive(Clone)]
pub struct StartValue {
    /// The name in that declaration.
    pub span: Span,
    pub origin: OriginId,
    pub value: TokenStream,
}

/// How visits hand a value around without cloning it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// Evidently `Copy`: by value.
    Scalar,
    /// Down by reference, up by move.
    Plain,
    /// In an `Rc`: a chain's value, which may come back up unchanged, and one that is also kept in a column.
    Shared,
}

/// An equation as written. A block for several productions shares it among them.
#[derive(Clone)]
pub struct Equation {
    /// The attribute on its left.
    pub span: Span,
    pub origin: OriginId,
    /// What it calls the attribute's parameters.
    pub arguments: Vec<Ident>,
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

#[derive(Clone)]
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
    /// The end of a pass at this node, which puts these values into their columns.
    Publish(Vec<Occurrence>),
}

/// One of the values that a `collect` attribute combines.
#[derive(Clone)]
pub enum Part {
    /// An occurrence's value, or its elements' values in order.
    Value(Occurrence, Option<EquationId>),
    Formula(Formula),
}

/// An equation in one production, as a function of what it reads.
#[derive(Clone)]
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
    /// One value: of `self`, of a single child, or of the element at hand. With parameters, a function.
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
    /// A reference to a node.
    Node(Subject),
    Tree(Subject),
    /// One of the attribute's own parameters.
    Argument(usize),
    /// What some `r->a` needs.
    Remote(RemoteId),
    /// What `new` needs.
    Maker,
    /// A reference to the file that the production imports.
    Imported,
    /// What a statement for the editor reports to.
    Reporter,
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

    /// The field that it is about.
    pub fn field(self) -> Option<FieldId> {
        match self {
            Self::One(occurrence) => occurrence.field(),
            Self::All(field, _) | Self::Len(field) => Some(field),
            Self::Text(subject) | Self::Span(subject) | Self::Node(subject) | Self::Tree(subject) => match subject {
                Subject::Own => None,
                Subject::Field(field) | Subject::Element(field) => Some(field),
            },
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
            Self::Previous { .. } | Self::Last { .. } | Self::Publish(_) => None,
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

    /// What its formulas read.
    pub fn reads(&self) -> impl Iterator<Item = Read> {
        self.formulas().into_iter().flat_map(|formula| &formula.parameters).map(|&(_, read)| read)
    }

    /// The occurrences whose values it hands on as they are, or combines.
    pub fn passed_on(&self) -> Vec<Occurrence> {
        match self {
            Self::Formula(_) | Self::Publish(_) => Vec::new(),
            Self::Copy(source, _) => vec![*source],
            Self::Previous { seed, post } | Self::Last { seed, post } => vec![*seed, *post],
            Self::Collect(parts) => parts
                .iter()
                .filter_map(|part| if let Part::Value(source, _) = part { Some(*source) } else { None })
                .collect(),
        }
    }
}

impl Attribute {
    pub fn is_inherited(&self) -> bool {
        matches!(self.kind, Kind::Inh | Kind::Broadcast | Kind::ChainPre { .. } | Kind::Pass { is_inherited: true })
    }

    /// Whether it belongs to a production, and not to a node.
    pub fn is_local(&self) -> bool {
        matches!(self.kind, Kind::Local | Kind::Sender | Kind::Fact | Kind::Tree)
    }

    pub fn is_called(&self) -> bool {
        !self.parameters.is_empty()
    }

    /// The type without those of the parameters.
    pub fn result_text(&self) -> &str {
        self.type_text.split_once(") -> ").map_or(&self.type_text, |(_, result)| result)
    }

    /// `(x, y)`, or nothing.
    pub fn parameter_list(&self) -> String {
        let names: Vec<_> = self.parameters.iter().map(|(name, _)| name.as_ref()).collect();
        if names.is_empty() { String::new() } else { format!("({})", names.join(", ")) }
    }

    /// For a collected or gathered attribute: its own unit and operation, if it has them.
    pub fn monoid(&self) -> Option<&Option<(TokenStream, TokenStream)>> {
        if let Kind::Collect { with } | Kind::Gather { with } = &self.kind { Some(with) } else { None }
    }
}
