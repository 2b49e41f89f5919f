//! Semantic tokens: the lexemes of the grammar, with each name coloured as what it means.

use serde_json::{Value, json};

use super::asked::Asked;
use crate::runtime::diagnosis::lexemes::Lexeme;
use crate::tools::editor::job::Answer;
use crate::tools::editor::study::Topic;
use crate::tools::index::SymbolKind;

const TYPES: [&str; 18] = [
    "keyword",
    "operator",
    "string",
    "number",
    "comment",
    "variable",
    "parameter",
    "function",
    "method",
    "property",
    "class",
    "struct",
    "enum",
    "enumMember",
    "type",
    "namespace",
    "macro",
    "label",
];

pub(super) fn legend() -> Value {
    json!({ "tokenTypes": TYPES, "tokenModifiers": ["declaration", "readonly"] })
}

fn type_of(lexeme: Lexeme, kind: Option<SymbolKind>) -> &'static str {
    match (lexeme, kind) {
        (_, Some(SymbolKind::Variable | SymbolKind::Constant)) | (Lexeme::Name, None) => "variable",
        (_, Some(SymbolKind::Parameter)) => "parameter",
        (_, Some(SymbolKind::Function | SymbolKind::Prototype)) => "function",
        (_, Some(SymbolKind::Method | SymbolKind::Constructor)) => "method",
        (_, Some(SymbolKind::Field)) => "property",
        (_, Some(SymbolKind::Class)) => "class",
        (_, Some(SymbolKind::Struct)) => "struct",
        (_, Some(SymbolKind::Enum)) => "enum",
        (_, Some(SymbolKind::Enumerator)) => "enumMember",
        (_, Some(SymbolKind::Type)) => "type",
        (_, Some(SymbolKind::Module)) => "namespace",
        (_, Some(SymbolKind::Macro)) => "macro",
        (_, Some(SymbolKind::Label)) => "label",
        (Lexeme::Keyword, None) => "keyword",
        (Lexeme::Operator, None) => "operator",
        (Lexeme::String, None) => "string",
        (Lexeme::Number, None) => "number",
        (Lexeme::Comment, None) => "comment",
    }
}

pub(super) fn all(asked: &Asked) -> Answer {
    let (meaning, shape) = (asked.meaning()?, asked.ask(Topic::Shape, None, None)?);
    let (program, source) = (&meaning.0, shape.sources.main());
    let (text, mut data) = (source.text(), Vec::new());
    // The line and the offset of the token before.
    let (mut line, mut previous, mut end) = (0, 0, 0);
    for &(span, lexeme) in &shape.analysis.lexemes {
        let mention = program.names().of(span.shifted(meaning.file().span.start()));
        let kind = mention.and_then(|it| program.declaration(it.meaning()?)).map(|it| it.kind);
        let number = TYPES.iter().position(|name| *name == type_of(lexeme, kind)).unwrap_or_default();
        let modifiers = usize::from(mention.is_some_and(|it| it.is_declaration))
            + 2 * usize::from(kind == Some(SymbolKind::Constant));
        let mut start = span.start();
        // Not every client takes a token of several lines.
        for part in text.get(span.range()).filter(|_| start >= end).unwrap_or_default().split(['\n', '\r']) {
            if !part.trim().is_empty() {
                let own = source.line_of(start) - 1;
                let from = if own == line { previous } else { source.line_starts()[own] };
                let [gap, length] = [&text[from..start], part].map(|text| text.encode_utf16().count());
                data.extend([own - line, gap, length, number, modifiers]);
                (line, previous, end) = (own, start, start + part.len());
            }
            start += part.len() + 1;
        }
    }
    Ok(Value::from_iter([("data", data)]))
}
