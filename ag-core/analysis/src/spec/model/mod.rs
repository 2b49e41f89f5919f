//! A spec with its names resolved: what every analysis works on.

mod equations;
mod ids;
mod reach;
mod steps;

use ag_text::ordered::{SortedMap, SortedSet};
use index_vec::IndexVec;
use proc_macro2::Ident;
use quote::format_ident;

pub use self::equations::*;
pub use self::ids::*;
pub use self::reach::*;
pub use self::steps::*;
use super::name::Name;
pub use ag_text::signature::{Count, Fixity};

#[derive(Clone, Default)]
pub struct Spec {
    /// The first is the main one.
    pub starts: Vec<Start>,
    pub nodes: IndexVec<NodeId, Node>,
    pub productions: IndexVec<ProductionId, Production>,
    pub attributes: IndexVec<AttributeId, Attribute>,
    pub equations: IndexVec<EquationId, Equation>,
    /// The nodes that a reference can be made to.
    pub referenced: SortedSet<NodeId>,
    /// All that `->` can mean.
    pub remotes: IndexVec<RemoteId, Remote>,
    /// Whether equations can make trees.
    pub makes_trees: bool,
    /// The outputs that a check does without.
    pub optional: SortedSet<AttributeId>,
    pub tables: Vec<OperatorTable>,
    pub skipped: Vec<Name>,
    pub inlined: Vec<Name>,
    /// What syntax errors call a rule.
    pub descriptions: SortedMap<String, String>,
    /// The rules after which parsing resumes, and the texts that end them.
    pub terminators: SortedMap<String, Vec<String>>,
}

/// A node that can be the root.
#[derive(Clone)]
pub struct Start {
    pub node: NodeId,
    pub name: Name,
    /// The rule at which its parse begins, if the spec says so.
    pub rule: Option<Name>,
}

/// A nonterminal.
#[derive(Clone)]
pub struct Node {
    pub name: Name,
    pub productions: Vec<ProductionId>,
    pub attributes: Vec<AttributeId>,
}

#[derive(Clone)]
pub struct Production {
    pub name: Name,
    /// The pest rule whose pairs make it or, for a group, that it is a part of. `_` for none.
    pub rule: Name,
    pub is_group: bool,
    /// The literals that a group has to hold.
    pub literals: Vec<String>,
    pub node: NodeId,
    /// Those that are declared, then the tree that it forwards to, and its computed children.
    pub fields: IndexVec<FieldId, Field>,
    pub forward: Option<Forward>,
    /// The path of the file that it imports, with the local for that file.
    pub import: Option<(AttributeId, Formula)>,
    /// Whether the children that no field takes are ignored.
    pub is_open: bool,
    /// Set for an operator, whose outer fields are its operands.
    pub fixity: Option<Fixity>,
    pub locals: Vec<AttributeId>,
    /// Values of children that are left unread on purpose.
    pub discarded: Vec<Occurrence>,
    /// Once the spec is complete: every occurrence that this production has to define.
    pub definitions: SortedMap<Occurrence, Definition>,
    /// Occurrences that the graph of dependencies leaves out, with what a read of each depends on instead.
    pub stand_ins: SortedMap<Occurrence, Vec<Occurrence>>,
    /// For the scheduler: what an occurrence has to wait for, besides what it reads.
    pub waits: SortedMap<Occurrence, Vec<Occurrence>>,
}

#[derive(Clone)]
pub struct Field {
    pub name: Name,
    /// A node, or a pest rule taken as a token.
    pub ty: Name,
    /// `None` for a token.
    pub node: Option<NodeId>,
    pub count: Count,
    /// Whether it is an operator's own text, and not one of its children.
    pub is_symbol: bool,
    pub role: FieldRole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FieldRole {
    Plain,
    /// It stands in the tree that its production forwards to, and is evaluated there.
    Moved,
    /// That tree leaves it out, and no equation mentions it.
    Dropped,
    /// It is that tree.
    Forward,
    /// It is the value of this local.
    Computed(AttributeId),
}

impl Field {
    /// Its nonterminal, if it holds nodes that are evaluated as the production's children.
    pub fn child(&self) -> Option<NodeId> {
        self.node.filter(|_| !matches!(self.role, FieldRole::Moved | FieldRole::Dropped))
    }

