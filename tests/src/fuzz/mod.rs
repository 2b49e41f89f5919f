//! A seeded mutation fuzzer. An input depends only on its target, its seed and the files of our suites.

mod corpus;
mod exercise;
mod image;
mod input;
mod mutate;
mod target;

pub use exercise::{Reach, exercise};
pub use input::Input;
pub use target::{Fuzzer, TARGETS, Target};
