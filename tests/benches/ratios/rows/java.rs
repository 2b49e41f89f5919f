//! `agc check` on 100,000 lines of Java, beside javac and beside a tenth of the classes.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::inputs::classes;
use crate::measure::{Result, agree, best_of};
use crate::report::{Ratio, Target};
use crate::tools::{agc, output, peak_memory, seconds};

/// Makes javac stop after its last check, before it generates code.
const ONLY_CHECK: &str = "-XDshould-stop.ifNoError=FLOW";

pub fn measure() -> Result<Vec<Ratio>> {
    let (agc, folder) = (agc()?, tempfile::tempdir()?);
    let [large, small, built] = ["large", "small", "built"].map(|name| folder.path().join(name));
    let files = write(&large, 100_000)?;
    write(&small, 10_000)?;
    let ours = |verb: &str, program: &Path| {
        let mut command = Command::new(&agc);
        command.arg(verb).arg(program);
        command
    };
    let javac = |flags: &[&str]| {
        let mut command = Command::new("javac");
        command.arg("-proc:none").args(flags).arg("-d").arg(&built).args(&files);
        command
    };
    let [checked, checks, compiles] = best_of(
        3,
        [&mut || seconds(&mut ours("check", &large)), &mut || seconds(&mut javac(&[ONLY_CHECK])), &mut || {
            seconds(&mut javac(&[]))
        }],
    )?;
    let checksum = output(Command::new("java").arg("-cp").arg(&built).arg("Main"))?;
    agree("the checksum", output(&mut ours("run", &large))?, checksum)?;
    let [mut large, mut small] = [large, small].map(|program| ours("check", &program));
    let growth = best_of(5, [&mut || seconds(&mut large), &mut || seconds(&mut small)])?;
    let memory = [peak_memory(&large)?, peak_memory(&small)?];
    let (what, tenth) = ("`agc check`, 100,000 lines of Java", "a tenth of the classes");
    Ok(vec![
        Ratio::seconds(what, "`javac`, stopped after its checks", [checked, checks], Target::None),
        Ratio::seconds(what, "`javac`", [checked, compiles], Target::Faster(10.0)),
        Ratio::seconds(what, tenth, growth, Target::AtMost(13.0)),
        Ratio::bytes(format!("{what}: peak memory"), tenth, memory, Target::AtMost(13.0)),
    ])
}

/// Returns the files.
fn write(folder: &Path, lines: usize) -> Result<Vec<PathBuf>> {
    std::fs::create_dir(folder)?;
    let write =
        |(name, text): (String, String)| Ok(std::fs::write(folder.join(&name), text).map(|()| folder.join(name))?);
    classes::files(lines).into_iter().map(write).collect()
}
