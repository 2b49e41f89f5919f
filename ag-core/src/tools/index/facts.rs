//! What an evaluation has told about the names of a program.

#![allow(missing_docs, reason = "plain fields, hidden from users")]

use crate::text::Span;

/// What a declared name stands for. An editor picks its icon and its colour by this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolKind {
    Variable,
    Constant,
    Parameter,
    Function,
    /// A function that is defined elsewhere. Going to the definition passes it by.
    Prototype,
    Method,
    Constructor,
    Field,
    Class,
    Struct,
    Enum,
    Enumerator,
    Type,
    Module,
    Macro,
    Label,
}

/// A declaration, as a use names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Its name, or all of it.
    Span(Span),
    /// The place of its node.
    Node(u32),
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Span,
    pub extent: Span,
    pub kind: SymbolKind,
    pub text: Option<String>,
    /// That of its node, in a spec that has references.
    pub place: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub name: Span,
    pub target: Option<Target>,
}

#[derive(Clone, Debug)]
pub struct Hint {
    pub subject: Span,
    pub is_before: bool,
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub declarations: Vec<Declaration>,
    pub uses: Vec<Use>,
    pub hints: Vec<Hint>,
    /// Those around the cursor.
    pub hovers: Vec<(Span, String)>,
    /// What else could be written in the place of the name at the cursor.
    pub visible: Vec<(String, Target)>,
}

impl Facts {
    /// Moves every span, and drops what is about a hole.
    pub fn map_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        let moved = |span: &mut Span| {
            *span = map(*span);
            !span.range().is_empty()
        };
        let aimed = |target: &mut Target| if let Target::Span(span) = target { moved(span) } else { true };
        self.declarations.retain_mut(|it| {
            it.extent = map(it.extent);
            moved(&mut it.name)
        });
        self.uses.retain_mut(|it| {
            it.target.take_if(|target| !aimed(target));
            moved(&mut it.name)
        });
        self.hints.retain_mut(|it| moved(&mut it.subject));
        self.hovers.retain_mut(|it| moved(&mut it.0));
        self.visible.retain_mut(|it| aimed(&mut it.1));
    }
}
