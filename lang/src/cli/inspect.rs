//! `agc tree` and `agc explore`: the attributed tree, printed or as a page.

use ag_core::inspect::ViewError;

use super::arguments::{Explore, Tree, TreeFormat};
use super::destination::Destination;
use super::failure::{Failure, WRONG_USAGE};
use super::load::inspect;
use super::streams::Streams;

pub(super) fn tree(arguments: &Tree, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let (inspection, sources) = inspect(&arguments.input, streams.input)?;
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
    streams.print(&match arguments.format {
        TreeFormat::Text => view.to_text(),
        TreeFormat::Json => view.to_json(),
        TreeFormat::Dot => view.to_dot(),
    })
}

pub(super) fn explore(Explore { input, output }: &Explore, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let destination = Destination::new(Some(output), &input.files[0])?;
    let (inspection, sources) = inspect(input, streams.input)?;
    destination.write(&inspection.to_html(&sources), &sources, streams)
}
