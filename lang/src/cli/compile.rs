//! `agc compile`: assembly text.

use super::arguments::Compile;
use super::destination::Destination;
use super::failure::Failure;
use super::load::translate;
use super::streams::Streams;

pub(super) fn compile(Compile { input, output }: &Compile, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let destination = Destination::new(output.as_deref(), &input.files[0])?;
    let (translated, sources) = translate(&input.files, &input.translation, streams.input)?;
    streams.warn(&translated.warnings(), &sources);
    destination.write(&translated.text(), &sources, streams)
}
