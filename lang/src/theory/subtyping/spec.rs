//! Type definitions and queries. Every type sees all definitions, so they may be mutually recursive.

use ag_core::{Diagnostic, Diagnostics, Scope, Span};

use super::proof::{Answer, MAX_GOALS, Relation, prove};
use super::types::{Definitions, Shape, Type, is_circular};

ag_macros::grammar! {
    syntax "subtyping.pest";
    start File;

    describe type as "a type";

    node File { file(items: Item*) }
    node Item { typedef(meaning: Term, name: name), query(left: Term, relation: relation, right: Term) }
    node Term {
        basic,
        named(name: name),
        structure(fields: Field*),
        pointer(target: Term),
        function(result: Term, parameters: Term*),
    }
    operators type { postfix pointer, function; }
    node Field { field(term: Term, name: name) }

    syn ty: Type<'a> on Term;
    syn member: (&'a str, Type<'a>) on Field;
    chain before -> after: Definitions<'a> on Item;
    chain earlier -> so_far: Scope<()> on Field;
    broadcast definitions: Definitions<'a> on Item, Term, Field;
    collect answers: Vec<Answer> on File, Item;
    collect errors: Diagnostics on File, Item, Term, Field;

    file {
        items.before = Definitions::new();
        items.definitions = items.after;
    }
    typedef {
        self.after = self.before.bind(name.text, meaning.ty);
        self.errors += refuse(self.before.get(name.text).is_some(), name.span, name.text, "is already defined");
        self.errors += refuse(is_circular(name.text, &self.definitions), name.span, name.text, "only names itself");
    }
    query {
        let asked: Relation = if relation.text == "==" { Relation::Equal } else { Relation::Subtype };
        let answer: Option<Answer> = prove((left.ty, right.ty), self.asked, &self.definitions);
        self.answers = self.answer.iter().cloned().collect();
        self.errors += self.answer.is_none()
            .then(|| Diagnostic::error(self.span, format!("the proof goes beyond the limit of {MAX_GOALS} goals"))).into();
    }

    Term { self.ty = Type { text: self.text, shape: self.shape }; }
    basic { let shape: Shape<'a> = Shape::Basic; }
    named {
        let shape: Shape<'a> = Shape::Name;
        self.errors += refuse(self.definitions.get(name.text).is_none(), name.span, name.text, "is not defined");
    }
    pointer { let shape: Shape<'a> = Shape::Pointer(self.arena.alloc(target.ty)); }
    function {
        let shape: Shape<'a> = Shape::Function(self.arena.alloc(result.ty), self.arena.alloc_slice(parameters.ty.copied()));
    }
    structure {
        fields.earlier = Scope::new();
        let shape: Shape<'a> = Shape::Struct(self.arena.alloc_slice(fields.member.copied()));
    }
    field {
        self.member = (name.text, term.ty);
        self.so_far = self.earlier.bind(name.text, ());
        self.errors += refuse(self.earlier.get(name.text).is_some(), name.span, name.text, "is already a field");
    }
}

/// The answer to each query, or all errors.
pub fn answer(text: &str) -> Result<Vec<Answer>, Diagnostics> {
    let Output { answers, errors } = evaluate(text)?;
    if errors.is_empty() { Ok(answers) } else { Err(errors) }
}

fn refuse(is_wrong: bool, span: Span, name: &str, complaint: &str) -> Diagnostics {
    is_wrong.then(|| Diagnostic::error(span, format!("`{name}` {complaint}"))).into()
}
