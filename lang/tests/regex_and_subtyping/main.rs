//! `agc regex`, and the example that decides subtyping.

mod automata;
#[path = "../../examples/subtyping/proof.rs"]
mod proof;
#[path = "../../examples/subtyping/spec.rs"]
mod spec;
mod subtyping;
#[path = "../../examples/subtyping/types.rs"]
mod types;
