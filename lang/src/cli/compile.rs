//! `agc compile`: assembly text.

use super::arguments::Compile;
use super::destination::Destination;
use super::failure::Failure;
use super::load::translate;
use super::streams::Streams;

pub(super) fn compile(Compile { input, output }: &Compile, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let destination = Destination::new(output.as_deref(), &input.file)?;
    let (translated, sources) = translate(&input.file, &input.translation, streams.input)?;
    destination.write(&translated.text(), &sources, streams)
}
