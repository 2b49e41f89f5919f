//! From pairs to a typed tree: deal them to fields, and fold operators.

mod children;
mod made;
mod node;
mod operators;
mod pairs;
mod parsed;

pub use children::{Children, Subtree, promised};
pub use made::{MadeTexts, Text};
pub use node::{Node, Token, list, node};
pub use operators::{Operands, Operator, fold};
pub(crate) use pairs::Pair;
pub use parsed::Parsed;
