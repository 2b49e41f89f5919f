//! The meaning that storage class and scope give to a declared name, and the constraints on it.

use std::borrow::Cow;

use ag_assembler::Name;
use ag_assembler::rcma::symbol;
use ag_core::editor::SymbolKind;
use ag_core::{Diagnostic, Diagnostics, Heap, Span};

use super::checked::refuse_if;
use super::environment::{Context, Entity, Environment, Identifier, Linkage, Meaning};
use super::layout::Placement;
use super::types::Type;
use super::words::{Specified, Storage};

pub(crate) const MAX_OBJECT_BYTES: u64 = 1 << 30;

/// What follows the declarator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Body {
    None,
    Initialiser,
    Function,
}

/// The assembly name of an object without linkage. Its place in the text makes it unique.
pub(crate) fn anonymous(hint: &str, at: Span) -> Name {
    Name::new(&format!("{}$${}", plain(hint), at.start()))
}

/// An identifier in the letters and digits that assembly allows.
pub(super) fn plain(identifier: &str) -> Cow<'_, str> {
    let spelled = |letter: char| {
        if letter.is_ascii() || letter.is_alphabetic() {
            letter.to_string()
        } else {
            format!("$u{:X}$", u32::from(letter))
        }
    };
    if identifier.is_ascii() { identifier.into() } else { identifier.chars().map(spelled).collect() }
}

pub(crate) fn symbol_kind(entity: Entity, body: Body) -> SymbolKind {
    match (entity.meaning, entity.ty.function(), body) {
        (Meaning::Typedef, ..) => SymbolKind::Type,
        (_, Some(_), Body::Function) => SymbolKind::Function,
        (_, Some(_), _) => SymbolKind::Prototype,
        _ => SymbolKind::Variable,
    }
}

pub(crate) fn entity<'a>(
    scope: &Environment<'a>,
    storage: Option<Storage>,
    name: Option<Identifier>,
    ty: Type<'a>,
    placement: Placement,
    arena: &'a Heap,
) -> Entity<'a> {
    let Identifier { text, span } = name.unwrap_or(Identifier::new("", Span::default()));
    let is_parameter = scope.context() == Context::OldParameters;
    // Only a typedef can lower an alignment.
    let is_aligned = placement.align > 0 && (storage == Some(Storage::Typedef) || placement.align > scope.align_of(ty));
    let ty = if is_parameter {
        ty.adjusted(arena)
    } else if is_aligned {
        ty.aligned(placement.align)
    } else {
        ty
    };
    let (is_local, is_function) = (scope.function().is_some() || is_parameter, ty.function().is_some());
    let meaning = match storage {
        Some(Storage::Typedef) => Meaning::Typedef,
        None | Some(Storage::Auto) if is_local && !is_function => Meaning::Automatic,
        Some(Storage::Register) if is_local && !is_function => Meaning::Register,
        Some(Storage::Static) if is_local && !is_function => Meaning::Static(anonymous(text, span), None),
        _ => {
            let earlier = scope
                .lookup(text)
                .filter(|earlier| earlier.linkage().is_some() && !scope.rules().yields(earlier.declared));
            let linkage = match storage {
                Some(Storage::Static) if !is_local => Linkage::Internal,
                None if !is_function => Linkage::External,
                _ => earlier.and_then(|earlier| earlier.linkage()).unwrap_or(Linkage::External),
            };
            let ty = earlier.map_or(ty, |earlier| ty.composite(earlier.ty, arena));
            return Entity::new(span, ty, Meaning::Static(symbol(&plain(text)), Some(linkage)));
        }
    };
    Entity::new(span, ty, meaning)
}

