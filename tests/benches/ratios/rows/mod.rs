//! One module for each target.

mod compile;

use crate::measure::Result;
use crate::report::Ratio;

pub struct Row {
    /// What the command line calls it.
    pub name: &'static str,
    /// The programs that it needs, besides cargo.
    pub tools: &'static [&'static str],
    pub measure: fn() -> Result<Vec<Ratio>>,
}

pub const ROWS: &[Row] = &[Row { name: "compile", tools: &["gcc", "tcc", "time"], measure: compile::measure }];
