//! Answers an editor. The spec sees preprocessed text, so its findings are moved back, and those about macros added.

use ag_core::__private::index::{Declaration, Target, Use};
use ag_core::__private::{Analysis, Question, Topic};
use ag_core::editor::SymbolKind;
use ag_core::{Diagnostics, Monoid, Source, Sources};

use super::front::{self, Drafted, Notes, Prepared};
use super::spec::cst;
use super::unit::inputs;
use crate::options::Options;

pub(crate) fn analyse(sources: &mut Sources, options: &Options, question: Question) -> Analysis {
    let Drafted { prepared, errors, notes } = front::draft(sources, options, question);
    let mut analysis = match prepared {
        // A header may have nothing but macros.
        Some(prepared) if !prepared.text.is_empty() => evaluate(&prepared, options, question),
        _ => Analysis::default(),
    };
    if errors.has_errors() {
        analysis.syntax_errors = errors;
    } else {
        analysis.diagnostics.combine(errors);
    }
    if notes.lacks_header {
        analysis.diagnostics = Diagnostics::new();
    }
    if question.topic == Topic::Shape {
        analysis.lexemes = front::lexemes(sources.main().text());
    }
    add_macros(&mut analysis, notes, sources, question);
    analysis
}

fn evaluate(Prepared { text, map, yielding }: &Prepared, options: &Options, question: Question) -> Analysis {
    let cursor = question.cursor.and_then(|cursor| map.prepared(cursor, text));
    let sources = &mut Source::new("", text).into();
    let mut analysis = cst::__analyse(sources, Question { cursor, ..question }, &|_| cst::Inputs {
        optimise: false,
        ..inputs(options, yielding)
    });
    analysis.facts.hints.retain(|hint| map.is_as_written(hint.subject));
    analysis.keywords.retain(|keyword| !keyword.starts_with("__"));
    // A repair of a marker, or of what a macro has made, is nothing that could be typed.
    let errors = analysis.syntax_errors.iter().cloned().map(|mut error| {
        error.suggestions.retain(|(span, new)| {
            !(text[span.range()].to_owned() + new).contains(['#', '@']) && map.is_as_written(*span)
        });
        error
    });
    analysis.syntax_errors = errors.collect();
    analysis.map_spans(&|span| map.original(span));
    analysis
}

fn add_macros(analysis: &mut Analysis, notes: Notes, sources: &Sources, question: Question) {
    let facts = &mut analysis.facts;
    // Where no keyword can stand, as after `->`, a macro is not likely either.
    let cursor = question.cursor.filter(|_| !analysis.keywords.is_empty());
    for (name, extent) in notes.definitions {
        let (source, start) = sources.find(name.start());
        let text = &source.text()[start..start + extent.end() - name.start()];
        let is_private = source.name().starts_with('<') && text.starts_with('_');
        if cursor.is_some_and(|cursor| !is_private && (name < cursor || name.start() > start)) {
            facts.visible.push((text[..name.range().len()].to_owned(), Target::Span(name)));
        }
        facts.declarations.push(Declaration {
            name,
            extent,
            kind: SymbolKind::Macro,
            text: Some(format!("#define {text}")),
            place: 0,
        });
    }
    // They come first, because what a macro stands for lies at the same place.
    facts
        .uses
        .splice(0..0, notes.uses.into_iter().map(|(name, target)| Use { name, target: Some(Target::Span(target)) }));
    analysis.links = notes.inclusions;
}
