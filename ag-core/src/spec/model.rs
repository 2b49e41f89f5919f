//! A spec with its names resolved: what every analysis works on.

use std::collections::BTreeMap;

use index_vec::{IndexVec, define_index_type};
use proc_macro2::{Ident, Span, TokenStream};

use super::name::Name;
pub use crate::runtime::tree::{Count, Fixity};

define_index_type! { pub struct NodeId = u32; }
define_index_type! { pub struct ProductionId = u32; }
define_index_type! { pub struct FieldId = u32; }
define_index_type! { pub struct AttributeId = u32; }
define_index_type! { pub struct EquationId = u32; }
define_index_type! {
    /// The `grammar!` itself (0), or one of its aspects.
    pub struct OriginId = u32;
}

#[derive(Default)]
pub struct Spec {
    pub nodes: IndexVec<NodeId, Node>,
    pub productions: IndexVec<ProductionId, Production>,
    pub attributes: IndexVec<AttributeId, Attribute>,
    pub equations: IndexVec<EquationId, Equation>,
    pub tables: Vec<OperatorTable>,
    pub skipped: Vec<Name>,
    pub inlined: Vec<Name>,
    /// What syntax errors call a rule.
    pub descriptions: BTreeMap<String, String>,
    /// The rules after which parsing resumes, and the texts that end them.
    pub terminators: BTreeMap<String, Vec<String>>,
}

/// A nonterminal.
pub struct Node {
    pub name: Name,
    pub productions: Vec<ProductionId>,
    pub attributes: Vec<AttributeId>,
}

pub struct Production {
    pub name: Name,
    pub node: NodeId,
    pub fields: IndexVec<FieldId, Field>,
    /// Set for an operator, whose outer fields are its operands.
    pub fixity: Option<Fixity>,
    pub locals: Vec<AttributeId>,
    /// Values of children that are left unread on purpose.
    pub discarded: Vec<Occurrence>,
    /// Once the spec is complete: every occurrence that this production has to define.
    pub definitions: BTreeMap<Occurrence, Definition>,
}

pub struct Field {
    pub name: Name,
    /// A node, or a pest rule taken as a token.
    pub ty: Name,
    /// `None` for a token.
    pub node: Option<NodeId>,
    pub count: Count,
}

pub struct OperatorTable {
    pub rule: Name,
    pub node: NodeId,
    /// Each operator with its level; higher binds tighter.
    pub operators: Vec<(ProductionId, u16)>,
}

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
    pub expression: TokenStream,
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
    /// The expression, with each read replaced by its parameter.
    pub body: TokenStream,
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

impl Production {
    pub fn field(&self, name: &str) -> Option<FieldId> {
        self.fields.position(|field| field.name.text == name)
    }

    /// The fields that hold nodes, with their nonterminals.
    pub fn children(&self) -> impl Iterator<Item = (FieldId, NodeId)> {
        self.fields.iter_enumerated().filter_map(|(id, field)| Some((id, field.node?)))
    }

    /// Whether an occurrence has a value for each element of an optional or list field.
    pub fn is_per_element(&self, occurrence: Occurrence) -> bool {
        matches!(occurrence, Occurrence::Child(field, _) if self.fields[field].count != Count::One)
    }

    /// The fields that the production's own pest rule fills: all but an operator's operands.
    pub fn inner_fields(&self) -> &[Field] {
        let before = matches!(self.fixity, Some(Fixity::Left | Fixity::Right | Fixity::Postfix));
        let after = matches!(self.fixity, Some(Fixity::Left | Fixity::Right | Fixity::Prefix));
        &self.fields.raw[usize::from(before)..self.fields.len() - usize::from(after)]
    }
}

impl Spec {
    pub fn node(&self, name: &str) -> Option<NodeId> {
        self.nodes.position(|node| node.name.text == name)
    }

    pub fn production(&self, name: &str) -> Option<ProductionId> {
        self.productions.position(|production| production.name.text == name)
    }

    pub fn attribute(&self, node: NodeId, name: &str) -> Option<AttributeId> {
        self.nodes[node].attributes.iter().copied().find(|&id| self.attributes[id].name.text == name)
    }

    pub fn inherited(&self, node: NodeId) -> impl Iterator<Item = AttributeId> {
        self.nodes[node].attributes.iter().copied().filter(|&id| self.attributes[id].is_inherited())
    }

    pub fn synthesised(&self, node: NodeId) -> impl Iterator<Item = AttributeId> {
        self.nodes[node].attributes.iter().copied().filter(|&id| !self.attributes[id].is_inherited())
    }

    /// An occurrence as equations write it: `self.code`, `left.register`.
    pub fn spell(&self, production: &Production, occurrence: Occurrence) -> String {
        let owner = occurrence.field().map_or("self", |field| &production.fields[field].name.text);
        format!("{owner}.{}", self.attributes[occurrence.attribute()].name)
    }
}
