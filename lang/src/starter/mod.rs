//! The project that `agc new` writes.

mod name;
mod origin;

use std::path::PathBuf;

pub(crate) use name::check_name;
pub(crate) use origin::Origin;

/// Each file's path and text. A package cannot hold a second `Cargo.toml`, so the stored names differ.
const TEMPLATE: &[(&str, &str)] = &[
    (".gitignore", "/target\n"),
    ("Cargo.toml", include_str!("template/manifest.toml")),
    ("README.md", include_str!("template/readme.md")),
    ("src/grammar.pest", include_str!("template/grammar.pest")),
    ("src/lib.rs", include_str!("template/lib.rs")),
    ("src/main.rs", include_str!("template/main.rs")),
    ("src/names.rs", include_str!("template/names.rs")),
    ("src/values.rs", include_str!("template/values.rs")),
    ("tests/golden.rs", include_str!("template/golden.rs")),
    ("tests/cases/arithmetic.%NAME%", include_str!("template/arithmetic.txt")),
    ("tests/cases/mistakes.%NAME%", include_str!("template/mistakes.txt")),
    ("tests/cases/snapshots/arithmetic.%NAME%.snap", include_str!("template/arithmetic.snapshot")),
    ("tests/cases/snapshots/mistakes.%NAME%.snap", include_str!("template/mistakes.snapshot")),
];

/// The files of a project, by their paths within it.
pub(crate) fn files(name: &str, origin: &Origin) -> Vec<(PathBuf, String)> {
    let fill = |text: &str| text.replace("%NAME%", name).replace("%DEPENDENCIES%", &origin.dependencies);
    let written = TEMPLATE.iter().map(|(path, text)| (fill(path).into(), fill(text)));
    written.chain(origin.lock.clone().map(|lock| ("Cargo.lock".into(), lock))).collect()
}
