//! The register C-machine.

mod library;
mod memory;
