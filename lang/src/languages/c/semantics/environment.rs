//! What is declared at one place in a program.

use std::fmt;

use ag_assembler::Name;
use ag_core::{Diagnostic, Diagnostics, Scope, Show, Span};

use super::types::{Function, Kind, Layout, Tag, Type};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Identifier<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

impl<'a> Identifier<'a> {
    pub(crate) fn new(text: &'a str, span: Span) -> Self {
        Self { text, span }
    }
}

/// What an ordinary identifier stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entity<'a> {
    /// Its name in its declaration. This also tells automatic variables apart.
    pub(crate) declared: Span,
    pub(crate) ty: Type<'a>,
    pub(crate) meaning: Meaning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Typedef,
    Enumerator(i32),
    Automatic,
    /// Automatic, and without an address.
    Register,
    /// A function or a static object, with its name in the assembly.
    Static(Name, Option<Linkage>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Linkage {
    Internal,
    External,
}

impl<'a> Entity<'a> {
    pub(crate) fn new(declared: Span, ty: Type<'a>, meaning: Meaning) -> Self {
        Self { declared, ty, meaning }
    }

    /// After an initialiser has given an array its length.
    pub(crate) fn with_type(self, ty: Type<'a>) -> Self {
        Self { ty: ty.composite(self.ty), ..self }
    }

    /// Its declaration.
    pub(crate) fn spelled(self, name: &str) -> String {
        match self.meaning {
            Meaning::Enumerator(value) => format!("{name} = {value}"),
            Meaning::Typedef => format!("typedef {}", self.ty.declaring(name)),
            _ => self.ty.declaring(name),
        }
    }

    pub(crate) fn is_automatic(self) -> bool {
        matches!(self.meaning, Meaning::Automatic | Meaning::Register)
    }

    pub(crate) fn symbol(self) -> Option<Name> {
        if let Meaning::Static(symbol, _) = self.meaning { Some(symbol) } else { None }
    }

    pub(crate) fn linkage(self) -> Option<Linkage> {
        if let Meaning::Static(_, linkage) = self.meaning { linkage } else { None }
    }
}

/// The function whose body this is.
#[derive(Clone, Copy)]
pub(crate) struct Enclosing<'a> {
    pub(crate) name: Identifier<'a>,
    pub(crate) signature: &'a Function<'a>,
}

#[derive(Clone, Default)]
pub(crate) struct Environment<'a> {
    names: Scope<Entity<'a>>,
    /// Each type under its tag and, once it is complete, under its identity too.
    tags: Scope<Type<'a>>,
    function: Option<Enclosing<'a>>,
}

/// The type of a function whose declarator is faulty.
const UNKNOWN: Function = Function { result: Type::ERROR, parameters: None, is_variadic: true };

impl<'a> Environment<'a> {
    pub(crate) fn nested(&self) -> Self {
        Self { names: self.names.nested(), tags: self.tags.nested(), function: self.function }
    }

    pub(crate) fn declaring(&self, name: Option<Identifier>, entity: Entity<'a>) -> Self {
        let names = name.map_or_else(|| self.names.clone(), |name| self.names.bind(name.text, entity));
        Self { names, tags: self.tags.clone(), function: self.function }
    }

    /// Makes a struct, union or enum type known, unless it is known as well already.
    pub(crate) fn declaring_tag(&self, ty: Type<'a>) -> Self {
        let Some(tag) = ty.tag() else { return self.clone() };
        let is_known = |name| self.tag(name).and_then(Type::tag).is_some_and(|known| std::ptr::eq(known, tag));
        let tags = match tag.name {
            Some(name) if !is_known(name) && tag.layout.is_some() => self.tags.bind(name, ty).bind(tag.identity, ty),
            Some(name) if !is_known(name) => self.tags.bind(name, ty),
            _ => self.tags.clone(),
        };
        Self { names: self.names.clone(), tags, function: self.function }
    }

    /// Goes on from a function's parameters into its body. They were read before the function was declared.
    pub(crate) fn inside_function(&self, name: Option<Identifier<'a>>, entity: Entity<'a>) -> Self {
        let unhidden = name.filter(|name| self.names.get_local(name.text).is_none());
        let function = name.map(|name| Enclosing { name, signature: entity.ty.function().unwrap_or(&UNKNOWN) });
        Self { function, ..self.declaring(unhidden, entity) }
    }

