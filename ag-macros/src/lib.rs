//! The `grammar!` and `aspect!` macros.
