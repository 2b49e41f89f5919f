//! The library without a processor: calls recorded from gcc, then streams, callbacks and faults.

mod behaviour;
mod recorded;
mod rig;
