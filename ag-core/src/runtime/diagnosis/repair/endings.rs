//! The ways in which a text could go on from its error to its end.

use super::samples::{SIGN, Samples, Writer, weight};
use crate::runtime::diagnosis::expected::Expected;
use crate::runtime::diagnosis::lexicon::parts;
use crate::runtime::diagnosis::machine::{Expectation, Failure, Frame, Machine};
use crate::runtime::diagnosis::table::Expr;
use crate::text::ordered::Order;

/// What was expected, and then the least text that finishes all that is open.
pub(super) struct Ending {
    pub(super) text: String,
    /// The end of each of its tokens, and the weight up to there.
    pub(super) stops: Vec<(usize, u32)>,
    pub(super) is_required: bool,
}

/// The lightest first.
pub(super) fn endings(samples: &Samples, machine: &Machine, failure: &Failure, variant: u64) -> Vec<Ending> {
    let pushed: Vec<_> = machine.pushed(failure.stack).into_iter().map(str::to_owned).collect();
    let ending = |one: &Expectation| {
        let mut writer = Writer::new(samples, variant, pushed.clone());
        // What cannot be written is left to a later repair.
        let _ = write(&mut writer, samples, one);
        let Writer { text, stops, .. } = writer;
        (!stops.is_empty()).then_some(Ending { text, stops, is_required: one.is_required() })
    };
    let mut endings: Vec<_> = failure.expectations.iter().filter_map(ending).collect();
    endings.order_by_key(|ending| ending.stops.last().map(|stop| stop.1));
    endings
}

fn write(writer: &mut Writer, samples: &Samples, expectation: &Expectation) -> Option<()> {
    let top = expectation.frames.iter().next();
    writer.gap(top.is_none_or(|(_, is_atomic)| is_atomic));
    match (expectation.what, top) {
        (Expected::Literal(text), _) => writer.token(text, weight(text)),
        (Expected::Range(low, _), _) => writer.token(low.encode_utf8(&mut [0; 4]), SIGN),
        (Expected::Class(description), _) => writer.character(class(samples, description)?)?,
        (Expected::Described(_) | Expected::Named(_), Some((&Frame::Rule { id, .. }, is_atomic))) => {
            writer.rule(id, is_atomic)?;
        }
        (Expected::Lookahead, _) => {}
        _ => return None,
    }
    expectation.frames.iter().try_for_each(|(frame, is_atomic)| {
        let rest = match frame {
            Frame::Element(progress, _) => progress.rest(),
            Frame::BeforeElement(progress) => &progress.elements[progress.index..],
            _ => return Some(()),
        };
        writer.gap(is_atomic);
        writer.sequence(rest, is_atomic)
    })
}

fn class(samples: &Samples, description: &str) -> Option<fn(char) -> bool> {
    let mut waiting: Vec<_> = samples.syntax.rules.iter().map(|rule| &rule.body).collect();
    loop {
        match waiting.pop()? {
            &Expr::Class(other, test) if other == description => return Some(test),
            expr => waiting.extend(parts(expr)),
        }
    }
}
