//! The specs that are measured.

pub mod blocks;
pub mod digest;
#[path = "../../../specs/json.rs"]
pub mod json;
pub mod repmin;
pub mod shadows;
