//! `agc run`: the R-CMa beside Lua and gcc's code, and the start-up beside tcc. Every time is that of a whole process.

use std::path::PathBuf;
use std::process::Command;

use ag_tests::projects::{LUA, SQLITE, ZLIB};

use crate::measure::{Result, agree, best_of};
use crate::report::{Ratio, Target};
use crate::tools::{agc, output, seconds, workspace};

/// Each is there in C and in Lua.
const PROGRAMS: &[&str] =
    &["fibonacci", "collatz", "sieve", "matrix", "mandelbrot", "list", "distance", "bytecode", "trees"];

fn source(name: &str, extension: &str) -> PathBuf {
    workspace().join("tests/benches/programs").join(name).with_extension(extension)
}

pub fn machine() -> Result<Vec<Ratio>> {
    let (agc, folder) = (agc()?, tempfile::tempdir()?);
    let (mut ratios, mut times) = (Vec::new(), Vec::new());
    for name in PROGRAMS {
        let executable = folder.path().join(name);
        output(Command::new("gcc").arg("-O0").arg(source(name, "c")).arg("-o").arg(&executable))?;
        let (mut ours, mut lua, mut native) = (Command::new(&agc), Command::new("lua5.4"), Command::new(executable));
        let result = output(ours.arg("run").arg(source(name, "c")))?;
        agree(&format!("{name} in Lua"), &result, &output(lua.arg(source(name, "lua")))?)?;
        agree(&format!("{name} by gcc"), &result, &output(&mut native)?)?;
        let best = best_of(5, [&mut || seconds(&mut ours), &mut || seconds(&mut lua), &mut || seconds(&mut native)])?;
        ratios.extend(compared(name, best, 1.0));
        times.push(best);
    }
    let mean = |side: usize| times.iter().map(|best| best[side]).product::<f64>().powf(1.0 / times.len() as f64);
    ratios.extend(compared("geometric mean", std::array::from_fn(mean), 2.0));
    Ok(ratios)
}

fn compared(name: &str, [ours, lua, native]: [f64; 3], faster: f64) -> [Ratio; 2] {
    let what = format!("R-CMa, {name}");
    [
        Ratio::seconds(&what, "Lua 5.4", [ours, lua], Target::Faster(faster)),
        Ratio::seconds(&what, "`gcc -O0`", [ours, native], Target::None),
    ]
}

pub fn projects() -> Result<Vec<Ratio>> {
    let (agc, mut ratios) = (agc()?, Vec::new());
    for project in [LUA, SQLITE, ZLIB] {
        let staged = project.stage();
        let (mut ours, mut interpreted) = (staged.by_agc(&agc, &[]), staged.by_agc(&agc, &["--interpret"]));
        let mut native = staged.by_gcc();
        agree(project.name, output(&mut ours)?, output(&mut native)?)?;
        let [ours, interpreted, native] =
            best_of(5, [&mut || seconds(&mut ours), &mut || seconds(&mut interpreted), &mut || seconds(&mut native)])?;
        let (what, beside) = (format!("`agc run`, {}", project.name), "the binary of `gcc -O0`");
        ratios.push(Ratio::seconds(&what, beside, [ours, native], Target::AtMost(3.5)));
        ratios.push(Ratio::seconds(format!("{what}, interpreted"), beside, [interpreted, native], Target::None));
    }
    Ok(ratios)
}

pub fn hello() -> Result<Vec<Ratio>> {
    let (mut ours, mut tcc) = (Command::new(agc()?), Command::new("tcc"));
    ours.arg("run").arg(source("hello", "c"));
    tcc.arg("-run").arg(source("hello", "c"));
    agree("the greeting", output(&mut ours)?, output(&mut tcc)?)?;
    let best = best_of(100, [&mut || seconds(&mut ours), &mut || seconds(&mut tcc)])?;
    Ok(vec![Ratio::seconds("`agc run`, hello world", "`tcc -run`", best, Target::AtMost(2.0))])
}
