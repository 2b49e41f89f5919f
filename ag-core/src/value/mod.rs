//! Types for attribute values that every compiler needs.

mod collection;
mod diagnostics;
mod each;
mod heap;
mod joiner;
mod monoid;
mod piece;
mod reference;
mod rope;
mod scope;
mod show;
mod symbol;

pub use collection::Collection;
pub use each::Each;
pub use heap::Heap;
pub use joiner::Joiner;
pub use monoid::Monoid;
pub use piece::Piece;
pub use reference::{Kind, Rank, Ref};
pub use rope::{Rope, RopeIter};
pub use scope::Scope;
pub use show::{CodeLine, Show};
pub use symbol::Symbol;
