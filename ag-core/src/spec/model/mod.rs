//! A spec with its names resolved: what every analysis works on.

mod equations;
mod ids;
mod steps;

use std::collections::BTreeMap;

use index_vec::IndexVec;

pub use self::equations::*;
pub use self::ids::*;
pub use self::steps::*;
use super::name::Name;
pub use crate::runtime::tree::{Count, Fixity};

#[derive(Default)]
pub struct Spec {
    /// The first is the main one.
    pub starts: Vec<Start>,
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

/// A node that can be the root.
pub struct Start {
    pub node: NodeId,
    pub name: Name,
    /// The rule at which its parse begins, if the spec says so.
    pub rule: Option<Name>,
}

/// A nonterminal.
pub struct Node {
    pub name: Name,
    pub productions: Vec<ProductionId>,
    pub attributes: Vec<AttributeId>,
}

pub struct Production {
    pub name: Name,
    /// The pest rule whose pairs make it or, for a group, that it is a part of.
    pub rule: Name,
    pub is_group: bool,
    /// The literals that a group has to hold.
    pub literals: Vec<String>,
    pub node: NodeId,
    pub fields: IndexVec<FieldId, Field>,
    /// Whether the children that no field takes are ignored.
    pub is_open: bool,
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
    /// Whether it is an operator's own text, and not one of its children.
    pub is_symbol: bool,
}

pub struct OperatorTable {
    pub rule: Name,
    pub node: NodeId,
    pub operators: Vec<Operator>,
}

/// An entry of a table.
pub struct Operator {
    pub production: ProductionId,
    pub fixity: Fixity,
    /// Higher binds tighter.
    pub level: u16,
    /// The texts that it is for. With none, it is for any.
    pub texts: Vec<Name>,
}

impl Production {
    /// What the pairs that make it are called. A group's label has spaces, so it is no rule's name.
    pub fn label(&self) -> String {
        if self.is_group { format!("{} in {}", self.name, self.rule) } else { self.rule.text.clone() }
    }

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

    /// The fields that the children of the production's own pair fill: all but an operator's operands and its symbol.
    pub fn inner_fields(&self) -> impl Iterator<Item = &Field> {
        let (before, after) = self.fixity.map_or((false, false), Fixity::sides);
        self.fields.raw[usize::from(before)..self.fields.len() - usize::from(after)]
            .iter()
            .filter(|field| !field.is_symbol)
    }
}

impl Spec {
    /// The rules that fields take as tokens.
    pub fn tokens(&self) -> impl Iterator<Item = &Name> {
        let fields = self.productions.iter().flat_map(|production| &production.fields);
        fields.filter(|field| field.node.is_none()).map(|field| &field.ty)
    }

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
