//! The spec of patterns.

mod berry_sethi;
mod letters;
mod thompson;

use ag_core::{Diagnostics, Span};

pub use self::berry_sethi::Row;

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
        reserved,
        single(character: Character),
        member(character: Character),
        range(low: Character, high: Character),
        class(negated: caret?, members: Atom*),
    }
    node Character { escape, plain, inner }
}

/// The attributes and the nondeterministic automata of a pattern, or all of its errors.
pub fn analyse(text: &str) -> Result<Output, Diagnostics> {
    if let Some((start, excess)) = text.char_indices().nth(MAX_LENGTH) {
        let message = format!("the pattern is longer than the limit of {MAX_LENGTH} characters");
        return Err(Diagnostics::error(Span::new(start, start + excess.len_utf8()), message));
    }
    let output = evaluate(text)?;
    if output.errors.is_empty() { Ok(output) } else { Err(output.errors) }
}
