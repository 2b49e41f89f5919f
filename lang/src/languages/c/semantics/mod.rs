//! The rules of C as pure functions of types and values. None of them sees the tree.

pub(super) mod checked;
mod compatibility;
pub(super) mod cursor;
pub(super) mod declaration;
pub(super) mod derivation;
pub(super) mod environment;
pub(super) mod folding;
pub(super) mod jumps;
pub(super) mod linkage;
pub(super) mod literals;
pub(super) mod operators;
pub(super) mod scheme;
pub(super) mod shape;
mod spelling;
pub(super) mod tags;
pub(super) mod types;
pub(super) mod typing;
pub(super) mod words;
