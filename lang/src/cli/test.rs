//! `agc test`: a golden suite in the languages of the table.

use std::collections::HashSet;
use std::path::PathBuf;

use ag_core::command::shared::{self, Failure, Streams, Test};
use ag_core::golden::{Case, Outcome, Suite};
use ag_languages::LANGUAGES;
use itertools::Itertools;

use super::execute::execute;
use super::gcc_flags::respelled;

pub(super) fn test(arguments: &Test, streams: &mut Streams<'_>) -> Result<u8, Failure> {
    shared::test(arguments, &extensions(arguments), &run_case, streams)
}

/// A suite in other languages may keep Java files beside its cases, as the programs that gave the expected outputs.
/// They become cases once one of them has an expectation of its own.
fn extensions(arguments: &Test) -> Vec<&'static str> {
    let all = LANGUAGES.iter().map(|language| language.name).collect_vec();
    let others = all.iter().copied().filter(|&name| name != "java").collect_vec();
    let programs = |extensions: &[&str]| Suite::new(&arguments.folder, extensions).programs().unwrap_or_default();
    let taken: HashSet<_> = programs(&others).iter().map(|path| path.with_extension("out")).collect();
    let has_expectation = |path: &PathBuf| {
        let (output, name) = (path.with_extension("out"), path.file_name().unwrap_or_default().to_string_lossy());
        output.exists() && !taken.contains(&output) || path.with_file_name(format!("snapshots/{name}.snap")).exists()
    };
    let is_named = arguments.filter.as_ref().is_some_and(|filter| filter.to_lowercase().ends_with(".java"));
    if taken.is_empty() || is_named || programs(&["java"]).iter().any(has_expectation) { all } else { others }
}

/// What `agc run` shows for a case, when it is run in the case's folder with the options in its `.flags` file.
/// Advice is left out, so that a snapshot does not change when there is more of it.
#[doc(hidden)]
pub fn run_case(case: &Case) -> Outcome {
    shared::run_case(case, respelled, |run, streams| execute(run, false, streams))
}
