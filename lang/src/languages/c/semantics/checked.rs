//! Results that may be a violated constraint.

use ag_core::{Diagnostics, Span};

use super::types::Type;

/// An error with no diagnostics stands for one that has been reported already.
pub(crate) type Checked<T> = Result<T, Diagnostics>;

#[inline]
pub(crate) fn errors_of<T>(checked: &Checked<T>) -> Diagnostics {
    checked.as_ref().err().cloned().unwrap_or_default()
}

#[inline]
pub(super) fn refuse_if(violated: bool, span: Span, message: impl FnOnce() -> String) -> Diagnostics {
    if violated { Diagnostics::error(span, message()) } else { Diagnostics::new() }
}

#[cold]
pub(super) fn refuse<T>(span: Span, message: impl Into<String>) -> Checked<T> {
    Err(Diagnostics::error(span, message))
}

pub(super) fn reported<T>() -> Checked<T> {
    Err(Diagnostics::new())
}

/// Ends a rule quietly if an operand is ill-typed already.
#[inline]
pub(super) fn sound(ty: Type) -> Checked<Type> {
    if ty.is_error() { reported() } else { Ok(ty) }
}
