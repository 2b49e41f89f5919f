//! Ends an evaluation that would go on for ever.
//!
//! An equation is any Rust, and has no way to pass a failure on. So this unwinds, without the hook that prints a panic.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::text::{Diagnostic, Diagnostics};

/// How often one instance of a `circular` attribute may change.
pub(crate) const MAX_CHANGES: u32 = 2_000;
/// A fixpoint may do the work of its first round this many times over, and [`SPARE_WORK`] more.
pub(crate) const REPEATS: u64 = 100;
/// In equations that are run and values that are read.
pub(crate) const SPARE_WORK: u64 = 1_000_000;
/// How deep computed children may nest, and calls of one attribute beyond one for each node.
pub(crate) const MAX_NESTING: usize = 120_000;

struct Stop(Diagnostic);

#[cold]
pub(crate) fn stop(reason: Diagnostic) -> ! {
    if !cfg!(panic = "unwind") {
        panic!("{reason}");
    }
    resume_unwind(Box::new(Stop(reason)))
}

/// Runs an evaluation that may reach a limit.
pub fn limited<T>(evaluation: impl FnOnce() -> T) -> Result<T, Diagnostics> {
    catch_unwind(AssertUnwindSafe(evaluation)).map_err(|payload| match payload.downcast::<Stop>() {
        Ok(stop) => stop.0.into(),
        Err(panic) => resume_unwind(panic),
    })
}

/// Fills `value` if it is empty. An evaluation that has once been stopped is half done, and so stays stopped.
pub fn limited_once<'v, T>(
    value: &'v mut Option<T>,
    stopped: &mut Option<Diagnostics>,
    evaluation: impl FnOnce() -> T,
) -> Result<&'v T, Diagnostics> {
    match (value, &*stopped) {
        (Some(known), _) => Ok(known),
        (_, Some(reason)) => Err(reason.clone()),
        (value, None) => Ok(value.insert(limited(evaluation).inspect_err(|reason| *stopped = Some(reason.clone()))?)),
    }
}

/// `120,000`
pub(crate) fn grouped(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}
