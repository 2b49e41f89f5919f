//! What `cargo package` would put into each crate.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const CRATES: [&str; 13] = [
    "ag-core",
    "ag-core/analysis",
    "ag-macros",
    "vm",
    "assembler",
    "lang",
    "lang/src/languages",
    "lang/src/languages/java",
    "ag-core/src/text",
    "lang/src/cli/reports",
    "lang/src/starter",
    "lang/src/theory",
    "lang/src/theory/automata",
];

/// Without those of the crates within it.
fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let own = paths.filter(|path| CRATES.iter().all(|name| *path != Path::new("..").join(name)));
    own.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// Cargo silently leaves out ignored files, and any folder that has a manifest of its own.
#[test]
fn grammars_headers_and_templates_are_packaged_with_the_code() {
    for folder in CRATES.map(|name| Path::new("..").join(name)) {
        let arguments = ["package", "--list", "--offline", "--allow-dirty"];
        let output = Command::new(env!("CARGO")).args(arguments).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let listed: Vec<_> = str::from_utf8(&output.stdout).unwrap().lines().map(|line| folder.join(line)).collect();
        let sources = Some(folder.join("src")).filter(|sources| sources.is_dir()).unwrap_or(folder);
        let missing: Vec<_> = files_under(&sources).into_iter().filter(|file| !listed.contains(file)).collect();
        assert_eq!(missing, Vec::<PathBuf>::new());
    }
}
