//! The work of an analyst: the answer to each request.

mod asked;
mod completion;
mod diagnostics;
mod fixes;
mod hover;
mod navigation;
mod rename;
mod shape;
mod symbols;
mod tokens;

use std::io::{self, BufRead, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc;
use std::thread;

use serde_json::{Value, json};

use self::asked::Asked;
use super::analyst::Workspace;
use super::job::{ANSWER, Answer, DIAGNOSE, ErrorCode, packed, refusal};
use super::served::Served;
use super::study::message;

pub(super) const COMPLETION: &str = "textDocument/completion";
const WORKSPACE_SYMBOLS: &str = "workspace/symbol";
/// As much as a main thread has, so that a program that can be compiled can be analysed.
const STACK_BYTES: usize = 8 << 20;

type Handler = fn(&Asked) -> Answer;

/// The requests about one document.
const HANDLERS: &[(&str, Handler)] = &[
    ("textDocument/definition", navigation::definition),
    ("textDocument/declaration", navigation::declaration),
    ("textDocument/references", navigation::references),
    ("textDocument/documentHighlight", navigation::highlights),
    ("textDocument/prepareRename", rename::prepare),
    ("textDocument/rename", rename::rename),
    ("textDocument/hover", hover::hover),
    ("textDocument/inlayHint", hover::hints),
    ("agc/attributes", hover::attributes),
    (COMPLETION, completion::completion),
    ("textDocument/codeAction", fixes::actions),
    ("textDocument/documentSymbol", symbols::of_document),
    ("textDocument/semanticTokens/full", tokens::all),
    ("textDocument/foldingRange", shape::folds),
    ("textDocument/selectionRange", shape::selections),
];

pub(super) fn is_known(method: &str) -> bool {
    method == WORKSPACE_SYMBOLS || HANDLERS.iter().any(|(known, _)| *known == method)
}

pub(super) fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "definitionProvider": true,
        "declarationProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": { "prepareProvider": true },
        "hoverProvider": true,
        "inlayHintProvider": true,
        "completionProvider": { "triggerCharacters": [".", ">"] },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "semanticTokensProvider": { "legend": tokens::legend(), "full": true },
        "foldingRangeProvider": true,
        "selectionRangeProvider": true,
    })
}

/// Does the jobs on standard input. It returns when that ends, even if a job never does.
pub(super) fn work(languages: Vec<Served>) -> u8 {
    let (sender, jobs) = mpsc::channel::<String>();
    let worker = thread::Builder::new().name("analysis".into()).stack_size(STACK_BYTES).spawn(move || {
        let mut workspace = Workspace::new(languages);
        jobs.iter().try_for_each(|line| {
            let job = serde_json::from_str(&line)?;
            workspace.update(&job);
            let answer = panic::catch_unwind(AssertUnwindSafe(|| answer(&workspace, &job)));
            let mut said = packed(answer.unwrap_or_else(|panic| {
                Err(refusal(ErrorCode::InternalError, format!("the analysis panicked: {}", message(&*panic))))
            }));
            said["analyses"] = workspace.analyses.get().into();
            io::stdout().write_all(format!("{ANSWER}{}\n", serde_json::to_string(&said)?).as_bytes())
        })
    });
    let mut lines = io::stdin().lock().lines().map_while(Result::ok);
    u8::from(worker.is_err() || lines.try_for_each(|line| sender.send(line)).is_err())
}

fn answer(workspace: &Workspace, job: &Value) -> Answer {
    let (method, params) = (&job["method"], &job["params"]);
    if method == WORKSPACE_SYMBOLS {
        return Ok(symbols::of_workspace(workspace, asked::required(params["query"].as_str(), "query")?));
    }
    let uri = asked::required(params["textDocument"]["uri"].as_str(), "textDocument")?;
    let Some((source, document)) = workspace.document(uri).and_then(|it| Some((workspace.source(&it)?, it))) else {
        return Ok(Value::Null);
    };
    let mut handlers = HANDLERS.iter().copied().chain([(DIAGNOSE, diagnostics::all as Handler)]);
    let (_, handler) = asked::required(handlers.find(|(known, _)| method == known), "method")?;
    handler(&Asked { workspace, document, source, uri, params })
}
