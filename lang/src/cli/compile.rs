//! `agc compile`: assembly text or, with `-E`, preprocessed text.

use ag_core::command::shared::{Destination, Failure, Streams, apply};
use ag_core::{Source, Sources};
use ag_languages::options::Options;

use super::arguments::{Compile, Input};
use super::load::{Offered, dialects, options, translate};

pub(super) fn compile(Compile { input, output }: &Compile, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let destination = Destination::new(output.as_deref(), &input.files[0])?;
    let (text, sources) = match input.translation.own.only_expands {
        true => expand(input, streams)?,
        false => translate(input, &Options { only_prints: true, ..options(&input.translation) }, streams)
            .map(|(translated, sources)| (translated.text(), sources))?,
    };
    destination.write(&text, &sources, streams)
}

/// A language without a preprocessor has its text as it is.
fn expand(Input { files, translation }: &Input, streams: &mut Streams<'_>) -> Result<(String, Sources), Failure> {
    apply(&dialects(), files, translation, streams, |Offered(language), sources, streams| {
        let Some(expand) = language.expand else { return Ok(sources.iter().map(Source::text).collect()) };
        expand(sources, &options(translation))
            .inspect(|(_, warnings)| streams.warn(warnings, sources))
            .map(|(text, _)| text)
    })
}
