//! What a parse leaves for the search of its error.

use crate::text::Span;

/// Fewer bytes than this are not worth noting.
pub(super) const MIN_STRETCH: usize = 96;

/// The first rounds of a list. Nothing that was looked at during them lies as far as the list's end, so they have no
/// part in any error.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub(crate) list: usize,
    /// The fingerprint of pest's stack, which is the same at both ends.
    pub(crate) stack: u64,
    pub(crate) span: Span,
}

#[derive(Default)]
pub(crate) struct Trail {
    /// How far any attempt has come, outside of lookaheads.
    pub(crate) furthest: usize,
    pub(crate) stretches: Vec<Stretch>,
}
