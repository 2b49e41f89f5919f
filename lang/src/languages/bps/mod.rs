//! BPS, a language of nested blocks and procedures for the machine AM.

mod addresses;
mod checks;
mod code;
mod editor;
mod entity;
mod frames;
mod machine;
mod names;
mod sizes;

use ag_assembler::am::Line;
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Rope};

use crate::options::Options;

ag_macros::grammar! {
    syntax "bps.pest";
    start Program;
    language "bps";

    describe statement, command as "a command";
    describe condition, test as "a condition";
    describe expression, factor as "an expression";
    describe relation as "a comparison";
    describe constants, variables, procedure as "a declaration";
    describe digits as "a number";
    recover constants, variables, statement after ";";

    aspects names, checks, frames, sizes, addresses, code, editor;

    node Program { program(in_out: Variable*, body: Block) }
    node Block {
        main(constants: Constant*, variables: Variable*, procedures: Procedure*, body: Command*),
        block(constants: Constant*, variables: Variable*, procedures: Procedure*, body: Command*),
    }
    node Constant { constant(name: name, number: Number) }
    node Variable { variable(name: name) }
    node Procedure { procedure(name: name, sections: Section*, body: Block) }
    /// Parameters that are passed in the same way.
    node Section { by_value(parameters: Variable*), by_reference(parameters: Variable*) }

    node Command {
        assign(name: name, value: Expression),
        call(name: name, arguments: Argument*),
        compound(body: Command*),
        if(condition: Condition, then: Command, otherwise: Command?),
        while(condition: Condition, body: Command),
    }
    node Argument { argument(value: Expression) }

    node Condition {
        compare(left: Expression, relation: Relation, right: Expression),
        not(operand: Condition),
        and(left: Condition, right: Condition),
        or(left: Condition, right: Condition),
    }
    operators condition { left or; left and; prefix not; }
    node Relation { eq, ne, lt, le, gt, ge }

    node Expression {
        literal(number: Number),
        load(name: name),
        neg(operand: Expression),
        add(left: Expression, right: Expression),
        sub(left: Expression, right: Expression),
        mul(left: Expression, right: Expression),
        div(left: Expression, right: Expression),
    }
    operators expression { left add, sub; left mul, div; prefix neg; }
    group arithmetic = add | sub | mul | div;
    node Number { number(sign: minus?, digits: digits) }
}

/// The code of a program, or all of its errors.
pub(crate) fn compile(text: &str, options: &Options) -> Result<Rope<Line>, Diagnostics> {
    let inputs = cst::Inputs { jumping: options.jumping };
    let Output { errors, code } = cst::parse(&cst::Arena::new(), text)?.evaluate(inputs);
    if errors.is_empty() { Ok(code) } else { Err(errors) }
}

/// The evaluation of a program, or its syntax errors.
pub(crate) fn inspect(text: &str, options: &Options) -> Result<Inspection, Diagnostics> {
    Ok(cst::parse(&cst::Arena::new(), text)?.inspect(cst::Inputs { jumping: options.jumping }))
}
