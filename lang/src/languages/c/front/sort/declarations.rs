//! Declarations: which words are specifiers, and which are the names being declared.

use super::scopes::Binding;
use super::sorter::Sorter;
use crate::c::front::token::{Keyword, Kind, Spelling};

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
    /// If that list has only names: the position after it.
    old_style: Option<usize>,
}

impl Sorter<'_> {
    /// A declaration or a function definition.
    pub fn declaration(&mut self) {
        if self.peek(0) == Kind::Keyword(Keyword::Operand) {
            return self.expression();
        }
        let binding = self.specifiers();
        loop {
            let Declarator { name, parameters, old_style } = self.declarator(Naming::Required);
            self.attributes();
            if let Some(name) = name {
                self.scopes.declare(name, binding);
            }
            if let Some(list_end) = old_style {
                self.old_parameters(list_end);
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

    /// Reads the declarations of an old-style definition, and moves them up to their list, where the grammar has them.
    fn old_parameters(&mut self, list_end: usize) {
        let start = self.at;
        self.nested(|sorter| {
            sorter.scoped(|sorter| {
                while sorter.starts_type(0) {
                    let before = sorter.at;
                    sorter.declaration();
                    sorter.at = sorter.at.max(before + 1);
                }
            })
        });
        self.tokens[list_end..self.at].rotate_left(start - list_end);
    }

    fn attributes(&mut self) {
        while self.eat(Kind::Keyword(Keyword::Attribute)) {
            self.operand();
        }
    }

    /// What stands in parentheses after a keyword.
    fn operand(&mut self) {
        if self.eat_mark(b'(') {
            self.nested(Self::expressions);
            self.eat_mark(b')');
        }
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
            if !has_type && self.is_gnu_keyword(0, "typeof") {
                self.tokens[self.at].kind = Kind::Keyword(Keyword::Typeof);
            } else if !has_type {
                self.guess_type(&[Kind::Mark(b')'), Kind::Mark(b','), Kind::Mark(b'(')]);
            }
            let kind = self.peek(0);
            match kind {
                Kind::Keyword(Keyword::Typedef) => binding = Binding::Type,
                Kind::Keyword(Keyword::Storage | Keyword::Qualifier | Keyword::Attribute) => {}
                Kind::TypeName | Kind::Keyword(Keyword::Type | Keyword::Record | Keyword::Enum | Keyword::Typeof) => {
                    has_type = true
                }
                // After another type specifier, even a typedef name is the name being declared.
                Kind::Word if has_type => return binding,
                Kind::Word if self.starts_type(0) => {
                    self.tokens[self.at].kind = Kind::TypeName;
                    has_type = true;
                }
                Kind::Word if self.refuse_assembly() => continue,
                _ => return binding,
            }
            self.at += 1;
            match kind {
                Kind::Keyword(Keyword::Record) => self.tag_and_body(Self::member),
                Kind::Keyword(Keyword::Enum) => self.tag_and_body(Self::enumerator),
                Kind::Keyword(Keyword::Attribute | Keyword::Typeof) => self.operand(),
                _ => {}
            }
        }
    }

    fn tag_and_body(&mut self, item: fn(&mut Self)) {
        self.attributes();
        self.eat(Kind::Word);
        if self.peek(0) == Kind::Mark(b':') && self.starts_type(1) {
            self.at += 1;
            self.nested(|sorter| _ = sorter.specifiers());
        }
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
            self.attributes();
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
                let first = self.at;
                let parameters = self.nested(Self::parameters);
                let inside = self.tokens.get(first..self.at.saturating_sub(1)).unwrap_or_default();
                if declarator.parameters.is_none()
                    && !inside.is_empty()
                    && inside.iter().all(|it| it.kind == Kind::Word || it.is(b','))
                {
                    declarator.old_style = Some(self.at);
                }
                declarator.parameters.get_or_insert(parameters);
            } else {
                return declarator;
            }
        }
    }

    /// Reads a parameter list after its `(`, and returns the names that it declares.
    fn parameters(&mut self) -> Vec<Spelling> {
        let scope = self.scopes.open();
        let is_name =
            |ahead| self.peek(ahead) == Kind::Word && !self.starts_type(ahead) || self.peek(ahead) == Kind::Mark(b',');
        let has_types = (0..).find(|&ahead| !is_name(ahead)).is_some_and(|ahead| self.peek(ahead) != Kind::Mark(b')'));
        self.repeat(
            |kind| matches!(kind, Kind::Mark(b')' | b';' | b'{' | b'}')),
            |sorter| {
                if has_types && sorter.is_undeclared(0) && matches!(sorter.peek(1), Kind::Mark(b',' | b')' | b'[')) {
                    sorter.tokens[sorter.at].kind = Kind::TypeName;
                }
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
