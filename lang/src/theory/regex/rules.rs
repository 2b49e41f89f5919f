//! The spec of token rules. Each use of a definition needs leaves of its own, so it is expanded as text.

use ag_core::{Diagnostic, Diagnostics, Scope, Span};

use super::doubts::doubts;
use super::lexicon::{Action, Lexicon, Outcome, Rule};
use super::pattern::{MAX_LENGTH, analyse};

ag_macros::grammar! {
    syntax "rules.pest";
    start File;

    describe body as "a pattern";
    describe name as "a name";

    node File { file(lines: Line*) }
    node Line { definition(name: name, body: Body), token(name: name, body: Body) }
    node Body { body(pieces: Piece*) }
    node Piece { reference(name: name), verbatim }

    chain before -> after: Scope<String> on Line;
    broadcast definitions: Scope<String> on Body, Piece;
    /// The pattern with its definitions written out.
    syn expanded: String on Body, Piece;
    /// The pattern with a stand-in of the same length for each reference, so that its errors keep their places.
    collect masked: String on Body, Piece;
    collect tokens: Vec<TokenRule> on File, Line;
    collect errors: Diagnostics on File, Line, Body, Piece;

    file { lines.before = Scope::new(); }
    Line { body.definitions = self.before; }
    definition {
        self.after = self.before.bind(name.text, body.expanded.clone());
        self.errors += self.before.get(name.text)
            .map(|_| Diagnostic::error(name.span, format!("`{}` is already defined", name.text))).into();
    }
    token { self.tokens = vec![TokenRule { name: name.text.into(), span: body.span, pattern: body.expanded.clone() }]; }

    body {
        let fitting: Option<String> = join_within_limit(pieces.expanded);
        self.expanded = self.fitting.clone().unwrap_or_default();
        self.errors += match self.fitting {
            Some(_) => found_at(self.span.start(), &self.masked),
            None => Diagnostics::error(self.span, format!("this expands beyond the limit of {MAX_LENGTH} characters")),
        };
    }
    verbatim {
        self.expanded = self.text.into();
        self.masked = self.text.into();
    }
    reference {
        let meaning: Option<String> = self.definitions.get(name.text).cloned();
        self.expanded = format!("({})", self.meaning.as_deref().unwrap_or_default());
        self.masked = format!("({})", "|".repeat(name.text.len()));
        self.errors += self.meaning.is_none()
            .then(|| Diagnostic::error(name.span, format!("`{}` is not defined above", name.text))).into();
    }
}

#[derive(Clone, Debug)]
struct TokenRule {
    name: String,
    span: Span,
    pattern: String,
}

pub fn read_rules(text: &str) -> Result<Lexicon, Diagnostics> {
    let Output { tokens, errors } = evaluate(text)?;
    if errors.has_errors() {
        return Err(errors);
    }
    if tokens.is_empty() {
        return Err(Diagnostics::error(Span::new(0, 0), "there is no token rule, such as `number: [0-9]+`"));
    }
    let mut lexicon = Lexicon::default();
    lexicon.warnings = errors;
    lexicon.add_condition("");
    for TokenRule { name, span, pattern } in tokens {
        let automaton = analyse(&pattern).map_err(|errors| errors.map_spans(|_| span))?.1.berry_sethi;
        if automaton.accepts("") {
            return Err(Diagnostics::error(span, "a token cannot be empty, but this matches the empty word"));
        }
        let result = if name.starts_with('_') { Outcome::Nothing } else { Outcome::Token(name.clone()) };
        let action = Action { result, ..Action::default() };
        lexicon.add(Rule { label: name, span, automaton, parts: None, begins_line: false, action }, &[0])?;
    }
    Ok(lexicon)
}

fn join_within_limit<'p>(pieces: impl Iterator<Item = &'p String> + Clone) -> Option<String> {
    let characters = pieces.flat_map(|piece| piece.chars());
    characters.clone().nth(MAX_LENGTH).is_none().then(|| characters.collect())
}

fn found_at(offset: usize, pattern: &str) -> Diagnostics {
    let errors = analyse(pattern).err().unwrap_or_default();
    doubts(pattern, true)
        .iter()
        .chain(errors.iter())
        .cloned()
        .collect::<Diagnostics>()
        .map_spans(|span| span.shifted(offset))
}
