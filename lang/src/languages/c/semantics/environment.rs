//! What is declared at one place in a program.

use std::fmt;
use std::rc::Rc;

use ag_assembler::Name;
use ag_assembler::rcma::Constant;
use ag_core::{Diagnostic, Diagnostics, Heap, Scope, Show, Span};

use super::contents::{Datum, Held};
use super::folding::Known;
use super::types::{Function, Layout, Tag, Type};
use crate::c::rules::{Rules, Strictness};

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
    Enumerator(i64),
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

    /// After an initialiser has given an array this length, if it had none.
    pub(crate) fn with_length(self, length: Option<u64>, arena: &'a Heap) -> Self {
        Self { ty: self.ty.with_length(length, arena), ..self }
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

    /// Whether it is an object that may lie in memory.
    pub(crate) fn has_address(self) -> bool {
        matches!(self.meaning, Meaning::Automatic | Meaning::Static(..)) && self.ty.function().is_none()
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

/// A declaration of a variably modified type, whose scope nothing may jump into.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Varying<'a> {
    pub(crate) declared: Span,
    /// If it is that of an array: the declarator that has its size.
    pub(crate) size: Option<Span>,
    outer: Option<&'a Varying<'a>>,
}

/// What is being read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Context {
    #[default]
    Ordinary,
    Prototype,
    /// The declarations before the body of an old-style definition.
    OldParameters,
    /// The initialiser of a static object, in GNU C, where more is a constant than elsewhere.
    Folding,
}

/// It is handed through every node, so it is one word.
#[derive(Clone, Default)]
pub(crate) struct Environment<'a>(Rc<Visible<'a>>);

#[derive(Clone, Default)]
struct Visible<'a> {
    names: Scope<Entity<'a>>,
    /// Each type under its tag and, once it is complete, under its identity too.
    tags: Scope<Type<'a>>,
    /// By their names in the assembly.
    held: Scope<Held<'a>>,
    function: Option<Enclosing<'a>>,
    /// The latest that is in scope.
    varying: Option<&'a Varying<'a>>,
    context: Context,
    rules: Rc<Rules>,
}

/// The type of a function whose declarator is faulty.
const UNKNOWN: Function = Function { result: Type::ERROR, parameters: None, is_variadic: true, listed: &[] };

impl<'a> Environment<'a> {
    pub(crate) fn under(rules: &Rules) -> Self {
        Self(Rc::new(Visible { rules: Rc::new(rules.clone()), ..Visible::default() }))
    }

    fn changed(&self, change: impl FnOnce(&mut Visible<'a>)) -> Self {
        let mut visible = Visible::clone(&self.0);
        change(&mut visible);
        Self(Rc::new(visible))
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.0.rules
    }

    pub(crate) fn strictness(&self) -> Strictness {
        self.0.rules.strictness
    }

    pub(crate) fn is_gnu(&self) -> bool {
        self.strictness().is_gnu
    }

    pub(crate) fn context(&self) -> Context {
        self.0.context
    }

    pub(crate) fn folds(&self) -> bool {
        self.0.context == Context::Folding
    }

    pub(crate) fn within(&self, context: Context) -> Self {
        if self.0.context == context { self.clone() } else { self.changed(|visible| visible.context = context) }
    }

    pub(crate) fn nested(&self) -> Self {
        self.nested_for(Context::Ordinary)
    }

    pub(crate) fn nested_for(&self, context: Context) -> Self {
        self.changed(|it| (it.names, it.tags, it.context) = (it.names.nested(), it.tags.nested(), context))
    }

    /// Whether a built-in header's declaration at `later` leaves the program's own in place.
    fn gives_way(&self, later: Span, earlier: impl FnOnce() -> Option<Span>) -> bool {
        self.rules().yields(later) && earlier().is_some_and(|earlier| !self.rules().yields(earlier))
    }

    pub(crate) fn declaring(&self, name: Option<Identifier>, entity: Entity<'a>) -> Self {
        match name.filter(|name| !self.gives_way(name.span, || Some(self.lookup(name.text)?.declared))) {
            Some(name) => self.changed(|visible| visible.names = visible.names.bind(name.text, entity)),
            None => self.clone(),
        }
    }

    /// Makes a struct, union or enum type known, unless it is known as well already.
    pub(crate) fn declaring_tag(&self, ty: Type<'a>) -> Self {
        let Some((tag, name)) = ty.tag().and_then(|tag| Some((tag, tag.name?))) else { return self.clone() };
        let known = self.tag(name).and_then(Type::tag);
        if known.is_some_and(|known| std::ptr::eq(known, tag)) || self.gives_way(tag.declared, || Some(known?.declared))
        {
            return self.clone();
        }
        let tags = self.0.tags.bind(name, ty);
        self.changed(|visible| visible.tags = if tag.layout.is_some() { tags.bind(tag.identity, ty) } else { tags })
    }

    /// Goes on from a function's parameters into its body. They were read before the function was declared.
    pub(crate) fn inside_function(&self, name: Option<Identifier<'a>>, entity: Entity<'a>) -> Self {
        let unhidden = name.filter(|name| self.0.names.get_local(name.text).is_none());
        let function = name.map(|name| Enclosing { name, signature: entity.ty.function().unwrap_or(&UNKNOWN) });
        self.declaring(unhidden, entity)
            .changed(|it| (it.function, it.varying, it.context) = (function, None, Context::Ordinary))
    }

    /// After a declaration, in case its type is variably modified.
    pub(crate) fn guarding(self, entity: Entity<'a>, arena: &'a Heap) -> Self {
        if !entity.ty.varies {
            return self;
        }
        let size = entity.ty.variable().filter(|_| entity.is_automatic());
        self.changed(|it| {
            it.varying = Some(arena.alloc(Varying { declared: entity.declared, size, outer: it.varying }))
        })
    }

    /// The latest such declaration that is in scope.
    pub(crate) fn varying(&self) -> Option<&'a Varying<'a>> {
        self.0.varying
    }

    /// Knows what an object that never changes holds.
    pub(crate) fn holding(
        &self,
        symbol: Name,
        size: u64,
        data: impl Iterator<Item = Datum<'a>>,
        arena: &'a Heap,
    ) -> Self {
        let held = Held { size, data: arena.alloc_slice(data) };
        self.changed(|visible| visible.held = visible.held.bind(&*symbol.to_string(), held))
    }

    /// That object, and the offset into it, where such objects count as constants.
    fn held(&self, location: Option<Constant>) -> Option<(Held<'a>, u64)> {
        let Constant::Address(symbol, offset) = location.filter(|_| self.folds())? else { return None };
        Some((*self.0.held.get(&*symbol.to_string())?, offset.try_into().ok()?))
    }

    /// The value of the lvalue at a location, as far as it is known. That of an array or a function is its address.
    #[inline]
    pub(crate) fn value_at(&self, location: Option<Constant>, ty: Type<'a>) -> Option<Known> {
        if ty.decays() {
            return Known::address(location);
        }
        let (held, offset) = self.held(location)?;
        held.scalar(offset, ty.scalar_shape().filter(|_| ty.bits == 0)?)
    }

    /// The same for all of a struct or a union.
    pub(crate) fn contents_at(&self, location: Option<Constant>, size: u64) -> Option<Vec<Datum<'a>>> {
        self.held(location).and_then(|(held, offset)| held.part(offset, size))
    }

