//! Mini, a small imperative language for the R16 machine.

mod checks;
mod code;
mod editor;
mod entity;
mod labels;
mod names;
mod registers;
mod storage;

use ag_assembler::r16::Line;
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Rope};

ag_macros::grammar! {
    syntax "mini.pest";
    start Program;
    language "mini";

    describe statement as "a statement";
    describe expression, relation, arithmetic, factor as "an expression";
    describe constants, variables, function as "a declaration";
    describe digits as "a number";
    recover constants, variables, function, statement, case after ";";

    aspects names, checks, storage, registers, labels, code, editor;

    node Program { program(constants: Constant*, globals: Variable*, functions: Function*, body: Statement*) }
    node Constant { constant(name: name, number: Fixed) }
    node Variable { variable(name: name, size: Fixed?) }
    node Function { function(name: name, parameters: Parameter*, locals: Variable*, body: Statement*) }
    node Parameter { parameter(marker: ref_marker?, name: name) }

    node Statement {
        assign(target: Place, value: Expression),
        discard(call: Call),
        print(value: Expression),
        read(target: Place),
        return(value: Expression),
        block(body: Statement*),
        if(condition: Expression, then: Statement, otherwise: Statement?),
        while(condition: Expression, body: Statement),
        for(init: Statement, condition: Expression, step: Statement, body: Statement),
        do(body: Statement, condition: Expression),
        switch(selector: Expression, cases: Case*, otherwise: Statement?),
    }
    node Case { case(key: Fixed, body: Statement) }

    node Expression {
        literal(number: Fixed),
        load(place: Place),
        result(call: Call),
        neg(operand: Expression),
        not(operand: Expression),
        or(left: Expression, right: Expression),
        and(left: Expression, right: Expression),
        equ(left: Expression, right: Expression),
        neq(left: Expression, right: Expression),
        lth(left: Expression, right: Expression),
        grt(left: Expression, right: Expression),
        leq(left: Expression, right: Expression),
        geq(left: Expression, right: Expression),
        add(left: Expression, right: Expression),
        sub(left: Expression, right: Expression),
        mul(left: Expression, right: Expression),
        div(left: Expression, right: Expression),
        mod(left: Expression, right: Expression),
    }
    operators expression {
        left or;
        left and;
        left equ, neq, lth, grt, leq, geq;
        left add, sub;
        left mul, div, mod;
        prefix neg, not;
    }
    group binary = equ | neq | lth | grt | leq | geq | add | sub | mul | div | mod;

    node Call { call(name: name, arguments: Argument*) }
    node Argument { by_value(value: Expression), by_reference(target: Place) }
    /// A name, perhaps with an index.
    node Place { place(name: name, index: Expression?) }
    /// A number that is known before the program runs.
    node Fixed { number(sign: minus?, digits: digits), named(name: name) }
}

/// The code of a program, or all of its errors.
pub(crate) fn compile(text: &str) -> Result<Rope<Line>, Diagnostics> {
    let Output { errors, code } = evaluate(text)?;
    if errors.is_empty() { Ok(code) } else { Err(errors) }
}

/// The evaluation of a program, or its syntax errors.
pub(crate) fn inspect(text: &str) -> Result<Inspection, Diagnostics> {
    Ok(cst::parse(&cst::Arena::new(), text)?.inspect())
}
