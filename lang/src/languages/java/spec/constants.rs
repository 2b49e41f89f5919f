//! Constant expressions. They decide what is reachable and assigned, and which strings are one object.

use super::{Type, error};
use crate::literals::{self, Constant};
use crate::operators;

const FALSE: Constant = Constant::Int(0);
/// A class file has no room for a longer constant.
const MAX_TEXT: usize = 65_535;

ag_macros::aspect! {
    syn constant: Option<Constant> on Expr = None;
    syn truth: Option<bool> on Expr = Some(self.constant.as_ref().filter(|_| self.type == Type::BOOLEAN)? != &FALSE);
    number {
        self.constant = literals::integer(self.text).map(Constant::Int);
        if self.constant.is_none() { self.errors.push(error(self.span, "this number is not an `int`")); }
    }
    least { self.constant = Some(Constant::Int(i32::MIN)); }
    one { self.constant = Some(Constant::Int(1)); }
    truth { self.constant = Some(Constant::Int((self.text == "true").into())); }
    string { self.constant = Some(Constant::Text(literals::string(self.text))); }
    cast { self.constant = operand.constant.clone().filter(|_| self.type == operand.type); }
    unary {
        self.constant = match (operator.text, operand.constant.as_ref()?) {
            ("-", Constant::Int(value)) => Some(Constant::Int(value.wrapping_neg())),
            ("~", Constant::Int(value)) => Some(Constant::Int(!value)),
            ("!", Constant::Int(value)) => Some(Constant::Int(value ^ 1)),
            (_, value) => Some(value.clone()),
        };
    }
    and { self.constant = Some(Constant::Int((left.truth? & right.truth?).into())); }
    or { self.constant = Some(Constant::Int((left.truth? | right.truth?).into())); }
    conditional {
        self.constant = then.constant.clone().zip(otherwise.constant.clone()).zip(test.truth)
            .map(|((yes, no), truth)| if truth { yes } else { no });
    }
    binary {
        self.constant = match (left.constant.as_ref()?, right.constant.as_ref()?) {
            (one, other) if self.joins => Some(one.spelled(left.truth) + &other.spelled(right.truth))
                .filter(|text| text.len() <= MAX_TEXT).map(|text| Constant::Text(text.into())),
            (&Constant::Int(a), &Constant::Int(b)) => operators::fold(operator.text, a, b).map(Constant::Int),
            (one, other) => Some(Constant::Int(((one == other) == (operator.text == "==")).into())),
        };
    }
}
