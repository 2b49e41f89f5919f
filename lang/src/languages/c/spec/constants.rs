//! What is known before the program runs: numbers, and addresses of static objects.

use ag_assembler::rcma::{Constant, Prefix};
use ag_core::Diagnostic;

use crate::c::semantics::calls;
use crate::c::semantics::declaration::anonymous;
use crate::c::semantics::environment::Meaning;
use crate::c::semantics::folding::{self, Known};
use crate::c::semantics::scheme::Scheme;

ag_macros::aspect! {
    /// The address of an lvalue.
    syn location: Option<Constant> on Expression = None;
    /// The value. That of an array or a function is its address. An expression that has one has no effects.
    syn constant: Option<Known> on Expression = None;
    syn location: Option<Constant> on Association = expression.location;
    syn constant: Option<Known> on Association = expression.constant;
    syn constant: Option<Known> on Argument = expression.constant?.converted(self.type.scalar_shape()?);

    string | function_name | compound_literal | dot | arrow | dereference | index { self.constant = self.after.value_at(self.location, self.type); }
    variable {
        self.location = self.entity?.symbol().map(|symbol| Constant::Address(symbol, 0));
        self.constant = match self.entity?.meaning {
            Meaning::Enumerator(value) => Some(Known::new(Constant::Integer(value), self.type.shape())),
            Meaning::Automatic | Meaning::Register if self.scope.folds() && self.type.is_scalar() =>
                self.scope.value_at(Some(Constant::Address(anonymous("", self.entity?.declared), 0)), self.type),
            _ => self.scope.value_at(self.location, self.type),
        };
    }
    number | character { self.constant = self.read.0.as_ref().ok().map(|literal| Known::new(literal.value, literal.ty.shape())); }
    string | function_name { self.location = Some(Constant::Address(anonymous("string", self.span), 0)); }
    compound_literal { self.location = self.is_static.then(|| Constant::Address(anonymous("literal", self.span), 0)); }
    size_of | size_of_type | align_of { self.constant = self.size?.fixed().map(Known::size); }
    label_address { self.constant = Known::address(Some(Constant::Address(self.entry, 0))); }
    call { self.constant = calls::folded(&self.after, calls::name(callee.text), arguments.constant, self.type); }
    generic {
        self.location = choices[self.chosen].location;
        self.constant = choices[self.chosen].constant;
    }

    dot { self.location = folding::displace(operand.location?, self.member.as_ref().ok()?.offset as i64); }
    arrow { self.location = folding::displace(operand.constant?.value, self.member.as_ref().ok()?.offset as i64); }
    dereference { self.location = operand.constant.map(|pointer| pointer.value); }
    address { self.constant = Known::address(operand.location); }

    binary | index | update | pre_step | post_step { let scheme: Scheme = self.signature.as_ref().map_or(Scheme::INT, |signature| signature.scheme); }
    index { self.location = folding::binary(self.operator, self.scheme, left.constant?, right.constant?, false).map(|pointer| pointer.value); }
    binary { self.constant = folding::binary(self.operator, self.scheme, left.constant?, right.constant?, self.scope.folds()); }

    cast | plus { self.constant = operand.constant?.converted(self.type.scalar_shape()?); }
    negate { let prefix: Prefix = Prefix::Neg; }
    complement { let prefix: Prefix = Prefix::Compl; }
    negate | complement { self.constant = folding::unary(self.prefix, operand.constant?.converted(self.type.scalar_shape()?)?); }
    not { self.constant = Some(Known::truth(!operand.constant?.is_true())); }
    and { self.constant = Some(Known::truth(left.constant?.is_true() && right.constant?.is_true())); }
    or { self.constant = Some(Known::truth(left.constant?.is_true() || right.constant?.is_true())); }
    conditional {
        self.constant = if condition.constant?.is_true() { then.constant } else { otherwise.constant }?
            .converted(self.type.scalar_shape()?);
    }
    fallback { self.constant = if left.constant?.is_true() { left.constant } else { right.constant }?.converted(self.type.scalar_shape()?); }

    /// What needs the constant, for the message if it is none.
    inh purpose: &'static str on Fixed;
    syn integer: Option<i128> on Fixed;

    fixed {
        self.integer = expression.constant.filter(|_| expression.type.is_integer())?.exact();
        if self.integer.is_none() && !expression.errors.has_errors() && !expression.type.is_error() {
            self.errors.push(Diagnostic::error(self.span, format!("{} has to be an integer constant", self.purpose)));
        }
    }
    at_index {
        position.purpose = "an array designator";
        last.purpose = "an array designator";
    }
    case {
        key.purpose = "a case label";
        last.purpose = "a case label";
    }
}
