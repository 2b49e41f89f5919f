//! Hints to the processor's caches. The `evaluation` benchmark shows what they gain.

/// The bytes at this address, if there are any, will be read soon. With `IS_FLEETING` they are then of no use for long,
/// and should not push other bytes out of the outer caches.
#[inline(always)]
#[allow(unsafe_code, unused_variables)]
pub(crate) fn prefetch<const IS_FLEETING: bool>(address: *const u8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: the target has the instruction, which reads nothing, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_NTA, _MM_HINT_T0, _mm_prefetch};
        match IS_FLEETING {
            true => _mm_prefetch::<_MM_HINT_NTA>(address.cast()),
            false => _mm_prefetch::<_MM_HINT_T0>(address.cast()),
        }
    }
}
