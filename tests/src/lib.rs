//! What the test suites share.

pub mod expected;
pub mod fuzz;
pub mod golden;
pub mod lsp;
pub mod projects;
pub mod random_grammar;
pub mod random_mini;
pub mod random_reach;
pub mod random_spec;
pub mod scratch;
