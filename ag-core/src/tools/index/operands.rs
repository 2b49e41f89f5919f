//! The types that the parts of a statement for the editor may have.

#![allow(missing_docs, reason = "each trait's one method is what the trait says")]

use std::fmt::Display;

use super::facts::Target;
use crate::runtime::visit::Shown;
use crate::text::{Diagnostic, Diagnostics, Span};
use crate::value::{Each, Kind, Ref, Rope};

/// What a statement is about.
#[diagnostic::on_unimplemented(
    message = "expected a field, `self`, a `Span`, or an `Option` or a `Vec` of spans, found `{Self}`"
)]
pub trait Spans {
    fn spans(self) -> impl Iterator<Item = Span>;
}

impl Spans for Span {
    fn spans(self) -> impl Iterator<Item = Span> {
        std::iter::once(self)
    }
}

impl Spans for &Span {
    fn spans(self) -> impl Iterator<Item = Span> {
        std::iter::once(*self)
    }
}

impl<S: Spans> Spans for Option<S> {
    fn spans(self) -> impl Iterator<Item = Span> {
        self.into_iter().flat_map(S::spans)
    }
}

impl Spans for Vec<Span> {
    fn spans(self) -> impl Iterator<Item = Span> {
        self.into_iter()
    }
}

impl Spans for Each<'_, &Span> {
    fn spans(self) -> impl Iterator<Item = Span> {
        self.copied()
    }
}

/// What `refer` leads to.
#[diagnostic::on_unimplemented(
    message = "`refer` needs a `Span` or a reference, or an `Option` of one, and not `{Self}`"
)]
pub trait Declared {
    fn target(&self) -> Option<Target>;
}

impl Declared for Span {
    fn target(&self) -> Option<Target> {
        Some(Target::Span(*self))
    }
}

impl<N: Kind> Declared for Ref<N> {
    fn target(&self) -> Option<Target> {
        Some(Target::Node(self.number()))
    }
}

impl<D: Declared> Declared for &D {
    fn target(&self) -> Option<Target> {
        D::target(self)
    }
}

impl<D: Declared> Declared for Option<D> {
    fn target(&self) -> Option<Target> {
        self.as_ref()?.target()
    }
}

/// `(&Shown(&value)).label()` picks this for an `Option`, and else [`Displayed`].
pub trait Labelled {
    fn label(&self) -> Option<String>;
}

impl<T: Display> Labelled for Shown<'_, Option<T>> {
    fn label(&self) -> Option<String> {
        self.0.as_ref().map(T::to_string)
    }
}

pub trait Displayed {
    fn label(&self) -> Option<String>;
}

impl<T: Display> Displayed for &Shown<'_, T> {
    fn label(&self) -> Option<String> {
        Some(self.0.to_string())
    }
}

/// `(&Shown(&output)).report(…)` picks this for diagnostics, and else [`Unreported`].
pub trait Reported {
    fn report(&self, all: &mut Diagnostics);
}

macro_rules! reported {
    ($($collection:ty),*) => {$(
        impl Reported for Shown<'_, $collection> {
            fn report(&self, all: &mut Diagnostics) {
                self.0.iter().for_each(|one| all.push(one.clone()));
            }
        }
    )*};
}

reported!(Diagnostics, Vec<Diagnostic>, Rope<Diagnostic>);

pub trait Unreported {
    fn report(&self, _: &mut Diagnostics) {}
}

impl<T> Unreported for &Shown<'_, T> {}