    pub(crate) fn function(&self) -> Option<Enclosing<'a>> {
        self.0.function
    }

    pub(crate) fn lookup(&self, name: &str) -> Option<&Entity<'a>> {
        self.0.names.get(name)
    }

    /// The same in the innermost scope alone.
    pub(super) fn local(&self, name: &str) -> Option<&Entity<'a>> {
        self.0.names.get_local(name)
    }

    /// The earlier declaration of what `entity` declares again.
    pub(crate) fn redeclared(&self, name: &str, entity: Entity<'a>) -> Option<Span> {
        let earlier = match entity.meaning {
            Meaning::Typedef => self.local(name).filter(|earlier| earlier.meaning == Meaning::Typedef),
            _ => entity.linkage().and_then(|_| self.lookup(name)).filter(|earlier| earlier.linkage().is_some()),
        };
        earlier.map(|earlier| earlier.declared)
    }

    pub(super) fn tag(&self, name: &str) -> Option<Type<'a>> {
        self.0.tags.get(name).copied()
    }

    pub(super) fn local_tag(&self, name: &str) -> Option<Type<'a>> {
        self.0.tags.get_local(name).copied()
    }

    /// The error for declaring `name` again in the same scope. Declarations with linkage are compared elsewhere.
    pub(crate) fn clash(&self, name: Option<Identifier>, entity: Entity<'a>) -> Diagnostics {
        let clash = |name: Identifier| {
            let earlier = self.local(name.text).filter(|earlier| !(earlier.ty.is_error() || entity.ty.is_error()))?;
            let is_enclosing = self.0.function.is_some_and(|function| function.name.span == earlier.declared);
            let message = match (earlier.meaning, entity.meaning) {
                _ if is_enclosing || self.rules().yields(earlier.declared) || self.rules().yields(name.span) => {
                    return None;
                }
                (Meaning::Static(_, Some(_)), Meaning::Static(_, Some(_))) => return None,
                (Meaning::Typedef, Meaning::Typedef) if earlier.ty.is_compatible(entity.ty) && !entity.ty.varies => {
                    return None;
                }
                (Meaning::Typedef, Meaning::Typedef) => {
                    format!("`{}` is defined as `{}`, but was `{}`", name.text, entity.ty, earlier.ty)
                }
                _ => format!("`{}` is declared twice in this scope", name.text),
            };
            Some(Diagnostic::error(name.span, message).with_note(earlier.declared, "the earlier declaration"))
        };
        name.and_then(clash).into()
    }

    /// The type as it has been completed since it was formed.
    pub(super) fn completed(&self, tag: &Tag<'a>) -> Option<Type<'a>> {
        self.0.tags.get(tag.identity).copied()
    }

    pub(super) fn layout(&self, tag: &Tag<'a>) -> Option<&'a Layout<'a>> {
        tag.layout.or_else(|| self.completed(tag)?.tag()?.layout)
    }
}

impl<'a> Varying<'a> {
    /// This one and those before it.
    pub(crate) fn chain(latest: Option<&'a Self>) -> impl Iterator<Item = &'a Self> {
        std::iter::successors(latest, |varying| varying.outer)
    }
}

/// The names, the latest first, so that those of the headers come last.
impl Show for Environment<'_> {
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names: Vec<_> = self.0.names.iter().collect();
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
