//! Explaining a syntax error at the end of a long text, beside the same text without it.

use std::process::Command;

use crate::inputs::{texts, varied};
use crate::measure::{Result, agree, best_of, timed};
use crate::report::{Ratio, Target};
use crate::specs::blocks::cst;
use crate::tools::{agc, seconds};

/// Without its last `;`.
fn broken(text: &str) -> String {
    text.rsplit_once(';').map(|(before, after)| [before, after].concat()).unwrap_or_default()
}

pub fn measure() -> Result<Vec<Ratio>> {
    let (agc, folder, program) = (agc()?, tempfile::tempdir()?, varied::program(100_000));
    let check = |name: &str, text: &str| -> Result<Command> {
        std::fs::write(folder.path().join(name), text)?;
        let mut command = Command::new(&agc);
        command.args(["check", name]).current_dir(&folder);
        Ok(command)
    };
    let (mut faulty, mut sound) = (check("faulty.c", &broken(&program))?, check("sound.c", &program)?);
    let mut explain = || {
        let (seconds, output) = timed(|| faulty.output());
        agree("the error", String::from_utf8(output?.stderr)?.starts_with("error: expected `;`"), true)
            .map(|()| seconds)
    };
    let commands = best_of(5, [&mut explain, &mut || seconds(&mut sound)])?;

    let text = texts::blocks(10_000);
    let parse = |text: &str, parses| {
        let (seconds, outcome) = timed(|| cst::parse(&cst::Arena::new(), text).is_ok());
        agree("whether it parses", outcome, parses).map(|()| seconds)
    };
    let faulty = broken(&text);
    let parses = best_of(7, [&mut || parse(&faulty, false), &mut || parse(&text, true)])?;
    Ok(vec![
        Ratio::seconds(
            "`agc check`, an error at the end of 100,000 lines of C",
            "no error",
            commands,
            Target::AtMost(2.0),
        ),
        Ratio::seconds("`cst::parse`, an error at the end of a program", "no error", parses, Target::AtMost(2.0)),
    ])
}
