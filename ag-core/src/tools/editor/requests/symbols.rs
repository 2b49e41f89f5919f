//! The declarations of a document, and of the workspace.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::asked::Asked;
use crate::text::Span;
use crate::text::ordered::Order;
use crate::text::unsaved::identity;
use crate::tools::editor::analyst::{File, Program, Workspace};
use crate::tools::editor::job::Answer;
use crate::tools::editor::served::Grouping;
use crate::tools::editor::study::rank;
use crate::tools::index::{Declaration, SymbolKind};

const MAX_FOUND: usize = 1_000;
/// Deeper symbols are listed beside their parents, because readers of JSON limit nesting.
const MAX_DEPTH: usize = 32;

/// The protocol's numbers for a kind: as a symbol, and as a completion.
pub(super) fn numbers(kind: SymbolKind) -> (u8, u8) {
    match kind {
        SymbolKind::Variable | SymbolKind::Parameter => (13, 6),
        SymbolKind::Constant | SymbolKind::Macro => (14, 21),
        SymbolKind::Function | SymbolKind::Prototype => (12, 3),
        SymbolKind::Method => (6, 2),
        SymbolKind::Constructor => (9, 4),
        SymbolKind::Field => (8, 5),
        SymbolKind::Class | SymbolKind::Type => (5, 7),
        SymbolKind::Struct => (23, 22),
        SymbolKind::Enum => (10, 13),
        SymbolKind::Enumerator => (22, 20),
        SymbolKind::Module => (2, 9),
        SymbolKind::Label => (20, 18),
    }
}

struct Symbol<'p> {
    declaration: &'p Declaration,
    extent: Span,
    parent: Option<usize>,
}

/// In order. The parameters and the variables of functions are left out.
fn outline<'p>(program: &'p Program, file: &File) -> Vec<Symbol<'p>> {
    use SymbolKind::*;
    let extent = |it: &Declaration| if file.has(it.extent) { it.extent.to(it.name) } else { it.name };
    let own = program
        .analysis
        .facts
        .declarations
        .iter()
        .filter(|it| file.has(it.name) && !program.text(it.name).trim().is_empty());
    let mut own: Vec<_> =
        own.map(|declaration| Symbol { declaration, extent: extent(declaration), parent: None }).collect();
    own.order_by_key(|it| (it.extent.start(), std::cmp::Reverse(it.extent.end()), it.declaration.name));
    own.dedup_by_key(|it| it.declaration.name);
    let (mut symbols, mut open) = (Vec::<Symbol>::new(), Vec::<usize>::new());
    for symbol in own {
        while open
            .pop_if(|at| symbols[*at].extent.end() < symbol.extent.end() || symbols[*at].extent == symbol.extent)
            .is_some()
        {}
        let parent = open.last().copied();
        let is_local = parent
            .is_some_and(|at| matches!(symbols[at].declaration.kind, Function | Prototype | Method | Constructor));
        if !matches!((symbol.declaration.kind, is_local), (Parameter | Label, _) | (Variable | Constant, true)) {
            open.extend((open.len() < MAX_DEPTH).then_some(symbols.len()));
            symbols.push(Symbol { parent, ..symbol });
        }
    }
    symbols
}

fn flat(program: &Program, symbols: &[Symbol], symbol: &Symbol) -> Value {
    let Declaration { name, kind, .. } = *symbol.declaration;
    let container = symbol.parent.map_or("", |at| program.text(symbols[at].declaration.name));
    json!({ "name": program.text(name), "kind": numbers(kind).0, "location": program.location(name), "containerName": container })
}

pub(super) fn of_document(asked: &Asked) -> Answer {
    let meaning = asked.meaning()?;
    let (program, symbols) = (&meaning.0, outline(&meaning.0, meaning.file()));
    if asked.capability("documentSymbol/hierarchicalDocumentSymbolSupport") != true {
        return Ok(symbols.iter().map(|symbol| flat(program, &symbols, symbol)).collect());
    }
    // Those of each symbol, the last first, and at the end those of the document.
    let mut children = vec![Vec::new(); symbols.len() + 1];
    for (at, Symbol { declaration, extent, parent }) in symbols.iter().enumerate().rev() {
        let mut symbol = json!({
            "name": program.text(declaration.name), "detail": program.summary(declaration.name), "kind": numbers(declaration.kind).0,
            "range": program.range(*extent), "selectionRange": program.range(declaration.name),
        });
        symbol["children"] = children[at].drain(..).rev().collect();
        children[parent.unwrap_or(symbols.len())].push(symbol);
    }
    Ok(children[symbols.len()].drain(..).rev().collect())
}

pub(super) fn of_workspace(workspace: &Workspace, query: &str) -> Value {
    let (query, mut seen, mut found) = (query.to_lowercase(), HashSet::new(), Vec::new());
    for document in workspace.all_documents() {
        let may_have_it = || {
            workspace
                .source(&document)
                .is_some_and(|it| it.text().split_whitespace().any(|word| rank(word, &query).is_some()))
        };
        let own = identity(&document.path);
        let program =
            (found.len() < MAX_FOUND && !seen.contains(&own) && may_have_it()).then(|| workspace.program(&document));
        let Some(program) = program.flatten() else { continue };
        let is_joined = workspace.languages[document.language].grouping == Grouping::Folder;
        let files = program.files.iter().filter(|file| !file.is_built_in && (is_joined || file.identity == own));
        for file in files.filter(|file| seen.insert(file.identity.clone())) {
            let symbols = outline(&program, file);
            let fitting = symbols.iter().filter(|it| rank(program.text(it.declaration.name), &query).is_some());
            found.extend(fitting.map(|symbol| flat(&program, &symbols, symbol)).take(MAX_FOUND - found.len()));
        }
    }
    found.into()
}
