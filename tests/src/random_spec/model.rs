//! A spec as written, in a model that shares nothing with the engine's.
//!
//! Nodes, productions, fields and attributes are positions, printed as `N0`, `p0`, `f0` and `a0`. `N0` is the start.

/// A complete and well-typed spec, which may be circular.
pub struct Spec {
    /// How many nonterminals there are.
    pub nodes: usize,
    /// A node's first production requires only later nodes, so that trees can end.
    pub productions: Vec<Production>,
    /// The declared attributes, then the locals.
    pub attributes: Vec<Attribute>,
}

/// An alternative of a node.
pub struct Production {
    /// The node that it makes.
    pub node: usize,
    /// Its children.
    pub fields: Vec<Field>,
    /// The written equations, in order.
    pub equations: Vec<Equation>,
}

/// A place for children.
#[derive(Clone, Copy)]
pub struct Field {
    /// Their nonterminal.
    pub node: usize,
    /// How many there can be.
    pub count: Count,
}

/// How many children a field holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Count {
    /// `N`
    One,
    /// `N?`
    Optional,
    /// `N*`
    Many,
}

/// A declared attribute, or a local.
pub struct Attribute {
    /// Its direction and implied equations.
    pub kind: Kind,
    /// Its Rust type.
    pub ty: Type,
    /// The nodes that have it; none for a local.
    pub nodes: Vec<usize>,
}

/// The kinds of the spec language.
#[derive(PartialEq, Eq)]
pub enum Kind {
    /// `syn`, perhaps with a default.
    Syn(Option<Expression>),
    /// `inh`
    Inh,
    /// `broadcast`
    Broadcast,
    /// A chain's input. Its output is the next attribute.
    Pre,
    /// A chain's output.
    Post,
    /// `collect`
    Collect,
    /// `let`
    Local,
}

/// One type that is copied and one that is moved and lent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    /// `u64`
    Scalar,
    /// `Vec<u64>`
    Vector,
}

/// `self.a` or `f.a`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Place {
    /// `None` for `self`.
    pub field: Option<usize>,
    /// The attribute.
    pub attribute: usize,
}

/// A written equation.
pub struct Equation {
    /// Its left side.
    pub target: Place,
    /// How it is written.
    pub form: Form,
    /// Its right side.
    pub expression: Expression,
}

/// The ways of writing an equation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// `f.a = …`
    Plain,
    /// `f[i].a = …`
    Indexed,
    /// `self.a += …`
    Contribution,
}

/// The right side of an equation.
#[derive(PartialEq, Eq)]
pub enum Expression {
    /// Just one value, of the target's type.
    Copy(Read),
    /// A hash of a salt and the reads.
    Hash(u64, Vec<Read>),
}

/// What an expression can read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Read {
    /// `self.a` or `f.a`, which may be a whole list.
    Place(Place),
    /// `f[i].a`, by field and attribute.
    Element(usize, usize),
    /// `i`
    Position,
    /// `f.len()`
    Len(usize),
}

impl Attribute {
    /// Whether the parent defines it.
    pub fn is_inherited(&self) -> bool {
        matches!(self.kind, Kind::Inh | Kind::Broadcast | Kind::Pre)
    }

    /// Whether it is an end of a chain.
    pub fn is_chain(&self) -> bool {
        matches!(self.kind, Kind::Pre | Kind::Post)
    }
}

impl Spec {
    /// Whether a node has an attribute.
    pub fn has(&self, node: usize, attribute: usize) -> bool {
        self.attributes[attribute].nodes.contains(&node)
    }

    /// A node's attributes.
    pub fn attributes_of(&self, node: usize) -> impl Iterator<Item = usize> {
        (0..self.attributes.len()).filter(move |&id| self.has(node, id))
    }

    /// A node's inherited attributes.
    pub fn inherited(&self, node: usize) -> impl Iterator<Item = usize> {
        self.attributes_of(node).filter(|&id| self.attributes[id].is_inherited())
    }

    /// A node's synthesised attributes.
    pub fn synthesised(&self, node: usize) -> impl Iterator<Item = usize> {
        self.attributes_of(node).filter(|&id| !self.attributes[id].is_inherited())
    }

    /// A node's productions.
    pub fn productions_of(&self, node: usize) -> impl Iterator<Item = usize> {
        (0..self.productions.len()).filter(move |&id| self.productions[id].node == node)
    }

    /// Whether a place has a value for each element of an optional or list field.
    pub fn is_plural(&self, production: &Production, place: Place) -> bool {
        place.field.is_some_and(|field| production.fields[field].count != Count::One)
            && !self.attributes[place.attribute].is_chain()
    }
}
