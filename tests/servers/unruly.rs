//! A language with imports and no `recover`, whose equations do what a server has to survive.

use ag_core::command::Console;
use ag_core::{Diagnostic, Diagnostics, Span};

fn depth(so_far: u64) -> u64 {
    if so_far == u64::MAX { 0 } else { std::hint::black_box(depth(so_far + 1)) + 1 }
}

fn misbehave(name: &str) -> u64 {
    match name {
        "panic" => panic!("as asked"),
        "overflow" => return depth(0),
        "print" => print!("Content-Length: 5\r\n\r\nnoise"),
        "hang" => loop {
            std::thread::park()
        },
        _ => {}
    }
    0
}

ag_macros::grammar! {
    syntax "unruly.pest";
    start Program;
    language "unruly";

    node Program { program = _(modules: Module*) }
    node Module { module(imports: Import*, constants: Constant*) }
    node Import { import(name: name) }
    node Constant { constant(name: name, value: Expr) }
    node Expr { number, text, use(name: name) }

    syn module: ref Module on Import;
    import {
        import file = format!("{}.unruly", name.text);
        self.module = self.file;
    }

    syn name: &'a str on Constant = name.text;
    syn own(id: &'a str): Option<ref Constant> on Module = constants.node.find(|it| it->name == id);
    broadcast lookup(id: &'a str): Option<ref Constant> on Constant, Expr;
    module { constants.lookup(id) = self.own(id).or_else(|| imports.module.find_map(|it| it->own(id))); }

    syn value: u64 on Expr = 0;
    collect errors: Diagnostics on Program, Module, Constant, Expr;
    collect values: Vec<(u64, Span)> on Program, Module, Constant;
    number { self.value = self.text.parse().unwrap(); }
    constant { self.values.push((value.value + misbehave(name.text), value.span)); }
    use {
        if self.lookup(name.text).is_none() {
            let error = Diagnostic::error(name.span, format!("there is no `{}`", name.text));
            self.errors.push(error.with_suggestion(name.span, "0"));
        }
    }

    constant { declare name as Constant = if name.text == "shy" { panic!("only an editor asks") } else { self.text }; }
    use { refer name = |id| self.lookup(id); }
}

/// Prints the values, its arguments and a line of its input. 13 is a fault, and the last value is the status.
fn run(program: Output, console: &mut Console) -> Result<(), Diagnostics> {
    for (value, span) in program.values {
        if value == 13 {
            return Err(Diagnostics::error(span, "bad luck"));
        }
        console.print(format_args!("{value} "));
        console.status = value as u8;
    }
    let mut line = String::new();
    console.input.read_line(&mut line).expect("the input is text");
    console.print(format!("{:?} {line}", console.arguments));
    Ok(())
}

fn main() -> std::process::ExitCode {
    cst::language(run).main()
}
