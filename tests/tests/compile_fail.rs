//! Each kind of faulty spec, with the errors that rustc shows for it. `TRYBUILD=overwrite` renews the snapshots.

#[test]
fn faulty_specs_are_refused_at_the_offending_tokens() {
    trybuild::TestCases::new().compile_fail("compile_fail/*.rs");
}
