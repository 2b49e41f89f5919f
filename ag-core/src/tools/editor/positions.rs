//! Between byte offsets and the protocol's positions, whose columns count UTF-16 units.

use serde_json::{Value, json};

use crate::text::Source;

/// A position beyond its line is the end of that, and one beyond the last line is the end of the text.
pub(super) fn offset(source: &Source, position: &Value) -> Option<usize> {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().map(|number| number as usize));
    let (line, mut left) = (line?, column?);
    if line >= source.line_starts().len() {
        return Some(source.text().len());
    }
    let bytes = source.line_range(line + 1);
    let mut characters = source.text()[bytes.clone()].char_indices();
    let found = characters.find(|(_, one)| left.checked_sub(one.len_utf16()).map(|rest| left = rest).is_none());
    Some(found.map_or(bytes.end, |(at, _)| bytes.start + at))
}

/// The line and the column. `is_ascii` spares reading a long line.
pub(super) fn locate(source: &Source, is_ascii: bool, offset: usize) -> (usize, usize) {
    let offset = source.boundary(offset);
    let line = source.line_of(offset);
    let bytes = source.line_range(line);
    let before = &source.text()[bytes.start..offset.min(bytes.end)];
    (line - 1, if is_ascii { before.len() } else { before.encode_utf16().count() })
}

pub(super) fn position((line, character): (usize, usize)) -> Value {
    json!({ "line": line, "character": character })
}
