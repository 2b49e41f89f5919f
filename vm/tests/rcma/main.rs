//! The R-CMa's instructions and faults. Every program runs both at full speed and watched, and must end alike.

mod arithmetic;
mod calls;
mod control;
mod harness;
mod memory;
mod shortcuts;
