//! Renames a symbol, if the program that results has every name meaning what it meant.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::asked::{Asked, Meaning, required};
use super::navigation::{Sighting, sightings};
use crate::text::ordered::{SortedMap, SortedSet};
use crate::text::{Severity, Span};
use crate::tools::editor::analyst::{Mention, Program};
use crate::tools::editor::job::{Answer, ErrorCode, ResponseError, refusal};
use crate::tools::editor::study::{Question, Topic};

fn refused(reason: String) -> ResponseError {
    refusal(ErrorCode::RequestFailed, reason)
}

/// The program, the mention at the cursor, and the name in its declaration.
fn subject(asked: &Asked) -> Result<(Meaning, Span, Span), ResponseError> {
    let (meaning, mention) = asked.mention()?;
    let (span, name) = mention
        .and_then(|it| Some((it.span, it.meaning()?)))
        .ok_or_else(|| refused("there is no declared name here".into()))?;
    let (program, old) = (&meaning.0, meaning.0.text(name));
    if program.names().all_of(name).any(|it| program.file(it.span).is_built_in) {
        return Err(refused(format!("`{old}` is built into the language")));
    } else if !program.text(span).eq_ignore_ascii_case(old) {
        return Err(refused(format!("this stands for `{old}`; rename that where it is declared")));
    }
    Ok((meaning, span, name))
}

pub(super) fn prepare(asked: &Asked) -> Answer {
    subject(asked).map(|(meaning, span, _)| meaning.0.range(span))
}

pub(super) fn rename(asked: &Asked) -> Answer {
    let new = required(asked.params["newName"].as_str(), "newName")?;
    let (meaning, _, name) = subject(asked)?;
    let (old, sightings) = (meaning.0.text(name), sightings(asked, &meaning, name));
    // By identity: a file's text, its URI, and the range of each edit by its offset.
    let mut files = SortedMap::<&PathBuf, (&str, &str, SortedMap<usize, Value>)>::new();
    for Sighting { program, name, .. } in &sightings {
        if let Some(error) = program.analysis.syntax_errors.iter().next() {
            return Err(refused(format!(
                "the syntax error at {} may hide a use of `{old}`",
                place(program, error.span)
            )));
        }
        for Mention { span, .. } in
            program.names().all_of(*name).filter(|it| program.text(it.span).eq_ignore_ascii_case(old))
        {
            let file = program.file(span);
            let edits = &mut files
                .entry(&file.identity)
                .or_insert((program.source(file).text(), &file.uri, SortedMap::new()))
                .2;
            edits.insert(span.start() - file.span.start(), program.range(span));
        }
    }
    let edited = |(path, (text, _, edits)): (&&PathBuf, &(&str, _, SortedMap<usize, Value>))| {
        let starts = [0].into_iter().chain(edits.keys().map(|at| at + old.len()));
        let kept = starts.zip(edits.keys().copied().chain([text.len()])).map(|(start, end)| &text[start..end]);
        (PathBuf::clone(path), kept.collect::<Vec<_>>().join(new))
    };
    let edited: Vec<_> = files.iter().map(edited).collect();
    for Sighting { document, program, name } in &sightings {
        let after = asked.workspace.ask(document, Question { topic: Topic::Meaning, cursor: None }, &edited);
        after.map_or(Ok(()), |after| compare(program, &after, *name, new)).map_err(refused)?;
    }
    let changes = files.into_values().map(|(_, uri, edits)| {
        (uri, Vec::from_iter(edits.into_values().map(|range| json!({ "range": range, "newText": new }))))
    });
    Ok(Value::from_iter([("changes", Value::from_iter(changes))]))
}

fn place(program: &Program, span: Span) -> String {
    let found = program.sources.locate(span.start());
    format!("{}:{}:{}", found.file.rsplit(['/', '\\']).next().unwrap_or_default(), found.line, found.column)
}

/// The mentions of both programs correspond in their order, and so must their targets.
fn compare(before: &Program, after: &Program, name: Span, new: &str) -> Result<(), String> {
    let [old_mentions, new_mentions] = [before, after].map(|program| &program.names().mentions);
    let renamed: SortedSet<_> = before.names().all_of(name).map(|it| it.span).collect();
    let is_spelled = |(old, now): (&Mention, &Mention)| {
        !renamed.contains(&old.span) || before.text(old.span) != before.text(name) || after.text(now.span) == new
    };
    let pairs = || old_mentions.iter().zip(new_mentions);
    if !after.analysis.syntax_errors.is_empty() || old_mentions.len() != new_mentions.len() || !pairs().all(is_spelled)
    {
        return Err(format!("`{new}` cannot be a name here"));
    } else if let Some(panic) = before.analysis.panic.as_ref().or(after.analysis.panic.as_ref()) {
        return Err(format!("an equation of the language panicked, so not all uses are known: {panic}"));
    }
    let rank = |all: &[Mention], target: Option<Span>| target.map(|span| all.partition_point(|it| it.span < span));
    let changed = pairs().find(|(old, now)| rank(old_mentions, old.target) != rank(new_mentions, now.target));
    if let Some((old, _)) = changed {
        return Err(format!(
            "with `{new}`, the `{}` at {} would mean something else",
            before.text(old.span),
            place(before, old.span)
        ));
    }
    let errors = |program: &Program| -> Vec<_> {
        let all = program.analysis.diagnostics.iter().filter(|it| it.severity == Severity::Error);
        all.map(|it| (program.sources.locate(it.span.start()).line, it.message.clone())).collect()
    };
    let (known, found) = (errors(before), errors(after));
    match found.iter().find(|(line, _)| known.iter().all(|other| other.0 != *line)).or(found.get(known.len())) {
        Some((_, message)) => Err(format!("`{new}` would cause an error: {message}")),
        None => Ok(()),
    }
}
