//! Generated inputs. Each is the same in every run.

pub mod classes;
mod filler;
pub mod synthetic;
pub mod texts;
pub mod varied;
