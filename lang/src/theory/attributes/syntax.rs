//! Reads equations in the styles of the lectures: `v.0 = v.1`, `E.val := E1.val` and `empty[0] := empty[1]`.

use std::rc::Rc;

use ag_core::{Diagnostic, Diagnostics, Span};

use super::expression::Expression;
use super::operators::plain;
use super::value::Value;
use crate::cfg::notation::plain_name;

/// Expressions are evaluated and dropped recursively.
pub(super) const MAX_DEPTH: usize = 100;

pub(super) type Written = Rc<Expression<Reference>>;

#[derive(Clone)]
pub(super) struct Reference {
    pub(super) owner: Owner,
    pub(super) attribute: String,
    pub(super) span: Span,
}

#[derive(Clone)]
pub(super) enum Owner {
    Numbered(usize),
    Named(String),
}

/// Without a target, it prints.
#[derive(Clone)]
pub(super) struct Statement {
    pub(super) target: Option<Reference>,
    pub(super) value: Written,
    pub(super) span: Span,
}

ag_macros::grammar! {
    syntax "equations.pest";
    start Block;
    skip keyword;

    describe operand, expression as "a value";
    describe infix as "an operator";
    describe reference as "an attribute";

    node Block { block(lines: Line*) }
    node Line { equation(target: reference, value: Term), print(values: Term*) }
    node Term {
        read(attribute: reference),
        number,
        string,
        set(members: Term*),
        call(function: name, arguments: Term*),
        word(name: name, operand: Term?),
        if(test: Term, then: Term, otherwise: Term),
        conditional(test: Term, then: Term, otherwise: Term),
        negation(symbol: negation, operand: Term),
        minus(symbol: minus, operand: Term),
        sequence(left: Term, right: Term),
        or(left: Term, symbol: or, right: Term),
        and(left: Term, symbol: and, right: Term),
        relation(left: Term, symbol: relation, right: Term),
        sum(left: Term, symbol: sum, right: Term),
        product(left: Term, symbol: product, right: Term),
        power(left: Term, right: Term),
    }
    operators expression {
        left sequence;
        prefix if;
        right conditional;
        left or;
        left and;
        prefix negation;
        left relation;
        left sum;
        left product;
        prefix minus;
        right power;
    }

    /// Where the text begins in its file.
    broadcast offset: usize on Block, Line, Term;
    broadcast depth: usize on Term;
    syn meaning: Written on Term;
    collect statements: Vec<Statement> on Block, Line;
    collect errors: Diagnostics on Block, Line, Term;

    equation {
        value.depth = 0;
        let attribute: Reference = reference(target.text, target.span.shifted(self.offset));
        self.statements.push(Statement { target: Some(self.attribute.clone()), value: value.meaning.clone(), span: self.span.shifted(self.offset) });
    }
    print {
        values.depth = 0;
        self.statements.extend(values.meaning.map(|it| Statement { target: None, value: it.clone(), span: self.span.shifted(self.offset) }));
    }

    Term {
        self.meaning = if self.depth > MAX_DEPTH { constant("") } else { self.own.clone() };
        if self.depth == MAX_DEPTH + 1 {
            self.errors.push(Diagnostic::error(self.span, format!("this lies deeper than the limit of {MAX_DEPTH} operators")));
        }
    }
    read { let own: Written = Rc::new(Expression::Read(reference(attribute.text, attribute.span.shifted(self.offset)))); }
    number {
        let own: Written = Rc::new(Expression::Constant(Value::of_lexeme(self.text)));
        if self.text.len() > 18 { self.errors.push(Diagnostic::error(self.span, "this passes the limit of 18 digits")); }
    }
    string { let own: Written = constant(self.text.trim_matches(['“', '”', '‘', '’']).trim_matches(self.text.chars().next().unwrap_or('"'))); }
    word {
        operand.depth = self.depth + 1;
        let own: Written = match (name.text.to_lowercase().parse(), operand.meaning) {
            (Ok(truth), None) => Rc::new(Expression::Constant(Value::Truth(truth))),
            (_, None) => constant(if name.text == "ε" { "" } else { name.text }),
            (_, Some(after)) => operation(" ", [&constant(name.text), after]),
        };
    }
    set {
        members.depth = self.depth + 1;
        let own: Written = operation("{}", members.meaning);
    }
    call {
        arguments.depth = self.depth + 1;
        let own: Written = Rc::new(Expression::Call(function.text.into(), arguments.meaning.cloned().collect()));
    }
    if | conditional {
        test.depth = self.depth + 1;
        then.depth = self.depth + 1;
        otherwise.depth = self.depth + 1;
        let own: Written = operation("?", [&test.meaning, &then.meaning, &otherwise.meaning]);
    }
    negation | minus {
        operand.depth = self.depth + 1;
        let own: Written = operation(symbol.text, [&operand.meaning]);
    }
    sequence | or | and | relation | sum | product | power {
        left.depth = self.depth + 1;
        right.depth = self.depth + 1;
    }
    sequence { let own: Written = operation(";", [&left.meaning, &right.meaning]); }
    or | and | relation | sum | product { let own: Written = operation(symbol.text, [&left.meaning, &right.meaning]); }
    power { let own: Written = operation("^", [&left.meaning, without_braces(&right.meaning)]); }
}

/// The statements in a part of a file.
pub(super) fn read(text: &str, part: Span) -> Result<Vec<Statement>, Diagnostics> {
    let placed = |errors: Diagnostics| errors.map_spans(|span| span.shifted(part.start()));
    let arena = cst::Arena::new();
    let tree = cst::parse(&arena, &text[part.range()]).map_err(placed)?;
    let Output { statements, errors } = tree.evaluate(cst::Inputs { offset: part.start() });
    if errors.is_empty() { Ok(statements) } else { Err(placed(errors)) }
}

fn reference(text: &str, span: Span) -> Reference {
    let text = plain_name(text);
    let (before, after) = text.trim_end_matches(']').rsplit_once(['.', '[']).unwrap_or_default();
    match after.parse() {
        Ok(number) => Reference { owner: Owner::Numbered(number), attribute: before.into(), span },
        Err(_) => Reference { owner: Owner::Named(before.into()), attribute: after.into(), span },
    }
}

fn constant(text: &str) -> Written {
    Rc::new(Expression::Constant(Value::Text(text.to_owned())))
}

fn operation<'o>(operator: &str, operands: impl IntoIterator<Item = &'o Written>) -> Written {
    Rc::new(Expression::Operation(plain(operator), operands.into_iter().cloned().collect()))
}

/// `2^{p.0}` is TeX's.
fn without_braces(exponent: &Written) -> &Written {
    match &**exponent {
        Expression::Operation(operator, members) if operator == "{}" && members.len() == 1 => &members[0],
        _ => exponent,
    }
}
