//! Expressions that read, lend or take the variables of a routine.

use crate::spec::model::{AttributeId, Passing, Production};
use crate::spec::storage::{Operand, Value, Variable};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{Module, Names, located};

#[derive(Clone, Copy)]
pub(super) struct Operands<'e> {
    pub(super) names: &'e Names<'e>,
    pub(super) production: &'e Production,
}

impl Operands<'_> {
    pub(super) fn name(self, variable: Variable) -> Ident {
        self.names.variable(self.production, variable)
    }

    /// The attribute whose type a variable's values have; `None` for a handle.
    pub(super) fn attribute(self, variable: Variable) -> Option<AttributeId> {
        match variable {
            Variable::Parameter(id) => Some(id),
            Variable::Owned(value) | Variable::Column(value) => match value {
                Value::Attribute(occurrence) => Some(occurrence.attribute()),
                Value::Sum(_, id) => Some(id),
                Value::State(..) => None,
            },
        }
    }

    fn passing(self, variable: Variable) -> Passing {
        match self.attribute(variable).map_or(Passing::Scalar, |id| self.names.spec.attributes[id].passing) {
            Passing::Shared if matches!(variable, Variable::Owned(Value::Sum(..))) => Passing::Plain,
            passing => passing,
        }
    }

    /// The type in which a variable holds one value.
    pub(super) fn held(self, variable: Variable) -> TokenStream {
        match (self.attribute(variable), self.passing(variable)) {
            (None, _) => quote!(rt::Handle),
            (Some(id), Passing::Shared) => self.names.held(id),
            (Some(id), _) => self.names.ty(Module::Visits, id),
        }
    }

    /// The value as a place. A column is read at `position`.
    fn place(self, operand: Operand) -> TokenStream {
        let name = self.name(operand.variable);
        match (operand.variable, self.passing(operand.variable)) {
            (Variable::Owned(_), _) | (Variable::Parameter(_), Passing::Scalar) => quote!(#name),
            (Variable::Parameter(_), _) => quote!(*#name),
            (Variable::Column(_), _) => quote!(*rt::Column::at(&#name, position)),
        }
    }

    /// A `&T`, for an equation.
    pub(super) fn reference(self, operand: Operand) -> TokenStream {
        let place = self.place(operand);
        if self.passing(operand.variable) == Passing::Shared { quote!(&*#place) } else { quote!(&#place) }
    }

    /// The argument for a visit's parameter.
    pub(super) fn lend(self, operand: Operand, passing: Passing) -> TokenStream {
        let place = self.place(operand);
        match passing {
            Passing::Scalar => place,
            Passing::Plain => self.reference(operand),
            Passing::Shared => quote!(&#place),
        }
    }

    /// An owned value: moved if nothing needs it afterwards, and only otherwise cloned.
    pub(super) fn take(self, operand: Operand, passing: Passing) -> TokenStream {
        let is_movable = operand.is_last
            && matches!(operand.variable, Variable::Owned(_))
            && self.passing(operand.variable) == passing;
        match self.attribute(operand.variable) {
            Some(id) if passing != Passing::Scalar && !is_movable => {
                let lent = self.lend(operand, passing);
                let place = self.names.spec.attributes[id].name.span;
                let clone = located(quote!(::core::clone::Clone::clone), place);
                let argument = located(lent, place);
                quote!(#clone(#argument))
            }
            _ => self.place(operand),
        }
    }

    /// [`Self::take`] for a variable that is held in the same way as the operand.
    pub(super) fn take_as_is(self, operand: Operand) -> TokenStream {
        self.take(operand, self.passing(operand.variable))
    }

    /// An owned value that is in no `Rc`, for a collection.
    pub(super) fn take_bare(self, operand: Operand) -> TokenStream {
        match (self.passing(operand.variable), self.attribute(operand.variable)) {
            (Passing::Shared, Some(id)) => {
                let shared = self.take_as_is(operand);
                self.names.at_attribute(id, quote!(::std::rc::Rc::unwrap_or_clone(#shared)))
            }
            _ => self.take_as_is(operand),
        }
    }
}
