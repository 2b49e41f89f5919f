//! The project that `agc new` writes.

use std::path::{Path, PathBuf};

use ag_core::Sources;
use ag_text::ordered::SortedSet;
use itertools::Itertools;

use crate::origin::Origin;
use crate::sketch::{self, Sketch};

/// Each file's path and text. A package cannot hold a second `Cargo.toml`, so the stored names differ.
const FRAME: &[(&str, &str)] = &[
    (".gitignore", "/target\nnode_modules\n*.vsix\n"),
    ("Cargo.toml", include_str!("template/manifest.toml")),
    ("src/main.rs", include_str!("template/main.rs")),
    (".helix/languages.toml", include_str!("editors/helix.toml")),
    ("editors/neovim.lua", include_str!("editors/neovim.lua")),
    ("editors/vscode/README.md", include_str!("editors/extension.md")),
    ("editors/vscode/extension.js", include_str!("editors/extension.js")),
    ("editors/vscode/package.json", include_str!("editors/extension.json")),
];

/// The rest of a calculator.
const CALCULATOR: &[(&str, &str)] = &[
    ("README.md", include_str!("template/readme.md")),
    ("src/editor.rs", include_str!("template/editor.rs")),
    ("src/grammar.pest", include_str!("template/grammar.pest")),
    ("src/lib.rs", include_str!("template/lib.rs")),
    ("src/names.rs", include_str!("template/names.rs")),
    ("src/values.rs", include_str!("template/values.rs")),
    ("tests/golden.rs", include_str!("template/golden.rs")),
    ("tests/cases/arithmetic.%NAME%", include_str!("template/arithmetic.txt")),
    ("tests/cases/mistakes.%NAME%", include_str!("template/mistakes.txt")),
    ("tests/cases/snapshots/arithmetic.%NAME%.snap", include_str!("template/arithmetic.snapshot")),
    ("tests/cases/snapshots/mistakes.%NAME%.snap", include_str!("template/mistakes.snapshot")),
];

/// The rest of a project with a grammar of the user's.
const ADOPTED: &[(&str, &str)] = &[
    ("README.md", include_str!("adopted/readme.md")),
    ("src/checks.rs", include_str!("adopted/checks.rs")),
    ("src/lib.rs", include_str!("adopted/lib.rs")),
    ("tests/golden.rs", include_str!("adopted/golden.rs")),
];

/// The files of a project, by their paths within it.
pub(crate) fn files(name: &str, origin: &Origin) -> Vec<(PathBuf, String)> {
    filled(CALCULATOR, name, origin, &[])
}

/// The files of a project for this grammar.
pub(crate) fn adopting(name: &str, origin: &Origin, grammar: &Sources, sketch: &Sketch) -> Vec<(PathBuf, String)> {
    let mut taken = SortedSet::new();
    let stem = |path: &str| Path::new(path).file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let names = grammar.iter().map(|file| sketch::claim(&mut taken, &[stem(file.name())]) + ".pest").collect_vec();
    let errors = sketch::wrapped("collect errors: Diagnostics on", &sketch.nodes)
        .iter()
        .map(|line| format!("    {line}"))
        .join("\n");
    let declarations = sketch.declarations(&names, &[&format!("language {name:?};"), "aspects checks;"]);
    let blanks = [
        ("%VERBATIM%", if sketch.reads_line_ends { ".verbatim()" } else { "" }),
        ("%ERRORS%", &errors),
        ("%ROOT%", &sketch.root),
        ("%DECLARATIONS%", &declarations),
    ];
    let copies =
        names.iter().zip(grammar.iter()).map(|(name, file)| (Path::new("src").join(name), file.text().to_owned()));
    filled(ADOPTED, name, origin, &blanks).into_iter().chain(copies).collect()
}

fn filled(template: &[(&str, &str)], name: &str, origin: &Origin, blanks: &[(&str, &str)]) -> Vec<(PathBuf, String)> {
    // The name of an extension for VS Code can have no `_`.
    let hyphenated = name.replace('_', "-");
    let common = [
        ("%EDITORS%", include_str!("editors/section.md")),
        ("%NAME%", name),
        ("%HYPHENATED%", &hyphenated),
        ("%DEPENDENCIES%", &origin.dependencies),
    ];
    let fill =
        |text: &str| common.iter().chain(blanks).fold(text.to_owned(), |text, (blank, with)| text.replace(blank, with));
    let written = FRAME.iter().chain(template).map(|(path, text)| (fill(path).into(), fill(text)));
    written.chain(origin.lock.clone().map(|lock| ("Cargo.lock".into(), lock))).collect()
}