pub(crate) fn check_storage(scope: &Environment, specified: &Specified, entity: Entity, body: Body) -> Diagnostics {
    let (is_local, is_function) = (scope.function().is_some(), entity.ty.function().is_some());
    let is_parameter = scope.context() == Context::OldParameters;
    let fault = match (specified.storage, body) {
        (None | Some(Storage::Register), Body::None) if is_parameter => return Diagnostics::new(),
        _ if is_parameter => "a parameter can have no initialiser, and no storage class but `register`",
        _ if specified.is_thread_local && (is_function || entity.symbol().is_none()) => {
            "only a static object can be `_Thread_local`"
        }
        _ if entity.ty.varies && entity.linkage().is_some() => "a type that depends on a variable cannot have linkage",
        (Some(Storage::Typedef), Body::Initialiser) => "a typedef cannot have an initialiser",
        (Some(Storage::Typedef), Body::Function) => "a typedef cannot have a body",
        (Some(Storage::Auto | Storage::Register), _) if is_function || !is_local => {
            "only a local variable can be `auto` or `register`"
        }
        (Some(Storage::Static), _) if is_function && is_local => {
            "a function that is declared in a block cannot be `static`"
        }
        (_, Body::Initialiser) if is_function => "a function cannot have an initialiser",
        (Some(Storage::Extern), Body::Initialiser) if is_local => {
            "a local `extern` declaration cannot have an initialiser"
        }
        _ if specified.is_for_functions && !is_function && !entity.ty.is_error() => {
            return scope.strictness().lapse(entity.declared, "only a function can be `inline` or `_Noreturn`").into();
        }
        (Some(Storage::Extern), Body::Initialiser) if !entity.ty.is_immutable() => {
            return scope
                .strictness()
                .advice(entity.declared, "this is `extern`, but its initialiser makes it a definition");
        }
        _ => return Diagnostics::new(),
    };
    Diagnostics::error(entity.declared, fault)
}

/// An object needs its size where it is defined. A tentative definition may wait for the end of the file.
pub(crate) fn check_object<'a>(
    scope: &Environment<'a>,
    entity: Entity<'a>,
    name: Option<Identifier>,
    body: Body,
) -> Diagnostics {
    let is_defined = match entity.meaning {
        _ if entity.ty.function().is_some() => false,
        Meaning::Typedef => false,
        _ if entity.ty.variable().is_some() && entity.is_automatic() => false,
        Meaning::Static(_, Some(_)) => body == Body::Initialiser,
        _ => true,
    };
    if is_defined {
        check_size(scope, entity.ty, name.map_or("", |name| name.text), entity.declared)
    } else {
        Diagnostics::new()
    }
}

pub(super) fn check_size<'a>(scope: &Environment<'a>, ty: Type<'a>, name: &str, span: Span) -> Diagnostics {
    match scope.size_of(ty) {
        None if ty.variable().is_some() => {
            Diagnostics::error(span, format!("`{name}` is static, so its length has to be a constant"))
        }
        None => Diagnostics::error(span, format!("`{name}` has the incomplete type `{ty}`")),
        Some(size) => {
            refuse_if(size > MAX_OBJECT_BYTES, span, || format!("`{name}` is larger than the limit of 1 GiB"))
        }
    }
}

pub(crate) fn check_definition<'a>(
    outer: &Environment<'a>,
    ty: Type<'a>,
    parameter_scope: Option<&Environment<'a>>,
    span: Span,
) -> Diagnostics {
    let Some((function, scope)) = ty.function().zip(parameter_scope) else {
        return refuse_if(!ty.is_error(), span, || "a body needs a declarator with a parameter list".into());
    };
    let result = function.result;
    let incomplete = (!result.is_void() && outer.size_of(result).is_none())
        .then(|| Diagnostic::error(span, format!("this function returns the incomplete type `{result}`")));
    let parameters =
        function.defined().iter().filter_map(|parameter| match (parameter.name, scope.size_of(parameter.ty)) {
            (None, _) if !scope.is_gnu() => {
                Some(Diagnostic::error(parameter.span, "a parameter of a function definition needs a name"))
            }
            (name, None) => {
                let name = name.unwrap_or("this parameter");
                Some(Diagnostic::error(parameter.span, format!("`{name}` has the incomplete type `{}`", parameter.ty)))
            }
            _ => None,
        });
    incomplete.into_iter().chain(parameters).collect()
}

/// The errors of a declaration without declarators.
pub(crate) fn check_alone(scope: &Environment, specified: &Specified, span: Span) -> Diagnostics {
    if !specified.declares_tag {
        return scope.strictness().lapse(span, "this declares nothing").into();
    }
    let is_useless = specified.storage.is_some() && !specified.ty.is_error();
    if is_useless {
        scope.strictness().advice(span, "this storage class applies to nothing")
    } else {
        Diagnostics::new()
    }
}
