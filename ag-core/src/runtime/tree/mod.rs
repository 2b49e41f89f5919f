//! From pairs to a typed tree: flatten them, deal them to fields, fold operators.

mod children;
mod node;
mod operators;
mod pairs;
mod parsed;

pub use children::{Children, Count, Subtree};
pub use node::{Node, Token, node};
pub use operators::{Fixity, Operands, Operator, fold};
pub use pairs::{Mode, Role, Rules};
pub use parsed::Parsed;
