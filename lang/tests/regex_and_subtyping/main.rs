//! `agc regex`, and the example that decides subtyping.

mod automata;
#[path = "../../src/theory/subtyping/proof.rs"]
mod proof;
#[path = "../../src/theory/subtyping/spec.rs"]
mod spec;
mod subtyping;
#[path = "../../src/theory/subtyping/types.rs"]
mod types;
