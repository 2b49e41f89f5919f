//! Expressions and initialisers, in which only brackets, members and type names matter.

use super::sorter::Sorter;
use crate::languages::c::front::dialect::unsupported;
use crate::languages::c::front::token::{Keyword, Kind};

impl Sorter<'_> {
    /// Expressions with commas between them.
    pub fn expressions(&mut self) {
        self.expression();
        while self.eat_mark(b',') {
            self.expression();
        }
    }

    /// Reads up to a `,` or `:` that belongs to no `?`, or a token that no expression holds.
    pub fn expression(&mut self) {
        let mut open_conditionals = 0_usize;
        loop {
            match self.peek(0) {
                Kind::Mark(b'(') => self.nested(Self::parentheses),
                Kind::Mark(b'[') => self.brackets(b']'),
                Kind::Mark(b'{') => self.brackets(b'}'),
                Kind::Mark(b'.') | Kind::Arrow => {
                    self.at += 1;
                    self.eat(Kind::Word);
                }
                Kind::Mark(b',' | b':') if open_conditionals == 0 => return,
                Kind::Mark(mark @ (b'?' | b':')) => {
                    open_conditionals = if mark == b'?' { open_conditionals + 1 } else { open_conditionals - 1 };
                    self.at += 1;
                }
                Kind::Keyword(Keyword::Operand) => self.at += 1,
                Kind::Keyword(Keyword::Type | Keyword::Qualifier | Keyword::Record | Keyword::Enum) => self.type_name(),
                Kind::Mark(b')' | b']' | b'}' | b';') | Kind::Keyword(_) | Kind::End => return,
                Kind::Word if self.starts_type(0) => self.type_name(),
                Kind::Word if self.refuse_gnu_keyword() => {}
                _ => self.at += 1,
            }
        }
    }

    fn brackets(&mut self, close: u8) {
        self.at += 1;
        self.nested(Self::expressions);
        self.eat_mark(close);
    }

    fn parentheses(&mut self) {
        let open = self.at;
        self.at += 1;
        let holds_type = self.starts_type(0);
        if self.peek(0) == Kind::Mark(b'{') {
            let span = self.tokens[open].span.to(self.tokens[self.at].span);
            self.errors.push(unsupported(span, "a statement expression"));
            self.block();
        }
        self.expressions();
        if self.eat_mark(b')') && holds_type && self.peek(0) == Kind::Mark(b'{') {
            self.tokens[open].kind = Kind::LiteralOpen;
        }
    }
}
