//! Declared before use, with nested blocks: a name is visible from its declaration to the end of its block.

use ag_core::{Diagnostic, Diagnostics, Scope};

ag_macros::grammar! {
    syntax "declared.pest";
    start Program;

    node Program { program(body: Statement*) }
    node Statement { block(body: Statement*), declaration(name: name), usage(name: name) }

    chain before -> after: Scope<()> on Statement;
    collect errors: Diagnostics on Program, Statement;

    program { body.before = Scope::new(); }
    block {
        body.before = self.before.nested();
        self.after = self.before;
    }
    declaration {
        self.after = self.before.bind(name.text, ());
        self.errors += self.before.get_local(name.text).into_iter()
            .map(|()| Diagnostic::error(name.span, format!("`{}` is declared twice", name.text)))
            .collect();
    }
    usage {
        self.errors += match self.before.get(name.text) {
            Some(()) => Diagnostics::new(),
            None => Diagnostics::error(name.span, format!("`{}` is not declared", name.text)),
        };
    }
}
