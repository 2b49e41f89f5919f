//! `agc compile` on a program, and on one that is ten times as large in one respect.

use std::process::Command;

use crate::measure::{Result, agree, best_of};
use crate::report::{Ratio, Target};
use crate::tools::{agc, output, peak_memory, seconds};

/// What grows, the smaller size, and a program of a given size that prints the sum of the numbers below that size.
type Growth = (&'static str, u64, fn(u64) -> String);

const GROWTHS: [Growth; 5] = [
    ("functions", 10_000, functions),
    ("locals in a function", 20_000, locals),
    ("cases in a switch", 20_000, cases),
    ("terms in an expression", 30_000, terms),
    ("labels", 20_000, labels),
];

pub fn measure() -> Result<Vec<Ratio>> {
    let (agc, folder, mut ratios) = (agc()?, tempfile::tempdir()?, Vec::new());
    for (what, size, program) in GROWTHS {
        let compiler = |size: u64| -> Result<Command> {
            let [source, assembly] = ["c", "rcma"].map(|extension| folder.path().join(format!("{size}.{extension}")));
            std::fs::write(&source, program(size))?;
            let mut command = Command::new(&agc);
            output(command.arg("compile").arg(source).arg("-o").arg(&assembly))?;
            agree(what, output(Command::new(&agc).arg("run").arg(assembly))?, (0..size).sum::<u64>().to_string())?;
            Ok(command)
        };
        let (mut large, mut small) = (compiler(10 * size)?, compiler(size)?);
        let times = best_of(5, [&mut || seconds(&mut large), &mut || seconds(&mut small)])?;
        let (what, beside, target) = (format!("{} {what}", 10 * size), size.to_string(), Target::AtMost(13.0));
        ratios.push(Ratio::seconds(&what, &beside, times, target));
        ratios.push(Ratio::bytes(what + ": peak memory", beside, [peak_memory(&large)?, peak_memory(&small)?], target));
    }
    Ok(ratios)
}

fn each(size: u64, line: impl Fn(u64) -> String) -> String {
    (0..size).map(|n| line(n) + "\n").collect()
}

fn program(functions: &str, body: &str) -> String {
    format!(
        "#include <stdio.h>\nlong one = 1;\n{functions}int main(void) {{\nlong sum = 0;\n{body}printf(\"%ld\", sum);\n}}\n"
    )
}

fn functions(size: u64) -> String {
    program(
        &each(size, |n| format!("long f{n}(long x) {{ return x + {n}; }}")),
        &each(size, |n| format!("sum = f{n}(sum);")),
    )
}

fn locals(size: u64) -> String {
    program("", &(each(size, |n| format!("long v{n} = one * {n};")) + &each(size, |n| format!("sum += v{n};"))))
}

/// The cases are sparse and out of order, and each falls through to the next.
fn cases(size: u64) -> String {
    program(
        "",
        &format!("switch (sum) {{\n{}}}\n", each(size, |n| format!("case {}: sum += {n};", n * 7919 % 1_000_003))),
    )
}

fn terms(size: u64) -> String {
    program("", &format!("sum = 0\n{};\n", each(size, |n| format!("+ one * {n}"))))
}

fn labels(size: u64) -> String {
    program("", &format!("{}l{size}:\n", each(size, |n| format!("l{n}: sum += {n}; if (one) goto l{};", n + 1))))
}
