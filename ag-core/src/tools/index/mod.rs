//! What the statements `declare`, `refer`, `hover` and `hint` report to.

mod facts;
mod operands;
mod reporter;

pub use facts::{Declaration, Facts, Hint, SymbolKind, Target, Use};
pub use operands::{Declared, Displayed, Labelled, Reported, Spans, Unreported};
pub use reporter::{Index, Reporter};