    /// The local that computes it.
    pub fn tree(&self) -> Option<AttributeId> {
        if let FieldRole::Computed(tree) = self.role { Some(tree) } else { None }
    }
}

#[derive(Clone)]
pub struct OperatorTable {
    pub rule: Name,
    pub node: NodeId,
    pub operators: Vec<Operator>,
}

/// An entry of a table.
#[derive(Clone)]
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

    pub fn has_rule(&self) -> bool {
        self.rule.text != "_"
    }

    /// The method that `new` calls. A production without fields has a second, which takes its text.
    pub fn maker(&self, takes_text: bool) -> Ident {
        format_ident!("{}_{}", if takes_text { "spelled" } else { "new" }, self.name.text)
    }

    /// The fields in its declaration.
    pub fn declared_fields(&self) -> &[Field] {
        let is_added = |field: &Field| matches!(field.role, FieldRole::Forward | FieldRole::Computed(_));
        &self.fields.raw[..self.fields.iter().take_while(|field| !is_added(field)).count()]
    }

    /// Whether an occurrence is of a field that is evaluated elsewhere.
    pub fn is_moved(&self, occurrence: Occurrence) -> bool {
        occurrence.field().is_some_and(|field| self.fields[field].child().is_none())
    }

    /// The node whose attribute an occurrence is.
    pub fn owner(&self, occurrence: Occurrence) -> NodeId {
        occurrence.field().and_then(|field| self.fields[field].node).unwrap_or(self.node)
    }

    pub fn field(&self, name: &str) -> Option<FieldId> {
        self.fields.position(|field| field.name.text == name)
    }

    /// The fields that hold nodes, with their nonterminals.
    pub fn children(&self) -> impl Iterator<Item = (FieldId, NodeId)> {
        self.fields.iter_enumerated().filter_map(|(id, field)| Some((id, field.child()?)))
    }

    /// Whether an occurrence has a value for each element of an optional or list field.
    pub fn is_per_element(&self, occurrence: Occurrence) -> bool {
        matches!(occurrence, Occurrence::Child(field, _) if self.fields[field].count != Count::One)
    }

    /// The fields that the children of the production's own pair fill: all but an operator's operands and its symbol.
    pub fn inner_fields(&self) -> impl Iterator<Item = &Field> {
        let (before, after) = self.fixity.map_or((false, false), Fixity::sides);
        let fields = self.declared_fields();
        fields[usize::from(before)..fields.len() - usize::from(after)].iter().filter(|field| !field.is_symbol)
    }
}

impl Spec {
    /// The productions that have a rule.
    pub fn parsed(&self) -> impl Iterator<Item = &Production> {
        self.productions.iter().filter(|production| production.has_rule())
    }

    /// If a start node is the root of several files: its production, and the node of a file.
    pub fn files(&self, start: NodeId) -> Option<(ProductionId, NodeId)> {
        let [only] = self.nodes[start].productions[..] else { return None };
        match self.productions[only].declared_fields() {
            [Field { node, count: Count::Many, .. }] if !self.productions[only].has_rule() => Some((only, (*node)?)),
            _ => None,
        }
    }

    /// The node that a text is parsed as.
    pub fn parsed_as(&self, start: NodeId) -> NodeId {
        self.files(start).map_or(start, |(_, file)| file)
    }

