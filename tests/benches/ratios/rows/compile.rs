//! `agc compile` on 100,000 lines of C and on SQLite, beside gcc, tcc and the last release.

use std::path::Path;
use std::process::Command;

use ag_tests::projects::SQLITE;

use crate::inputs::varied;
use crate::measure::{Result, agree, best_of};
use crate::released;
use crate::report::{Ratio, Target};
use crate::tools::{agc, agc_of, output, peak_memory, seconds};

pub fn measure() -> Result<Vec<Ratio>> {
    let (agc, folder) = (agc()?, tempfile::tempdir()?);
    let file = |name| folder.path().join(name);
    std::fs::write(file("varied.c"), varied::program(100_000))?;
    let compiler = |program: &Path, flags: &[&str], result| {
        let mut command = Command::new(program);
        command.args(flags).arg(file("varied.c")).arg("-o").arg(file(result));
        command
    };
    let mut ours = compiler(&agc, &["compile"], "varied.rcma");
    let [ours_time, gcc, syntax, tcc] = best_of(
        5,
        [
            &mut || seconds(&mut ours),
            &mut || seconds(&mut compiler("gcc".as_ref(), &["-O0", "-S"], "varied.s")),
            &mut || seconds(&mut compiler("gcc".as_ref(), &["-fsyntax-only"], "nothing")),
            &mut || seconds(&mut compiler("tcc".as_ref(), &["-c"], "varied.o")),
        ],
    )?;
    output(Command::new("gcc").arg(file("varied.s")).arg("-o").arg(file("varied")))?;
    let checksum = output(Command::new(&agc).arg("run").arg(file("varied.rcma")))?;
    agree("the checksum", checksum, output(&mut Command::new(file("varied")))?)?;
    let old = compiler(&agc_of(&released::checkout()?)?, &["compile"], "released.rcma");
    let what = "`agc compile`, 100,000 lines";
    Ok(vec![
        Ratio::seconds(what, "`gcc -O0 -S`", [ours_time, gcc], Target::Faster(10.0)),
        Ratio::seconds(what, "`gcc -fsyntax-only`", [ours_time, syntax], Target::AtMost(1.0)),
        Ratio::seconds(what, "`tcc -c`", [ours_time, tcc], Target::None),
        Ratio::bytes(
            format!("{what}: peak memory"),
            released::NAME,
            [peak_memory(&ours)?, peak_memory(&old)?],
            Target::AtMost(0.5),
        ),
        sqlite(&agc)?,
    ])
}

/// The `projects` row shows that the code is right.
fn sqlite(agc: &Path) -> Result<Ratio> {
    let (staged, mut ours, mut gcc) = (SQLITE.stage(), Command::new(agc), Command::new("gcc"));
    ours.args(["compile", "-o", "sqlite.rcma"]).args(&staged.sources).current_dir(&staged.folder);
    gcc.arg("-fsyntax-only").args(&staged.sources);
    let best = best_of(9, [&mut || seconds(&mut ours), &mut || seconds(&mut gcc)])?;
    Ok(Ratio::seconds("`agc compile`, SQLite", "`gcc -fsyntax-only`", best, Target::AtMost(1.0)))
}
