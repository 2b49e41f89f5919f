//! The spec of token rules. Each use of a definition needs leaves of its own, so it is expanded as text.

use ag_core::{Diagnostic, Diagnostics, Scope, Span};

use super::automaton::{Automaton, State};
use super::pattern::{MAX_LENGTH, analyse};

const MAX_RULES: usize = 1_000;
const MAX_MOVES: usize = 4_000_000;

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
            Some(_) => errors_at(self.span.start(), &self.masked),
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
        self.masked = format!("({})", name.text);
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

/// The names of the rules, and one automaton that accepts each rule's words with its number.
pub struct Rules {
    pub names: Vec<String>,
    pub automaton: Automaton,
}

pub fn read_rules(text: &str) -> Result<Rules, Diagnostics> {
    let Output { tokens, errors } = evaluate(text)?;
    if !errors.is_empty() {
        return Err(errors);
    }
    if tokens.is_empty() {
        return Err(Diagnostics::error(Span::new(0, 0), "there is no token rule, such as `number: [0-9]+`"));
    }
    let (mut automaton, mut moves) = (Automaton { states: vec![State::default()] }, 0);
    for (rule, TokenRule { span, pattern, .. }) in tokens.iter().enumerate() {
        let own = analyse(pattern).map_err(|errors| errors.map_spans(|_| *span))?.berry_sethi;
        if own.accepts("") {
            return Err(Diagnostics::error(*span, "a token cannot be empty, but this matches the empty word"));
        }
        moves += own.states.iter().map(|state| state.moves.len()).sum::<usize>();
        if rule == MAX_RULES || moves > MAX_MOVES {
            let message = format!("this is beyond the limit of {MAX_RULES} rules, with {MAX_MOVES} moves in all");
            return Err(Diagnostics::error(*span, message));
        }
        automaton.add(own, rule);
    }
    Ok(Rules { names: tokens.into_iter().map(|token| token.name).collect(), automaton })
}

fn join_within_limit<'p>(pieces: impl Iterator<Item = &'p String> + Clone) -> Option<String> {
    let characters = pieces.flat_map(|piece| piece.chars());
    characters.clone().nth(MAX_LENGTH).is_none().then(|| characters.collect())
}

fn errors_at(offset: usize, pattern: &str) -> Diagnostics {
    let errors = analyse(pattern).err().unwrap_or_default();
    errors.map_spans(|span| Span::new(offset + span.start(), offset + span.end()))
}