    pub(crate) fn function(&self) -> Option<Enclosing<'a>> {
        self.function
    }

    pub(crate) fn lookup(&self, name: &str) -> Option<&Entity<'a>> {
        self.names.get(name)
    }

    /// The earlier declaration of what `entity` declares again.
    pub(crate) fn redeclared(&self, name: &str, entity: Entity<'a>) -> Option<Span> {
        let earlier = match entity.meaning {
            Meaning::Typedef => self.names.get_local(name).filter(|earlier| earlier.meaning == Meaning::Typedef),
            _ => entity.linkage().and_then(|_| self.lookup(name)).filter(|earlier| earlier.linkage().is_some()),
        };
        earlier.map(|earlier| earlier.declared)
    }

    pub(super) fn tag(&self, name: &str) -> Option<Type<'a>> {
        self.tags.get(name).copied()
    }

    pub(super) fn local_tag(&self, name: &str) -> Option<Type<'a>> {
        self.tags.get_local(name).copied()
    }

    /// The error for declaring `name` again in the same scope. Declarations with linkage are compared elsewhere.
    pub(crate) fn clash(&self, name: Option<Identifier>, entity: Entity<'a>) -> Diagnostics {
        let clash = |name: Identifier| {
            let earlier = self.names.get_local(name.text)?;
            let is_enclosing = self.function.is_some_and(|function| function.name.span == earlier.declared);
            let message = match (earlier.meaning, entity.meaning) {
                _ if is_enclosing => return None,
                (Meaning::Static(_, Some(_)), Meaning::Static(_, Some(_))) => return None,
                (Meaning::Typedef, Meaning::Typedef) if earlier.ty.is_compatible(entity.ty) => return None,
                (Meaning::Typedef, Meaning::Typedef) => {
                    format!("`{}` is defined as `{}`, but was `{}`", name.text, entity.ty, earlier.ty)
                }
                _ => format!("`{}` is declared twice in this scope", name.text),
            };
            Some(Diagnostic::error(name.span, message).with_note(earlier.declared, "the earlier declaration"))
        };
        name.and_then(clash).into()
    }

    pub(super) fn layout(&self, tag: &Tag<'a>) -> Option<&'a Layout<'a>> {
        tag.layout.or_else(|| self.tags.get(tag.identity)?.tag()?.layout)
    }

    /// `None` for an incomplete type or a function.
    pub(crate) fn size_of(&self, ty: Type<'a>) -> Option<u64> {
        match ty.kind {
            Kind::Void | Kind::Function(_) => None,
            Kind::Error => Some(1),
            Kind::Array(array) => Some(array.length?.saturating_mul(self.size_of(array.element)?)),
            Kind::Record(tag) => Some(self.layout(tag)?.size),
            _ => Some(u64::from(ty.shape().bits() / 8)),
        }
    }

    pub(crate) fn align_of(&self, ty: Type<'a>) -> u64 {
        match ty.kind {
            Kind::Array(array) => self.align_of(array.element),
            Kind::Record(tag) => self.layout(tag).map_or(1, |layout| layout.align),
            _ => self.size_of(ty).unwrap_or(1),
        }
    }

    /// The type if an initialiser can fill it. If not, the declaration has an error of its own.
    pub(crate) fn initialisable(&self, ty: Type<'a>) -> Type<'a> {
        if ty.is_open_array() || self.size_of(ty).is_some() { ty } else { Type::ERROR }
    }

    /// Whether an object of this type, or any part of it, is `const`.
    pub(super) fn has_const(&self, ty: Type<'a>) -> bool {
        ty.qualifiers.is_const()
            || match ty.kind {
                Kind::Array(array) => self.has_const(array.element),
                Kind::Record(tag) => self.layout(tag).is_some_and(|layout| layout.has_const),
                _ => false,
            }
    }
}

/// The names, the latest first, so that those of the headers come last.
impl Show for Environment<'_> {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort_by_key(|(_, entity)| std::cmp::Reverse(entity.declared));
        f.write_str("{")?;
        for (index, (name, entity)) in names.into_iter().enumerate() {
            write!(f, "{}{name}: ", if index == 0 { "" } else { ", " })?;
            entity.show(f)?;
        }
        f.write_str("}")
    }
}

impl Show for Entity<'_> {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.meaning {
            Meaning::Typedef => write!(f, "typedef {}", self.ty),
            Meaning::Enumerator(value) => write!(f, "enumerator {value}"),
            _ => write!(f, "{}", self.ty),
        }
    }
}
