//! The commands that analyse a file and show the result. This is a part of `ag-lang`, and has no interface of its own.
#![doc(hidden)]

mod cfg;
mod regex;
mod spec;
mod svg;

pub use cfg::arguments::Cfg;
pub use cfg::cfg;
pub use regex::arguments::Arguments as Regex;
pub use regex::regex;
pub use spec::{Spec, spec};
