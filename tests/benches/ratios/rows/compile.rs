//! `agc compile` on 100,000 lines of C, beside gcc and tcc.

use std::path::Path;
use std::process::Command;

use crate::inputs::varied;
use crate::measure::{Result, agree, best_of};
use crate::report::{Ratio, Target};
use crate::tools::{agc, output, peak_memory, seconds};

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
        3,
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
    let what = "`agc compile`, 100,000 lines";
    Ok(vec![
        Ratio::seconds(what, "`gcc -O0 -S`", [ours_time, gcc], Target::Faster(10.0)),
        Ratio::seconds(what, "`gcc -fsyntax-only`", [ours_time, syntax], Target::None),
        Ratio::seconds(what, "`tcc -c`", [ours_time, tcc], Target::None),
        Ratio::bytes(format!("{what}: peak memory"), "the limit", [peak_memory(&ours)?, 400e6], Target::AtMost(1.0)),
    ])
}
