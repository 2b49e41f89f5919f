//! The formats of a report, and where its warnings and errors go in each.

use std::path::Path;

use ag_core::command::shared::{BAD_INPUT, Failure, Report, Streams, entries, read, shown};
use ag_core::{Diagnostics, Source, Sources};
use clap::ValueEnum;
use serde_json::Value;

const MAX_MEBIBYTES: usize = 1;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Dot,
    Svg,
}

impl Format {
    pub(crate) fn is_picture(self) -> bool {
        matches!(self, Self::Dot | Self::Svg)
    }
}

/// What a command has to say. JSON is written as one object at the end, whatever goes wrong.
pub(crate) struct Output<'o, 's> {
    pub(crate) format: Format,
    pub(crate) streams: &'o mut Streams<'s>,
    pub(crate) object: Value,
    diagnostics: Vec<Value>,
}

impl<'o, 's> Output<'o, 's> {
    /// Runs a command, and gives its status. With `echoes`, an error is text on standard error even beside JSON.
    pub(crate) fn of(
        format: Format,
        streams: &'o mut Streams<'s>,
        echoes: bool,
        command: impl FnOnce(&mut Self) -> Result<u8, Failure>,
    ) -> Result<u8, Failure> {
        let mut output = Self { format, streams, object: Value::Null, diagnostics: Vec::new() };
        let result = command(&mut output);
        if format != Format::Json {
            return result;
        }
        output.diagnostics.extend(result.as_ref().err().into_iter().flat_map(|failure| entries(&failure.report)));
        output.object["diagnostics"] = output.diagnostics.into();
        output.streams.print(&format!("{:#}\n", output.object))?;
        result.or_else(|failure| if echoes { Err(failure) } else { Ok(failure.status) })
    }

    pub(crate) fn warn(&mut self, warnings: &Diagnostics, source: &Source) {
        let Failure { report, .. } = located(warnings.clone(), source);
        match self.format {
            Format::Json => self.diagnostics.extend(entries(&report)),
            _ => _ = self.streams.report(&Failure { status: BAD_INPUT, report }),
        }
    }

    /// A grammar, rules or queries.
    pub(crate) fn read(&mut self, file: &Path) -> Result<Source, Failure> {
        let source = read(file, Path::new(""), self.streams.input)?;
        if source.text().len() > MAX_MEBIBYTES << 20 {
            return Err(Failure::of_file(
                BAD_INPUT,
                shown(file),
                format!("is larger than the limit of {MAX_MEBIBYTES} MiB"),
            ));
        }
        Ok(source)
    }
}

pub(crate) fn located(errors: Diagnostics, source: &Source) -> Failure {
    Failure { status: BAD_INPUT, report: Report::Located(errors, Sources::from(source.clone())) }
}
