//! The reference languages, and the `agc` command as a library.

pub mod cli;
