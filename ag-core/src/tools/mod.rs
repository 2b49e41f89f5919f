//! What every language gets besides its evaluator, each behind a feature.

#[cfg(feature = "command")]
pub mod command;
#[cfg(feature = "command")]
pub mod editor;
#[cfg(feature = "golden")]
pub mod golden;
#[cfg(feature = "command")]
pub mod index;
#[cfg(feature = "inspect")]
pub mod inspect;
#[cfg(feature = "golden")]
mod temporary;
