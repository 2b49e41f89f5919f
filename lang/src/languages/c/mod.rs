//! C17 for the register C-machine.
//!
//! `front` prepares the text, and `spec` is the compiler. Its equations call the pure helpers in
//! `semantics`, which know C, and in `schemes`, which know the machine.

mod editor;
mod front;
mod headers;
mod schemes;
mod semantics;
mod spec;

use ag_assembler::Unit;
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Sources};

pub(crate) use self::editor::analyse;
use self::spec::cst;
use crate::languages::options::Options;

/// The code of a translation unit, or all of its errors.
pub(crate) fn compile(sources: &mut Sources, options: &Options) -> Result<Unit, Diagnostics> {
    let front::Prepared { text, map } = front::prepare(sources, options)?;
    let arena = cst::Arena::new();
    let output = cst::parse(&arena, &text).map(|tree| tree.evaluate(cst::Inputs { optimise: options.optimise }));
    match output {
        Ok(output) if output.errors.is_empty() => {
            Ok(Unit::new(output.code).with_position_map(move |span| map.original(span)))
        }
        Ok(spec::Output { errors, .. }) | Err(errors) => Err(errors.map_spans(|span| map.original(span))),
    }
}

/// The evaluation of a translation unit, or the errors that leave it without a tree.
pub(crate) fn inspect(sources: &mut Sources, options: &Options) -> Result<Inspection, Diagnostics> {
    let front::Prepared { text, map } = front::prepare(sources, options)?;
    let arena = cst::Arena::new();
    let tree = cst::parse(&arena, &text).map_err(|errors| errors.map_spans(|span| map.original(span)))?;
    Ok(tree.inspect(cst::Inputs { optimise: options.optimise }).map_spans(|span| map.original(span)))
}
