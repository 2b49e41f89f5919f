//! What a `collect` attribute needs of its type.

/// A type with an associative way to combine values, and a value that changes nothing.
///
/// ```
/// use ag_core::Monoid;
///
/// let mut names = Vec::empty();
/// names.combine(vec!["x"]);
/// names.combine(vec!["y"]);
/// assert_eq!(names, ["x", "y"]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be collected, because it is not a `Monoid`",
    note = "name a unit and an operation, as in `collect size: usize on Expr with 0, |a, b| a + b;`"
)]
pub trait Monoid {
    /// The unit.
    fn empty() -> Self;

    /// Puts `other` after `self`.
    fn combine(&mut self, other: Self);
}

impl<T> Monoid for Vec<T> {
    #[inline]
    fn empty() -> Self {
        Self::new()
    }

    #[inline]
    fn combine(&mut self, mut other: Self) {
        if self.is_empty() {
            *self = other;
        } else {
            self.append(&mut other);
        }
    }
}

impl Monoid for String {
    #[inline]
    fn empty() -> Self {
        Self::new()
    }

    #[inline]
    fn combine(&mut self, other: Self) {
        if self.is_empty() {
            *self = other;
        } else {
            self.push_str(&other);
        }
    }
}
