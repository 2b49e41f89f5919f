//! What each ordinary identifier means at the sorter's position.

use crate::c::front::token::Spelling;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binding {
    Undeclared,
    /// A variable, function or enumerator.
    Value,
    Type,
}

/// The point at which a scope was opened.
#[derive(Clone, Copy)]
pub(super) struct Scope(usize);

pub(super) struct Scopes {
    /// By spelling.
    visible: Vec<Binding>,
    /// For each declaration in an open scope, the binding that it hides.
    hidden: Vec<(Spelling, Binding)>,
}

impl Scopes {
    pub fn new(spellings: usize) -> Self {
        Self { visible: vec![Binding::Undeclared; spellings], hidden: Vec::new() }
    }

    pub fn get(&self, name: Spelling) -> Binding {
        self.visible[name.index()]
    }

    pub fn declare(&mut self, name: Spelling, binding: Binding) {
        self.hidden.push((name, std::mem::replace(&mut self.visible[name.index()], binding)));
    }

    pub fn open(&self) -> Scope {
        Scope(self.hidden.len())
    }

    /// The names declared since `scope` was opened.
    pub fn names(&self, scope: Scope) -> Vec<Spelling> {
        self.hidden[scope.0..].iter().map(|&(name, _)| name).collect()
    }

    pub fn close(&mut self, scope: Scope) {
        for (name, binding) in self.hidden.drain(scope.0..).rev() {
            self.visible[name.index()] = binding;
        }
    }
}
