//! The reference languages.
