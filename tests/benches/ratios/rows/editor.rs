//! `agc lsp` beside clangd on 10,000 lines of C, and its memory over 10,000 edits.

use std::fs;
use std::process::{Command, Stdio};

use ag_tests::lsp::{Editor, position};
use serde_json::json;

use crate::inputs::varied;
use crate::measure::{Result, agree, best_of, timed};
use crate::report::{Ratio, Target};
use crate::tools::agc;

const FILE: &str = "varied.c";
const ROUNDS: usize = 10;

/// An editor in which one line of the last function is typed over and over.
struct Typist {
    editor: Editor,
    before: String,
    line: String,
    edits: usize,
}

impl Typist {
    fn start(server: &mut Command, lines: usize) -> Self {
        let last = "struct pair { int left, right; };\nint edited(struct pair *pair)\n{\n    ";
        let (mut editor, before) = (Editor::start(server.stderr(Stdio::null())), varied::program(lines) + last);
        editor.type_in(FILE, &format!("{before}\n    return 0;\n}}\n"));
        editor.published(FILE);
        Self { editor, before, line: String::new(), edits: 0 }
    }

    /// Each edit has a name that no other has. Returns the position at its end.
    fn edit(&mut self, rest: &str) -> serde_json::Value {
        self.edits += 1;
        let (line, row) = (format!("int fresh_{} = {rest}", self.edits), &position(&self.before)["line"]);
        let at = |typed: &str| json!({ "line": row, "character": 4 + typed.len() });
        let change = json!([{ "range": { "start": at(""), "end": at(&self.line) }, "text": line }]);
        self.editor.change(FILE, &change, String::new());
        self.line = line;
        at(&self.line)
    }

    /// The seconds from an edit to its diagnostics, which have to be one error at that line.
    fn diagnostics(&mut self, rest: &str) -> Result<f64> {
        let row = self.edit(rest)["line"].take();
        let (seconds, found) = timed(|| self.editor.published(FILE));
        let errors = found.iter().filter(|it| it["severity"] == 1).map(|it| &it["range"]["start"]["line"]);
        agree("the lines with errors", errors.collect(), vec![&row]).map(|()| seconds)
    }

    /// The seconds from an edit to the names that complete it. The server is then left to come to rest.
    fn completion(&mut self, rest: &str, wanted: &str) -> Result<f64> {
        let place = json!({ "position": self.edit(rest) });
        let (seconds, found) = timed(|| self.editor.ask("completion", &place));
        self.editor.published(FILE);
        let found = found.map_err(|error| error.to_string())?;
        let mut items = found["items"].as_array().into_iter().flatten();
        let is_offered = items.any(|it| it["label"].as_str().is_some_and(|label| label.contains(wanted)));
        agree(&format!("whether `{wanted}` is offered"), is_offered, true).map(|()| seconds)
    }

    /// The most resident bytes of the server and its children together, during so many edits.
    fn memory(&mut self, edits: usize) -> Result<f64> {
        let (server, mut most) = (self.editor.connection.process(), 0);
        for _ in 0..edits {
            self.diagnostics("unknown;")?;
            let children = fs::read_to_string(format!("/proc/{server}/task/{server}/children"))?;
            let kibibytes = |process: &str| {
                let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
                status.split_once("VmRSS:")?.1.split_whitespace().next()?.parse::<u64>().ok()
            };
            most = most.max(children.split_whitespace().chain([&*server.to_string()]).filter_map(kibibytes).sum());
        }
        Ok(most as f64 * 1024.0)
    }
}

pub fn measure() -> Result<Vec<Ratio>> {
    let agc = agc()?;
    let start = |lines| Typist::start(Command::new(&agc).arg("lsp"), lines);
    let (mut ours, mut theirs) = (start(10_000), Typist::start(&mut Command::new("clangd"), 10_000));
    let mut ratios = Vec::new();
    for (what, rest) in [("an unknown name", "unknown;"), ("a syntax error", "1 + ;")] {
        let sides = best_of(ROUNDS, [&mut || ours.diagnostics(rest), &mut || theirs.diagnostics(rest)])?;
        ratios.push(Ratio::seconds(
            format!("`agc lsp`, 10,000 lines: from an edit to {what}"),
            "clangd",
            sides,
            Target::AtMost(0.5),
        ));
    }
    for (what, rest, wanted) in [("a member", "pair->", "right"), ("a name", "run_", "run_")] {
        let sides = best_of(ROUNDS, [&mut || ours.completion(rest, wanted), &mut || theirs.completion(rest, wanted)])?;
        let what = format!("`agc lsp`, 10,000 lines: from an edit to completing {what}");
        ratios.push(Ratio::seconds(what, "clangd", sides, Target::AtMost(0.5)));
    }
    let mut small = start(500);
    let [first, _, last] = [small.memory(1_000)?, small.memory(8_000)?, small.memory(1_000)?];
    ratios.push(Ratio::bytes(
        "`agc lsp`: memory in the last 1,000 of 10,000 edits",
        "the first 1,000",
        [last, first],
        Target::AtMost(1.1),
    ));
    Ok(ratios)
}
