//! Which variables are declared, and where.

use ag_core::{Diagnostic, Scope, Span};

ag_macros::aspect! {
    // Each statement gets the scope that the one before it left, and hands it down to its expressions.
    chain scope -> scope_after: Scope<Span> on Statement;
    broadcast scope: Scope<Span> on Expr;

    program { body.scope = Scope::new(); }
    binding {
        self.scope_after = self.scope.bind(name.text, name.span);
        if self.scope.get(name.text).is_some() {
            self.errors.push(Diagnostic::warning(name.span, format!("this hides an earlier `{}`", name.text)));
        }
    }
    variable {
        if self.scope.get(name.text).is_none() {
            self.errors.push(Diagnostic::error(name.span, format!("`{}` is not declared", name.text)));
        }
    }
}
