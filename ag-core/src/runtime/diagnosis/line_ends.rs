//! Explains a text whose line ends are not those of the grammar. They look alike, so each is named exactly.

use super::alternatives::Alternatives;
use super::expected::Expected;
use super::lexicon::Lexicon;
use super::machine::{Expectation, Failure, Frames};
use crate::text::{Diagnostic, Span};

const KEEP: &str = "`Source::read` turns every line end into `\\n`; `Source::read_verbatim` keeps those of the file";
const CONVERT: &str = "`Source::read` turns every line end into `\\n`; in a grammar, `NEWLINE` matches each kind";

pub(super) fn explain(text: &str, failure: &Failure, lexicon: &Lexicon) -> Option<Diagnostic> {
    let (at, rest) = (failure.at, &text[failure.at..]);
    let literals =
        || failure.required().filter_map(|one| if let Expected::Literal(text) = one.what { Some(text) } else { None });
    let with_return = || literals().filter(|literal| literal.contains('\r'));
    let is_converted = |literal: &str| rest.starts_with(&literal.replace("\r\n", "\n").replace('\r', "\n"));
    let wants_only_returns = with_return().next().is_some() && !literals().any(|literal| literal.starts_with('\n'));
    let mut expectations = failure.expectations.as_slice();
    let hidden;
    let (span, ending, help) = if rest.starts_with('\r') {
        let wants_other = literals().any(|literal| literal.starts_with(['\n', '\r']));
        if !wants_other && lexicon.alphabet.spells('\r') {
            return None;
        }
        let help = if failure.wants_crlf { "write `\\r\\n`" } else { CONVERT };
        (Span::new(at, at + 1), ", but found a carriage return (`\\r`)", help)
    } else if with_return().any(is_converted) {
        (Span::new(at, at), ", but the line ends with `\\n` alone", KEEP)
    } else if failure.wants_crlf && rest.starts_with('\n') {
        // It is wanted within a token or as white space, and the rest of the list is beside the point.
        hidden = [Expectation::new(Expected::Literal("\r\n"), Frames::EMPTY)];
        expectations = &hidden;
        (Span::new(at, at), ", but the line ends with `\\n` alone", KEEP)
    } else if rest.is_empty() && wants_only_returns && text.contains('\n') && !text.contains('\r') {
        // A loop that stops only at a CRLF has run through all lines.
        (Span::new(at, at), ", but the lines end with `\\n` alone", KEEP)
    } else {
        return None;
    };
    let alternatives = Alternatives::new(expectations, lexicon, exact_name);
    (!alternatives.is_empty()).then(|| alternatives.error(span, ending).with_help(help))
}

fn exact_name(what: Expected) -> String {
    match what {
        Expected::Literal("\r\n") => "a CRLF line break (`\\r\\n`)".to_owned(),
        Expected::Literal("\r") => "a carriage return (`\\r`)".to_owned(),
        Expected::Literal("\n") => "a line break (`\\n`)".to_owned(),
        _ => what.to_string(),
    }
}
