//! The words before a declarator: storage class, qualifiers, attributes and the base type.

use ag_core::Diagnostic;

use crate::c::schemes::frame::Need;
use crate::c::semantics::checked::{Checked, errors_of};
use crate::c::semantics::environment::{Identifier, Meaning};
use crate::c::semantics::layout::Placement;
use crate::c::semantics::types::{TagKind, Type};
use crate::c::semantics::words::{Specified, Words};
use crate::c::semantics::{enumerations, tags, unknown};

ag_macros::aspect! {
    syn said: Words<'a> on Specifier;
    syn specified: Specified<'a> on Specifiers;
    /// Whether no declarator follows, as in `struct node;`.
    inh alone: bool on Specifiers, Specifier = false;

    external | declaration { specifiers.alone = items.is_empty(); }
    specifiers {
        words.alone = self.alone;
        let reading: Checked<Specified<'a>> = Words::read(words.said, self.span, self.arena);
        self.specified = self.reading.clone().unwrap_or_else(|_| Specified::faulty(words.said));
        self.errors += errors_of(&self.reading);
    }

    keyword { self.said = Words::Keyword(self.text); }
    typedef_name {
        let meant: Option<Type<'a>> = self.scope.lookup(name.text).filter(|it| it.meaning == Meaning::Typedef).map(|it| it.ty);
        self.said = Words::Named(self.meant.map_or(Type::ERROR, |ty| enumerations::refreshed(&self.scope, ty)));
        if self.meant.is_none() { self.errors.push(unknown::type_name(&self.scope, name.text, name.span)); }
    }
    tagged {
        let found: Checked<Type<'a>> = tags::refer(&self.scope, TagKind::of(word.text), Identifier::new(tag.text, tag.span),
                                                   self.alone, self.arena);
        self.said = Words::Tagged(self.found.clone().unwrap_or(Type::ERROR));
        self.after = self.scope.declaring_tag(self.said.ty());
        self.errors += errors_of(&self.found);
    }
    type_of {
        self.said = Words::Named(target.type.or(operand.type).map_or(Type::ERROR, |ty| ty.widened()));
        if word.text == "typeof" { self.errors += self.scope.strictness().extension(word.span, "`typeof`"); }
        if self.said.ty().varies && target.needs.or(operand.needs).into_iter().flatten().any(|need| matches!(need, Need::Size(_))) {
            self.errors.push(Diagnostic::error(self.span, "a new array of variable length in `typeof` is not supported"));
        }
    }
    attribute {
        amount.purpose = "an alignment";
        let asked: Checked<Placement> = Placement::of(
            word.text, target.type.map(|&ty| self.scope.align_of(ty).into()).or(amount.integer.copied().flatten()), self.span);
        self.said = Words::Attribute(self.asked.clone().unwrap_or_default());
        self.errors += errors_of(&self.asked);
    }
}
