//! Quick fixes: the suggestions of diagnostics, and names like one that means nothing.

use serde_json::json;

use super::asked::{Asked, Meaning};
use super::completion::with_word;
use super::diagnostics;
use crate::text::ordered::SortedSet;
use crate::text::{Diagnostic, Span};
use crate::tools::editor::job::Answer;

const MAX_NAMESAKES: usize = 3;
/// Each name that is looked for takes an analysis.
const MAX_SEARCHES: usize = 4;

pub(super) fn actions(asked: &Asked) -> Answer {
    let meaning = asked.meaning()?;
    let (program, range, mut actions) = (&meaning.0, asked.range(&meaning)?, Vec::new());
    let only = asked.params["context"]["only"].as_array();
    let is_wanted = only.is_none_or(|kinds| kinds.iter().any(|kind| kind == "quickfix" || kind == ""));
    let touches = |it: &&Diagnostic| is_wanted && it.span.start() <= range.end() && range.start() <= it.span.end();
    for (number, diagnostic) in diagnostics::of(program).filter(touches).enumerate() {
        let namesakes = if number < MAX_SEARCHES { namesakes(asked, &meaning, diagnostic.span) } else { Vec::new() };
        for (span, new) in diagnostic.suggestions.iter().chain(&namesakes).filter(|it| !program.file(it.0).is_built_in)
        {
            let title = match (program.text(*span).trim(), new.trim()) {
                ("", new) => format!("Insert `{new}`"),
                (old, "") => format!("Remove `{old}`"),
                (old, new) => format!("Change `{old}` to `{new}`"),
            };
            let changes = json!({ &program.file(*span).uri: [{ "range": program.range(*span), "newText": new }] });
            let shown = diagnostics::shown(asked, program, diagnostic);
            actions.push(
                json!({ "title": title, "kind": "quickfix", "diagnostics": [shown], "edit": { "changes": changes } }),
            );
        }
    }
    Ok(actions.into())
}

/// For the first name in a span that means nothing: the most similar ones that would mean something there.
fn namesakes(asked: &Asked, meaning: &Meaning, span: Span) -> Vec<(Span, String)> {
    let (program, base) = (&meaning.0, meaning.file().span.start());
    let mut inside =
        program.names().mentions.iter().filter(|it| span.to(it.span) == span && meaning.file().has(it.span));
    let Some(unknown) = inside.find(|it| it.meaning().is_none()).map(|it| it.span) else { return Vec::new() };
    let Ok(asked) = with_word(asked, unknown.start() - base, unknown.end() - base, usize::MAX) else {
        return Vec::new();
    };
    let written = program.text(unknown);
    let distance = |name: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &written.to_lowercase());
    let names = asked.analysis.facts.visible.into_iter().map(|(name, _)| (distance(&name), name));
    let near: SortedSet<_> =
        names.filter(|(distance, name)| *distance <= written.len().div_ceil(3) && name != written).collect();
    near.into_iter().take(MAX_NAMESAKES).map(|(_, name)| (unknown, name)).collect()
}
