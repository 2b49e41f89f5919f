//! From text to a typed tree: run pest, flatten its pairs, deal them to fields, fold operators.

mod children;
mod node;
mod operators;
mod pairs;
mod parse;

pub use children::{Children, Count, Subtree};
pub use node::{Node, Token, node};
pub use operators::{Fixity, Operands, Operator, fold};
pub use pairs::{Mode, Role, Rules};
pub use parse::{Parsed, nested, parse, trivia};
