//! What reaches beyond parent and child, through the code that it generates, in both strategies.

mod aspects;
mod chains;
mod children;
mod examples;
mod files;
mod fixpoints;
mod forwards;
mod gathers;
mod inspection;
mod limits;
mod optional;
mod references;
#[path = "../engine/strategies.rs"]
mod strategies;
mod words;
