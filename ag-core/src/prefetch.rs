//! A hint to the processor's caches. The `evaluation` benchmark shows what it gains.

/// The bytes at this address, if there are any, will be read soon.
#[inline(always)]
#[allow(unsafe_code, unused_variables)]
pub(crate) fn prefetch(address: *const u8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: the target has the instruction, which reads nothing, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
}
