//! From the paths on the command line to an assembled program.

use ag_assembler::Assembly;
use ag_core::command::shared::{BAD_INPUT, Dialect, Failure, Streams, Traits, apply, refusal, shown};
use ag_core::inspect::Inspection;
use ag_core::{Diagnostics, Sources};

use super::arguments::{Input, Translation};
use super::choices::Choices;
use crate::languages::options::Options;
use crate::languages::{LANGUAGES, Language, Translated};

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
    apply(LANGUAGES, files, translation, streams, |language, sources, streams| {
        (language.translate)(sources, options).inspect(|it| streams.warn(&it.warnings(), sources))
    })
}

pub(super) fn options(translation: &Translation) -> Options {
    translation.own.options(&translation.folder)
}

impl Dialect for Language {
    type Options = Choices;

    fn traits(&self) -> Traits {
        let (&Self { name, links, max_mebibytes, .. }, has_tree) = (self, self.inspect.is_some());
        Traits { name, joins_files: self.joins_files(), links, max_mebibytes, is_verbatim: false, has_tree }
    }

    fn chosen(choices: &Choices) -> Option<&str> {
        choices.lang.as_deref()
    }

    fn check(&self, sources: &mut Sources, translation: &Translation) -> Result<Diagnostics, Diagnostics> {
        (self.translate)(sources, &translation.own.for_check(&translation.folder)).map(|it| it.warnings())
    }

    fn inspect(&self, sources: &mut Sources, translation: &Translation) -> Result<Inspection, Diagnostics> {
        self.inspect.map_or_else(|| Ok(Inspection::default()), |inspect| inspect(sources, &options(translation)))
    }
}
