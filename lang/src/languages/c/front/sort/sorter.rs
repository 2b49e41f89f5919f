//! The sorter's position among the tokens and scopes.

use ag_core::{Diagnostic, Diagnostics};

use super::scopes::{Binding, Scopes};
use crate::c::front::dialect::unsupported;
use crate::c::front::token::{Keyword, Kind, Spellings, Token};

const MAX_NESTING: usize = 10_000;

pub(super) struct Sorter<'a> {
    pub tokens: &'a mut [Token],
    pub at: usize,
    pub scopes: Scopes,
    pub errors: &'a mut Diagnostics,
    spellings: &'a Spellings,
    depth: usize,
}

impl<'a> Sorter<'a> {
    pub fn new(tokens: &'a mut [Token], spellings: &'a Spellings, errors: &'a mut Diagnostics) -> Self {
        Self { tokens, at: 0, scopes: Scopes::new(spellings.iter().len()), errors, spellings, depth: 0 }
    }

    pub fn peek(&self, ahead: usize) -> Kind {
        self.tokens.get(self.at + ahead).map_or(Kind::End, |token| token.kind)
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek(0) == kind;
        self.at += usize::from(found);
        found
    }

    pub fn eat_mark(&mut self, mark: u8) -> bool {
        self.eat(Kind::Mark(mark))
    }

    /// Whether a declaration or a type name starts `ahead` tokens on.
    pub fn starts_type(&self, ahead: usize) -> bool {
        use Keyword::{Attribute, Enum, Qualifier, Record, Storage, Type, Typedef, Typeof};
        match self.peek(ahead) {
            Kind::Word => {
                self.scopes.get(self.tokens[self.at + ahead].spelling) == Binding::Type
                    || self.is_gnu_keyword(ahead, "typeof")
            }
            kind => matches!(
                kind,
                Kind::TypeName
                    | Kind::Keyword(Typedef | Storage | Qualifier | Attribute | Typeof | Type | Record | Enum)
            ),
        }
    }

    pub fn is_undeclared(&self, ahead: usize) -> bool {
        self.peek(ahead) == Kind::Word && self.scopes.get(self.tokens[self.at + ahead].spelling) == Binding::Undeclared
    }

    /// Whether the token `ahead` is used as this keyword of GNU C, which C17 leaves free as a name.
    pub fn is_gnu_keyword(&self, ahead: usize, keyword: &str) -> bool {
        matches!(self.peek(ahead + 1), Kind::Mark(b'(') | Kind::Keyword(_))
            && self.is_undeclared(ahead)
            && self.spellings.of(self.tokens[self.at + ahead]) == keyword
    }

    /// Refuses and passes the word here if it is `asm`.
    pub fn refuse_assembly(&mut self) -> bool {
        let is_assembly = self.is_gnu_keyword(0, "asm");
        if is_assembly {
            self.errors.push(unsupported(self.tokens[self.at].span, "inline assembly"));
            self.at += 1;
        }
        is_assembly
    }

    /// Refuses `main() {`, for which the parser could only say that it expects a declaration.
    pub fn refuse_untyped_definition(&mut self) {
        if self.peek(0) != Kind::Word || self.starts_type(0) || self.peek(1) != Kind::Mark(b'(') {
            return;
        }
        let end = (2..).find(|&ahead| matches!(self.peek(ahead), Kind::Mark(b'(' | b')' | b';') | Kind::End));
        if end.is_some_and(|end| self.peek(end) == Kind::Mark(b')') && self.peek(end + 1) == Kind::Mark(b'{')) {
            let token = self.tokens[self.at];
            let name = self.spellings.of(token);
            let error = Diagnostic::error(token.span, format!("`{name}` needs a return type"));
            self.errors.push(error.with_help(format!("old C took this for `int {name}`")));
        }
    }

    /// Takes the word here for a type name if it is not declared, and is followed as one would be: by a name, a qualifier,
    /// or stars and one of `ends`. The spec then says that the type is unknown, which is of more use than a syntax error.
    pub fn guess_type(&mut self, ends: &[Kind]) {
        if !self.is_undeclared(0) || self.is_gnu_keyword(0, "asm") {
            return;
        }
        let stars = (1..).take_while(|&ahead| self.peek(ahead) == Kind::Mark(b'*')).count();
        let next = self.peek(1 + stars);
        if matches!(next, Kind::Word | Kind::Keyword(Keyword::Qualifier)) || stars > 0 && ends.contains(&next) {
            self.tokens[self.at].kind = Kind::TypeName;
        }
    }

    /// Reads items up to a token that `ends` accepts. A token that starts no item is passed over.
    pub fn repeat(&mut self, ends: impl Fn(Kind) -> bool, mut item: impl FnMut(&mut Self)) {
        while self.at < self.tokens.len() && !ends(self.peek(0)) {
            let start = self.at;
            item(self);
            self.at = self.at.max(start + 1);
        }
    }

    pub fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.scopes.open();
        let result = read(self);
        self.scopes.close(scope);
        result
    }

    /// Reads one level deeper. Every cycle of calls in the sorter passes through here.
    pub fn nested<T: Default>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        if self.depth == MAX_NESTING {
            if let Some(token) = self.tokens.get(self.at) {
                let message = format!("this is nested deeper than the limit of {MAX_NESTING} levels");
                self.errors.push(Diagnostic::error(token.span, message));
            }
            self.at = self.tokens.len();
            return T::default();
        }
        self.depth += 1;
        let result = stacker::maybe_grow(64 << 10, 1 << 20, || read(self));
        self.depth -= 1;
        result
    }
}
