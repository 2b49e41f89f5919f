//! The right side of an equation.

use std::rc::Rc;

use itertools::Itertools;

use super::operators;
use super::value::Value;

const MAX_CHARACTERS: usize = 10_000;

/// `R` names an attribute.
pub enum Expression<R> {
    Constant(Value),
    Read(R),
    Operation(String, Vec<Rc<Self>>),
    Call(String, Vec<Rc<Self>>),
}

impl<R> Expression<R> {
    pub fn reads(&self) -> Vec<&R> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::Read(read) => vec![read],
            Self::Operation(_, operands) | Self::Call(_, operands) => {
                operands.iter().flat_map(|it| it.reads()).collect()
            }
        }
    }

    /// With another expression in place of each read.
    pub(super) fn map<S, E>(
        &self,
        with: &mut impl FnMut(&R) -> Result<Rc<Expression<S>>, E>,
    ) -> Result<Rc<Expression<S>>, E> {
        let mut all = |operands: &[Rc<Self>]| operands.iter().map(|it| it.map(with)).collect::<Result<_, E>>();
        Ok(Rc::new(match self {
            Self::Constant(value) => Expression::Constant(value.clone()),
            Self::Operation(name, operands) => Expression::Operation(name.clone(), all(operands)?),
            Self::Call(name, arguments) => Expression::Call(name.clone(), all(arguments)?),
            Self::Read(read) => return with(read),
        }))
    }

    pub(super) fn evaluate(&self, read: &dyn Fn(&R) -> Option<Value>) -> Result<Value, String> {
        let all = |operands: &[Rc<Self>]| operands.iter().map(|it| it.evaluate(read)).collect::<Result<Vec<_>, _>>();
        let value = match self {
            Self::Constant(value) => return Ok(value.clone()),
            Self::Read(name) => return read(name).ok_or_else(|| "this reads what is not known yet".to_owned()),
            Self::Call(name, arguments) => operators::call(name, &all(arguments)?)?,
            Self::Operation(name, operands) if name == "?" => match operands[0].evaluate(read)? {
                Value::Truth(truth) => return operands[if truth { 1 } else { 2 }].evaluate(read),
                other => return Err(format!("the condition is {}, and no truth value", other.kind())),
            },
            Self::Operation(name, operands) => operators::apply(name, &all(operands)?)?,
        };
        match value.bare().len() > MAX_CHARACTERS {
            true => Err(format!("the value passes the limit of {MAX_CHARACTERS} characters")),
            false => Ok(value),
        }
    }

    /// As it can be read again.
    pub(super) fn spelled(&self, name: &dyn Fn(&R) -> String) -> String {
        let list = |operands: &[Rc<Self>]| operands.iter().map(|it| it.spelled(name)).join(", ");
        let inner = |operand: &Self| match operand {
            Self::Operation(operator, _) if operator != "{}" => format!("({})", operand.spelled(name)),
            _ => operand.spelled(name),
        };
        match self {
            Self::Constant(value) => value.to_string(),
            Self::Read(read) => name(read),
            Self::Call(function, arguments) => format!("{function}({})", list(arguments)),
            Self::Operation(operator, operands) => match (operator.as_str(), &operands[..]) {
                ("{}", _) => format!("{{{}}}", list(operands)),
                (" ", [word, operand]) => format!("{} ++ \" \" ++ {}", inner(word), inner(operand)),
                ("-", [operand]) => format!("-{}", inner(operand)),
                (_, [operand]) => format!("{operator} {}", inner(operand)),
                (_, [test, then, otherwise]) => format!("{} ? {} : {}", inner(test), inner(then), inner(otherwise)),
                _ => operands.iter().map(|it| inner(it)).join(&format!(" {operator} ")),
            },
        }
    }
}
