//! Declarations: which words are specifiers, and which are the names being declared.

use super::scopes::Binding;
use super::sorter::Sorter;
use crate::languages::c::front::token::{Keyword, Kind, Spelling};

/// Whether a declarator has a name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Naming {
    Required,
    Optional,
    Absent,
}

#[derive(Default)]
struct Declarator {
    name: Option<Spelling>,
    /// What the parameter list nearest the name declares, which a function's body can see.
    parameters: Option<Vec<Spelling>>,
}

impl Sorter<'_> {
    /// A declaration or a function definition.
    pub fn declaration(&mut self) {
        if self.peek(0) == Kind::Keyword(Keyword::Operand) {
            return self.expression();
        }
        let binding = self.specifiers();
        loop {
            let Declarator { name, parameters } = self.declarator(Naming::Required);
            if let Some(name) = name {
                self.scopes.declare(name, binding);
            }
            if let (Some(parameters), Kind::Mark(b'{')) = (parameters, self.peek(0)) {
                return self.scoped(|sorter| {
                    parameters.into_iter().for_each(|name| sorter.scopes.declare(name, Binding::Value));
                    sorter.block();
                });
            }
            if self.eat_mark(b'=') {
                self.expression();
            }
            if !self.eat_mark(b',') {
                break;
            }
        }
        self.eat_mark(b';');
    }

    pub fn type_name(&mut self) {
        self.specifiers();
        self.declarator(Naming::Absent);
    }

    /// Reads specifiers, and returns what they make of the names that follow.
    fn specifiers(&mut self) -> Binding {
        let mut binding = Binding::Value;
        let mut has_type = false;
        loop {
            let kind = self.peek(0);
            match kind {
                Kind::Keyword(Keyword::Typedef) => binding = Binding::Type,
                Kind::Keyword(Keyword::Storage | Keyword::Qualifier) => {}
                Kind::Keyword(Keyword::Type | Keyword::Record | Keyword::Enum) => has_type = true,
                // After another type specifier, even a typedef name is the name being declared.
                Kind::Word if has_type => return binding,
                Kind::Word if self.starts_type(0) => {
                    self.tokens[self.at].kind = Kind::TypeName;
                    has_type = true;
                }
                Kind::Word if self.refuse_gnu_keyword() => continue,
                _ => return binding,
            }
            self.at += 1;
            match kind {
                Kind::Keyword(Keyword::Record) => self.tag_and_body(Self::member),
                Kind::Keyword(Keyword::Enum) => self.tag_and_body(Self::enumerator),
                _ => {}
            }
        }
    }

    fn tag_and_body(&mut self, item: fn(&mut Self)) {
        self.eat(Kind::Word);
        if self.eat_mark(b'{') {
            self.nested(|sorter| sorter.repeat(|kind| kind == Kind::Mark(b'}'), item));
            self.eat_mark(b'}');
        }
    }

    /// Members have a name space of their own, so they hide nothing.
    fn member(&mut self) {
        if self.peek(0) == Kind::Keyword(Keyword::Operand) {
            return self.expression();
        }
        self.specifiers();
        loop {
            self.declarator(Naming::Required);
            if self.eat_mark(b':') {
                self.expression();
            }
            if !self.eat_mark(b',') {
                return;
            }
        }
    }

    fn enumerator(&mut self) {
        let name = self.tokens[self.at].spelling;
        if self.eat(Kind::Word) {
            if self.eat_mark(b'=') {
                self.expression();
            }
            self.scopes.declare(name, Binding::Value);
        }
    }

    fn declarator(&mut self, naming: Naming) -> Declarator {
        while self.eat_mark(b'*') || self.eat(Kind::Keyword(Keyword::Qualifier)) {}
        let mut declarator = Declarator::default();
        match self.peek(0) {
            Kind::Word if naming != Naming::Absent => {
                declarator.name = Some(self.tokens[self.at].spelling);
                self.at += 1;
            }
            // Where the name may be left out, `(T)` is a parameter list (C17 6.7.6.3, paragraph 11).
            Kind::Mark(b'(') if naming == Naming::Required || !self.starts_type(1) => {
                self.at += 1;
                declarator = self.nested(|sorter| sorter.declarator(naming));
                self.eat_mark(b')');
            }
            _ => {}
        }
        loop {
            if self.eat_mark(b'[') {
                while self.eat(Kind::Keyword(Keyword::Qualifier)) || self.eat(Kind::Keyword(Keyword::Storage)) {}
                self.nested(Self::expressions);
                self.eat_mark(b']');
            } else if self.eat_mark(b'(') {
                let parameters = self.nested(Self::parameters);
                declarator.parameters.get_or_insert(parameters);
            } else {
                return declarator;
            }
        }
    }

    /// Reads a parameter list after its `(`, and returns the names that it declares.
    fn parameters(&mut self) -> Vec<Spelling> {
        let scope = self.scopes.open();
        self.repeat(
            |kind| matches!(kind, Kind::Mark(b')' | b';' | b'{' | b'}')),
            |sorter| {
                sorter.specifiers();
                if let Some(name) = sorter.declarator(Naming::Optional).name {
                    sorter.scopes.declare(name, Binding::Value);
                }
            },
        );
        self.eat_mark(b')');
        let names = self.scopes.names(scope);
        self.scopes.close(scope);
        names
    }
}
