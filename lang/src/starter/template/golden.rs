//! Compares every program in `tests/cases` with its snapshot. `AGC_BLESS=1 cargo test` writes the snapshots.

use ag_core::golden::{Failed, check};

#[test]
fn cases() -> Result<(), Failed> {
    check("tests/cases", "%NAME%", |case| case.capture_with_warnings(|output| language::run(case.text(), output)))
}
