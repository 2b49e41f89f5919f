//! Which association of a `_Generic` is chosen.

use ag_core::{Diagnostic, Span};

use super::checked::{Checked, refuse, sound};
use super::environment::Environment;
use super::types::Type;
use super::typing::Value;

/// The type of an association, unless it is the default, and where that stands.
pub(crate) type Key<'a> = (Option<Type<'a>>, Span);

/// Its position.
pub(crate) fn select<'a: 'k, 'k>(
    scope: &Environment<'a>,
    selector: Value<'a>,
    keys: impl Iterator<Item = &'k Key<'a>> + Clone,
) -> Checked<usize> {
    for (position, &(ty, span)) in keys.clone().enumerate() {
        if let Some(ty) = ty.map(sound).transpose()?.filter(|&ty| ty.varies || scope.size_of(ty).is_none()) {
            return refuse(
                span,
                format!("an association needs a complete object type of fixed size, and `{ty}` is not one"),
            );
        }
        let is_same =
            |earlier: Option<Type<'a>>| earlier.zip(ty).map_or(earlier.or(ty).is_none(), |(a, b)| a.is_compatible(b));
        if let Some(&(_, earlier)) = keys.clone().take(position).find(|(earlier, _)| is_same(*earlier)) {
            let key = ty.map_or("default".into(), |ty| ty.to_string());
            return Err(Diagnostic::error(span, format!("`{key}` has an association already"))
                .with_note(earlier, "the earlier one")
                .into());
        }
    }
    let wanted = sound(selector.ty)?;
    let fitting = keys.clone().position(|(ty, _)| ty.is_some_and(|ty| ty.is_compatible(wanted)));
    (fitting.or_else(|| keys.clone().position(|(ty, _)| ty.is_none()))).map_or_else(
        || refuse(selector.span, format!("no association is for `{wanted}`, and there is no `default`")),
        Ok,
    )
}
