//! Expressions as Rust.

use crate::random_reach::expression::{Expression, Owner, Read};
use crate::random_reach::model::{Production, Spec};
use crate::random_spec::model::Count;

#[derive(Clone, Copy)]
pub struct Printer<'s> {
    pub spec: &'s Spec,
    pub production: &'s Production,
}

impl Printer<'_> {
    pub fn owner(self, field: Option<usize>) -> String {
        match field {
            None => "self".to_owned(),
            Some(_) if field == self.production.forward() => "forward".to_owned(),
            Some(field) => format!("f{field}"),
        }
    }

    /// Whether the expression has any bit.
    pub fn test(self, expression: &Expression) -> String {
        format!("union(&{}) != 0", self.list(expression))
    }

    /// The expression as a `Vec`.
    pub fn list(self, expression: &Expression) -> String {
        let list = |operand| self.list(operand);
        match expression {
            Expression::Constant(word) => format!("one({word})"),
            Expression::Argument => "one(x)".to_owned(),
            Expression::Position => "one(i as u64)".to_owned(),
            Expression::Read(read) => self.read(read),
            Expression::Node(field) if field.is_some_and(|it| self.production.fields[it].count != Count::One) => {
                format!("Vec::from_iter({}.node)", self.owner(*field))
            }
            Expression::Node(field) => format!("one({}.node)", self.owner(*field)),
            Expression::Nowhere(node) => format!("Vec::<cst::refs::N{node}>::new()"),
            Expression::Both(first, second) => format!("both({}, {})", list(first), list(second)),
            Expression::Digest(words) => format!("one(digest(&{}))", list(words)),
            Expression::Bit(words) => format!("one(bit(&{}))", list(words)),
            Expression::Shift(words, by, mask) => format!("one(shift(&{}, {by}, {mask}))", list(words)),
            Expression::Set(nodes) => format!("set(&{})", list(nodes)),
            Expression::Starts(nodes) => format!("each({}, &|r| one(r->span.start() as u64))", list(nodes)),
            Expression::If(condition, then, otherwise) => {
                let otherwise = otherwise.as_deref().map_or_else(|| "Vec::new()".to_owned(), list);
                format!("same(if {} {{ {} }} else {{ {otherwise} }})", self.test(condition), list(then))
            }
            Expression::Each(chosen, body) => format!("each(arguments(&{}), &|x| {})", list(chosen), list(body)),
            Expression::Filter(nodes, chosen) => {
                format!("filter({}, &{}, &|r| r->span.start())", list(nodes), list(chosen))
            }
            Expression::Pick(nodes, key) => format!("pick(&{}, &{})", list(nodes), list(key)),
        }
    }

    /// A read that is a whole right side.
    pub fn bare(self, expression: &Expression) -> String {
        let Expression::Read(read) = expression else { unreachable!("only a read is passed on") };
        self.place(read)
    }

    fn place(self, read: &Read) -> String {
        let owner = match read.owner {
            Owner::Own => "self.".to_owned(),
            Owner::Field(field) => self.owner(Some(field)) + ".",
            Owner::Element(field) => self.owner(Some(field)) + "[i].",
            Owner::Far(_) => "r->".to_owned(),
        };
        let call = read.argument.as_ref().map(|words| format!("(union(&{}) % ARGUMENTS)", self.list(words)));
        format!("{owner}a{}{}", read.attribute, call.unwrap_or_default())
    }

    fn read(self, read: &Read) -> String {
        let is_plural = |field: usize| {
            let field = &self.production.fields[field];
            field.count != Count::One && !field.threads(&self.spec.attributes[read.attribute])
        };
        match &read.owner {
            Owner::Far(nodes) => format!("each({}, &|r| items(&{}))", self.list(nodes), self.place(read)),
            &Owner::Field(field) if is_plural(field) => format!("every({})", self.place(read)),
            _ => format!("items(&{})", self.place(read)),
        }
    }
}
