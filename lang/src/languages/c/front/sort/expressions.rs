//! Expressions and initialisers, in which only brackets, members and type names matter.

use super::sorter::Sorter;
use crate::c::front::token::{Keyword, Kind};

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
                Kind::Keyword(Keyword::Generic) => self.nested(Self::selection),
                Kind::TypeName
                | Kind::Keyword(
                    Keyword::Type | Keyword::Qualifier | Keyword::Record | Keyword::Enum | Keyword::Typeof,
                ) => self.type_name(),
                Kind::Mark(b')' | b']' | b'}' | b';') | Kind::Keyword(_) | Kind::End => return,
                Kind::Word if self.starts_type(0) => self.type_name(),
                Kind::Word if self.refuse_assembly() => {}
                _ => self.at += 1,
            }
        }
    }

    fn brackets(&mut self, close: u8) {
        self.at += 1;
        self.nested(Self::expressions);
        self.eat_mark(close);
    }

    /// From `_Generic` to its `)`.
    fn selection(&mut self) {
        self.at += 1;
        if self.eat_mark(b'(') {
            self.expression();
            while self.eat_mark(b',') || self.eat_mark(b':') {
                self.eat(Kind::Keyword(Keyword::Case));
                self.expression();
            }
            self.eat_mark(b')');
        }
    }

    /// Whether a `(` at this position belongs to what comes before it, as in a call.
    fn ends_operand(&self, open: usize) -> bool {
        let before = open.checked_sub(1).map(|before| self.tokens[before].kind);
        matches!(before, Some(Kind::Word | Kind::Mark(b']') | Kind::Keyword(Keyword::Operand)))
    }

    fn parentheses(&mut self) {
        let open = self.at;
        self.at += 1;
        // `(T *)` and `(T)x` can only be casts.
        let stars = (1..).take_while(|&ahead| self.peek(ahead) == Kind::Mark(b'*')).count();
        let is_operand = matches!(self.peek(stars + 2), Kind::Word | Kind::Number | Kind::Character | Kind::String);
        if self.is_undeclared(0)
            && self.peek(stars + 1) == Kind::Mark(b')')
            && (stars > 0 || is_operand && !self.ends_operand(open))
        {
            self.tokens[self.at].kind = Kind::TypeName;
        }
        let holds_type = self.starts_type(0);
        if self.peek(0) == Kind::Mark(b'{') {
            self.block();
        }
        self.expressions();
        if self.eat_mark(b')') && holds_type && self.peek(0) == Kind::Mark(b'{') {
            self.tokens[open].kind = Kind::LiteralOpen;
        }
    }
}
