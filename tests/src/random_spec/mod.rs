//! Seeded random specs and trees, with oracles that say what they mean.
//!
//! [`generate`] makes a [`model::Spec`] and [`print`](mod@print) writes it out for the engine. [`instance`] spells out the
//! equations of one node; [`acyclicity`] and [`naive`] are brute force over those. Only [`engine`] knows the engine.

pub mod acyclicity;
pub mod engine;
pub mod enumerate;
pub mod generate;
pub mod hash;
pub mod instance;
pub mod model;
pub mod naive;
pub mod print;
pub mod tangle;
pub mod tree;
