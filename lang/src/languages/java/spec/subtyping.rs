//! How types relate to each other.

use std::iter::successors;

use super::Type;
use crate::foreign::unsupported;

ag_macros::aspect! {
    /// Arrays are covariant, and each is an `Object`.
    syn supertype(of: Type): Option<Type> on Program = match of.base_class().and_then(|class| class->parent) {
        Some(parent) => Some(parent->instance.array(of.rank as usize)),
        None => Some(self.object.array(of.rank.checked_sub(1)? as usize)),
    };

    syn widens(from: Type, to: Type): bool on Program =
        from.is_unknown() || to.is_unknown() || from == Type::NULL && to.is_reference()
            || from != Type::VOID && successors(Some(from), |&it| self.supertype(it)).any(|it| it == to);

    /// The least type to which both widen.
    syn common(one: Type, other: Type): Option<Type> on Program = successors(Some(one), |&it| self.supertype(it))
        .chain([other]).find(|&it| self.widens(one, it) && self.widens(other, it));

    /// Why a value cannot be assigned to a variable, if it cannot.
    syn mismatch(from: Type, to: Type): Option<String> on Program = match self.widens(from, to) {
        true => None,
        false if from.is_primitive() && to == self.object => Some(unsupported("boxing")),
        false => Some(format!("expected `{to}`, found `{from}`")),
    };

    /// Why no value can have both types, if none can.
    syn clash(one: Type, other: Type): Option<String> on Program = match [one, other] {
        _ if self.widens(one, other) || self.widens(other, one) => None,
        both if both.contains(&self.object) && !both.contains(&Type::VOID) => Some(unsupported("boxing")),
        _ => Some(format!("`{one}` can never be `{other}`")),
    };
}
