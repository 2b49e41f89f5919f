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
#[cfg(feature = "spec")]
pub(crate) use operators::is_spelled;
pub use operators::{Fixity, Operands, Operator, fold};
pub(crate) use pairs::Pair;
pub use parsed::Parsed;
