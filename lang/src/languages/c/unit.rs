//! One translation unit, from its file to its code.

use ag_assembler::rcma::Part;
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Monoid, Sources, Span};

use super::front::{self, Prepared};
use super::rules::{Rules, Strictness};
use super::spec::cst;
use crate::options::Options;

pub(super) fn inputs(options: &Options, yielding: &[Span]) -> cst::Inputs {
    let rules = Rules {
        strictness: Strictness::of(options),
        merges_tentative: options.merges_tentative,
        yielding: yielding.into(),
    };
    cst::Inputs { optimise: options.optimise, only_prints: options.only_prints, rules }
}

/// The code of the file that starts at `start`, unless it has errors, and all that there is to say about it.
pub(super) fn compile(sources: &mut Sources, start: usize, options: &Options) -> (Option<Part>, Diagnostics) {
    let (Prepared { text, map, yielding }, mut found) = match front::prepare(sources, start, options) {
        Ok(prepared) => prepared,
        Err(errors) => return (None, errors),
    };
    let arena = cst::Arena::new();
    let (code, errors) = match cst::parse(&arena, &text).map(|tree| tree.evaluate(inputs(options, &yielding))) {
        Ok(output) => (Some(output.code), output.errors),
        Err(errors) => (None, errors),
    };
    found.combine(errors.map_spans(|span| map.original(span)));
    (
        code.filter(|_| !found.has_errors())
            .map(|code| Part::compiled(code, text.len(), move |span| map.original(span))),
        found,
    )
}

/// The evaluation of a translation unit, or the errors that leave it without a tree.
pub(crate) fn inspect(sources: &mut Sources, options: &Options) -> Result<Inspection, Diagnostics> {
    let (Prepared { text, map, yielding }, _) = front::prepare(sources, 0, options)?;
    let arena = cst::Arena::new();
    let tree = cst::parse(&arena, &text).map_err(|errors| errors.map_spans(|span| map.original(span)))?;
    Ok(tree.inspect(inputs(options, &yielding)).map_spans(|span| map.original(span)))
}
