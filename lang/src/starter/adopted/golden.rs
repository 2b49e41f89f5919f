//! Compares every text in `tests/cases` with its snapshot. `AGC_BLESS=1 cargo test` writes the snapshots.

use std::path::Path;

use ag_core::golden::Failed;

#[test]
fn cases() -> Result<(), Failed> {
    if !Path::new("tests/cases").exists() {
        println!("There are no cases yet. Put texts into tests/cases, in files that end in .%NAME%");
        return Ok(());
    }
    language::commands().test("tests/cases")
}
