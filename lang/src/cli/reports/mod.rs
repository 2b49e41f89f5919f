//! The commands that analyse a file and show the result. This is a part of `ag-lang`, and has no interface of its own.
#![doc(hidden)]

mod cfg;
mod regex;
mod show;
mod spec;
mod types;

pub use cfg::{Cfg, cfg};
pub use regex::{Regex, regex};
pub use spec::{Spec, spec};
pub use types::{Types, types};
