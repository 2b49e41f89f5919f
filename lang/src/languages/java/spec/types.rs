//! The type of each expression, and what its place expects.

use ag_assembler::rcma::Operator;

use super::{Type, blame, error};
use crate::foreign::unsupported;
use crate::operators;

fn no_array(given: Type) -> Option<String> {
    given.element().is_none().then(|| format!("`{given}` is not an array"))
}

ag_macros::aspect! {
    syn type: Type on Expr;
    number | least | one { self.type = Type::INT; }
    truth | and | or | instance_of { self.type = Type::BOOLEAN; }
    string { self.type = self.program->string; }
    null { self.type = Type::NULL; }
    this { self.type = self.class->instance; }
    superclass { self.type = self.class->parent.map_or(Type::UNKNOWN, |it| it->instance); }
    variable {
        self.type = self.named.map(|it| it->declared).or(self.as_class.map(|it| it->instance)).unwrap_or(Type::UNKNOWN);
    }
    current { self.type = self.target.of; }
    select { self.type = self.found.map_or(if self.is_length { Type::INT } else { Type::UNKNOWN }, |it| it->declared); }
    call | own_call | chained { self.type = self.callee.map_or(Type::UNKNOWN, |it| it->declared); }
    new_object | cast { self.type = type.meaning; }
    new_array { self.type = type.meaning.array(lengths.len() + brackets.len()); }
    undone { self.type = step.type; }
    unary { self.type = if operator.text == "!" { Type::BOOLEAN } else { Type::INT }; }

    inh expected: Option<Type> on Expr = None;
    if | loop | do | conditional { test.expected = Some(Type::BOOLEAN); }
    and | or { left.expected = Some(Type::BOOLEAN); right.expected = Some(Type::BOOLEAN); }
    unary { operand.expected = Some(self.type); }
    index { position.expected = Some(Type::INT); }
    new_array { lengths.expected = Some(Type::INT); }
    declarator { value.expected = Some(self.declared); }
    new_filled { forward.expected = Some(type.meaning); }
    brackets | compound | pre_step | post_step | implicit { forward.expected = None; }
    Expr {
        if let Some(expected) = self.expected.filter(|&it| it != self.type) {
            self.errors.extend(blame(self.span, self.program->mismatch(self.type, expected)));
        }
    }

    initialiser {
        self.type = self.expected.unwrap_or(Type::UNKNOWN);
        elements.expected = self.type.element().or(Some(Type::UNKNOWN));
        self.errors.extend(blame(self.span, no_array(self.type)));
    }
    index {
        self.type = array.type.element().unwrap_or(Type::UNKNOWN);
        self.errors.extend(blame(self.span, no_array(array.type)));
    }
    cast { self.errors.extend(blame(self.span, self.program->clash(operand.type, self.type))); }
    instance_of {
        self.errors.extend(blame(self.span, match [operand.type, type.meaning].iter().find(|it| !it.is_reference()) {
            Some(other) => Some(format!("`instanceof` is for references, and not for `{other}`")),
            None => self.program->clash(operand.type, type.meaning),
        }));
    }
    conditional {
        let common: Option<Type> = self.program->common(then.type, otherwise.type);
        self.type = self.common.unwrap_or(Type::UNKNOWN);
        let is_void: bool = [then.type, otherwise.type].contains(&Type::VOID);
        if self.is_void { self.errors.push(error(self.span, "a branch of `?:` has no value")); }
        else if self.common.is_none() { self.errors.push(error(self.span, unsupported("boxing a branch of `?:`"))); }
    }
    binary {
        let operation: Operator = operators::operator(operator.text);
        let both: [Type; 2] = [left.type, right.type];
        let joins: bool = matches!(operator.text, "+" | "+=") && self.both.contains(&self.program->string);
        let result: Result<Type, Option<String>> = {
            let (both @ [one, other], string) = (self.both, self.program->string);
            let primitive = operators::result(self.operation, one).filter(|_| one == other);
            match both.into_iter().find(|it| it.is_reference() && ![string, Type::NULL].contains(it)) {
                _ if both.contains(&Type::UNKNOWN) => Err(None),
                Some(object) if self.joins => Err(Some(unsupported(format!("converting `{object}` to a string")))),
                None if self.joins && !both.contains(&Type::VOID) => Ok(string),
                _ if matches!(operator.text, "==" | "!=") =>
                    self.program->clash(one, other).map_or(Ok(Type::BOOLEAN), |clash| Err(Some(clash))),
                _ => primitive.ok_or_else(|| Some(format!("`{}` does not take `{one}` and `{other}`", operator.text))),
            }
        };
        self.type = *self.result.as_ref().unwrap_or(&Type::UNKNOWN);
        self.errors.extend(blame(self.span, self.result.clone().err().flatten()));
    }

    syn is_variable: bool on Expr = false;
    variable | index { self.is_variable = true; }
    select { self.is_variable = !self.is_length && self.found.is_none_or(|it| !it->class->in_library); }
    assign {
        self.type = target.type;
        value.expected = Some(target.type).filter(|_| target.is_variable);
        if !target.is_variable { self.errors.push(error(target.span, "only a variable can be assigned to")); }
    }

    syn is_statement: bool on Expr = false;
    assign | undone | invocation { self.is_statement = true; }
    brackets { self.is_statement = false; }
    effect { if !value.is_statement { self.errors.push(error(self.span, "this expression is not a statement")); } }

    broadcast result: Type on Statement;
    Method { body.result = self.declared; }
    return {
        value.expected = Some(self.result).filter(|&it| it != Type::VOID);
        self.errors.extend(blame(self.span, match self.result {
            Type::VOID => value.is_some().then(|| "there is no result to return".into()),
            result => value.is_none().then(|| format!("`return` needs a value of type `{result}`")),
        }));
    }
}
