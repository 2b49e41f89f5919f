//! Checks all that a spec declares, short of its dependencies, and goes on after each error.

use std::io;

use proc_macro2::Span;
use syn::LitStr;
use syn::spanned::Spanned;

use super::grammar::Grammar;
use super::model::{NodeId, Spec};
use super::problem::Problem;
use super::resolve::{Resolved, resolve};
use super::shape::{self, Shape};
use super::syntax::{Declarations, Origins};
use crate::text::{Source, Sources};

pub(super) struct Declared {
    /// As much of the spec as its errors leave.
    pub(super) spec: Spec,
    pub(super) start: Option<NodeId>,
    /// Whether all nodes, attributes and equations are there and faultless.
    pub(super) is_complete: bool,
    /// The `.pest` file, if it could be read.
    pub(super) source: Option<Sources>,
    /// Present if the tree can be built. If it is not, there is a problem.
    pub(super) sound: Option<(Grammar, Shape)>,
    pub(super) problems: Vec<Problem>,
}

pub(super) fn check(origins: &Origins, mut read: impl FnMut(&LitStr) -> io::Result<Source>) -> Declared {
    let mut problems: Vec<_> = origins.iter().flat_map(|origin| origin.problems.iter().cloned()).collect();
    problems.extend(misplaced(origins));
    let is_well_formed = problems.is_empty();
    let main = &origins[0];
    let syntax = only(main, &main.syntax, LitStr::span, "syntax \"grammar.pest\";", &mut problems);
    only(main, &main.start, |name| name.span, "start Node;", &mut problems);
    let source = syntax
        .and_then(|syntax| read(syntax).map_err(|error| problems.push(unreadable(syntax, &error))).ok())
        .map(Sources::from);
    let mut grammar = syntax.zip(source.as_ref()).and_then(|(syntax, source)| {
        Grammar::parse(source.main(), syntax.span()).map_err(|faults| problems.extend(faults)).ok()
    });
    if let Some(grammar) = &mut grammar {
        let productions = main.nodes.iter().flat_map(|node| &node.productions).map(|production| &production.name);
        let tables = main.operators.iter().map(|table| &table.rule);
        productions.chain(tables).for_each(|name| grammar.voice_if_outermost(&name.text));
    }
    let mut unresolved = Vec::new();
    let Resolved { spec, start, has_structure } = resolve(origins, grammar.as_ref(), &mut unresolved);
    let sound = grammar.filter(|_| has_structure).and_then(|grammar| {
        let shape = shape::check(&spec, start, &grammar).map_err(|misfits| problems.extend(misfits)).ok()?;
        Some((grammar, shape))
    });
    let is_complete = is_well_formed && has_structure && unresolved.is_empty();
    problems.extend(unresolved);
    Declared { spec, start, is_complete, source, sound, problems }
}

fn unreadable(syntax: &LitStr, error: &io::Error) -> Problem {
    Problem::new(syntax.span(), format!("cannot read `{}`: {error}", syntax.value()))
        .help("the path is relative to the file of this spec")
}

fn only<'d, T>(
    main: &Declarations,
    found: &'d [T],
    span: impl Fn(&T) -> Span,
    example: &str,
    problems: &mut Vec<Problem>,
) -> Option<&'d T> {
    let word = example.split(' ').next().unwrap_or_default();
    if found.is_empty() && !main.doubtful.contains(word) {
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
            .chain(aspect.descriptions.iter().map(|(rule, _)| rule))
            .chain(aspect.terminators.iter().map(|(rule, _)| rule))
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
