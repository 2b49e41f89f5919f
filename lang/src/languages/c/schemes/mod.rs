//! Translation schemes for the R-CMa, as pure functions from code to code. None of them sees the tree.
//!
//! Without `optimise` they are the lecture's: every value is computed into the next free register.

mod bits;
pub(super) mod calls;
pub(super) mod emitter;
pub(super) mod form;
pub(super) mod frame;
pub(super) mod objects;
pub(super) mod order;
pub(super) mod statics;
pub(super) mod switch;
