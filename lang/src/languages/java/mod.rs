//! A subset of Java for the register C-machine.
//!
//! `spec` is the compiler. Its equations call the pure helpers beside it, of which only `schemes` knows the machine.
//!
//! It is a crate of its own so that an edit of one large spec does not expand the other. It is no stable interface.
#![doc(hidden)]

mod foreign;
mod literals;
mod locals;
mod modifiers;
mod operators;
mod schemes;
mod spec;
mod types;

use ag_assembler::Unit;
use ag_core::__private::{Analysis, Question};
use ag_core::inspect::Inspection;
use ag_core::{Diagnostic, Diagnostics, Monoid, Severity, Source, Sources, Span};

use self::spec::cst;

/// What a program without errors gives.
pub struct Compiled {
    pub unit: Unit,
    pub warnings: Diagnostics,
    /// What it lacks to be run.
    pub lack: Option<&'static str>,
}

/// The code of a program with its warnings, or all of its errors.
pub fn compile(sources: &mut Sources, only_checks: bool) -> Result<Compiled, Diagnostics> {
    let evaluate = if only_checks { cst::Tree::check } else { cst::Tree::evaluate };
    let spec::Output { errors, code, has_main, .. } = evaluate(&parse(&cst::Arena::new(), sources)?)?;
    if errors.has_errors() {
        return Err(errors.iter().filter(|it| it.severity == Severity::Error).cloned().collect());
    }
    let lack = (!has_main).then_some("no class has a `public static void main(String[] args)`");
    Ok(Compiled { unit: Unit::new(code), warnings: errors, lack })
}

/// The evaluation of a program, or its syntax errors.
pub fn inspect(sources: &mut Sources) -> Result<Inspection, Diagnostics> {
    Ok(parse(&cst::Arena::new(), sources)?.inspect())
}

pub fn analyse(sources: &mut Sources, question: Question) -> Analysis {
    let analysis = cst::__analyse(with_library(sources), question);
    Analysis { syntax_errors: explained(&analysis.syntax_errors, sources), ..analysis }
}

fn parse<'a>(arena: &'a cst::Arena<'a>, sources: &mut Sources) -> Result<cst::Tree<'a>, Diagnostics> {
    cst::load(arena, with_library(sources)).map_err(|errors| explained(&errors, sources))
}

fn with_library(sources: &mut Sources) -> &mut Sources {
    sources.add(Source::new("<java.lang>", include_str!("library.java")));
    sources
}

/// In a file that uses more of Java than the subset, the syntax errors from there on give way to what it uses.
fn explained(errors: &Diagnostics, sources: &Sources) -> Diagnostics {
    let (errors, mut all) = (errors.sorted(), Diagnostics::new());
    let file = |offset: usize| sources.find(offset);
    for errors in errors.chunk_by(|one, other| std::ptr::eq(file(one.span.start()).0, file(other.span.start()).0)) {
        let (source, offset) = file(errors[0].span.start());
        let base = errors[0].span.start() - offset;
        let found = cst::start::Survey::evaluate(source.text()).map(|survey| survey.constructs).unwrap_or_default();
        let first = found.iter().map(|it| source.line_of(it.span.start())).min().unwrap_or(usize::MAX);
        let mut from = base;
        for &error in errors.iter().filter(|error| source.line_of(error.span.start() - base) < first) {
            let before = &source.text()[from - base..error.span.start() - base];
            all.push(behind_last_token(error, from, before).unwrap_or_else(|| error.clone()));
            from = error.span.start();
        }
        all.combine(found.map_spans(|span| Span::new(base + span.start(), base + span.end())));
    }
    all
}

/// A sign that is missing between two lines belongs to the first. `before` is the text from `from` up to the error.
fn behind_last_token(error: &Diagnostic, from: usize, before: &str) -> Option<Diagnostic> {
    let end = cst::start::Survey::parse(&cst::Arena::new(), before).ok()?.root().span.end();
    let moves = !error.message.strip_prefix("expected `")?.starts_with('}') && end > 0 && before[end..].contains('\n');
    let mut moved = error.clone();
    (moved.span, moved.notes, moved.help) = (Span::new(from + end, from + end), Vec::new(), None);
    moves.then_some(moved)
}
