//! How a production reaches beyond its own children: through references, and into the tree that it forwards to.

use super::ids::{AttributeId, FieldId, NodeId, ProductionId};

/// One meaning of `r->name`.
#[derive(Clone)]
pub struct Remote {
    pub name: String,
    pub access: Access,
    /// The kinds of node that `r` may refer to, each with its attribute of that name. Empty for what is built in.
    pub targets: Vec<(NodeId, AttributeId)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Read,
    Call,
    /// A contribution to a gathered attribute.
    Send,
    Span,
    Text,
}

#[derive(Clone)]
pub struct Forward {
    /// The field that holds the tree.
    pub field: FieldId,
    pub template: Template,
}

#[derive(Clone)]
pub enum Template {
    /// A field of the production that forwards.
    Field(FieldId),
    /// With an argument for each declared field.
    Node(ProductionId, Vec<Template>),
    /// For a list or an optional field. A field among the items gives all of its elements.
    List(Vec<Template>),
}

/// One step down a template: into a field of a production, after these items of that field.
#[derive(Clone, Copy)]
pub struct Hop<'t> {
    pub production: ProductionId,
    pub field: FieldId,
    pub before: &'t [Template],
}

impl Template {
    /// The steps from the top of this tree to where a field stands in it.
    pub fn way_to(&self, wanted: FieldId) -> Option<Vec<Hop<'_>>> {
        let Self::Node(production, arguments) = self else {
            return matches!(self, Self::Field(field) if *field == wanted).then(Vec::new);
        };
        arguments.iter().enumerate().find_map(|(field, argument)| {
            let items = if let Self::List(items) = argument { items } else { std::slice::from_ref(argument) };
            let (at, rest) = items.iter().enumerate().find_map(|(at, item)| Some((at, item.way_to(wanted)?)))?;
            let hop = Hop { production: *production, field: field.into(), before: &items[..at] };
            Some([hop].into_iter().chain(rest).collect())
        })
    }

    /// The productions in it.
    pub fn productions(&self) -> Vec<ProductionId> {
        match self {
            Self::Field(_) => Vec::new(),
            Self::Node(id, parts) => [*id].into_iter().chain(parts.iter().flat_map(Self::productions)).collect(),
            Self::List(parts) => parts.iter().flat_map(Self::productions).collect(),
        }
    }
}
