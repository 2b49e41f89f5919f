//! The engine's tests, the example specs and the Mini suite once more, with `evaluate on demand;` put into each spec.

use std::fs;
use std::path::Path;

use ag_tests::golden::{agc, cases};
use ag_tests::scratch::Scratch;

/// Prints what `agc compile` prints, to either stream.
const MINI_COMPILER: &str = r#"
mod mini;

fn main() {
    for path in std::env::args().skip(1) {
        let sources = ag_core::Sources::from(ag_core::Source::read(&path).unwrap());
        match mini::compile(sources.main().text()) {
            Ok(lines) => print!("{}", ag_assembler::Unit::new(lines).text()),
            Err(errors) => print!("{}", errors.render(&sources, ag_core::Style::Plain)),
        }
    }
}
"#;

/// Copies a folder's files. Returns how many specs it changed.
fn copy_on_demand(scratch: &Scratch, from: &str, to: &str) -> usize {
    let mut changed = 0;
    for path in fs::read_dir(from).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
        let mut text = fs::read_to_string(&path).unwrap();
        if !text.contains("evaluate on demand;") {
            changed += text.matches("grammar! {").count();
            text = text.replace("grammar! {", "grammar! { evaluate on demand;");
        }
        scratch.write(Path::new(to).join(path.file_name().unwrap()), text);
    }
    changed
}

fn scratch(name: &str) -> Scratch {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), name);
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (assembler, vm) = (workspace.join("assembler"), workspace.join("vm"));
    let more = format!(
        "[dependencies]\nag-core.features = [\"command\"]\nitertools = \"0.16\"\nag-assembler.path = {assembler:?}\nag-vm.path = {vm:?}\nserde_json = \"1\"\n"
    );
    let manifest = fs::read_to_string(scratch.folder().join("Cargo.toml")).unwrap();
    scratch.write("Cargo.toml", manifest.replace("[dependencies]\n", &more));
    scratch
}

#[test]
fn the_engine_and_its_examples_pass_the_same_tests() {
    let scratch = scratch("engine_on_demand");
    assert!(copy_on_demand(&scratch, "specs", "specs") >= 6);
    assert!(copy_on_demand(&scratch, "tests/engine", "tests/engine") >= 10);
    // Those tests are about what only a schedule does.
    let report = scratch.succeed(&["test", "--", "--skip", "scheduled_"]);
    assert!(report.contains("test result: ok") && !report.contains(" 0 passed"), "{report}");
}

#[test]
fn mini_compiles_its_suite_to_the_same_code_and_errors() {
    let scratch = scratch("mini_on_demand");
    assert_eq!(copy_on_demand(&scratch, "../lang/src/languages/mini", "src/mini"), 1);
    scratch.write("src/main.rs", format!("#![allow(dead_code)]{MINI_COMPILER}"));
    let paths: Vec<_> = cases("suites/mini", "mini").iter().map(|case| fs::canonicalize(&case.path).unwrap()).collect();
    let paths: Vec<_> = paths.iter().map(|path| path.to_str().unwrap()).collect();
    let scheduled: String =
        paths.iter().map(|path| agc(&["compile", path], b"")).map(|run| run.stdout + &run.stderr).collect();
    assert_eq!(scratch.succeed(&[&["run", "--"], &paths[..]].concat()), scheduled);
}
