//! Calls, and the arguments of `...`.

use ag_assembler::rcma::Constant;
use ag_core::{Heap, Span};

use super::checked::{Checked, refuse, reported};
use super::environment::Environment;
use super::folding::{Known, displace};
use super::types::Type;
use super::typing::{Category, Value, complete, modifiable};

pub(crate) fn varargs<'a>(scope: &Environment<'a>, span: Span, arena: &'a Heap) -> Checked<Type<'a>> {
    match scope.function() {
        Some(function) if function.signature.is_variadic => Ok(Type::CHAR.pointer(arena)),
        _ => refuse(span, "`va_start` in a function without `...`"),
    }
}

pub(crate) fn next_vararg<'a>(
    scope: &Environment<'a>,
    list: Type<'a>,
    category: Category,
    ty: Type<'a>,
    span: Span,
) -> Checked<Type<'a>> {
    complete(scope, ty, span, "`va_arg`")?;
    if !modifiable(scope, list, category, span)?.is_pointer() {
        return refuse(span, format!("`va_arg` needs a `va_list`, not `{list}`"));
    }
    if ty.decays() || !ty.matches(ty.as_argument()) {
        return refuse(
            span,
            format!("no argument of `...` has the type `{ty}`, because it is converted when it is passed"),
        );
    }
    Ok(ty.unqualified())
}

pub(crate) fn call<'a>(scope: &Environment<'a>, callee: Value<'a>, given: usize, span: Span) -> Checked<Type<'a>> {
    let Some(function) = callee.expect(|ty| ty.callee().is_some(), "a function")?.callee() else { return reported() };
    if let Some(wanted) = function.parameters.map(<[_]>::len)
        && (given < wanted || (given > wanted && !function.is_variadic))
    {
        let (least, plural) = (if function.is_variadic { "at least " } else { "" }, if wanted == 1 { "" } else { "s" });
        let ty = callee.ty.pointee().unwrap_or(callee.ty);
        return refuse(
            span,
            format!("a function of type `{ty}` takes {least}{wanted} argument{plural}, but this call passes {given}"),
        );
    }
    if !function.result.is_void() {
        complete(scope, function.result, span, "the result of a call")?;
    }
    Ok(function.result)
}

/// The name of a function that is called by its name, from the text of the callee.
pub(crate) fn name(callee: &str) -> &str {
    callee.trim_start_matches('#')
}

pub(crate) fn is_alloca(name: &str) -> bool {
    matches!(name, "alloca" | "__builtin_alloca")
}

/// The result of a call that gcc works out: that of a built-in function anywhere, and in the initialiser of a static
/// object that of a mathematical function or of `strlen`.
pub(crate) fn folded<'a, 'k>(
    scope: &Environment<'a>,
    name: &str,
    mut arguments: impl Iterator<Item = &'k Option<Known>>,
    result: Type<'a>,
) -> Option<Known> {
    let shape = result.scalar_shape().filter(|_| scope.folds() || name.starts_with("__builtin_"))?;
    if name.trim_start_matches("__builtin_") == "strlen" {
        let start = (*arguments.next()?)?.value;
        let mut bytes = (0..).map(|index| scope.value_at(displace(start, index), Type::CHAR));
        let length = bytes.position(|byte| byte.is_none_or(|byte| !byte.is_true()))?;
        return scope.value_at(displace(start, length as i64), Type::CHAR).map(|_| Known::size(length as u64));
    }
    let bits = arguments.map(|&argument| match argument?.value {
        Constant::Integer(bits) => Some(bits as u64),
        Constant::Float(value) => Some(value.to_bits()),
        Constant::Address(..) => None,
    });
    let bits = ag_vm::rcma::pure::call(name, &bits.collect::<Option<Vec<_>>>()?)?;
    Known::new(
        if shape.is_float() { Constant::Float(f64::from_bits(bits)) } else { Constant::Integer(bits as i64) },
        shape,
    )
    .converted(shape)
}
