//! The typing rules of expressions. Each equation for `typed` is the rule of that name.

use ag_core::{Rope, code};

use crate::subtyping::derivation::Line;
use crate::subtyping::types::{Shape, Type, shown};

pub(super) type Typed<'a> = Result<(Type<'a>, &'static str), String>;

ag_macros::aspect! {
    /// The type and the rule that gives it, or why there is none.
    syn typed: Typed<'a> on Expression;
    /// With its names expanded.
    syn shape: Option<Shape<'a>> on Expression = self.context.shape(self.typed.clone().ok()?.0);
    syn ty: Option<Type<'a>> on Expression = self.typed.as_ref().ok().map(|typed| typed.0);
    broadcast depth: usize on Expression;
    syn lines: Rope<Line> on Expression;

    constant { self.typed = Ok((Type::basic(if self.text.contains('.') { "double" } else { "int" }), "const")); }
    variable { self.typed = self.context.variable(self.text).map(|ty| (ty, "var")); }
    address { self.typed = Ok((Type::pointer_to(known(operand.ty)?, self.arena), "ref")); }
    dereference {
        self.typed = match known(operand.shape)? {
            Shape::Pointer(target) | Shape::Array(target) => Ok((*target, "deref")),
            _ => Err(format!("{} is no pointer", known(operand.ty)?)),
        };
    }
    index {
        self.typed = match known(left.shape)? {
            Shape::Pointer(element) | Shape::Array(element) => self.context.fits(known(right.ty)?, Type::basic("int")).map(|()| (*element, "array")),
            _ => Err(format!("{} is no array", known(left.ty)?)),
        };
    }
    dot { self.typed = self.context.field(known(operand.ty)?, name.text).map(|ty| (ty, "struct")); }
    arrow {
        self.typed = match known(operand.shape)? {
            Shape::Pointer(target) => self.context.field(*target, name.text).map(|ty| (ty, "deref, struct")),
            _ => Err(format!("{} is no pointer", known(operand.ty)?)),
        };
    }
    call {
        self.typed = match known(operand.shape)? {
            Shape::Function(_, parameters) if parameters.len() != arguments.len() => Err("the numbers of parameters and arguments differ".into()),
            Shape::Function(result, parameters) => (arguments.ty.zip(parameters))
                .try_for_each(|(argument, parameter)| self.context.fits(known(*argument)?, *parameter))
                .map(|()| (*result, "app")),
            _ => Err(format!("{} is no function", known(operand.ty)?)),
        };
    }
    negate { self.typed = self.context.arithmetic(known(operand.ty)?, known(operand.ty)?).map(|ty| (ty, "op")); }
    sum | product {
        self.typed = match known(left.shape)? {
            Shape::Pointer(_) if "+-".contains(symbol.text) => self.context.fits(known(right.ty)?, Type::basic("long")).and(known(left.ty)),
            _ => self.context.arithmetic(known(left.ty)?, known(right.ty)?),
        }.map(|ty| (ty, "op"));
    }
    comparison { self.typed = self.context.comparable(known(left.ty)?, known(right.ty)?).map(|()| (Type::basic("int"), "op")); }
    assignment { self.typed = self.context.fits(known(right.ty)?, known(left.ty)?).and(known(left.ty)).map(|ty| (ty, "assign")); }
    cast { self.typed = self.context.converts(known(operand.ty)?, target.ty).map(|()| (target.ty, "cast")); }

    Expression { self.lines = code![judgement(self.text, self.depth, &self.typed), self.premises]; }
    constant | variable { let premises: Rope<Line> = code![]; }
    address | dereference | dot | arrow | call | negate | cast { operand.depth = self.depth + 1; }
    address | dereference | dot | arrow | negate | cast { let premises: Rope<Line> = operand.lines.clone(); }
    call {
        arguments.depth = self.depth + 1;
        let premises: Rope<Line> = code![operand.lines, arguments.lines];
    }
    index | sum | product | comparison | assignment {
        left.depth = self.depth + 1;
        right.depth = self.depth + 1;
        let premises: Rope<Line> = code![left.lines, right.lines];
    }
}

fn known<T>(premise: Option<T>) -> Result<T, String> {
    premise.ok_or_else(|| "a premise fails".to_owned())
}

fn judgement(expression: &str, depth: usize, typed: &Typed<'_>) -> Line {
    let ty = typed.as_ref().map_or("?".to_owned(), |typed| typed.0.to_string());
    Line { depth, judgement: format!("Γ ⊢ {} : {ty}", shown(expression)), rule: typed.clone().map(|typed| typed.1) }
}
