//! The written equations: what each defines, and that no two define the same.

use ag_text::ordered::{SortedMap, SortedSet};
use index_vec::IndexVec;
use itertools::Itertools;
use quote::quote_spanned;

use super::blocks::{self, Placed};
use super::reads::{self, Site};
use super::targets::target;
use super::{circular, derived, forwards, reach};
use crate::spec::model::{
    AttributeId, Body, Definition, EquationId, FieldId, Kind, Occurrence, Part, Passing, Production, ProductionId,
    Read, Spec,
};
use crate::spec::problem::{Place, Problem};
use crate::spec::syntax::{Origins, Statement, Target, reporter};
use crate::spec::tokens::identity;

/// What a spec writes for one production.
#[derive(Default)]
pub(super) struct Written {
    pub(super) definitions: SortedMap<Occurrence, Definition>,
    pub(super) contributions: SortedMap<AttributeId, Vec<Part>>,
    /// Attributes whose equations may be among those that were refused. They are not reported as missing too.
    pub(super) excused: SortedSet<String>,
}

pub(super) fn define(
    spec: &mut Spec,
    origins: &Origins,
    doubtful: &mut SortedSet<String>,
    problems: &mut Vec<Problem>,
) -> IndexVec<ProductionId, Written> {
    let (placed, excused) = blocks::declare(spec, origins, doubtful, problems);
    let mut written: IndexVec<ProductionId, _> =
        excused.into_iter().map(|excused| Written { excused, ..Written::default() }).collect();
    circular::declare(spec, origins, problems);
    let defaults = spec.productions.iter_enumerated().flat_map(|(id, production)| {
        let own = spec.synthesised(production.node);
        own.filter_map(|attribute| spec.attributes[attribute].default).map(move |equation| (id, equation)).collect_vec()
    });
    let all: Vec<_> = placed.iter().map(|it| (it.production, it.equation)).chain(defaults).collect();
    reach::survey(spec, &all, problems);
    for placed @ Placed { production: id, statement, .. } in &placed {
        let mut found = Vec::new();
        let outcome = written[*id].place(spec, placed, &mut found);
        // The slices of a statement share their conditions, and so any faults in those.
        let is_same =
            |one: &Problem, other: &Problem| one.message == other.message && identity(one.span) == identity(other.span);
        found.retain(|problem| !statement.is_slice || !problems.iter().any(|known| is_same(known, problem)));
        problems.extend(found);
        if let Err(problem) = outcome {
            let suggested = problem.suggested().into_iter();
            written[*id].excused.extend(suggested.chain([statement.attribute.text.clone()]));
            problems.push(problem.unless_doubtful(&statement.attribute));
        }
    }
    let mentioned: IndexVec<ProductionId, _> = written.iter().map(Written::mentioned_fields).collect();
    spec.productions.iter_mut().zip(&mentioned).for_each(|(it, mentioned)| forwards::drop_unused(it, mentioned));
    mentioned.iter_enumerated().for_each(|(id, it)| problems.extend(forwards::drop_misplaced(spec, id, it)));
    written
}

impl Written {
    /// The fields whose attributes it defines or reads, or whose nodes it refers to.
    fn mentioned_fields(&self) -> SortedSet<FieldId> {
        let contributed = Definition::Collect(self.contributions.values().flatten().cloned().collect());
        let of = |definition: &Definition| {
            let reads = definition.reads().filter(|read| matches!(read, Read::One(_) | Read::All(..) | Read::Node(_)));
            Vec::from_iter(reads.map(Read::field).chain(definition.passed_on().into_iter().map(Occurrence::field)))
        };
        let targets = self.definitions.keys().map(|target| target.field());
        self.definitions.values().chain([&contributed]).flat_map(of).chain(targets).flatten().collect()
    }

    fn place(&mut self, spec: &mut Spec, placed: &Placed, problems: &mut Vec<Problem>) -> Result<(), Problem> {
        let &Placed { production: id, statement, equation, declared } = placed;
        let production = &spec.productions[id];
        let Some(declared) = declared.filter(|_| !matches!(statement.target, Target::Local(..))) else {
            return self.add(spec, production, statement, equation, problems);
        };
        let (mut formula, _) = reads::formula(Site { spec, production, position: None }, declared, equation, problems);
        formula.parameters.extend(matches!(statement.target, Target::Fact).then(|| (reporter(), Read::Reporter)));
        let formula = match statement.target {
            Target::Child(_, count) => derived::child_formula(formula, count),
            Target::Import(_) => derived::import(spec, id, declared, formula)?,
            _ => formula,
        };
        self.definitions.insert(Occurrence::Own(declared), Definition::Formula(formula));
        Ok(())
    }

    fn add(
        &mut self,
        spec: &Spec,
        production: &Production,
        statement: &Statement,
        equation: EquationId,
        problems: &mut Vec<Problem>,
    ) -> Result<(), Problem> {
        let (target, site) = target(spec, production, statement)?;
        let definition = definition(site, target.attribute(), equation, problems);
        if let Target::Contribution(_) = statement.target {
            self.contributions.entry(target.attribute()).or_default().extend(into_parts(definition));
            return Ok(());
        }
        if let Some(first) = self.definitions.get(&target).and_then(Definition::equation) {
            let message = format!("`{}` has two equations for `{}`", production.name, spec.spell(production, target));
            return Err(Problem::new(statement.attribute.span, message)
                .note(Place::Spec(spec.equations[first].span), "the other is here"));
        }
        self.define(site, target, definition);
        Ok(())
    }

    /// A formula that is the same for all elements of a field is computed once for the field.
    pub(super) fn define(&mut self, site: Site, target: Occurrence, mut definition: Definition) {
        if let (Occurrence::Child(field, attribute), Definition::Formula(formula), None) =
            (target, &definition, site.position)
            && site.production.is_per_element(target)
            && !site.spec.attributes[attribute].is_called()
        {
            let (uniform, equation) = (Occurrence::Uniform(field, attribute), formula.equation);
            self.definitions.insert(uniform, definition);
            definition = Definition::Copy(uniform, Some(equation));
        }
        self.definitions.insert(target, definition);
    }
}

/// A definition as the beginning of a collection.
pub(super) fn into_parts(definition: Definition) -> Vec<Part> {
    match definition {
        Definition::Formula(formula) => vec![Part::Formula(formula)],
        Definition::Copy(source, equation) => vec![Part::Value(source, equation)],
        Definition::Collect(parts) => parts,
        _ => unreachable!("no equation is written for a chain's thread, or for a pass"),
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
