//! Definitions, declarations and queries. Every type sees all definitions, so they may be mutually recursive.

mod typing;

use ag_core::{Diagnostic, Diagnostics, Scope, Span};

use super::context::Context;
use super::derivation::Answer;
use super::proof::{MAX_GOALS, Relation, prove};
use super::types::{Definitions, Shape, Type, is_circular};

/// Each line of a derivation is indented by its depth.
const MAX_EXPRESSION_BYTES: usize = 2_000;

ag_macros::grammar! {
    syntax "subtyping.pest";
    start File;
    aspects typing;

    describe type as "a type";
    describe expression, operand as "an expression";

    node File { file(items: Item*) }
    node Item {
        typedef(meaning: Term, name: name),
        query(left: Term, relation: relation, right: Term),
        declaration(term: Term, declarator: Declarator?),
        judgement(expression: Expression),
    }
    node Declarator { declarator(name: name, brackets: brackets*, parameters: Parameters?) }
    node Parameters { parameters(terms: Term*, ..) }
    node Term {
        basic,
        named(name: name),
        tagged(name: name),
        structure(name: name?, fields: Field*),
        pointer(target: Term),
        array(target: Term),
        function(result: Term, parameters: Term*),
    }
    operators type { postfix pointer, array, function; }
    node Field { field(term: Term, declarator: Declarator) }

    node Expression {
        constant,
        variable(name: name),
        cast(target: Term, operand: Expression),
        address(operand: Expression),
        dereference(operand: Expression),
        negate(operand: Expression),
        index(left: Expression, right: Expression),
        call(operand: Expression, arguments: Expression*),
        dot(operand: Expression, name: name),
        arrow(operand: Expression, name: name),
        product(left: Expression, symbol: product, right: Expression),
        sum(left: Expression, symbol: sum, right: Expression),
        comparison(left: Expression, right: Expression),
        assignment(left: Expression, right: Expression),
    }
    operators expression {
        right assignment;
        left comparison;
        left sum;
        left product;
        prefix cast, address, dereference, negate;
        postfix index, call, dot, arrow;
    }

    syn ty: Type<'a> on Term;
    syn types: &'a [Type<'a>] on Parameters = self.arena.alloc_slice(terms.ty.copied());
    /// The type that stands before the name.
    inh base: Type<'a> on Declarator;
    syn member: (&'a str, Type<'a>) on Field, Declarator;
    chain before -> after: Definitions<'a> on Item, Term, Field, Declarator, Parameters, Expression;
    chain earlier -> so_far: Scope<Type<'a>> on Item, Field;
    broadcast context: Context<'a> on Item, Term, Field, Declarator, Parameters, Expression;
    collect answers: Vec<Answer> on File, Item;
    collect errors: Diagnostics on File, Item, Term, Field, Declarator, Parameters, Expression;

    file {
        items.before = Definitions::new();
        items.earlier = Scope::new();
        items.context = Context { definitions: items.after.clone(), variables: items.so_far.clone() };
    }
    typedef {
        self.after = meaning.after.bind(name.text, meaning.ty);
        self.errors += refuse(self.before.get(name.text).is_some(), name.span, name.text, "is already defined");
        self.errors += refuse(is_circular(name.text, &self.context.definitions), name.span, name.text, "only names itself");
    }
    query {
        let asked: Relation = if relation.text == "==" { Relation::Equal } else { Relation::Subtype };
        let answer: Option<Answer> = prove((left.ty, right.ty), self.asked, &self.context.definitions);
        self.answers = self.answer.iter().cloned().collect();
        self.errors += self.answer.is_none()
            .then(|| Diagnostic::error(self.span, format!("the proof goes beyond the limit of {MAX_GOALS} goals"))).into();
    }
    declaration {
        declarator.base = term.ty;
        self.so_far = declarator.member.map_or(self.earlier.clone(), |&(name, ty)| self.earlier.bind(name, ty));
        if let Some((name, _)) = declarator.member {
            self.errors += refuse(self.earlier.get(*name).is_some(), self.span, name, "is already declared");
        }
    }
    judgement {
        expression.depth = 0;
        match self.text.len() > MAX_EXPRESSION_BYTES {
            true => self.errors.push(Diagnostic::error(self.span, format!("this is longer than the limit of {MAX_EXPRESSION_BYTES} bytes"))),
            false => self.answers.push(Answer { lines: expression.lines.to_vec() }),
        }
    }
    declarator {
        self.member = (name.text, match parameters.types {
            Some(types) => Type::function(self.base, types, self.arena),
            None => (0..brackets.len()).fold(self.base, |element, _| Type::array_of(element, self.arena)),
        });
    }

    basic | named | pointer | array | function { self.ty = Type { text: self.text, shape: self.shape }; }
    basic { let shape: Shape<'a> = Shape::Basic; }
    named { let shape: Shape<'a> = Shape::Name; }
    tagged { self.ty = Type::tagged(name.text, self.arena); }
    named | tagged { self.errors += refuse(self.context.definitions.get(self.ty.text).is_none(), self.span, self.ty.text, "is not defined"); }
    pointer { let shape: Shape<'a> = Shape::Pointer(self.arena.alloc(target.ty)); }
    array { let shape: Shape<'a> = Shape::Array(self.arena.alloc(target.ty)); }
    function {
        let shape: Shape<'a> = Shape::Function(self.arena.alloc(result.ty), self.arena.alloc_slice(parameters.ty.copied()));
    }
    structure {
        fields.earlier = Scope::new();
        let whole: Type<'a> = Type { text: self.text, shape: Shape::Struct(self.arena.alloc_slice(fields.member.copied())) };
        self.ty = name.text.map_or(self.whole, |tag| Type::tagged(tag, self.arena));
        self.after = if name.is_some() { fields.after.bind(self.ty.text, self.whole) } else { fields.after.clone() };
        self.errors += refuse(name.is_some() && fields.after.get(self.ty.text).is_some(), self.span, self.ty.text, "is already defined");
    }
    field {
        declarator.base = term.ty;
        self.member = declarator.member;
        self.so_far = self.earlier.bind(self.member.0, self.member.1);
        self.errors += refuse(self.earlier.get(self.member.0).is_some(), declarator.span, self.member.0, "is already a field");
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
