//! From the paths on the command line to an assembled program.

use ag_assembler::Assembly;
use ag_core::command::shared::{BAD_INPUT, Dialect, Failure, Streams, Traits, apply, refusal, shown};
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Sources};
use ag_languages::options::Options;
use ag_languages::{LANGUAGES, Language, Translated};

use super::arguments::{Input, Translation};
use super::choices::Choices;

pub(super) struct Loaded {
    pub(super) assembly: Assembly,
    pub(super) sources: Sources,
}

/// Translates and links, and shows the warnings.
pub(super) fn load(input: &Input, options: &Options, streams: &mut Streams<'_>) -> Result<Loaded, Failure> {
    let (translated, sources) = translate(input, options, streams)?;
    if let Some(lack) = translated.compilation().and_then(|compilation| compilation.lack) {
        return Err(Failure::of_file(BAD_INPUT, shown(&input.files[0]), lack));
    }
    match translated.link() {
        Ok(assembly) => Ok(Loaded { assembly, sources }),
        Err(errors) => Err(refusal(errors, sources)),
    }
}

/// Translates, and shows the warnings.
pub(super) fn translate(
    Input { files, translation }: &Input,
    options: &Options,
    streams: &mut Streams<'_>,
) -> Result<(Translated, Sources), Failure> {
    apply(&dialects(), files, translation, streams, |Offered(language), sources, streams| {
        (language.translate)(sources, options).inspect(|it| streams.warn(&it.warnings(), sources))
    })
}

pub(super) fn options(translation: &Translation) -> Options {
    translation.own.options(&translation.folder)
}

/// A language as the shared commands take it.
pub(super) struct Offered(pub(super) &'static Language);

pub(super) fn dialects() -> Vec<Offered> {
    LANGUAGES.iter().map(Offered).collect()
}

impl Dialect for Offered {
    type Options = Choices;

    fn traits(&self) -> Traits {
        let (&Language { name, links, max_mebibytes, .. }, has_tree) = (self.0, self.0.inspect.is_some());
        Traits { name, joins_files: self.0.joins_files(), links, max_mebibytes, is_verbatim: false, has_tree }
    }

    fn chosen(choices: &Choices) -> Option<&str> {
        choices.lang.as_deref()
    }

    fn check(&self, sources: &mut Sources, translation: &Translation) -> Result<Diagnostics, Diagnostics> {
        (self.0.translate)(sources, &translation.own.for_check(&translation.folder)).map(|it| it.warnings())
    }

    fn inspect(&self, sources: &mut Sources, translation: &Translation) -> Result<Inspection, Diagnostics> {
        self.0.inspect.map_or_else(|| Ok(Inspection::default()), |inspect| inspect(sources, &options(translation)))
    }
}
