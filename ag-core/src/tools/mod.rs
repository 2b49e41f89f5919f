//! What every language gets besides its evaluator, each behind a feature.

#[cfg(feature = "golden")]
pub mod golden;
#[cfg(feature = "inspect")]
pub mod inspect;