    /// The fields, from the production's `forward` down, by which a field's nodes come to where they are evaluated.
    /// `None` if that is nowhere.
    pub fn way_to(&self, id: ProductionId, field: FieldId) -> Option<Vec<(ProductionId, FieldId)>> {
        let production = &self.productions[id];
        match (production.fields[field].role, &production.forward) {
            (FieldRole::Moved, Some(forward)) => {
                let hops = forward.template.way_to(field)?;
                let below: Option<Vec<_>> = hops.iter().map(|hop| self.way_to(hop.production, hop.field)).collect();
                Some([(id, forward.field)].into_iter().chain(below?.concat()).collect())
            }
            (role, _) => (role != FieldRole::Dropped).then(|| vec![(id, field)]),
        }
    }

    /// A node, and those that can stand below it.
    pub fn nodes_below(&self, node: NodeId) -> SortedSet<NodeId> {
        let (mut found, mut pending) = (SortedSet::new(), vec![node]);
        while let Some(node) = pending.pop() {
            let productions = if found.insert(node) { &self.nodes[node].productions[..] } else { &[] };
            pending.extend(productions.iter().flat_map(|&id| self.productions[id].children()).map(|(_, node)| node));
        }
        found
    }

    /// The gathered attributes that a subtree of this node may contribute to.
    pub fn sent_below(&self, node: NodeId) -> impl Iterator<Item = AttributeId> + use<> {
        let nodes = self.nodes_below(node);
        let productions = self.productions.iter().filter(|production| nodes.contains(&production.node));
        let definitions = productions.flat_map(|production| production.definitions.values());
        SortedSet::from_iter(definitions.flat_map(|definition| self.receivers(definition))).into_iter()
    }

    /// The gathered attributes that a definition contributes to.
    pub fn receivers(&self, definition: &Definition) -> SortedSet<AttributeId> {
        self.reached(definition, true).map(|(_, id)| id).collect()
    }

    /// The attributes that a definition may read through references.
    pub fn read_from_afar(&self, definition: &Definition) -> impl Iterator<Item = (NodeId, AttributeId)> {
        self.reached(definition, false)
    }

    fn reached(&self, definition: &Definition, is_sent: bool) -> impl Iterator<Item = (NodeId, AttributeId)> {
        let remotes = definition.reads().filter_map(|read| if let Read::Remote(id) = read { Some(id) } else { None });
        let remotes = remotes.map(|id| &self.remotes[id]).filter(move |it| (it.access == Access::Send) == is_sent);
        remotes.flat_map(|remote| remote.targets.iter().copied())
    }

    /// Whether some equation needs more than the visits hand it.
    pub fn reaches_beyond(&self) -> bool {
        let reads_moved = |production: &Production| {
            let mut definitions = production.definitions.values();
            definitions.any(|it| {
                it.reads().filter_map(Read::occurrence).chain(it.passed_on()).any(|it| production.is_moved(it))
            })
        };
        !self.referenced.is_empty()
            || self.may_not_end()
            || self.attributes.iter().any(|attribute| matches!(attribute.kind, Kind::Gather { .. }))
            || self.productions.iter().any(|production| production.forward.is_some() && reads_moved(production))
    }

    /// What an evaluation gives.
    pub fn outputs(&self, start: NodeId) -> impl Iterator<Item = AttributeId> {
        self.synthesised(start).filter(|&id| !self.attributes[id].is_called())
    }

    /// Whether an evaluation can reach a limit.
    pub fn may_not_end(&self) -> bool {
        self.attributes.iter().any(|it| it.is_called() || it.start.is_some() || matches!(it.kind, Kind::Tree))
    }

    /// The rules that fields take as tokens.
    pub fn tokens(&self) -> impl Iterator<Item = &Name> {
        let fields = self.parsed().flat_map(|production| &production.fields);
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
        match &self.attributes[occurrence.attribute()] {
            Attribute { kind: Kind::Sender, name, .. } => format!("…->{name}"),
            Attribute { kind: Kind::Fact, name, .. } => format!("{name} …"),
            Attribute { kind: Kind::Tree, name, .. } => format!("child {name}"),
            Attribute { name, .. } => format!("{owner}.{name}"),
        }
    }
}
