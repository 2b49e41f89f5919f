//! The language: the nodes of its tree, and the way to run a program.

mod editor;
mod names;
mod values;

use ag_core::Diagnostics;
use ag_core::command::{Console, Language};

ag_macros::grammar! {
    syntax "grammar.pest";
    start Program;
    language "%NAME%";
    aspects names, values, editor;
    recover statement after ";";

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

/// The language with its command line and its language server.
pub fn commands() -> Language {
    cst::language(run)
}

/// Runs a program that has no errors.
fn run(program: Output, console: &mut Console) -> Result<(), Diagnostics> {
    console.print(program.printed);
    Ok(())
}
