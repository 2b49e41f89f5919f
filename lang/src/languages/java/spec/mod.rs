//! The tree of a Java program, and the constructs that stand for others.

mod assignment;
mod calls;
mod classes;
mod code;
mod constants;
mod declarations;
mod editor;
mod layout;
mod liveness;
mod names;
mod reachability;
mod subtyping;
mod survey;
mod types;

use ag_core::{Diagnostic, Diagnostics, Span};

type Type = super::types::Type<cst::refs::Class>;

ag_macros::grammar! {
    syntax "../java.pest";
    start Program, Survey;
    language "java";
    aspects classes, names, subtyping, calls, types, constants, declarations, assignment, reachability, liveness,
        layout, code, survey, editor;

    describe statement, body as "a statement";
    describe expression, operand, primary, initial as "an expression";
    describe binary, compound, post_step as "an operator";
    describe member as "a member";
    describe type, class_type, type_name as "a type";
    recover statement, member after ";";

    node Program { program = _(files: File*) }
    node File { file(classes: Class*) }
    node Class { class(modifiers: modifier*, name: name, base: TypeName?, members: Member*) }
    node Member { fields(modifiers: modifier*, type: TypeName, variables: Variable*), routine(method: Method) }
    node Method {
        method(modifiers: modifier*, result: TypeName, name: name, parameters: Variable*, brackets: bracket*,
            body: Statement?),
        constructor(modifiers: modifier*, name: name, parameters: Variable*, chain: Expr, body: Statement),
    }
    node Variable {
        declarator(name: name, brackets: bracket*, value: Expr?),
        parameter(type: TypeName, name: name, brackets: bracket*),
    }
    node TypeName { type(name: type_name, brackets: bracket*), class_type(name: type_name), void }

    node Statement {
        block(body: Statement*),
        rest(body: Statement*),
        empty,
        local(type: TypeName, variables: Variable*),
        misplaced(declaration: Statement),
        effect(value: Expr),
        if(test: Expr, then: Statement, otherwise: Statement?),
        loop = _(test: Expr?, body: Statement, step: Statement),
        while(test: Expr, body: Statement),
        for(init: Statement*, test: Expr?, step: Statement*, body: Statement),
        do(body: Statement, test: Expr),
        return(value: Expr?),
        break,
        continue,
    }

    node Expr {
        number, least(..), string, truth, null, this, superclass = super,
        variable(name: name),
        brackets(inner: Expr),
        select(object: Expr, name: name),
        index(array: Expr, position: Expr),
        call(object: Expr, name: name, arguments: Expr*),
        own_call(name: name, arguments: Expr*),
        chained(receiver: receiver?, arguments: Expr*),
        implicit,
        new_object(type: TypeName, arguments: Expr*),
        new_array(type: TypeName, lengths: Expr*, brackets: bracket*),
        new_filled(type: TypeName, elements: Expr),
        initialiser(elements: Expr*),
        unary(operator: sign, operand: Expr),
        cast(type: TypeName, operand: Expr),
        instance_of(operand: Expr, type: TypeName),
        binary(left: Expr, operator: binary, right: Expr),
        and = binary(left: Expr, right: Expr),
        or = binary(left: Expr, right: Expr),
        conditional(test: Expr, then: Expr, otherwise: Expr),
        assign(target: Expr, value: Expr),
        compound(target: Expr, operator: compound, value: Expr),
        pre_step(operator: pre_step, target: Expr),
        post_step(target: Expr, operator: post_step),
        /// The value of the target of the assignment around it.
        current = _,
        one = _,
        /// The value before a step, from that after it.
        undone = _(step: Expr, operator: post_step),
    }
    operators expression {
        right assign, compound;
        right conditional;
        left or("||");
        left and("&&");
        left binary("|");
        left binary("^");
        left binary("&");
        left binary("==", "!=");
        postfix instance_of;
        left binary("<", ">", "<=", ">=");
        left binary("<<", ">>", ">>>");
        left binary("+", "-");
        left binary("*", "/", "%");
        prefix unary, cast, pre_step;
        postfix post_step, call, select, index;
    }

    node Survey { survey(constructs: Foreign*) }
    node Foreign {
        reserved(..), text_block, character, floating, long_literal, annotation(..), lambda, method_reference, varargs,
        unicode_escape, qualified_this(..), record(..), generics(..), for_each(..), anonymous_class(..), pattern(..),
        initialiser_block, labelled(..), nested_class,
    }
    skip token;

    for { forward block([init, loop(test, body, block(step))]); }
    while { forward loop(test, body, empty); }
    rest { forward block(body); }
    misplaced { forward block([declaration]); }
    compound { forward assign(target, binary(current, operator, value)); }
    pre_step { forward assign(target, binary(current, operator, one)); }
    post_step { forward undone(pre_step(operator, target), operator); }
    brackets { forward inner; }
    new_filled { forward elements; }
    implicit { forward chained([], []); }
    class_type { forward type(name, []); }

    /// Errors and warnings.
    collect errors: Diagnostics on Program, File, Class, Member, Method, Variable, TypeName, Statement, Expr;
}

/// An error for each fault, of which there is at most one.
fn blame(span: Span, fault: Option<impl Into<String>>) -> Option<Diagnostic> {
    fault.map(|message| error(span, message))
}

fn error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(span, message)
}
