//! The spec of patterns.

mod berry_sethi;
mod letters;
mod pieces;
mod thompson;

use ag_core::{Diagnostics, Span};

pub use self::berry_sethi::Row;
pub(super) use self::pieces::pieces;

/// The `next` sets of a pattern can grow with the square of its length.
pub(super) const MAX_LENGTH: usize = 2_000;

ag_macros::grammar! {
    syntax "pattern.pest";
    start Pattern;

    describe leaf, plain, inner, bound as "a character";

    aspects letters, berry_sethi, thompson;

    node Pattern { pattern(body: Expression) }
    node Expression {
        epsilon,
        empty_word,
        leaf(atom: Atom),
        or(left: Expression, right: Expression),
        then(left: Expression, right: Expression),
        star(body: Expression),
        plus(body: Expression),
        optional(body: Expression),
    }
    operators expression {
        left or;
        left then;
        postfix star, plus, optional;
    }

    /// What matches one character.
    node Atom {
        any,
        shorthand,
        named,
        reserved,
        single(character: Character),
        member(character: Character),
        range(low: Character, high: Character),
        class(negated: caret?, members: Atom*),
    }
    node Character { escape, plain, inner }
}

/// The pattern with its counts written out, and its attributes and nondeterministic automata; or all of its errors.
pub fn analyse(text: &str) -> Result<(String, Output), Diagnostics> {
    analyse_within(text, MAX_LENGTH)
}

pub(super) fn analyse_within(text: &str, max_length: usize) -> Result<(String, Output), Diagnostics> {
    if let Some((start, excess)) = text.char_indices().nth(max_length) {
        let message = format!("the pattern is longer than the limit of {max_length} characters");
        return Err(Diagnostics::error(Span::new(start, start + excess.len_utf8()), message));
    }
    let sound = |text: &str| evaluate(text).and_then(|it| if it.errors.is_empty() { Ok(it) } else { Err(it.errors) });
    let (masked, written) = pieces::uncounted(text, max_length)?;
    let output = sound(&masked)?;
    let output = if written == masked {
        output
    } else {
        sound(&written).map_err(|it| it.map_spans(|_| Span::new(0, text.len())))?
    };
    Ok((written, output))
}
