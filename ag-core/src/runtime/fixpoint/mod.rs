//! Attributes that may lie on a cycle.

mod open;
mod ring;
mod solver;

pub use open::{Instance, Role};
pub use ring::{Got, Pins, Ring, RingOfCalls};
pub use solver::{Act, Host, Solver};
