//! What the test suites share.

pub mod golden;
pub mod random_spec;
pub mod scratch;
