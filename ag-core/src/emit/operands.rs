//! Expressions that read, lend or take the variables of a routine.

use crate::spec::model::{AttributeId, Count, FieldId, Formula, Passing, Production, Read, Subject};
use crate::spec::storage::{Operand, Value, Variable};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{Names, located};

#[derive(Clone, Copy)]
pub(super) struct Operands<'e> {
    pub(super) names: &'e Names<'e>,
    pub(super) production: &'e Production,
}

impl Operands<'_> {
    pub(super) fn name(self, variable: Variable) -> Ident {
        self.names.variable(self.production, variable)
    }

    pub(super) fn field(self, field: FieldId) -> Ident {
        self.names.field(self.production, field)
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

    fn passing(self, operand: Operand) -> Passing {
        self.attribute(operand.variable).map_or(Passing::Scalar, |id| self.names.spec.attributes[id].passing)
    }

    /// The value as a place. A column is read at `position`.
    fn place(self, operand: Operand) -> TokenStream {
        let name = self.name(operand.variable);
        match (operand.variable, self.passing(operand)) {
            (Variable::Owned(_), _) | (Variable::Parameter(_), Passing::Scalar) => quote!(#name),
            (Variable::Parameter(_), _) => quote!(*#name),
            (Variable::Column(_), _) => quote!(*rt::Column::at(&#name, position)),
        }
    }

    /// A `&T`, for an equation.
    pub(super) fn reference(self, operand: Operand) -> TokenStream {
        let place = self.place(operand);
        if self.passing(operand) == Passing::Shared { quote!(&*#place) } else { quote!(&#place) }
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
        let is_movable =
            operand.is_last && matches!(operand.variable, Variable::Owned(_)) && self.passing(operand) == passing;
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
        self.take(operand, self.passing(operand))
    }

    /// The arguments for a formula's function, given a reference for each attribute that it reads.
    pub(super) fn arguments(self, formula: &Formula, references: Vec<TokenStream>) -> Vec<TokenStream> {
        let mut operands = references.into_iter();
        let argument = |(_, read): &(Ident, Read)| match *read {
            Read::One(_) => operands.next().unwrap_or_default(),
            Read::All(field, _) => {
                let (value, elements) = (operands.next(), self.field(field));
                match self.production.fields[field].count {
                    Count::Many => quote!(&::ag_core::Each::new(#elements.len(), &|position| #value)),
                    _ => quote!(#elements.map(|_| { let position = 0usize; #value })),
                }
            }
            Read::Text(subject) => {
                self.of_subject(subject, |of| quote!(&text[#of.span.range()]), quote!(&text[each.span.range()]))
            }
            Read::Span(subject) => self.of_subject(subject, |of| quote!(#of.span), quote!(&each.span)),
            Read::Len(field) => {
                let elements = self.field(field);
                quote!(#elements.iter().len())
            }
            Read::Position => quote!(position),
            Read::Arena => quote!(cx.heap),
        };
        formula.parameters.iter().map(argument).collect()
    }

    fn of_subject(self, subject: Subject, one: impl Fn(TokenStream) -> TokenStream, each: TokenStream) -> TokenStream {
        match subject {
            Subject::Own => one(quote!(node)),
            Subject::Element(_) => one(quote!(element)),
            Subject::Field(field) => {
                let name = self.field(field);
                match self.production.fields[field].count {
                    Count::One => one(quote!(#name)),
                    Count::Optional => quote!(#name.as_ref().map(|each| #each)),
                    Count::Many => {
                        quote!(&::ag_core::Each::new(#name.len(), &|position| { let each = &#name[position]; #each }))
                    }
                }
            }
        }
    }
}
