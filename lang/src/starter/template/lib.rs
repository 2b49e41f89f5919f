//! The language: the nodes of its tree, and the way to run a program.

mod names;
mod values;

use ag_core::Diagnostics;

ag_macros::grammar! {
    syntax "grammar.pest";
    start Program;
    aspects names, values;

    node Program { program(body: Statement*) }
    node Statement {
        binding(name: name, value: Expr),
        print(value: Expr),
    }
    node Expr {
        number,
        variable(name: name),
        neg(operand: Expr),
        add(left: Expr, right: Expr),
        sub(left: Expr, right: Expr),
        mul(left: Expr, right: Expr),
    }
    operators expr {
        left add, sub;
        left mul;
        prefix neg;
    }

    collect errors: Diagnostics on Program, Statement, Expr;
}

/// Runs a program, and adds what it prints to `output`. `Ok` holds the warnings.
pub fn run(text: &str, output: &mut Vec<u8>) -> Result<Diagnostics, Diagnostics> {
    let program = evaluate(text)?;
    if program.errors.has_errors() {
        return Err(program.errors);
    }
    output.extend(program.printed.bytes());
    Ok(program.errors)
}
