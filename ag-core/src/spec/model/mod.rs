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
