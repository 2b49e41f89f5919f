//! The share of macro expansion in `cargo check` after one equation was edited, and the size of generated code.
//!
//! rustc reports the time of its expansion pass, which covers every macro of the crate, and parsing what they yield.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::inputs::synthetic;
use crate::measure::{Result, timed};
use crate::report::{Ratio, Target};
use crate::tools::{agc, output, workspace};

/// An equation that ends in a number, and where it stands.
struct Edit {
    what: &'static str,
    package: &'static str,
    file: &'static str,
    equation: &'static str,
}

const EDITS: [Edit; 2] = [
    Edit {
        what: "the C spec",
        package: "ag-lang",
        file: "lang/src/languages/c/spec/registers.rs",
        equation: "declarations.register = 1;",
    },
    Edit { what: "300 productions", package: "synthetic", file: "tests/src/lib.rs", equation: synthetic::EQUATION },
];

/// What successive edits append to the number. rustc reuses far more of its work if no later token moves.
const DIGITS: [(&str, [&str; 4]); 2] =
    [("longer equation", ["", "0", "00", "000"]), ("equation of the same length", ["0", "1", "2", "3"])];

/// The macros as cargo builds them by default, and as `docs/internals/performance.md` suggests for large specs.
const BUILDS: [(&str, &[&str]); 2] = [
    ("", &[]),
    (
        ", macros optimised",
        &[
            "--config=profile.dev.build-override.opt-level=1",
            "--config=profile.dev.build-override.debug-assertions=false",
        ],
    ),
];

const MANIFEST: &str = r#"package = { name = "synthetic", edition = "2024" }
dependencies = { ag-core.workspace = true, ag-macros.workspace = true }
"#;

pub fn measure() -> Result<Vec<Ratio>> {
    // It is kept between runs, so that the dependencies are built once.
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("expansion");
    copy_workspace(&copy)?;
    let mut ratios = Vec::new();
    for edit in &EDITS {
        for (build, options) in BUILDS {
            for (kind, digits) in DIGITS {
                let what = format!("expanding {}, {kind}{build}", edit.what);
                ratios.push(Ratio::seconds(
                    what,
                    "`cargo check`",
                    share(&copy, edit, digits, options)?,
                    Target::AtMost(0.25),
                ));
            }
        }
    }
    let (agc, folder) = (agc()?, tempfile::tempdir()?);
    let size = |productions| -> Result<f64> {
        write_spec(folder.path(), productions)?;
        let code = output(Command::new(&agc).args(["spec", "--expand"]).arg(folder.path().join("lib.rs")))?;
        Ok(code.split_whitespace().map(str::len).sum::<usize>() as f64)
    };
    for productions in [300, 600] {
        let (what, half) = (format!("code for {productions} productions"), productions / 2);
        ratios.push(Ratio::bytes(what, half.to_string(), [size(productions)?, size(half)?], Target::AtMost(2.1)));
    }
    Ok(ratios)
}

/// Copies the crates with their times of change, and puts the synthetic spec in the place of this one.
fn copy_workspace(copy: &Path) -> Result<()> {
    fs::create_dir_all(copy.join("tests/src"))?;
    for part in ["Cargo.toml", "Cargo.lock", "ag-core", "ag-macros", "vm", "assembler", "lang", "docs"] {
        if copy.join(part).is_dir() {
            fs::remove_dir_all(copy.join(part))?;
        }
        output(Command::new("cp").arg("-Rp").arg(workspace().join(part)).arg(copy))?;
    }
    fs::write(copy.join("tests/Cargo.toml"), MANIFEST)?;
    write_spec(&copy.join("tests/src"), 300)
}

fn write_spec(folder: &Path, productions: usize) -> Result<()> {
    let (grammar, spec) = synthetic::spec(productions);
    fs::write(folder.join("synthetic.pest"), grammar)?;
    Ok(fs::write(folder.join("lib.rs"), spec)?)
}

/// The seconds of the expansion and of the whole check, in the fastest of several checks.
fn share(copy: &Path, edit: &Edit, digits: [&str; 4], options: &[&str]) -> Result<[f64; 2]> {
    let (file, mut best) = (copy.join(edit.file), [f64::INFINITY; 2]);
    let original = fs::read_to_string(&file)?;
    if !original.contains(edit.equation) {
        return Err(format!("{} no longer holds `{}`", edit.file, edit.equation).into());
    }
    for (round, digits) in digits.iter().enumerate() {
        fs::write(&file, original.replace(edit.equation, &edit.equation.replace(';', &format!("{digits};"))))?;
        let times = check(copy, edit.package, options)?;
        // The first check only fills the caches.
        if round > 0 && times[1] < best[1] {
            best = times;
        }
    }
    fs::write(file, original)?;
    Ok(best)
}

fn check(copy: &Path, package: &str, options: &[&str]) -> Result<[f64; 2]> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["rustc", "--profile=check", "--offline", "--target-dir=target", "--lib", "-p", package]).args(options);
    // Only these two crates may use the unstable flag, so the macros are built as always.
    cargo.args(["--", "-Ztime-passes"]).env("RUSTC_BOOTSTRAP", "ag_lang,synthetic").current_dir(copy);
    let (whole, result) = timed(|| cargo.output());
    let result = result?;
    let log = String::from_utf8(result.stderr)?;
    let pass = log.lines().find(|line| line.ends_with("macro_expand_crate")).filter(|_| result.status.success());
    let seconds = pass.and_then(|line| line.strip_prefix("time:")?.split(';').next()?.trim().parse().ok());
    Ok([seconds.ok_or_else(|| format!("{cargo:?}:\n{log}"))?, whole])
}
