//! `agc compile`: assembly text.

use ag_core::command::shared::{Destination, Failure, Streams};

use super::arguments::Compile;
use super::load::translate;

pub(super) fn compile(Compile { input, output }: &Compile, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let destination = Destination::new(output.as_deref(), &input.files[0])?;
    let (translated, sources) = translate(input, streams)?;
    destination.write(&translated.text(), &sources, streams)
}
