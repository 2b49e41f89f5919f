//! Runs the passes in order, as far as their errors allow.

use std::io;

use proc_macro2::Span;
use syn::LitStr;
use syn::spanned::Spanned;

use super::acyclic::Dependencies;
use super::grammar::Grammar;
use super::model::{NodeId, Spec};
use super::problem::Problem;
use super::resolve;
use super::schedule::{Schedule, schedule};
use super::shape::{self, Shape};
use super::storage::{Storage, allocate};
use super::syntax::Origins;
use super::unread;
use crate::text::Source;

/// A spec that passed every check, with all that is needed to generate its code.
pub struct Analysis {
    pub spec: Spec,
    pub start: NodeId,
    /// The `.pest` file.
    pub source: Source,
    pub grammar: Grammar,
    pub shape: Shape,
    pub dependencies: Dependencies,
    pub schedule: Schedule,
    pub storage: Storage,
    pub warnings: Vec<Problem>,
}

/// Why a spec was refused.
pub struct Refusal {
    pub problems: Vec<Problem>,
    /// The `.pest` file, which notes may point into.
    pub source: Option<Source>,
}

/// Analyses a grammar (the first of `origins`) with its aspects. `read` loads the `.pest` file.
pub fn analyse(origins: &Origins, read: impl FnOnce(&LitStr) -> io::Result<Source>) -> Result<Analysis, Box<Refusal>> {
    let mut problems = misplaced(origins);
    let main = &origins[0];
    let syntax = only(&main.syntax, LitStr::span, "syntax \"grammar.pest\";", &mut problems);
    let start = only(&main.start, |name| name.span, "start Node;", &mut problems);
    let (Some(syntax), Some(start), []) = (syntax, start, &problems[..]) else {
        return Err(Box::new(Refusal { problems, source: None }));
    };
    let source = read(syntax).map_err(|error| {
        let problem = Problem::new(syntax.span(), format!("cannot read `{}`: {error}", syntax.value()));
        Refusal { problems: vec![problem.help("the path is relative to the file of this spec")], source: None }
    })?;
    let refuse = |problems| Refusal { problems, source: Some(source.clone()) };

    let grammar = Grammar::parse(&source, syntax.span()).map_err(refuse)?;
    let (mut spec, start) = resolve::structure(main, start, &grammar).map_err(refuse)?;
    let incomplete = resolve::semantics(&mut spec, origins);
    let shape = shape::check(&spec, start, &grammar).map_err(|misfits| problems = misfits);
    problems.extend(incomplete);
    // A cycle among the equations that are there stays one when the rest is mended.
    let dependencies = Dependencies::of(&spec);
    problems.extend(dependencies.cycles(&spec));
    let (Ok(shape), []) = (shape, &problems[..]) else {
        return Err(Box::new(refuse(problems)));
    };
    let schedule = schedule(&spec, start, &dependencies);
    let storage = allocate(&spec, &schedule);
    let warnings = unread::warnings(&spec, start);
    Ok(Analysis { spec, start, source, grammar, shape, dependencies, schedule, storage, warnings })
}

fn only<'d, T>(found: &'d [T], span: impl Fn(&T) -> Span, example: &str, problems: &mut Vec<Problem>) -> Option<&'d T> {
    let word = example.split(' ').next().unwrap_or_default();
    if found.is_empty() {
        problems.push(
            Problem::new(Span::call_site(), format!("this grammar has no `{word}`")).help(format!("add `{example}`")),
        );
    }
    problems.extend(
        found.iter().skip(1).map(|extra| Problem::new(span(extra), format!("a grammar has only one `{word}`"))),
    );
    found.first()
}

/// The structure of a language stands in its grammar; aspects add attributes and equations.
fn misplaced(origins: &Origins) -> Vec<Problem> {
    let extends = origins[0].extends.iter().map(|path| Problem::new(path.span(), "`extends` belongs in an `aspect!`"));
    let structure = origins.iter().skip(1).flat_map(|aspect| {
        let names = (aspect.start.iter().chain(&aspect.skip).chain(&aspect.inline))
            .chain(aspect.nodes.iter().map(|node| &node.name))
            .chain(aspect.operators.iter().map(|table| &table.rule));
        (names.map(|name| name.span))
            .chain(aspect.syntax.iter().map(LitStr::span))
            .chain(aspect.on_demand)
            .chain(aspect.inspect)
            .chain(aspect.aspects.iter().map(Spanned::span))
    });
    let message = "this declaration belongs in the `grammar!`; an aspect holds attributes and equations";
    extends.chain(structure.map(|span| Problem::new(span, message))).collect()
}
