//! What the options give a running program of its host, and the notes about what it has missed.

use std::env;

use ag_core::command::shared::{Failure, WRONG_USAGE};
use ag_core::printable;
use ag_vm::Missed;

use super::arguments::Run;

pub(super) fn check_folders(run: &Run) -> Result<(), Failure> {
    match run.machine.folders.iter().find(|folder| !run.input.translation.folder.join(folder).is_dir()) {
        Some(folder) => Err(Failure::of_file(WRONG_USAGE, folder, "is not a folder, so --dir cannot grant it")),
        None => Ok(()),
    }
}

/// A later option takes the place of an earlier one for the same name.
pub(super) fn environment(run: &Run) -> Vec<(String, String)> {
    let ours = || {
        env::vars_os().map(|(name, value)| (name.to_string_lossy().into_owned(), value.to_string_lossy().into_owned()))
    };
    let mut all: Vec<(String, String)> = Vec::new();
    for option in &run.machine.variables {
        let given = match option.split_once('=') {
            Some((name, value)) => vec![(name.to_owned(), value.to_owned())],
            None => ours().filter(|(name, _)| option.is_empty() || name == option).collect(),
        };
        all.retain(|(name, _)| given.iter().all(|(new, _)| new != name));
        all.extend(given);
    }
    all
}

/// A line for each option that would have changed the run.
pub(super) fn notes(Missed { file, variables, real_time }: &Missed, environment: &[(String, String)]) -> String {
    let is_withheld = |name: &&String| {
        !name.contains(['=', '\0']) && env::var_os(name).is_some() && environment.iter().all(|it| it.0 != **name)
    };
    let notes = [
        file.as_ref()
            .map(|file| format!("the program was refused `{}`; --dir PATH grants it a folder", printable(file))),
        variables
            .iter()
            .find(is_withheld)
            .map(|name| format!("the program asked for `{}`; --env NAME gives it a variable", printable(name))),
        real_time.then(|| "the program's clock was simulated; --real-time gives it the real one".to_owned()),
    ];
    notes.into_iter().flatten().map(|note| format!("note: {note}\n")).collect()
}
