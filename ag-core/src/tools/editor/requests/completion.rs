//! What can be written at the cursor.
//!
//! A word is typed in there, and the text is mended around it. Then the `refer` that is about that word is asked for
//! every name of the program, so what is offered is just what the spec's own lookup would find.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::asked::Asked;
use super::symbols::numbers;
use crate::text::Span;
use crate::text::ordered::Ordered;
use crate::tools::editor::analyst::Program;
use crate::tools::editor::job::{Answer, ResponseError};
use crate::tools::editor::study::{Topic, rank};

/// Beyond this, only names that fit what has been typed are sent, and the client asks again.
const MAX_ITEMS: usize = 100;
const KEYWORD: u8 = 14;

/// The analysis with a word typed in between `start` and the cursor.
pub(super) fn with_word(asked: &Asked, start: usize, cursor: usize, most: usize) -> Result<Program, ResponseError> {
    let (before, after) = asked.source.text().split_at(cursor);
    let is_capital = before[start..].contains(char::is_uppercase) && !before[start..].contains(char::is_lowercase);
    let word = if is_capital { "QZQZ" } else { "qzqz" };
    // Most likely the statement is unfinished, and must not run into the next. A `;` that does not fit is left out again.
    let ends_line = after.trim_start_matches([' ', '\t']).starts_with(['\n', '\r']);
    let text = [before, word, if ends_line { ";" } else { "" }, after].concat();
    asked.ask(Topic::Completion { word, most }, Some(Span::new(start, cursor + word.len())), Some(text))
}

pub(super) fn completion(asked: &Asked) -> Answer {
    let cursor = asked.cursor()?;
    let before = &asked.source.text()[..cursor];
    let start = before.trim_end_matches(|one: char| one.is_alphanumeric() || one == '_').len();
    let is_comparison = asked.params["context"]["triggerCharacter"] == ">" && !before.ends_with("->");
    if is_comparison || before[start..].starts_with(|one: char| one.is_ascii_digit()) {
        return Ok(json!({ "isIncomplete": false, "items": [] }));
    }
    let (program, typed, mut seen) =
        (with_word(asked, start, cursor, MAX_ITEMS + 1)?, before[start..].to_lowercase(), HashSet::new());
    let visible = program.analysis.facts.visible.iter().filter(|(label, _)| seen.insert(label));
    let names: Vec<_> = visible.map(|(label, target)| (label.as_str(), program.names().resolve(*target))).collect();
    let is_incomplete = names.len() > MAX_ITEMS;
    let distance = |name: Span| if program.files[0].has(name) { name.start().abs_diff(cursor) } else { usize::MAX };
    let ranked = names.into_iter().filter_map(|(label, name)| {
        let rank = rank(label, &typed).or((!is_incomplete).then_some(u8::MAX))?;
        Some(((rank, name.map_or(usize::MAX, distance), label), name))
    });
    let names = ranked.ordered_by_key(|&(key, _)| key).take(MAX_ITEMS).map(|((.., label), name)| {
        let kind = name.and_then(|name| program.declaration(name)).map_or(6, |it| numbers(it.kind).1);
        json!({ "label": label, "kind": kind, "detail": name.map(|name| program.summary(name)).unwrap_or_default() })
    });
    let keywords = program.analysis.keywords.iter().map(|keyword| json!({ "label": keyword, "kind": KEYWORD }));
    let mut items: Vec<Value> = names.chain(keywords).collect();
    items.iter_mut().enumerate().for_each(|(at, item)| item["sortText"] = format!("{at:04}").into());
    Ok(Value::from_iter([("isIncomplete", Value::from(is_incomplete)), ("items", items.into())]))
}
