//! The reference languages, and the `agc` command as a library.

mod bps;
mod c;
mod cfg;
pub mod cli;
mod languages;
mod mini;
mod options;
mod regex;
mod starter;
