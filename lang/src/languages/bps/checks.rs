//! Everything that can be wrong with a program that parses.

use ag_core::{Diagnostic, Diagnostics, Span};

use super::entity::{Entity, key};

ag_macros::aspect! {
    collect errors: Diagnostics on Program, Block, Constant, Variable, Section, Procedure, Command, Argument, Condition,
        Expression, Number;

    constant | variable | procedure {
        if let Some(first) = self.before.get_local(key(name.text)) {
            self.errors.push(Diagnostic::error(name.span, format!("`{}` is declared twice", name.text))
                .with_note(first.declared, "first declared here"));
        }
    }
    assign {
        self.errors += check_use(&self.entity, name.text, name.span, |entity| {
            entity.home().is_none().then(|| ", so it cannot be assigned to".to_owned())
        });
    }
    load {
        self.errors += check_use(&self.entity, name.text, name.span, |entity| {
            entity.signature().map(|_| ", so it has no value".to_owned())
        });
    }
    call { self.errors += check_use(&self.entity, name.text, name.span, |entity| as_callee(entity, arguments.len())); }
    argument {
        if self.is_lent && value.reference.is_none() {
            self.errors.push(Diagnostic::error(self.span, "a `var` parameter needs a variable"));
        }
    }
    number {
        if self.value.is_none() {
            self.errors.push(Diagnostic::error(self.span, "this number is out of range")
                .with_help(format!("numbers go from {} to {}", i64::MIN, i64::MAX)));
        }
    }
}

/// The error for a name that is undeclared or misused. `fault` ends the sentence "`x` is a variable".
fn check_use(
    entity: &Option<Entity>,
    name: &str,
    span: Span,
    fault: impl Fn(&Entity) -> Option<String>,
) -> Diagnostics {
    let Some(entity) = entity else { return Diagnostic::error(span, format!("`{name}` is not declared")).into() };
    let error = |fault| {
        Diagnostic::error(span, format!("`{name}` is {}{fault}", entity.description()))
            .with_note(entity.declared, "declared here")
    };
    fault(entity).map(error).into()
}

fn as_callee(entity: &Entity, given: usize) -> Option<String> {
    let Some(signature) = entity.signature() else { return Some(", so it cannot be called".to_owned()) };
    let count = signature.parameters.len();
    let plural = if count == 1 { "" } else { "s" };
    (count != given).then(|| format!(" of {count} parameter{plural}, but this call passes {given}"))
}
