//! How strictly a translation unit is judged.

use std::rc::Rc;

use ag_core::{Diagnostic, Diagnostics, Span};

use crate::options::Options;

/// Either what gcc 14 accepts by default, or ISO C alone.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Strictness {
    pub(crate) is_gnu: bool,
    /// Whether pointers and integers convert without a cast, as before gcc 14.
    pub(crate) is_permissive: bool,
    advises: bool,
}

impl Strictness {
    pub(crate) fn of(options: &Options) -> Self {
        let is_gnu = !options.is_pedantic;
        Self { is_gnu, is_permissive: is_gnu && options.is_permissive, advises: is_gnu && options.advises }
    }

    /// For what GNU C adds to ISO C.
    pub(crate) fn extension(self, span: Span, feature: &str) -> Diagnostics {
        if self.is_gnu {
            return Diagnostics::new();
        }
        Diagnostic::error(span, format!("{feature} is not part of ISO C17")).with_help(GNU_HELP).into()
    }

    /// For a violation that gcc passes over in silence.
    pub(crate) fn slip(self, span: Span, message: impl Into<String>) -> Diagnostics {
        if self.is_gnu { Diagnostics::new() } else { Diagnostics::error(span, message) }
    }

    /// For one that it warns of.
    pub(crate) fn lapse(self, span: Span, message: impl Into<String>) -> Diagnostic {
        if self.is_gnu { Diagnostic::warning(span, message) } else { Diagnostic::error(span, message) }
    }

    /// For what is valid, and probably not meant.
    pub(crate) fn advice(self, span: Span, message: impl Into<String>) -> Diagnostics {
        self.advises.then(|| Diagnostic::warning(span, message)).into()
    }
}

const GNU_HELP: &str = "it is GNU C, which `run` takes without `-pedantic-errors`, and `check` with `-std=gnu17`";

#[derive(Clone, Debug, Default)]
pub(crate) struct Rules {
    pub(crate) strictness: Strictness,
    /// `-fcommon`: several files may define an object tentatively.
    pub(crate) merges_tentative: bool,
    /// The parts of the built-in headers whose names a program may declare in its own way, in order.
    pub(crate) yielding: Rc<[Span]>,
}

impl Rules {
    #[inline]
    pub(crate) fn yields(&self, declared: Span) -> bool {
        let after = self.yielding.partition_point(|part| part.end() <= declared.start());
        self.yielding.get(after).is_some_and(|part| part.start() <= declared.start())
    }
}
