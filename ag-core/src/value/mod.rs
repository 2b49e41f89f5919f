//! Types for attribute values that every compiler needs.

mod heap;
mod monoid;
mod piece;
mod rope;
mod scope;
mod symbol;
mod trie;

pub use heap::Heap;
pub use monoid::Monoid;
pub use piece::Piece;
pub use rope::{Rope, RopeIter};
pub use scope::Scope;
pub use symbol::Symbol;
