//! Checks all that a spec declares, short of its dependencies, and goes on after each error.

use std::io;

use itertools::Itertools;
use proc_macro2::Span;
use syn::LitStr;
use syn::spanned::Spanned;

use super::grammar::Grammar;
use super::model::Spec;
use super::name::Name;
use super::problem::{Place, Problem};
use super::resolve::{Resolved, resolve};
use super::shape::{self, Shape};
use super::syntax::{Declarations, Origins, Target};
use ag_text::{Diagnostic, Source, Sources};

pub(super) struct Declared {
    /// As much of the spec as its errors leave.
    pub(super) spec: Spec,
    /// Whether all nodes, attributes and equations are there and faultless.
    pub(super) is_complete: bool,
    /// The `.pest` files, if they could be read.
    pub(super) source: Option<Sources>,
    /// Present if the tree can be built. If it is not, there is a problem.
    pub(super) sound: Option<(Grammar, Shape)>,
    pub(super) problems: Vec<Problem>,
}

pub(super) fn check(origins: &Origins, read: impl FnMut(&LitStr) -> io::Result<Source>) -> Declared {
    let mut problems: Vec<_> = origins.iter().flat_map(|origin| origin.problems.iter().cloned()).collect();
    problems.extend(misplaced(origins));
    let is_well_formed = problems.is_empty();
    let main = &origins[0];
    require(main, main.syntax.is_empty(), "syntax \"grammar.pest\";", &mut problems);
    require(main, main.start.is_empty(), "start Node;", &mut problems);
    problems.extend(without_language(origins));
    problems.extend(main.syntax.iter().skip(1).map(|extra| {
        Problem::new(extra[0].span(), "a grammar has only one `syntax`")
            .help("list its files: `syntax \"a.pest\", \"b.pest\";`")
    }));
    let files = main.syntax.first().map_or(&[][..], Vec::as_slice);
    let source = load(files, read, &mut problems);
    let mut grammar = source.as_ref().and_then(|source| {
        Grammar::read(source)
            .map_err(|faults| problems.extend(faults.iter().map(|fault| faulty(fault, files, source))))
            .ok()
    });
    if let Some(grammar) = &mut grammar {
        rules_with_pairs(main).for_each(|rule| grammar.voice(&rule.text));
    }
    let mut unresolved = Vec::new();
    let Resolved { spec, has_structure } = resolve(origins, grammar.as_ref(), &mut unresolved);
    let sound = grammar.filter(|_| has_structure).and_then(|mut grammar| {
        let shape = shape::check(&spec, &mut grammar).map_err(|misfits| problems.extend(misfits)).ok()?;
        Some((grammar, shape))
    });
    let is_complete = is_well_formed && has_structure && unresolved.is_empty();
    problems.extend(unresolved);
    Declared { spec, is_complete, source, sound, problems }
}

/// The files of the grammar, if all of them can be read.
fn load(
    files: &[LitStr],
    mut read: impl FnMut(&LitStr) -> io::Result<Source>,
    problems: &mut Vec<Problem>,
) -> Option<Sources> {
    let unreadable = |file: &LitStr, error: io::Error| {
        Problem::new(file.span(), format!("cannot read `{}`: {error}", file.value()))
            .help("the path is relative to the file of this spec")
    };
    let (found, missing): (Vec<_>, Vec<_>) =
        files.iter().map(|file| read(file).map_err(|error| unreadable(file, error))).partition_result();
    let (is_whole, mut found) = (missing.is_empty(), found.into_iter());
    problems.extend(missing);
    let mut sources = Sources::from(found.next().filter(|_| is_whole)?);
    found.for_each(|file| _ = sources.add(file));
    Some(sources)
}

/// A fault of the grammar is blamed on the name of its file, with a note in the file.
fn faulty(fault: &Diagnostic, files: &[LitStr], sources: &Sources) -> Problem {
    let file = sources.iter().position(|source| std::ptr::eq(source, sources.find(fault.span.start()).0));
    Problem::new(files[file.unwrap_or(0)].span(), format!("the grammar is faulty: {}", fault.message))
        .note(Place::Grammar(fault.span.range()), "here")
}

/// The rules that a spec wants pairs of, to keep or to skip them. Those that are silent get pairs too.
fn rules_with_pairs(main: &Declarations) -> impl Iterator<Item = &Name> {
    let productions = main.nodes.iter().flat_map(|node| &node.productions).filter(|it| it.rule.text != "_");
    let types = productions.clone().flat_map(|production| &production.fields).map(|field| &field.ty);
    (productions.filter(|production| !production.is_group).map(|production| &production.rule))
        .chain(types.filter(|ty| main.nodes.iter().all(|node| node.name.text != ty.text)))
        .chain(main.operators.iter().map(|table| &table.rule))
        .chain(&main.skip)
}

fn require(main: &Declarations, is_missing: bool, example: &str, problems: &mut Vec<Problem>) {
    let word = example.split(' ').next().unwrap_or_default();
    if is_missing && !main.doubtful.contains(word) {
        problems.push(
            Problem::new(Span::call_site(), format!("this grammar has no `{word}`")).help(format!("add `{example}`")),
        );
    }
}

/// Nothing would ever run a statement for the editor.
fn without_language(origins: &Origins) -> Option<Problem> {
    let is_declared = origins.iter().any(|it| it.language.is_some() || it.doubtful.contains("language"));
    let mut statements = origins.iter().flat_map(|it| &it.blocks).flat_map(|block| &block.statements);
    let word = &statements.find(|it| !is_declared && matches!(it.target, Target::Fact))?.attribute;
    let problem = Problem::new(word.span, format!("`{word}` is for an editor, and this grammar has none"));
    Some(problem.help("add `language \"extension\";` to the `grammar!`"))
}

/// The structure of a language stands in its grammar; aspects add attributes and equations.
fn misplaced(origins: &Origins) -> Vec<Problem> {
    let extends = origins[0].extends.iter().map(|path| Problem::new(path.span(), "`extends` belongs in an `aspect!`"));
    let structure = origins.iter().skip(1).flat_map(|aspect| {
        let names = (aspect.start.iter().map(|start| &start.node).chain(&aspect.skip).chain(&aspect.inline))
            .chain(aspect.descriptions.iter().map(|(rule, _)| rule))
            .chain(aspect.terminators.iter().map(|(rule, _)| rule))
            .chain(aspect.nodes.iter().map(|node| &node.name))
            .chain(aspect.operators.iter().map(|table| &table.rule));
        (names.map(|name| name.span))
            .chain(aspect.syntax.iter().map(|files| files[0].span()))
            .chain(aspect.on_demand)
            .chain(aspect.inspect)
            .chain(aspect.language.as_ref().map(LitStr::span))
            .chain(aspect.aspects.iter().map(Spanned::span))
    });
    let message = "this declaration belongs in the `grammar!`; an aspect holds attributes and equations";
    extends.chain(structure.map(|span| Problem::new(span, message))).collect()
}
