//! Diagnostics as the value of an attribute.

use std::fmt;

use super::{Collection, Monoid, Show};
use crate::text::{Diagnostic, Diagnostics};

impl Monoid for Diagnostics {
    #[inline]
    fn empty() -> Self {
        Self::new()
    }

    #[inline]
    fn combine(&mut self, other: Self) {
        self.__combine(other);
    }
}

#[diagnostic::do_not_recommend]
impl Collection<Diagnostic> for Diagnostics {
    #[inline]
    fn push(&mut self, diagnostic: Diagnostic) {
        Self::push(self, diagnostic);
    }
}

impl Show for Diagnostic {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.severity, self.message)
    }
}

impl Show for Diagnostics {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Vec::from_iter(self.iter()).show(f)
    }
}
