//! Γ, and the side conditions of the typing rules.

use ag_core::Scope;

use super::proof::{Relation, field, prove, widens};
use super::types::{Definitions, Shape, Type};

#[derive(Clone, Default)]
pub(super) struct Context<'a> {
    pub(super) definitions: Definitions<'a>,
    pub(super) variables: Scope<Type<'a>>,
}

impl<'a> Context<'a> {
    pub(super) fn variable(&self, name: &str) -> Result<Type<'a>, String> {
        self.variables.get(name).copied().ok_or_else(|| format!("{name} is not declared"))
    }

    /// The first on the way through its names that is none. Names that go round in a circle are reported elsewhere.
    fn expanded(&self, ty: Type<'a>) -> Option<Type<'a>> {
        let meanings = std::iter::successors(Some(ty), |it| self.definitions.get(it.text).copied());
        meanings.take(1_000).find(|it| !matches!(it.shape, Shape::Name))
    }

    pub(super) fn shape(&self, ty: Type<'a>) -> Option<Shape<'a>> {
        self.expanded(ty).map(|it| it.shape)
    }

    pub(super) fn field(&self, ty: Type<'a>, name: &str) -> Result<Type<'a>, String> {
        match self.shape(ty) {
            Some(Shape::Struct(fields)) => field(fields, name, "left").map_err(|_| format!("{ty} has no field {name}")),
            _ => Err(format!("{ty} is no struct")),
        }
    }

    pub(super) fn fits(&self, given: Type<'a>, wanted: Type<'a>) -> Result<(), String> {
        let holds = prove((given, wanted), Relation::Subtype, &self.definitions).is_some_and(|answer| answer.holds());
        if holds { Ok(()) } else { Err(format!("{given} is no subtype of {wanted}")) }
    }

    fn number(&self, ty: Type<'a>) -> Result<Type<'a>, String> {
        self.expanded(ty).filter(|it| widens(it.text, "double")).ok_or_else(|| format!("{ty} is no number"))
    }

    /// The wider of two types of numbers.
    pub(super) fn arithmetic(&self, left: Type<'a>, right: Type<'a>) -> Result<Type<'a>, String> {
        let (left, right) = (self.number(left)?, self.number(right)?);
        Ok(if widens(left.text, right.text) { right } else { left })
    }

    pub(super) fn comparable(&self, left: Type<'a>, right: Type<'a>) -> Result<(), String> {
        self.fits(left, right)
            .or_else(|_| self.fits(right, left))
            .map_err(|_| format!("{left} and {right} cannot be compared"))
    }

    /// Numbers and pointers can be made of each other.
    pub(super) fn converts(&self, from: Type<'a>, to: Type<'a>) -> Result<(), String> {
        let is_scalar =
            |ty| self.number(ty).is_ok() || matches!(self.shape(ty), Some(Shape::Pointer(_) | Shape::Array(_)));
        if is_scalar(from) && is_scalar(to) {
            Ok(())
        } else {
            self.fits(from, to).map_err(|_| format!("{from} cannot be converted to {to}"))
        }
    }
}
