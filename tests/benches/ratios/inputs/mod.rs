//! Generated inputs. Each is the same in every run.

pub mod varied;
