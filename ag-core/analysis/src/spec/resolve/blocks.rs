//! What the blocks declare: locals, forwards, children and imports. All come before any equation is read, so that
//! their order does not matter.

use ag_text::ordered::SortedSet;
use index_vec::IndexVec;
use itertools::iproduct;
use syn::Type;

use super::groups::Groups;
use super::{attributes, derived, forwards, lookup};
use crate::spec::model::{AttributeId, Equation, EquationId, Kind, Occurrence, OriginId, ProductionId, Spec};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::syntax::{Block, Origins, Statement, Target};

/// An equation in one of its productions.
pub(super) struct Placed<'o> {
    pub(super) production: ProductionId,
    pub(super) statement: &'o Statement,
    pub(super) equation: EquationId,
    /// The attribute that the statement itself declares.
    pub(super) declared: Option<AttributeId>,
}

/// For each production: attributes whose equations may be among those that were refused, and so are not missing.
pub(super) type Excuses = IndexVec<ProductionId, SortedSet<String>>;

pub(super) fn declare<'o>(
    spec: &mut Spec,
    origins: &'o Origins,
    doubtful: &mut SortedSet<String>,
    problems: &mut Vec<Problem>,
) -> (Vec<Placed<'o>>, Excuses) {
    let mut excused: Excuses = spec.productions.iter().map(|_| SortedSet::new()).collect();
    // A faulty heading leaves the block's locals in doubt, which must not excuse a heading: then nothing would be said.
    let earlier = doubtful.clone();
    let settle = |headings: &mut [Problem]| {
        headings.iter_mut().for_each(|problem| problem.premises.retain(|name| earlier.contains(name)));
    };
    let known = problems.len();
    let groups = Groups::declare(spec, origins, problems);
    settle(&mut problems[known..]);
    let mut blocks = Vec::new();
    for (origin, block) in origins.iter_enumerated().flat_map(|(id, it)| it.blocks.iter().map(move |block| (id, block)))
    {
        let known = problems.len();
        let productions = groups.productions(spec, &block.productions, problems);
        settle(&mut problems[known..]);
        let is_misnamed = problems.len() > known || groups.is_partial(&block.productions);
        for (id, excused) in excused.iter_mut_enumerated().filter(|(id, _)| is_misnamed || productions.contains(id)) {
            excused.extend(block.doubtful.iter().cloned());
            excused.extend(block.statements.iter().filter(|_| is_misnamed).map(|it| it.attribute.text.clone()));
            if !forward(spec, id, block, productions.contains(&id), problems) {
                excused.extend(spec.attributes.iter().map(|attribute| attribute.name.text.clone()));
            }
        }
        blocks.push((origin, block, productions, is_misnamed));
    }
    forwards::refuse_endless(spec, problems);

    let mut placed = Vec::new();
    for (origin, block, productions, is_misnamed) in &blocks {
        for statement in &block.statements {
            let Statement { attribute: name, arguments, body, is_slice, .. } = statement;
            let (origin, arguments, body, is_slice) = (*origin, arguments.clone(), body.clone(), *is_slice);
            let equation = spec.equations.push(Equation { span: name.span, origin, arguments, body, is_slice });
            if *is_misnamed && matches!(statement.target, Target::Local(..) | Target::Import(_)) {
                doubtful.insert(name.text.clone());
            }
            let next = spec.attributes.next_idx();
            let accepted = declaration(spec, origin, statement, productions, problems).unwrap_or_else(|problem| {
                problems.push(problem);
                doubtful.extend(productions.iter().map(|&id| spec.productions[id].name.text.clone()));
                doubtful.insert(name.text.clone());
                Vec::new()
            });
            let declared = (next < spec.attributes.len()).then_some(next);
            placed.extend(accepted.into_iter().map(|production| Placed { production, statement, equation, declared }));
        }
    }
    for (_, block, productions, _) in &blocks {
        for (&id, (field, attribute)) in iproduct!(productions, &block.discards) {
            problems.extend(discard(spec, id, field, attribute).err());
        }
    }
    (placed, excused)
}

/// Returns whether it is certain what the production forwards to, if anything.
fn forward(spec: &mut Spec, id: ProductionId, block: &Block, is_named: bool, problems: &mut Vec<Problem>) -> bool {
    let known = problems.len();
    for (word, template) in block.forwards.iter().filter(|_| is_named) {
        problems.extend(forwards::declare(spec, id, word, template).err());
    }
    problems.len() == known
        && (is_named || block.forwards.is_empty())
        && !block.doubtful.iter().any(|it| it == "forward")
}

/// Returns the productions for which the statement holds.
fn declaration(
    spec: &mut Spec,
    origin: OriginId,
    Statement { target, attribute: name, .. }: &Statement,
    productions: &[ProductionId],
    problems: &mut Vec<Problem>,
) -> Result<Vec<ProductionId>, Problem> {
    let mut local = |spec: &mut Spec, ty: &Type, docs: &Vec<syn::Attribute>| {
        let local = attributes::add(spec, origin, name, Kind::Local, ty, problems);
        spec.attributes[local].docs.clone_from(docs);
        declare_local(spec, local, productions, problems)
    };
    Ok(match target {
        Target::Local(ty, docs) => local(spec, ty, docs),
        Target::Import(docs) => local(spec, &derived::imported_type(spec, name)?, docs),
        Target::Child(node, count) => derived::child(spec, origin, (name, node, *count), productions, problems)?,
        Target::Sent(_) | Target::Fact => {
            let kind = if let Target::Fact = target { Kind::Fact } else { Kind::Sender };
            attributes::add(spec, origin, name, kind, &syn::parse_quote!(()), &mut Vec::new());
            productions.to_vec()
        }
        _ => productions.to_vec(),
    })
}

fn discard(spec: &mut Spec, id: ProductionId, field: &Name, attribute: &Name) -> Result<(), Problem> {
    let field = lookup::field(&spec.productions[id], field)?;
    let attribute = lookup::attribute(spec, &spec.productions[id], Some(field), attribute)?;
    spec.productions[id].discarded.push(Occurrence::Child(field, attribute));
    Ok(())
}

/// Returns the productions in which the name was free.
fn declare_local(
    spec: &mut Spec,
    local: AttributeId,
    productions: &[ProductionId],
    problems: &mut Vec<Problem>,
) -> Vec<ProductionId> {
    let name = &spec.attributes[local].name.clone();
    let is_free = |&id: &ProductionId| match lookup::attribute(spec, &spec.productions[id], None, name) {
        Ok(first) => {
            let what = format!("in `{}`, attribute", spec.productions[id].name);
            problems.push(lookup::duplicate(&what, name, &spec.attributes[first].name));
            false
        }
        Err(_) => {
            spec.productions[id].locals.push(local);
            true
        }
    };
    productions.iter().copied().filter(is_free).collect()
}
