//! `tree` and `explore`: the attributed tree, printed or as a page.

use super::arguments::{Explore, Input, Tree, TreeFormat};
use super::destination::Destination;
use super::dialect::Dialect;
use super::failure::{Failure, WRONG_USAGE};
use super::load::apply;
use super::paths::{Languages, shown};
use super::streams::Streams;
use crate::text::Sources;
use crate::tools::inspect::{Inspection, ViewError};

fn inspect<L: Dialect>(
    languages: &[L],
    Input { files, translation }: &Input<L::Options>,
    streams: &mut Streams<'_>,
) -> Result<(Inspection, Sources), Failure> {
    if Languages::new(languages, translation).of(&files[0]).is_ok_and(|number| !languages[number].traits().has_tree) {
        let message = "is assembly, which has no attributed tree; `agc list` shows its instructions";
        return Err(Failure::of_file(WRONG_USAGE, shown(&files[0]), message));
    }
    let links =
        Languages::new(languages, translation).of(&files[0]).map_or(&[][..], |number| languages[number].traits().links);
    if let (Some(second), [_, ..]) = (files.get(1), links) {
        return Err(Failure::of_file(WRONG_USAGE, shown(second), "has a tree of its own; name one file"));
    }
    apply(languages, files, translation, streams, |language, sources, _| language.inspect(sources, translation))
}

/// Prints the tree.
pub fn tree<L: Dialect>(
    languages: &[L],
    arguments: &Tree<L::Options>,
    streams: &mut Streams<'_>,
) -> Result<(), Failure> {
    let (inspection, sources) = inspect(languages, &arguments.input, streams)?;
    let refuse = |error: ViewError| Failure::of_file(WRONG_USAGE, sources.main().name(), error.to_string());
    let mut view = inspection.view(&sources);
    if let Some(names) = &arguments.attributes {
        view = view.attributes(names.iter().map(|name| name.trim()).filter(|name| !name.is_empty())).map_err(refuse)?;
    }
    if let Some((line, column)) = arguments.at {
        view = view.at(line, column).map_err(refuse)?;
    }
    if arguments.included {
        view = view.with_included();
    }
    if arguments.all {
        view = view.with_everything();
    }
    streams.print(&match arguments.format {
        TreeFormat::Text => view.to_text(),
        TreeFormat::Json => view.to_json(),
        TreeFormat::Dot => view.to_dot(),
    })
}

/// Writes the page.
pub fn explore<L: Dialect>(
    languages: &[L],
    Explore { input, output }: &Explore<L::Options>,
    streams: &mut Streams<'_>,
) -> Result<(), Failure> {
    let destination = Destination::new(Some(output), &input.files[0])?;
    let (inspection, sources) = inspect(languages, input, streams)?;
    destination.write(&inspection.to_html(&sources), &sources, streams)
}
