//! A program of several files, each of them C or R-CMa assembly.

use std::path::Path;

use ag_assembler::Unit;
use ag_assembler::rcma::{self, Convention, Part};
use ag_core::{Diagnostics, Monoid, Severity, Sources};

use super::{front, unit};
use crate::options::{Options, Warnings};

/// Where each file starts, and whether it is assembly. One whose extension does not say is if `is_assembly`.
fn files(sources: &Sources, is_assembly: bool) -> Vec<(usize, bool)> {
    let mut next = 0;
    let files = sources.iter().map(|source| {
        let extension = Path::new(source.name()).extension().map(|extension| extension.to_ascii_lowercase());
        let has = |wanted: &str| sources.iter().nth(1).is_some() && extension.as_ref().is_some_and(|it| it == wanted);
        let start = next;
        next += source.text().len() + 1;
        (start, has("rcma") || is_assembly && !has("c"))
    });
    files.collect()
}

/// What was made with the warnings to show, or else all errors.
fn verdict<T>(made: T, found: Diagnostics, options: &Options) -> Result<(T, Diagnostics), Diagnostics> {
    let shown =
        found.iter().filter(|it| it.severity == Severity::Error || options.warnings != Warnings::Hidden).cloned();
    let shown = shown.map(|mut diagnostic| {
        if options.warnings == Warnings::Errors {
            diagnostic.severity = Severity::Error;
        }
        diagnostic
    });
    let shown: Diagnostics = shown.collect();
    if shown.has_errors() { Err(shown) } else { Ok((made, shown)) }
}

/// The code of all files as one unit, and their warnings.
pub(crate) fn translate(
    sources: &mut Sources,
    options: &Options,
    is_assembly: bool,
) -> Result<(Unit, Diagnostics), Diagnostics> {
    let (files, mut found) = (files(sources, is_assembly), Diagnostics::new());
    let mut read = |&(start, is_assembly): &(usize, bool)| {
        is_assembly
            .then(|| Part::parsed(sources.find(start).0.text(), start))?
            .map_err(|errors| found.combine(errors))
            .ok()
    };
    let mut parts: Vec<Option<Part>> = files.iter().map(&mut read).collect();
    // C follows the assembly in how it calls.
    let optimise =
        parts.iter().flatten().find_map(Part::convention).map_or(options.optimise, |it| it == Convention::Windows);
    // Several files are joined line by line.
    let options = &Options { optimise, only_prints: options.only_prints && files.len() == 1, ..options.clone() };
    for (part, &(start, _)) in parts.iter_mut().zip(&files).filter(|(_, (_, is_assembly))| !is_assembly) {
        let diagnostics;
        (*part, diagnostics) = unit::compile(sources, start, options);
        found.combine(diagnostics);
    }
    let (parts, warnings) = verdict(parts, found, options)?;
    Ok((rcma::join(parts.into_iter().flatten().collect())?, warnings))
}

/// The C files after preprocessing, and the warnings of that.
pub(crate) fn expand(sources: &mut Sources, options: &Options) -> Result<(String, Diagnostics), Diagnostics> {
    let (mut text, mut found) = (String::new(), Diagnostics::new());
    for (start, _) in files(sources, false).into_iter().filter(|(_, is_assembly)| !is_assembly) {
        let (more, warnings) = front::expand(sources, start, options).unwrap_or_else(|errors| (String::new(), errors));
        text += &more;
        found.combine(warnings);
    }
    verdict(text, found, options)
}
