//! A spec as written. Nodes, productions, fields and attributes are positions, as in [`crate::random_spec::model`].

use super::expression::Expression;
use crate::random_spec::model::{self as plain, Count};

/// The attribute that the root inherits, and no other node has.
pub const INPUT: usize = 0;

/// A complete and well-typed spec, which may have cycles that it does not declare.
pub struct Spec {
    /// The nodes and the parsed fields, without attributes.
    pub skeleton: plain::Spec,
    /// Those of the skeleton. A template uses only earlier ones, so that derived trees end.
    pub productions: Vec<Production>,
    /// An equation mostly reads earlier ones, and circular ones of its own layer.
    pub attributes: Vec<Attribute>,
}

/// An alternative of a node.
pub struct Production {
    /// The node that it makes.
    pub node: usize,
    /// The parsed fields, then the forward, then the computed child.
    pub fields: Vec<Field>,
    /// The written equations.
    pub equations: Vec<Equation>,
    /// To collected and gathered attributes, in order.
    pub contributions: Vec<Contribution>,
}

/// A place for children.
pub struct Field {
    /// Their nonterminal.
    pub node: usize,
    /// How many there can be.
    pub count: Count,
    /// Where they come from, and where they are evaluated.
    pub role: Role,
}

/// What a field is to its production.
pub enum Role {
    /// Parsed, and evaluated here.
    Plain,
    /// Parsed, and evaluated in the forward's tree.
    Moved,
    /// Parsed, and not evaluated.
    Dropped,
    /// `forward`
    Forward(Template),
    /// `child`
    Computed {
        /// Its elements.
        trees: Vec<Template>,
        /// It is empty unless this has a bit.
        guard: Option<Expression>,
        /// The guard reads attributes before this one, and those keep away from the child.
        rank: usize,
    },
}

/// A derived tree, or several in a list.
pub enum Template {
    /// All elements of a parsed field.
    Field(usize),
    /// A node of a production, with the items of each parsed field.
    Node(usize, Vec<Vec<Template>>),
}

/// A declared attribute, or a local of all productions of its nodes.
pub struct Attribute {
    /// Its direction and implied equations.
    pub kind: Kind,
    /// Its type.
    pub ty: Type,
    /// The nodes that have it.
    pub nodes: Vec<usize>,
    /// Whether it has a parameter.
    pub is_called: bool,
    /// Whether it is declared `circular`, from the least value.
    pub is_circular: bool,
    /// The attributes that are meant to lie on cycles together. Outside of any layer, whole equations are strict.
    pub layer: Option<usize>,
}

/// The kinds of the spec language.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// `syn`
    Syn,
    /// `inh`
    Inh,
    /// `broadcast`
    Broadcast,
    /// A chain's input. Its output is the next attribute.
    Pre {
        /// Whether it runs from right to left.
        is_backward: bool,
    },
    /// A chain's output.
    Post,
    /// `collect`
    Collect,
    /// `gather`
    Gather,
    /// `let`
    Local,
}

/// Each sort of value has a type that is evidently `Copy`, and one that is not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    /// A bit set in a `u64`.
    Bits,
    /// Bit sets in a `Vec<u64>`. A cycle sees their union, and a strict reader their order too.
    BitLists,
    /// A hash in a `u64`.
    Hash,
    /// Hashes in a `Vec<u64>`.
    Hashes,
    /// `Option<ref N>`
    Link(usize),
    /// `Vec<ref N>`
    Links(usize),
    /// A `Vec<u64>` that shows other attributes, with a word for each instance.
    Log,
}

/// A written equation.
pub struct Equation {
    /// `None` for `self`.
    pub field: Option<usize>,
    /// What it defines.
    pub attribute: usize,
    /// Whether it begins `f[i].`.
    pub is_indexed: bool,
    /// Whether its value is a bare read, which is passed on as it is.
    pub is_copy: bool,
    /// Its right side.
    pub value: Expression,
}

/// A statement that contributes.
pub struct Contribution {
    /// It does nothing unless this has a bit.
    pub guard: Option<Expression>,
    /// Present for a gathered attribute.
    pub receivers: Option<Expression>,
    /// What it adds to.
    pub attribute: usize,
    /// What it adds.
    pub value: Expression,
}

impl Type {
    /// The kind of node that its items refer to, unless they are words.
    pub fn referent(self) -> Option<usize> {
        if let Self::Link(node) | Self::Links(node) = self { Some(node) } else { None }
    }
}

impl Attribute {
    /// Whether the parent defines it.
    pub fn is_inherited(&self) -> bool {
        matches!(self.kind, Kind::Inh | Kind::Broadcast | Kind::Pre { .. })
    }

    /// Whether it is an end of a chain.
    pub fn is_chain(&self) -> bool {
        matches!(self.kind, Kind::Pre { .. } | Kind::Post)
    }
}

impl Field {
    /// Whether its elements are children of the production's own node.
    pub fn is_child(&self) -> bool {
        !matches!(self.role, Role::Moved | Role::Dropped)
    }

    /// Whether `f.a` is the seed or the end of a chain, and so no element's attribute.
    pub fn threads(&self, attribute: &Attribute) -> bool {
        attribute.is_chain() && self.count != Count::One && self.is_child()
    }
}

impl Production {
    /// The field that holds its forward's tree.
    pub fn forward(&self) -> Option<usize> {
        self.fields.iter().position(|field| matches!(field.role, Role::Forward(_)))
    }
}

impl Spec {
    /// Whether a node has an attribute.
    pub fn has(&self, node: usize, attribute: usize) -> bool {
        self.attributes[attribute].nodes.contains(&node)
    }

    /// A node's attributes and locals.
    pub fn attributes_of(&self, node: usize) -> impl Iterator<Item = usize> {
        (0..self.attributes.len()).filter(move |&id| self.has(node, id))
    }

    /// The fields of `Output` that hold words.
    pub fn outputs(&self) -> impl Iterator<Item = usize> {
        self.attributes_of(0).filter(|&id| {
            let it = &self.attributes[id];
            !(it.is_inherited() || it.is_called || it.kind == Kind::Local) && it.ty.referent().is_none()
        })
    }
}
