//! Conversion as if by assignment, which is also that of arguments, results and initialisers.

use ag_core::{Diagnostic, Diagnostics, Span};

use super::advice;
use super::checked::errors_of;
use super::environment::Environment;
use super::folding::Known;
use super::literals::Text;
use super::types::{Integer, Kind, Qualifiers, Type};
use super::typing::{Value, evaluated, meet_in_void};

/// The words of "cannot `verb` `T` `link` `U`".
pub(crate) type Wording = (&'static str, &'static str);

/// Whether two integer types differ only in having a sign.
fn differ_in_sign(ours: Type, theirs: Type) -> bool {
    use Integer::*;
    let unsigned = |ty: Type| {
        ty.integer().map(|integer| match integer {
            Char | SignedChar => UnsignedChar,
            Short => UnsignedShort,
            Int => Unsigned,
            Long => UnsignedLong,
            LongLong => UnsignedLongLong,
            other => other,
        })
    };
    unsigned(ours).is_some() && unsigned(ours) == unsigned(theirs)
}

/// Whether two arrays are alike but for the qualifiers of their elements, and those qualifiers.
fn alike<'a>(ours: Type<'a>, theirs: Type<'a>) -> Option<(Qualifiers, Qualifiers)> {
    match (ours.kind, theirs.kind) {
        (Kind::Array(ours), Kind::Array(theirs)) if ours.length.zip(theirs.length).is_none_or(|(a, b)| a == b) => {
            alike(ours.element, theirs.element)
        }
        _ => ours.matches(theirs).then_some((ours.qualifiers, theirs.qualifiers)),
    }
}

pub(crate) fn check<'a>(
    scope: &Environment<'a>,
    to: Type<'a>,
    from: Value<'a>,
    constant: Option<Known>,
    (verb, link): Wording,
) -> Diagnostics {
    let (to, ty) = (to.unqualified(), from.ty);
    let refusal = |reason| format!("cannot {verb} `{ty}` {link} `{to}`{reason}");
    let meeting = to.pointee().zip(ty.pointee()).and_then(|(ours, theirs)| match () {
        _ if ours.matches(theirs)
            || meet_in_void(scope, ours, theirs)
            || scope.is_gnu() && differ_in_sign(ours, theirs) =>
        {
            Some((ours.qualifiers, theirs.qualifiers))
        }
        _ => alike(ours, theirs).filter(|_| scope.is_gnu()),
    });
    let message = match meeting {
        _ if to.is_error() || ty.is_error() || to.is_pointer() && from.is_null => return Diagnostics::new(),
        _ if to.is_arithmetic() && ty.is_arithmetic() => return advice::narrowing(scope, to, constant, from.span),
        _ if to.is_record() && to.matches(ty) => return errors_of(&evaluated(scope, from)),
        _ if ty.is_pointer() && to.integer() == Some(Integer::Bool) => return Diagnostics::new(),
        Some((ours, theirs)) if ours.includes(theirs) => return Diagnostics::new(),
        Some(_) if scope.is_gnu() => {
            return Diagnostic::warning(from.span, format!("to {verb} `{ty}` {link} `{to}` discards qualifiers"))
                .into();
        }
        Some(_) => refusal(", which discards qualifiers"),
        _ if (to.is_pointer() || to.is_integer()) && (ty.is_pointer() || ty.is_integer()) => {
            if scope.strictness().is_permissive {
                return Diagnostic::warning(from.span, format!("to {verb} `{ty}` {link} `{to}` needs a cast")).into();
            }
            refusal(" without a cast")
        }
        _ if ty.is_void() => format!("cannot {verb} `void`"),
        _ => refusal(""),
    };
    Diagnostics::error(from.span, message)
}

pub(crate) fn returned<'a>(
    scope: &Environment<'a>,
    ty: Type<'a>,
    result: Option<Value<'a>>,
    constant: Option<Known>,
    span: Span,
) -> Diagnostics {
    match (ty.is_void(), result) {
        (true, None) => Diagnostics::new(),
        (true, Some(result)) if result.ty.is_error() || result.ty.is_void() && scope.is_gnu() => Diagnostics::new(),
        (true, Some(result)) => Diagnostics::error(result.span, "a `void` function cannot return a value"),
        (false, None) if ty.is_error() => Diagnostics::new(),
        (false, None) => Diagnostics::error(span, format!("this function has to return `{ty}`")),
        (false, Some(result)) => check(scope, ty, result, constant, ("return", "as")),
    }
}

/// For an array that a string fills.
pub(crate) fn filled<'a>(scope: &Environment<'a>, ty: Type<'a>, text: &Text, span: Span) -> Diagnostics {
    let is_too_long = scope.size_of(ty).is_some_and(|size| text.bytes.len() as u64 > size);
    is_too_long.then(|| scope.strictness().lapse(span, format!("this string is too long for `{ty}`"))).into()
}

/// For any other object. `lacks_constant` if it needs one and has none.
pub(crate) fn initialised<'a>(
    scope: &Environment<'a>,
    ty: Type<'a>,
    value: Value<'a>,
    constant: Option<Known>,
    lacks_constant: bool,
) -> Diagnostics {
    if ty.decays() && !value.ty.is_error() {
        return Diagnostics::error(value.span, format!("`{ty}` needs an initialiser in braces"));
    }
    match check(scope, ty, value, constant, ("convert", "to")) {
        found if found.has_errors() || !lacks_constant || ty.is_error() || value.ty.is_error() => found,
        _ => Diagnostics::error(value.span, "the initialiser of a static object has to be a constant"),
    }
}
