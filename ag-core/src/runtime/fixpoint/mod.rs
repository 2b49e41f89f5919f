//! Attributes that may lie on a cycle.

mod ring;
mod solver;

pub use ring::{Got, Pins, Ring, RingOfCalls};
pub use solver::{Act, Host, Instance, Role, Solver};
