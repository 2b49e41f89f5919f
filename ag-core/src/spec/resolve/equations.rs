//! The written equations: what each defines, and that no two define the same.

use std::collections::{BTreeMap, BTreeSet};

use index_vec::IndexVec;
use itertools::iproduct;
use quote::quote_spanned;

use super::groups::Groups;
use super::reads::{self, Site};
use super::{attributes, lookup};
use crate::spec::model::{
    AttributeId, Body, Count, Definition, Equation, EquationId, Kind, Occurrence, Part, Passing, Production,
    ProductionId, Spec,
};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};
use crate::spec::syntax::{Origins, Statement, Target};
use crate::spec::tokens::identity;

/// What a spec writes for one production.
#[derive(Default)]
pub(super) struct Written {
    pub(super) definitions: BTreeMap<Occurrence, Definition>,
    pub(super) contributions: BTreeMap<AttributeId, Vec<Part>>,
    /// Attributes whose equations may be among those that were refused. They are not reported as missing too.
    pub(super) excused: BTreeSet<String>,
}

pub(super) fn define(
    spec: &mut Spec,
    origins: &Origins,
    doubtful: &mut BTreeSet<String>,
    problems: &mut Vec<Problem>,
) -> IndexVec<ProductionId, Written> {
    let mut written: IndexVec<ProductionId, Written> = spec.productions.iter().map(|_| Written::default()).collect();
    // All locals are declared before any equation is read, so that their order does not matter.
    let mut statements = Vec::new();
    // A faulty heading leaves the block's locals in doubt, which must not excuse a heading: then nothing would be said.
    let earlier = doubtful.clone();
    let settle = |headings: &mut [Problem]| {
        headings.iter_mut().for_each(|problem| problem.premises.retain(|name| earlier.contains(name)));
    };
    let known = problems.len();
    let groups = Groups::declare(spec, origins, problems);
    settle(&mut problems[known..]);
    for (origin, declarations) in origins.iter_enumerated() {
        for block in &declarations.blocks {
            let known = problems.len();
            let productions = groups.productions(spec, &block.productions, problems);
            settle(&mut problems[known..]);
            let is_misnamed = problems.len() > known || groups.is_partial(&block.productions);
            let concerned = written.iter_mut_enumerated().filter(|(id, _)| is_misnamed || productions.contains(id));
            concerned.for_each(|(_, written)| written.excused.extend(block.doubtful.iter().cloned()));
            for (&id, (field, attribute)) in iproduct!(&productions, &block.discards) {
                problems.extend(discard(spec, id, field, attribute).err());
            }
            for statement in &block.statements {
                if is_misnamed {
                    written.iter_mut().for_each(|written| written.excused.extend([statement.attribute.text.clone()]));
                }
                let (span, body, is_slice) = (statement.attribute.span, statement.body.clone(), statement.is_slice);
                let equation = spec.equations.push(Equation { span, origin, body, is_slice });
                if is_misnamed && matches!(statement.target, Target::Local(..)) {
                    doubtful.insert(statement.attribute.text.clone());
                }
                let accepted = match &statement.target {
                    Target::Local(ty, docs) => {
                        let local = attributes::add(spec, origin, &statement.attribute, Kind::Local, ty, problems);
                        spec.attributes[local].docs.clone_from(docs);
                        declare_local(spec, local, &productions, problems)
                    }
                    _ => productions.clone(),
                };
                statements.extend(accepted.into_iter().map(|production| (production, statement, equation)));
            }
        }
    }
    for (id, statement, equation) in statements {
        let (production, mut found) = (&spec.productions[id], Vec::new());
        let outcome = written[id].add(spec, production, statement, equation, &mut found);
        // The slices of a statement share their conditions, and so any faults in those.
        let is_same =
            |one: &Problem, other: &Problem| one.message == other.message && identity(one.span) == identity(other.span);
        found.retain(|problem| !statement.is_slice || !problems.iter().any(|known| is_same(known, problem)));
        problems.extend(found);
        if let Err(problem) = outcome {
            let suggested = problem.suggested().into_iter();
            written[id].excused.extend(suggested.chain([statement.attribute.text.clone()]));
            problems.push(problem.unless_doubtful(&statement.attribute));
        }
    }
    written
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

impl Written {
    fn add(
        &mut self,
        spec: &Spec,
        production: &Production,
        statement: &Statement,
        equation: EquationId,
        problems: &mut Vec<Problem>,
    ) -> Result<(), Problem> {
        let (target, site) = target(spec, production, statement)?;
        let mut definition = definition(site, target.attribute(), equation, problems);
        if let Target::Contribution(_) = statement.target {
            self.contributions.entry(target.attribute()).or_default().extend(into_parts(definition));
            return Ok(());
        }
        if let Some(first) = self.definitions.get(&target).and_then(Definition::equation) {
            let message = format!("`{}` has two equations for `{}`", production.name, spec.spell(production, target));
            return Err(Problem::new(statement.attribute.span, message)
                .note(Place::Spec(spec.equations[first].span), "the other is here"));
        }
        if let (Occurrence::Child(field, attribute), Definition::Formula(_), None) =
            (target, &definition, site.position)
            && production.is_per_element(target)
        {
            let uniform = Occurrence::Uniform(field, attribute);
            self.definitions.insert(uniform, definition);
            definition = Definition::Copy(uniform, Some(equation));
        }
        self.definitions.insert(target, definition);
        Ok(())
    }
}

/// A definition as the beginning of a collection.
pub(super) fn into_parts(definition: Definition) -> Vec<Part> {
    match definition {
        Definition::Formula(formula) => vec![Part::Formula(formula)],
        Definition::Copy(source, equation) => vec![Part::Value(source, equation)],
        Definition::Collect(parts) => parts,
        Definition::Previous { .. } | Definition::Last { .. } => unreachable!("only chains are threaded"),
    }
}

/// An equation that only names another attribute passes that value on, as an implied copy does.
pub(super) fn definition(
    site: Site,
    target: AttributeId,
    equation: EquationId,
    problems: &mut Vec<Problem>,
) -> Definition {
    let (mut formula, copied) = reads::formula(site, target, equation, problems);
    let attributes = &site.spec.attributes;
    let Some(source) = copied.filter(|source| attributes[source.attribute()].type_text == attributes[target].type_text)
    else {
        return Definition::Formula(formula);
    };
    let chain = |id: AttributeId| match attributes[id].kind {
        Kind::ChainPre { .. } => Some(&attributes[id].name.text),
        Kind::ChainPost { pre } => Some(&attributes[pre].name.text),
        _ => None,
    };
    // An `Rc` stays within its chain, so that the chain's last value can be taken out of it.
    let enters_chain = attributes[target].passing == Passing::Shared && chain(target) != chain(source.attribute());
    if enters_chain || site.production.is_per_element(source) {
        let body = formula.body;
        let span = site.spec.equations[equation].span;
        formula.body = Body::Expression(quote_spanned!(span=> ::core::clone::Clone::clone(&#body)));
        return Definition::Formula(formula);
    }
    Definition::Copy(source, Some(equation))
}

fn target<'s>(
    spec: &'s Spec,
    production: &'s Production,
    statement: &'s Statement,
) -> Result<(Occurrence, Site<'s>), Problem> {
    let name = &statement.attribute;
    let fault = |message: String| Problem::new(name.span, message);
    if lookup::BUILT_IN.contains(&name.text.as_str()) && !matches!(statement.target, Target::Local(..)) {
        return Err(fault(format!("`{name}` is built in, and cannot be defined")));
    }
    let Target::Field { field: owner, position } = &statement.target else {
        let id = lookup::attribute(spec, production, None, name)?;
        let attribute = &spec.attributes[id];
        if attribute.is_inherited() {
            return Err(fault(format!("`{name}` is inherited, so the parent defines `self.{name}`")));
        }
        if let Target::Contribution(manner) = statement.target
            && !matches!(attribute.kind, Kind::Collect { .. })
        {
            return Err(fault(format!("`{}` needs a `collect` attribute, and `{name}` is not one", manner.spelling())));
        }
        return Ok((Occurrence::Own(id), Site { spec, production, position: None }));
    };
    let field = lookup::field(production, owner)?;
    let id = lookup::attribute(spec, production, Some(field), name)?;
    if !spec.attributes[id].is_inherited() {
        return Err(fault(format!("`{name}` is synthesised, so the child defines `{owner}.{name}`")));
    }
    let occurrence = lookup::of_field(spec, production, field, id);
    if let Some(position) = position {
        let fault = |message: String| Err(Problem::new(position.span, message));
        if production.fields[field].count != Count::Many {
            return fault(format!("`{owner}` is not a list, so it has no positions"));
        }
        if production.field(&position.text).is_some() {
            return fault(format!("`{position}` is a field of `{}`; give the position another name", production.name));
        }
        if let Occurrence::Seed(..) = occurrence {
            return fault(format!("a chain runs through a list by itself; seed it with `{owner}.{name} = …`"));
        }
    }
    Ok((occurrence, Site { spec, production, position: position.as_ref().map(|position| (field, position)) }))
}
