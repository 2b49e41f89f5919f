//! Folding and selection, from the rules that have matched.

use serde_json::{Value, json};

use super::asked::{Asked, required};
use crate::runtime::diagnosis::lexemes::Lexeme;
use crate::text::Span;
use crate::text::ordered::{Order, SortedMap};
use crate::tools::editor::job::Answer;
use crate::tools::editor::positions::offset;
use crate::tools::editor::study::Topic;

/// Of a longer chain of ranges, the inner ones are sent, because readers of JSON limit nesting.
const MAX_DEPTH: usize = 60;

pub(super) fn folds(asked: &Asked) -> Answer {
    let program = asked.ask(Topic::Shape, None, None)?;
    let (source, analysis) = (program.sources.main(), &program.analysis);
    let lines = |span: Span| [span.start(), span.end()].map(|offset| source.line_of(offset) - 1);
    // For each line, the longest fold that begins on it.
    let mut folds = SortedMap::new();
    for &span in analysis.extents.iter().skip(1).filter(|&&span| program.files[0].has(span)) {
        let [first, last] = lines(span);
        // A last line that only closes stays in sight.
        let closes = || source.text()[source.line_starts()[last]..span.end()].split_whitespace().count() <= 1;
        let last = last - usize::from(last > first && closes());
        if last > folds.get(&first).map_or(first, |&(known, _)| known) {
            folds.insert(first, (last, None));
        }
    }
    let are_adjacent = |one: &(Span, Lexeme), next: &(Span, Lexeme)| {
        one.1 == Lexeme::Comment && next.1 == Lexeme::Comment && lines(next.0)[0] <= lines(one.0)[1] + 1
    };
    for run in analysis.lexemes.chunk_by(are_adjacent).filter(|run| run[0].1 == Lexeme::Comment) {
        let [first, last] = lines(run[0].0.to(run[run.len() - 1].0));
        if last > first {
            folds.entry(first).or_insert((last, Some("comment")));
        }
    }
    let fold = |(first, (last, kind)): (usize, (usize, Option<&str>))| {
        let mut fold = json!({ "startLine": first, "endLine": last });
        kind.into_iter().for_each(|kind| fold["kind"] = kind.into());
        fold
    };
    Ok(folds.into_iter().map(fold).collect())
}

pub(super) fn selections(asked: &Asked) -> Answer {
    let positions =
        asked.params["positions"].as_array().and_then(|all| all.iter().map(|it| offset(&asked.source, it)).collect());
    let (cursors, program): (Vec<_>, _) = (required(positions, "positions")?, asked.ask(Topic::Shape, None, None)?);
    let (analysis, file) = (&program.analysis, &program.files[0]);
    let selection = |cursor: usize| {
        let all = analysis.lexemes.iter().map(|it| it.0).chain(analysis.extents.iter().copied());
        let mut around: Vec<_> =
            all.filter(|&span| file.has(span) && span.range().contains(&cursor)).chain([file.span]).collect();
        around.order_by_key(|span| span.range().len());
        around.dedup_by(|outer, inner| outer == inner || outer.to(*inner) != *outer);
        around.iter().take(MAX_DEPTH).rfold(Value::Null, |parent, &span| {
            let range = [("range", program.range(span))].into_iter();
            range.chain(Some(("parent", parent)).filter(|(_, parent)| !parent.is_null())).collect()
        })
    };
    Ok(cursors.into_iter().map(selection).collect())
}
