//! What is shown about the text without being part of it: hovers, inlay hints, and a node's attributes.

use serde_json::{Value, json};

use super::asked::Asked;
use crate::text::Span;
use crate::text::ordered::Order;
use crate::tools::editor::job::{Answer, ErrorCode, refusal};
use crate::tools::editor::positions::position;
use crate::tools::editor::study::Topic;

/// The declaration of the name at the cursor, or else what the innermost node there says of itself.
pub(super) fn hover(asked: &Asked) -> Answer {
    let ((meaning, mention), cursor) = (asked.mention()?, asked.cursor()?);
    let (text, range) = match mention.and_then(|it| Some((it.span, it.meaning()?))) {
        Some((span, name)) => (meaning.0.summary(name), meaning.0.range(span)),
        None => {
            let program = asked.ask(Topic::Hover, Some(Span::new(cursor, cursor)), None)?;
            let around = program.analysis.facts.hovers.iter().filter(|(span, _)| span.range().contains(&cursor));
            let Some((span, text)) = around.min_by_key(|(span, _)| span.range().len()) else { return Ok(Value::Null) };
            (text.clone(), program.range(*span))
        }
    };
    let contents = match asked.capability("hover/contentFormat")[0] == "markdown" {
        true => {
            json!({ "kind": "markdown", "value": fenced(&text, asked.workspace.languages[asked.document.language].extensions[0]) })
        }
        false => json!({ "kind": "plaintext", "value": text }),
    };
    Ok(json!({ "contents": contents, "range": range }))
}

/// The fence is longer than any in the text, so that nothing in it is read as Markdown.
fn fenced(text: &str, language: &str) -> String {
    let fence = "`".repeat(text.split(|one| one != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

pub(super) fn hints(asked: &Asked) -> Answer {
    let meaning = asked.meaning()?;
    let (program, range) = (&meaning.0, asked.range(&meaning)?);
    let placed = program
        .analysis
        .facts
        .hints
        .iter()
        .map(|it| (if it.is_before { it.subject.start() } else { it.subject.end() }, it));
    let mut placed: Vec<_> =
        placed.filter(|(at, it)| (range.start()..=range.end()).contains(at) && !it.text.is_empty()).collect();
    placed.order_by_key(|(at, hint)| (*at, hint.is_before));
    placed.dedup_by_key(|(at, hint)| (*at, &hint.text));
    let shown = placed.into_iter().map(|(at, hint)| {
        let (place, pads) =
            (position(program.ends(Span::new(at, at))[0]), !hint.is_before && !hint.text.starts_with(':'));
        json!({ "position": place, "label": hint.text, "paddingLeft": pads, "paddingRight": hint.is_before })
    });
    Ok(shown.collect())
}

/// The innermost node at the cursor and its ancestors, as `tree --at` shows them in JSON and as text.
pub(super) fn attributes(asked: &Asked) -> Answer {
    let cursor = asked.cursor()?;
    let program = asked.ask(Topic::Attributes, Some(Span::new(cursor, cursor)), None)?;
    if let Some(panic) = &program.analysis.panic {
        return Err(refusal(ErrorCode::RequestFailed, format!("an equation of the language panicked: {panic}")));
    }
    let place = asked.source.locate(cursor);
    let view =
        program.analysis.inspection.as_ref().and_then(|it| it.view(&program.sources).at(place.line, place.column).ok());
    let Some(view) = view else { return Ok(Value::Null) };
    let mut result: Value = serde_json::from_str(&view.to_json()).unwrap_or_default();
    result["text"] = view.to_text().into();
    Ok(result)
}
