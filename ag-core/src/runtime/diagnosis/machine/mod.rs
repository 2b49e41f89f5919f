//! Runs a grammar as pest would, without recursion, and keeps what was expected where it got furthest.

mod failure;
mod frames;
mod list;
mod naming;
mod record;
mod run;
mod shortcuts;
mod terminals;

pub(super) use self::failure::{Expectation, Failure, Lookahead, Need, Refusal};
pub(super) use self::frames::{Frame, Frames, Mark, Opening, Resumption};
pub(super) use self::run::{Machine, Outcome};
