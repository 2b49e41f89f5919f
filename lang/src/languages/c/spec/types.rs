//! The type of each expression.
//!
//! A production states its `typing`: a type, or the constraint that it violates. An operand that is
//! ill-typed has the type `ERROR`, about which no rule complains again.

use ag_assembler::rcma::Operator;
use ag_core::Diagnostics;

use crate::c::semantics::checked::{Checked, errors_of};
use crate::c::semantics::environment::Entity;
use crate::c::semantics::literals::{self, Literal, Read, Text};
use crate::c::semantics::operators::{self, Signature};
use crate::c::semantics::scheme::Size;
use crate::c::semantics::selection::{self, Key};
use crate::c::semantics::types::{Field, Type};
use crate::c::semantics::typing::{self, Category, Value};
use crate::c::semantics::{advice, assignment, calls};

ag_macros::aspect! {
    syn typing: Checked<Type<'a>> on Expression;
    syn type: Type<'a> on Expression = self.typing.as_ref().map_or(Type::ERROR, |ty| *ty);
    syn category: Category<'a> on Expression = Category::Value;
    /// The expression as an operand: arrays and functions have become pointers, and qualifiers are gone.
    syn value: Value<'a> on Expression = Value::of(self.type, self.constant, self.span, self.arena);

    Expression { self.errors += errors_of(&self.typing); }

    variable {
        let entity: Option<Entity<'a>> = self.scope.lookup(name.text).copied();
        self.typing = typing::variable(self.entity, name.text, name.span);
        self.category = self.entity.map_or(Category::Object, Category::of);
    }
    number { let read: Read<Literal<'a>> = literals::number(self.text, self.span, self.scope.strictness()); }
    character { let read: Read<Literal<'a>> = literals::character(self.text, self.span, self.scope.strictness()); }
    number | character { self.typing = self.read.0.clone().map(|literal| literal.ty); }
    string { let read: Read<&'a Text<'a>> = literals::string(pieces.text, self.span, self.scope.strictness(), self.arena); }
    function_name { let read: Read<&'a Text<'a>> = (typing::function_name(&self.scope, self.span, self.arena), Diagnostics::new()); }
    string | function_name {
        self.typing = self.read.0.clone().map(|text| text.ty(self.arena));
        self.category = self.read.0.clone().map_or(Category::Object, Category::String);
    }
    number | character | string { self.errors += self.read.1.clone(); }
    compound_literal {
        self.typing = typing::compound_literal(&self.scope, target.type.with_length(Some(initialiser.extent), self.arena), target.span);
        self.category = Category::Object;
    }
    size_of {
        let measured: Type<'a> = operand.type;
        let size: Option<Size> = typing::measured(&self.after, word.text, self.measured);
        if word.text == "_Alignof" { self.errors += self.scope.strictness().extension(self.span, "`_Alignof` on an expression"); }
    }
    size_of_type | align_of { let measured: Type<'a> = target.type; }
    size_of_type { let size: Option<Size> = typing::measured(&self.after, "sizeof", self.measured); }
    align_of { let size: Option<Size> = typing::measured(&self.after, "_Alignof", self.measured); }
    size_of | size_of_type | align_of { self.typing = typing::measurement(&self.after, self.measured, self.span); }
    varargs { self.typing = calls::varargs(&self.scope, self.span, self.arena); }
    next_vararg { self.typing = calls::next_vararg(&self.scope, list.type, list.category, target.type, self.span); }

    /// The type of the parameter, unless the function has no prototype or takes this argument through `...`.
    inh parameter: Option<Type<'a>> on Argument;
    syn type: Type<'a> on Argument = self.parameter.map_or(expression.value.ty.as_argument(), Type::unqualified);

    call {
        self.typing = calls::call(&self.scope, callee.value, arguments.len(), self.span);
        arguments[i].parameter = callee.value.ty.callee()?.parameters?.get(i).map(|parameter| parameter.ty);
    }
    argument { self.errors += assignment::check(&self.scope, self.type, expression.value, expression.constant, ("pass", "as")); }

    // A `_Generic` is its chosen expression, in every respect.
    syn key: Key<'a> on Association = (target.type.copied(), target.span.copied().unwrap_or(self.span));
    syn type: Type<'a> on Association = expression.type;
    syn category: Category<'a> on Association = expression.category;

    generic {
        let selection: Checked<usize> = selection::select(&self.after, selector.value, choices.key);
        let chosen: usize = self.selection.clone().unwrap_or(0);
        self.typing = self.selection.clone().map(|chosen| choices[chosen].type);
        self.category = choices[self.chosen].category;
    }

    /// The value that a statement gives to a statement expression that it ends.
    syn result: Type<'a> on Statement = Type::VOID;

    evaluate { self.result = expression.value.ty; }
    labelled { self.result = body.result; }
    statement_expression {
        self.typing = typing::in_function(&self.scope, body.result.last().map_or(Type::VOID, |ty| *ty), self.span, "a statement expression");
        if excuse.is_none() { self.errors += self.scope.strictness().extension(self.span, "a statement expression"); }
    }
    label_address {
        self.typing = typing::in_function(&self.scope, Type::VOID.pointer(self.arena), self.span, "the address of a label");
        self.errors += self.scope.strictness().extension(self.span, "the address of a label");
    }

    dot { let member: Checked<Field<'a>> = typing::member(&self.scope, operand.type, name.text, name.span); }
    arrow { let member: Checked<Field<'a>> = typing::pointed_member(&self.scope, operand.value, name.text, name.span); }
    dot | arrow { self.typing = self.member.clone().map(|member| member.ty.qualified(self.within.qualifiers, self.arena)); }
    dot {
        let within: Type<'a> = operand.type;
        self.category = operand.category.of_member();
    }
    arrow { let within: Type<'a> = operand.value.ty.pointee().unwrap_or(Type::ERROR); }
    arrow | index | dereference { self.category = Category::Object; }

    cast {
        self.typing = typing::cast(&self.scope, target.type, operand.value, self.span);
        self.errors += advice::cast(&self.scope, self.type, operand.value.ty, operand.constant.is_some(), self.span);
    }
    address { self.typing = typing::address(operand.type, operand.category, self.span, self.arena); }
    dereference { self.typing = typing::dereference(operand.value); }
    plus | negate { self.typing = typing::arithmetic(operand.value); }
    complement { self.typing = typing::integral(operand.value); }
    not { self.typing = typing::condition(operand.value); }
    and | or { self.typing = typing::both(typing::condition(left.value), typing::condition(right.value)); }
    conditional {
        self.errors += errors_of(&typing::condition(condition.value));
        self.typing = operators::conditional(&self.scope, then.value, otherwise.value, self.span, self.arena);
    }
    fallback {
        self.typing = typing::both(typing::condition(left.value), operators::conditional(&self.scope, left.value, right.value, self.span, self.arena));
        self.errors += self.scope.strictness().extension(self.span, "`?:` without its middle operand");
    }
    comma { self.typing = typing::both(typing::evaluated(&self.scope, left.value), typing::evaluated(&self.scope, right.value)); }

    // An operator's signature is its result type, and the scheme by which it is computed.
    multiplicative | additive | shift | relational | equality { let operator: Operator = operators::named(symbol.text); }
    update | pre_step | post_step { let operator: Operator = operators::named(&symbol.text[..symbol.text.len() - 1]); }
    bit_and { let operator: Operator = Operator::And; }
    bit_xor { let operator: Operator = Operator::Xor; }
    bit_or { let operator: Operator = Operator::Or; }
    index { let operator: Operator = Operator::Add; }

    binary {
        let signature: Checked<Signature<'a>> = operators::binary(&self.scope, self.operator, left.value, right.value, self.span);
    }
    relational | equality { self.errors.extend(operators::doubt(&self.scope, self.operator, left.value, right.value, self.span)); }
    multiplicative { self.errors += advice::division(&self.scope, self.operator, right.value, self.span); }
    index { let signature: Checked<Signature<'a>> = operators::subscript(&self.scope, left.value, right.value, self.span); }
    update {
        let signature: Checked<Signature<'a>> = typing::modifiable(&self.scope, target.type, target.category, target.span)
            .and_then(|_| operators::update(&self.scope, self.operator, target.value, source.value, self.span));
    }
    pre_step | post_step {
        let signature: Checked<Signature<'a>> = typing::modifiable(&self.scope, target.type, target.category, target.span)
            .and_then(|_| operators::update(&self.scope, self.operator, target.value, Value::one(self.span), self.span));
    }
    binary | index | update | pre_step | post_step { self.typing = self.signature.clone().map(|signature| signature.result); }
    assign {
        self.typing = typing::modifiable(&self.scope, target.type, target.category, target.span);
        self.errors += assignment::check(&self.scope, self.type, source.value, source.constant, ("assign", "to"));
    }
}
