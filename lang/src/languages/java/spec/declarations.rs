//! What is wrong with a declaration itself: modifiers, duplicates, overrides, and that nothing uses it.

use ag_core::{Diagnostic, Span};

use super::calls::spell;
use super::{blame, error};
use crate::foreign::{is_final, unsupported};
use crate::modifiers;

const NOT_ON_CLASSES: &[&str] = &["private", "protected", "static", "native"];

fn twice(span: Span, name: &str, first: Span) -> Diagnostic {
    error(span, format!("`{name}` is declared twice")).with_note(first, "first declared here")
}

ag_macros::aspect! {
    syn name_span: Span on Class, Method, Variable = name.span;

    class {
        self.errors.extend(blame(self.span, modifiers::fault(modifiers.text, NOT_ON_CLASSES)));
        if let Some(first) = self.program->class_named(self.id, self.in_library).filter(|&it| it != self.node) {
            self.errors.push(twice(self.span, self.id, first->name_span));
        }
        if let Some((named, span)) = base.meaning.zip(base.span)
            && named.class().map_or(!named.is_unknown(), |it| it->in_library && it->parent.is_some())
        {
            self.errors.push(error(*span, format!("`{named}` cannot be extended")));
        }
    }
    fields { self.errors.extend(blame(self.span, modifiers::fault(modifiers.text, &["native"]))); }
    Variable {
        if let Some(first) = self.variable(self.id).filter(|it| it->field.is_some() == self.field.is_some())
            && first != self.node
        {
            self.errors.push(twice(name.span, self.id, first->name_span));
        }
    }
    misplaced { self.errors.push(error(self.span, "a declaration cannot be the whole body of a statement")); }

    Method {
        let rivals: Vec<ref Method> =
            if self.is_constructor { self.class->constructors.clone() } else { self.class->methods_named(self.id) };
        if let Some(&first) = self.rivals.iter().find(|it| it->signature == self.signature) && first != self.node {
            self.errors.push(twice(self.span, &spell(self.id, &self.signature), first->name_span));
        }
    }
    constructor {
        self.errors.extend(blame(self.span, modifiers::fault(modifiers.text, &["static", "native"])));
        if self.id != self.class->id { self.errors.push(error(name.span, "a method needs a result type")); }
    }
    method {
        self.errors.extend(blame(self.span, match body.is_some() {
            _ if self.class->in_library => None,
            _ if self.modifiers.is_native => Some(unsupported("a `native` method")),
            _ if is_final(self.id) && parameters.is_empty() => Some(format!("`Object.{}()` is final", self.id)),
            false => Some("this method has no body".into()),
            true => modifiers::fault(modifiers.text, &[]),
        }));
        if let Some(old) = self.class->overridden(self.node)
            && let Some(difference) = [
                (old->modifiers.is_static != self.modifiers.is_static, "only one of them is static"),
                (old->modifiers.access > self.modifiers.access, "its access is weaker"),
                (self.declared != old->declared && !self.program->widens(self.declared, old->declared),
                 "its result does not fit"),
            ].into_iter().find_map(|(differs, how)| differs.then_some(how))
        {
            let (own, other) = (spell(self.id, &self.signature), old->class->id);
            let message = format!("`{own}` cannot override that of `{other}`: {difference}");
            self.errors.push(error(self.span, message).with_note(old->name_span, "it is declared here"));
        }
    }

    /// Where a private member is used.
    gather uses: Vec<Span> on Variable, Method;
    variable | select { self.found.filter(|it| it->field.is_some_and(|it| it.is_private()))?->uses.push(self.span); }
    invocation { self.callee.filter(|it| it->modifiers.is_private())?->uses.push(self.span); }
    declarator { let is_hidden: bool = self.field.is_some_and(|it| it.is_private()); }
    method { let is_hidden: bool = self.modifiers.is_private(); }
    // A private constructor without parameters is how a class says that it has no objects.
    constructor { let is_hidden: bool = self.modifiers.is_private() && !parameters.is_empty(); }
    declarator | Method {
        if self.is_hidden && self.uses.is_empty() {
            self.errors.push(Diagnostic::warning(name.span, format!("`{}` is private, and never used", self.id)));
        }
    }
}
