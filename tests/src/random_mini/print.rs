//! From a tree to its source.

use std::fmt::{Display, Formatter, Result};

use itertools::Itertools;

use super::tree::{Argument, Call, Expression, LoopForm, Parameter, Place, Program, Statement, Variable};

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        writeln!(f, "var {};", self.globals.iter().format(", "))?;
        for (number, function) in self.functions.iter().enumerate() {
            let (parameters, locals) = (function.parameters.iter().format(", "), function.locals.iter().format(", "));
            writeln!(
                f,
                "function f{number}({parameters}) {{\nvar {locals};\n{}\n}}",
                function.body.iter().format("\n")
            )?;
        }
        writeln!(f, "{}", self.body.iter().format("\n"))
    }
}

impl Display for Variable {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(&self.name)?;
        self.length.iter().try_for_each(|length| write!(f, "[{length}]"))
    }
}

impl Display for Parameter {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}{}", if self.by_reference { "ref " } else { "" }, self.name)
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Assign(place, value) => write!(f, "{place} = {value};"),
            Self::Discard(call) => write!(f, "{call};"),
            Self::Print(value) => write!(f, "print {value};"),
            Self::Return(value) => write!(f, "return {value};"),
            Self::Block(body) => write!(f, "{{\n{}\n}}", body.iter().format("\n")),
            Self::If(condition, then, None) => write!(f, "if ({condition}) {then}"),
            Self::If(condition, then, Some(otherwise)) => write!(f, "if ({condition}) {{ {then} }} else {otherwise}"),
            Self::Loop(form, i, limit, body) => match form {
                LoopForm::For => write!(f, "for ({i} = 0; {i} < {limit}; {i} = {i} + 1) {body}"),
                LoopForm::While => write!(f, "{{ {i} = 0; while ({i} < {limit}) {{ {body} {i} = {i} + 1; }} }}"),
                LoopForm::Do => write!(f, "{{ {i} = 0; do {{ {body} {i} = {i} + 1; }} while ({i} < {limit}); }}"),
            },
            Self::Switch(subject, cases, default) => {
                writeln!(f, "switch ({subject}) {{")?;
                cases.iter().try_for_each(|(value, body)| writeln!(f, "case {value}: {body}"))?;
                default.iter().try_for_each(|body| writeln!(f, "default: {body}"))?;
                f.write_str("}")
            }
        }
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Number(value) => write!(f, "{value}"),
            Self::Load(place) => place.fmt(f),
            Self::Result(call) => call.fmt(f),
            Self::Prefix(operator, operand) => write!(f, "{operator}({operand})"),
            Self::Binary(left, operator, right) => write!(f, "({left} {operator} {right})"),
        }
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(&self.name)?;
        self.index.iter().try_for_each(|index| write!(f, "[{index}]"))
    }
}

impl Display for Call {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "f{}({})", self.function, self.arguments.iter().format(", "))
    }
}

impl Display for Argument {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Reference(place) => write!(f, "ref {place}"),
        }
    }
}
