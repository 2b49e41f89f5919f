//! The functions on streams, descriptors and paths.

pub(super) mod opening;
pub(super) mod paths;
pub(super) mod stdio;
pub(super) mod unistd;
