//! The sorter's position among the tokens and scopes.

use ag_core::{Diagnostic, Diagnostics};

use super::scopes::{Binding, Scopes};
use crate::languages::c::front::dialect::unsupported;
use crate::languages::c::front::token::{Keyword, Kind, Spellings, Token};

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
        use Keyword::{Enum, Qualifier, Record, Storage, Type, Typedef};
        match self.peek(ahead) {
            Kind::Word => self.scopes.get(self.tokens[self.at + ahead].spelling) == Binding::Type,
            kind => matches!(kind, Kind::Keyword(Typedef | Storage | Qualifier | Type | Record | Enum)),
        }
    }

    /// Refuses and passes the word here if it is one of GNU C's keywords, which C17 leaves free as names.
    pub fn refuse_gnu_keyword(&mut self) -> bool {
        let word = self.tokens[self.at];
        if self.scopes.get(word.spelling) != Binding::Undeclared {
            return false;
        }
        let feature = match (self.spellings.of(word), self.peek(1)) {
            ("typeof", Kind::Mark(b'(')) => "`typeof`",
            ("asm", Kind::Mark(b'(') | Kind::Keyword(_)) => "inline assembly",
            _ => return false,
        };
        self.errors.push(unsupported(word.span, feature));
        self.at += 1;
        true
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
