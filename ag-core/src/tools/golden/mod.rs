//! Golden suites: a folder of programs, each run and compared with what it is expected to show.
//!
//! A test calls [`check`], and `AGC_BLESS=1 cargo test` records what the programs show now. Beside a program
//! `NAME.EXT` may lie `NAME.in`, its input, and `NAME.out`, an output that is never blessed. Its exit status, output
//! and diagnostics are stored in `snapshots/NAME.EXT.snap`, as [`Outcome`] prints them.

mod case;
mod diff;
mod expectation;
mod find;
mod outcome;
mod report;
mod suite;

pub use case::Case;
pub use outcome::Outcome;
pub use report::{Failed, Report};
pub use suite::{Suite, check};
