//! A parsed tree with its forwards and computed children unfolded.

use super::model::{Role, Spec, Template};
use crate::random_spec::tree as parsed;

/// Copies of copies double with each level, so a tree is given up beyond this size.
const MOST_NODES: usize = 80;

/// A node that is evaluated, unless the guard of a computed child above it fails.
pub struct Node {
    /// Its production.
    pub production: usize,
    /// Where its span begins.
    pub start: usize,
    /// The parent, and the field and position there.
    pub parent: Option<(usize, usize, usize)>,
    /// The elements of each field. Those of a moved one have another parent.
    pub fields: Vec<Vec<usize>>,
}

/// A tree without attributes.
#[derive(Clone)]
struct Term {
    production: usize,
    start: usize,
    fields: Vec<Vec<Term>>,
    /// The nodes that have moved it, each with the field that it was in.
    movers: Vec<(usize, usize)>,
}

/// The nodes in preorder, which is the order of references. `None` if there are too many.
pub fn unfold(spec: &Spec, tree: &parsed::Tree) -> Option<Vec<Node>> {
    let mut nodes = Vec::new();
    place(spec, &Term::parsed(tree, 0, &mut 0), None, &mut nodes)?;
    Some(nodes)
}

fn place(spec: &Spec, term: &Term, parent: Option<(usize, usize, usize)>, nodes: &mut Vec<Node>) -> Option<()> {
    let (id, fields) = (nodes.len(), &spec.productions[term.production].fields);
    nodes.push(Node { production: term.production, start: term.start, parent, fields: vec![Vec::new(); fields.len()] });
    for (holder, field) in term.movers.iter().copied().chain(parent.map(|(parent, field, _)| (parent, field))) {
        nodes[holder].fields[field].push(id);
    }
    for (field, declared) in fields.iter().enumerate() {
        let elements = match &declared.role {
            Role::Plain => term.fields[field].clone(),
            Role::Moved | Role::Dropped => continue,
            Role::Forward(template) => term.fill(std::slice::from_ref(template), Some(id)),
            Role::Computed { trees, .. } => term.fill(trees, None),
        };
        for (position, element) in elements.iter().enumerate() {
            place(spec, element, Some((id, field, position)), nodes)?;
        }
    }
    (nodes.len() <= MOST_NODES).then_some(())
}

impl Term {
    /// Moves `offset` over the node's text.
    fn parsed(tree: &parsed::Tree, node: usize, offset: &mut usize) -> Self {
        let (production, start) = (tree.nodes[node].production, *offset);
        *offset += format!("p{production}:").len();
        let field = |elements: &Vec<usize>| {
            let elements = elements.iter().map(|&element| Self::parsed(tree, element, offset)).collect();
            *offset += ";".len();
            elements
        };
        Self { production, start, fields: tree.nodes[node].children.iter().map(field).collect(), movers: Vec::new() }
    }

    /// What templates stand for at this node. A forward has a `mover`; a computed child copies.
    fn fill(&self, templates: &[Template], mover: Option<usize>) -> Vec<Self> {
        let item = |template: &Template| match *template {
            Template::Field(field) => {
                self.fields[field].iter().map(|it| it.taken(mover.map(|by| (by, field)))).collect()
            }
            Template::Node(production, ref fields) => {
                let fields = fields.iter().map(|items| self.fill(items, mover)).collect();
                vec![Self { production, start: self.start, fields, movers: Vec::new() }]
            }
        };
        templates.iter().flat_map(item).collect()
    }

    fn taken(&self, mover: Option<(usize, usize)>) -> Self {
        let mut term = self.clone();
        match mover {
            Some(mover) => term.movers.push(mover),
            None => term.forget_movers(),
        }
        term
    }

    fn forget_movers(&mut self) {
        self.movers.clear();
        self.fields.iter_mut().flatten().for_each(Self::forget_movers);
    }
}
