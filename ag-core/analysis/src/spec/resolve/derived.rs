//! The declarations among equations that add to the tree: `child` and `import`.

use proc_macro2::{Ident, Span};
use quote::quote;
use syn::Type;

use super::{attributes, lookup};
use crate::spec::model::{
    AttributeId, Body, Count, Field, FieldRole, Formula, Forward, Kind, OriginId, ProductionId, Read, Spec,
};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::syntax::dialect::{REFS, TREES};

/// Adds the local that holds a computed child's tree, and the field to each production in which the name is free.
pub(super) fn child(
    spec: &mut Spec,
    origin: OriginId,
    (name, node, count): (&Name, &Name, Count),
    productions: &[ProductionId],
    problems: &mut Vec<Problem>,
) -> Result<Vec<ProductionId>, Problem> {
    let id = lookup::node(spec, node)?;
    let (trees, kind) = (Ident::new(TREES, node.span), node.ident());
    let ty: Type = match count {
        Count::One => syn::parse_quote!(#trees::#kind<'a>),
        Count::Optional => syn::parse_quote!(::core::option::Option<#trees::#kind<'a>>),
        Count::Many => syn::parse_quote!(::std::vec::Vec<#trees::#kind<'a>>),
    };
    let role = FieldRole::Computed(attributes::add(spec, origin, name, Kind::Tree, &ty, &mut Vec::new()));
    let add = |&production: &ProductionId| {
        let production = &mut spec.productions[production];
        if let Some(first) = production.field(&name.text) {
            problems.push(lookup::duplicate("field", name, &production.fields[first].name));
            return false;
        }
        let (name, ty) = (name.clone(), node.clone());
        production.fields.push(Field { name, ty, node: Some(id), count, is_symbol: false, role });
        true
    };
    Ok(productions.iter().copied().filter(add).collect())
}

/// A list of computed children is anything that `for` can run over.
pub(super) fn child_formula(mut formula: Formula, count: Count) -> Formula {
    if let (Body::Expression(value), Count::Many) = (&formula.body, count) {
        formula.body = Body::Expression(quote!(::core::iter::FromIterator::from_iter(#value)));
    }
    formula
}

/// The type of the local that `import` declares.
pub(super) fn imported_type(spec: &Spec, name: &Name) -> Result<Type, Problem> {
    let mut files = spec.starts.iter().filter_map(|start| spec.files(start.node)).map(|(_, file)| file);
    match files.next() {
        Some(file) if files.all(|other| other == file) => {
            let (refs, mut kind) = (Ident::new(REFS, name.span), spec.nodes[file].name.ident());
            kind.set_span(name.span);
            Ok(syn::parse_quote!(#refs::#kind))
        }
        _ => Err(Problem::new(name.span, "`import` needs a start node that is the root of files of one kind")
            .unless_doubtful("start")
            .unless_doubtful("node")
            .help("declare `start Program;` and `node Program { program = _(files: File*) }`")),
    }
}

/// Checks the path of an import, and returns the formula of its local.
pub(super) fn import(spec: &mut Spec, id: ProductionId, local: AttributeId, path: Formula) -> Result<Formula, Problem> {
    let (production, name) = (&spec.productions[id], &spec.attributes[local].name);
    let is_early = |&(_, read): &(Ident, Read)| {
        matches!(read, Read::Text(_) | Read::Span(_) | Read::Len(_))
            && read.field().is_none_or(|field| production.fields[field].tree().is_none())
    };
    let is_forwarded = |forward: &Forward| forward.template.productions().contains(&id);
    let fault = if !path.parameters.iter().all(is_early) {
        "files are loaded before any attribute is known, so the path of an import can read only `text` and `span`"
    } else if production.import.is_some() {
        "a production imports at most one file; give each file a node of its own"
    } else if !production.has_rule() || spec.productions.iter().flat_map(|it| &it.forward).any(is_forwarded) {
        "only a production that the parser alone makes can import a file"
    } else {
        let file = Ident::new("file", Span::mixed_site());
        let (body, parameters) = (Body::Expression(quote!(#file)), vec![(file, Read::Imported)]);
        let formula = Formula { parameters, body, indexed: Vec::new(), namesakes: Vec::new(), ..path };
        spec.productions[id].import = Some((local, path));
        return Ok(formula);
    };
    Err(Problem::new(name.span, fault))
}
