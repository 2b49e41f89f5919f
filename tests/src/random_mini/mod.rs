//! Random Mini programs whose meaning the manual fixes, and a direct interpreter to find that meaning.

mod generate;
mod interpret;
mod print;
mod tree;

pub use generate::generate;
pub use interpret::interpret;
pub use tree::Program;
