//! What cargo takes, beside the last release, and how generated code grows with a spec.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::inputs::synthetic;
use crate::measure::{Result, best_of};
use crate::released;
use crate::report::{Ratio, Target};
use crate::tools::{agc, agc_of, cargo, output, processor_seconds, seconds, workspace};

/// The C spec's aspect that is edited: here, and in the release.
const ASPECT: [&str; 2] = ["lang/src/languages/c/spec/registers.rs", "lang/src/c/spec/registers.rs"];
const EQUATION: &str = "right.register = self.register + 1";

pub fn measure() -> Result<Vec<Ratio>> {
    let checkouts = [copy_of_workspace()?, released::checkout()?];
    let both = |measure: fn(&Path) -> Result<f64>| Result::Ok([measure(&checkouts[0])?, measure(&checkouts[1])?]);
    let (release, starter) = (both(cold_release)?, both(cold_starter)?);
    let [mut ours, mut theirs] =
        [0, 1].map(|side| Editor { checkout: &checkouts[side], aspect: ASPECT[side], edits: 0 });
    let check = best_of(6, [&mut || ours.edit_and_check(), &mut || theirs.edit_and_check()])?;
    let row = |what, sides, limit| Ratio::seconds(what, released::NAME, sides, Target::AtMost(limit));
    Ok(vec![
        row("a cold `cargo build --release`, processor time", release, 0.6),
        row("`cargo check` after editing an equation of C", check, 0.5),
        row("a cold `cargo test` of an `agc new` project, processor time", starter, 1.0),
        Ratio::bytes("the code for 600 productions", "300", [code_size(600)?, code_size(300)?], Target::AtMost(2.1)),
    ])
}

fn copy_of_workspace() -> Result<PathBuf> {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("workspace");
    remove(&copy)?;
    fs::create_dir_all(&copy)?;
    for part in ["Cargo.toml", "Cargo.lock", "ag-core", "ag-macros", "vm", "assembler", "lang", "tests", "docs"] {
        output(Command::new("cp").arg("-R").arg(workspace().join(part)).arg(&copy))?;
    }
    Ok(copy)
}

fn remove(folder: &Path) -> Result<()> {
    Ok(if folder.exists() { fs::remove_dir_all(folder) } else { Ok(()) }?)
}

fn cold_release(checkout: &Path) -> Result<f64> {
    remove(&checkout.join("target"))?;
    output(cargo(checkout).arg("fetch"))?;
    processor_seconds(cargo(checkout).args(["build", "--release"]))
}

fn cold_starter(checkout: &Path) -> Result<f64> {
    let folder = tempfile::tempdir()?;
    output(Command::new(agc_of(checkout)?).args(["new", "sample", "--from"]).arg(checkout).current_dir(&folder))?;
    processor_seconds(cargo(&folder.path().join("sample")).arg("test"))
}

struct Editor<'e> {
    checkout: &'e Path,
    aspect: &'e str,
    edits: usize,
}

impl Editor<'_> {
    /// Each edit has another length, so that later tokens move. The file is left as it was.
    fn edit_and_check(&mut self) -> Result<f64> {
        let file = self.checkout.join(self.aspect);
        let original = Some(fs::read_to_string(&file)?).filter(|text| text.contains(EQUATION));
        let original = original.ok_or_else(|| format!("{} no longer holds `{EQUATION}`", self.aspect))?;
        self.edits += 1;
        fs::write(&file, original.replace(EQUATION, &format!("{EQUATION}{}", "0".repeat(self.edits))))?;
        let taken = seconds(cargo(self.checkout).arg("check"));
        fs::write(file, original)?;
        taken
    }
}

fn code_size(productions: usize) -> Result<f64> {
    let (folder, (grammar, spec)) = (tempfile::tempdir()?, synthetic::spec(productions));
    fs::write(folder.path().join("synthetic.pest"), grammar)?;
    fs::write(folder.path().join("lib.rs"), spec)?;
    let code = output(Command::new(agc()?).args(["spec", "--expand"]).arg(folder.path().join("lib.rs")))?;
    Ok(code.split_whitespace().map(str::len).sum::<usize>() as f64)
}
