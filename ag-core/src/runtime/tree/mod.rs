//! From pairs to a typed tree: deal them to fields, and fold operators.

mod children;
mod made;
mod node;
mod operators;
mod pairs;
mod parsed;

pub use children::{Children, Count, Subtree, promised};
pub use made::{MadeTexts, Text};
pub use node::{Node, Token, node};
pub use operators::{Fixity, Operands, Operator, fold, is_spelled};
pub(crate) use pairs::Pair;
pub use parsed::Parsed;
