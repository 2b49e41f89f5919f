//! From the tokens of a spec to a schedule, for `ag-macros` and for tools. Not a stable interface.
//!
//! The passes, in order: [`syntax`], [`grammar`], `resolve`, [`shape`], [`acyclic`], [`exact`], `cycles`,
//! [`islands`], [`schedule`], [`storage`] and [`routines`]. Each says what holds after it.

#![allow(missing_docs, reason = "plain fields of an unstable interface")]

pub mod acyclic;
pub mod class;
mod components;
mod cycles;
mod declared;
pub mod exact;
pub mod grammar;
pub mod graph;
pub mod islands;
pub mod model;
pub mod name;
mod pipeline;
pub mod problem;
mod resolve;
pub mod routines;
pub mod schedule;
pub mod shape;
pub mod storage;
pub mod syntax;
pub mod tokens;
mod unread;

pub use pipeline::{Analysis, Findings, Refusal, analyse};
