//! Compares every program in `tests/cases` with its snapshot. `AGC_BLESS=1 cargo test` writes the snapshots.

#[test]
fn cases() -> Result<(), ag_core::golden::Failed> {
    language::commands().test("tests/cases")
}
