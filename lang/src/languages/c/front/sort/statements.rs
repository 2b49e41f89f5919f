//! Statements, and the scopes that they open.

use super::sorter::Sorter;
use crate::c::front::token::{Keyword, Kind};

impl Sorter<'_> {
    pub fn translation_unit(&mut self) {
        self.repeat(
            |_| false,
            |sorter| {
                sorter.refuse_untyped_definition();
                if sorter.peek(0) == Kind::Mark(b'{') { sorter.block() } else { sorter.declaration() }
            },
        );
    }

    /// From a `{` to its `}`.
    pub fn block(&mut self) {
        self.at += 1;
        self.nested(|sorter| sorter.scoped(|sorter| sorter.repeat(|kind| kind == Kind::Mark(b'}'), Self::statement)));
        self.eat_mark(b'}');
    }

    /// A statement or a declaration.
    fn statement(&mut self) {
        self.labels();
        match self.peek(0) {
            Kind::Mark(b'{') => self.block(),
            Kind::Keyword(Keyword::If) => self.scoped(Self::ladder),
            Kind::Keyword(Keyword::Guard) => self.scoped(|sorter| {
                sorter.at += 1;
                sorter.condition();
                sorter.body();
            }),
            Kind::Keyword(Keyword::Do) => self.scoped(|sorter| {
                sorter.at += 1;
                sorter.body();
                sorter.eat(Kind::Keyword(Keyword::Guard));
                sorter.simple_statement();
            }),
            Kind::Keyword(Keyword::For) => self.scoped(Self::for_loop),
            Kind::Keyword(keyword @ (Keyword::Goto | Keyword::Jump)) => {
                self.at += 1;
                if keyword == Keyword::Goto {
                    self.eat(Kind::Word);
                }
                self.simple_statement();
            }
            _ => self.simple_statement(),
        }
    }

    fn simple_statement(&mut self) {
        self.guess_type(&[]);
        if self.starts_type(0) {
            self.declaration();
        } else {
            self.expressions();
            self.eat_mark(b';');
        }
    }

    fn labels(&mut self) {
        loop {
            if self.eat(Kind::Keyword(Keyword::Case)) {
                self.expression();
                self.eat_mark(b':');
            } else if self.peek(0) == Kind::Word && self.peek(1) == Kind::Mark(b':') {
                self.at += 2;
            } else {
                return;
            }
        }
    }

    /// The statement under an `if` or a loop, which is a scope even without braces.
    fn body(&mut self) {
        self.nested(|sorter| sorter.scoped(Self::statement));
    }

    fn condition(&mut self) {
        if self.eat_mark(b'(') {
            self.expressions();
            self.eat_mark(b')');
        }
    }

    /// An `if` and every `else if` after it. Their scopes all end together, so a loop will do.
    fn ladder(&mut self) {
        while self.eat(Kind::Keyword(Keyword::If)) {
            self.condition();
            self.body();
            if !self.eat(Kind::Keyword(Keyword::Else)) {
                return;
            }
        }
        self.body();
    }

    fn for_loop(&mut self) {
        self.at += 1;
        if self.eat_mark(b'(') {
            self.simple_statement();
            self.simple_statement();
            self.expressions();
            self.eat_mark(b')');
        }
        self.body();
    }
}
