//! What GNU C's attributes mean to us.

/// Attributes without which a correct program behaves the same.
const HARMLESS: &str = "access alloc_align alloc_size always_inline artificial assume assume_aligned cdecl cold const \
    counted_by deprecated designated_init error externally_visible fallthrough flatten format format_arg gnu_inline hot \
    leaf malloc may_alias maybe_unused no_instrument_function no_sanitize no_sanitize_address no_sanitize_thread \
    no_sanitize_undefined no_stack_protector noclone nodiscard noinline noipa nonnull nonstring noreturn nothrow optimize \
    pure retain returns_nonnull returns_twice section sentinel target tls_model unavailable unused used visibility \
    warn_unused_result warning";
/// Those that it cannot do without, and that we do not have.
const UNSUPPORTED: &str = "alias cleanup common constructor destructor ifunc mode ms_struct naked \
    scalar_storage_order transparent_union vector_size weak weakref";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Attribute {
    Harmless,
    Packed,
    Aligned,
    Unsupported,
    Unknown,
}

impl Attribute {
    pub(super) fn named(name: &str) -> Self {
        let is_among = |names: &str| names.split(' ').any(|known| known == name.trim_matches('_'));
        match name.trim_matches('_') {
            "packed" => Self::Packed,
            "aligned" => Self::Aligned,
            _ if is_among(HARMLESS) => Self::Harmless,
            _ if is_among(UNSUPPORTED) => Self::Unsupported,
            _ => Self::Unknown,
        }
    }
}
