//! The modifiers of a class or a member.

use itertools::Itertools;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Access {
    Private,
    #[default]
    Package,
    Protected,
    Public,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Modifiers {
    pub(super) access: Access,
    pub(super) is_static: bool,
    pub(super) is_native: bool,
}

const ACCESS: [(&str, Access); 3] =
    [("private", Access::Private), ("protected", Access::Protected), ("public", Access::Public)];

impl Modifiers {
    pub(super) fn of<'w>(words: impl Iterator<Item = &'w str> + Clone) -> Self {
        let has = |word| words.clone().contains(word);
        let access = ACCESS.into_iter().rfind(|&(word, _)| has(word)).map(|(_, access)| access).unwrap_or_default();
        Self { access, is_static: has("static"), is_native: has("native") }
    }

    pub(super) fn is_private(self) -> bool {
        self.access == Access::Private
    }
}

/// What is wrong with the modifiers of a declaration that cannot have those in `barred`.
pub(super) fn fault<'w>(words: impl Iterator<Item = &'w str> + Clone, barred: &[&str]) -> Option<String> {
    let accesses = words.clone().filter(|word| ACCESS.iter().any(|(access, _)| access == word));
    let repeated = words.clone().array_combinations().find(|[one, other]| one == other);
    Some(match (repeated, words.clone().find(|word| barred.contains(word))) {
        (Some([word, _]), _) => format!("`{word}` is repeated"),
        (_, Some(word)) => format!("`{word}` is not allowed here"),
        _ => format!("`{}` exclude each other", accesses.take(2).collect_array::<2>()?.join("` and `")),
    })
}
