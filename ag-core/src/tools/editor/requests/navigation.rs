//! From a name to its declarations and its uses.

use std::collections::HashSet;
use std::rc::Rc;

use serde_json::{Value, json};

use super::asked::{Asked, Meaning};
use crate::text::Span;
use crate::tools::editor::analyst::{Document, Mention, Program};
use crate::tools::editor::job::Answer;
use crate::tools::editor::served::Grouping;
use crate::tools::index::SymbolKind;

/// A symbol in one program, by the name in one of its declarations.
pub(super) struct Sighting {
    pub(super) document: Document,
    pub(super) program: Rc<Program>,
    pub(super) name: Span,
}

/// The symbol in the document's program, and in each other that has a file which declares it.
pub(super) fn sightings(asked: &Asked, meaning: &Meaning, name: Span) -> Vec<Sighting> {
    let (Asked { workspace, document, .. }, program) = (asked, &meaning.0);
    let language = &workspace.languages[document.language];
    let declarations =
        program.names().all_of(name).filter(|it| it.is_declaration).map(|it| (program.file(it.span), it.span));
    let is_header = document.path.extension().is_some_and(|extension| extension != language.extensions[0]);
    let shared: Vec<_> = declarations
        .filter(|(file, _)| match language.grouping {
            Grouping::Includes => !file.is_built_in && (is_header || file.span.start() > 0),
            grouping => !file.is_built_in && grouping == Grouping::Imports,
        })
        .collect();
    let mentions_it = |other: &Document| {
        let has_name = || workspace.source(other).is_some_and(|source| source.text().contains(program.text(name)));
        other.language == document.language && other != document && has_name()
    };
    let sighting = |document: Document| {
        let other = workspace.program(&document)?;
        let name = shared.iter().find_map(|(file, span)| {
            let start = other.files.iter().find(|it| it.identity == file.identity)?.span.start() + span.start()
                - file.span.start();
            other.names().of(Span::new(start, start + span.range().len()))?.meaning()
        })?;
        Some(Sighting { document, program: other, name })
    };
    let others = if shared.is_empty() { Vec::new() } else { workspace.all_documents() };
    let own = Sighting { document: document.clone(), program: Rc::clone(program), name };
    [own].into_iter().chain(others.into_iter().filter(mentions_it).filter_map(sighting)).collect()
}

pub(super) fn definition(asked: &Asked) -> Answer {
    let (meaning, mention) = asked.mention()?;
    let (program, cursor) = (&meaning.0, meaning.file().span.start() + asked.cursor()?);
    let Some(name) = mention.and_then(Mention::meaning) else {
        let link = program.analysis.links.iter().find(|(span, _)| span.range().contains(&cursor));
        return Ok(link.map_or(Value::Null, |&(_, start)| json!([program.location(Span::new(start, start))])));
    };
    let name = program.declaration(name).map_or(name, |declaration| declaration.name);
    let is_prototype =
        |program: &Program, name| program.declaration(name).is_some_and(|it| it.kind == SymbolKind::Prototype);
    let body = |program: &Program, name| {
        let found = program.names().all_of(name).find(|it| it.is_declaration && !is_prototype(program, it.span))?;
        Some(program.location(found.span))
    };
    let elsewhere = || sightings(asked, &meaning, name).iter().find_map(|it| body(&it.program, it.name));
    let found = is_prototype(program, name).then(|| body(program, name).or_else(elsewhere)).flatten();
    Ok(json!([found.unwrap_or_else(|| program.location(name))]))
}

/// The first declaration of the symbol.
pub(super) fn declaration(asked: &Asked) -> Answer {
    let (Meaning(program, ..), mention) = asked.mention()?;
    let target = |name| program.names().of(name)?.target;
    let chain = std::iter::successors(mention.and_then(Mention::meaning), |&name| target(name));
    Ok(chain.take(program.names().mentions.len()).last().map_or(Value::Null, |name| json!([program.location(name)])))
}

pub(super) fn references(asked: &Asked) -> Answer {
    let (meaning, mention) = asked.mention()?;
    let Some(name) = mention.and_then(Mention::meaning) else { return Ok(Value::Null) };
    let with_declarations = asked.params["context"]["includeDeclaration"] != false;
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    for Sighting { program, name, .. } in sightings(asked, &meaning, name) {
        let wanted = program.names().all_of(name).filter(|it| with_declarations || !it.is_declaration);
        found.extend(wanted.map(|it| program.location(it.span)).filter(|location| seen.insert(location.to_string())));
    }
    Ok(found.into())
}

pub(super) fn highlights(asked: &Asked) -> Answer {
    let (meaning, mention) = asked.mention()?;
    let Some(name) = mention.and_then(Mention::meaning) else { return Ok(Value::Null) };
    let here = meaning.0.names().all_of(name).filter(|it| meaning.file().has(it.span));
    Ok(here.map(|it| json!({ "range": meaning.0.range(it.span), "kind": 1 })).collect())
}
