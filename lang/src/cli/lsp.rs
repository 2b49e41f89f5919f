//! `agc lsp`: one server for every language that has a spec.

use ag_core::__private::{Served, serve};
use ag_languages::{LANGUAGES, Language};

use super::arguments::Translation;
use super::load::options;

/// With `--lang`, every document is in that language.
pub(super) fn lsp(translation: &Translation) -> u8 {
    let served = |&Language { name, headers, grouping, max_mebibytes, analyse, .. }: &Language| {
        let (analyse, options) = (analyse?, options(translation));
        let (extensions, analyse) = (
            [&[name], headers].concat(),
            Box::new(move |sources: &mut _, question| analyse(sources, &options, question)),
        );
        Some(Served { extensions, grouping, is_verbatim: false, max_mebibytes, analyse })
    };
    let is_wanted =
        |it: &&Language| translation.own.lang.as_ref().is_none_or(|name| name.eq_ignore_ascii_case(it.name));
    serve("agc", LANGUAGES.iter().filter(is_wanted).filter_map(served).collect())
}
