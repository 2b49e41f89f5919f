//! The speed targets, each a ratio measured side by side: `cargo bench -p ag-tests [-- ROW…]`.

mod by_hand;
mod inputs;
mod measure;
mod released;
mod report;
mod rows;
mod specs;
mod tools;

use std::process::ExitCode;

use itertools::Itertools;

use self::rows::ROWS;

fn main() -> ExitCode {
    let (flags, wanted): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with('-'));
    // `cargo test --all-targets` runs this program too, without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    if let Some(unknown) = wanted.iter().find(|name| ROWS.iter().all(|row| row.name != *name)) {
        eprintln!("there is no row `{unknown}`; the rows are {}", ROWS.iter().map(|row| row.name).join(", "));
        return ExitCode::from(2);
    }
    let (mut ratios, mut status) = (Vec::new(), ExitCode::SUCCESS);
    for row in ROWS.iter().filter(|row| wanted.is_empty() || wanted.iter().any(|name| name == row.name)) {
        if let Some(tool) = row.tools.iter().find(|tool| !tools::is_installed(tool)) {
            println!("Skipped `{}`: `{tool}` is not installed.\n", row.name);
            continue;
        }
        eprintln!("measuring {}", row.name);
        match (row.measure)() {
            Ok(measured) => ratios.extend(measured),
            Err(error) => {
                eprintln!("`{}` failed: {error}", row.name);
                status = ExitCode::FAILURE;
            }
        }
    }
    println!("{}\n\n{}", report::table(&ratios), report::hardware());
    status
}
