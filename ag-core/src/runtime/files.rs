//! Parses the files of a program, strictly or whatever their errors.

use super::diagnosis::repair::{Mended, mend};
use super::diagnosis::{Syntax, parse};
use super::imports::{Importer, Imports};
use super::parse::run;
use super::repairs::Repairs;
use super::tree::{Pair, Parsed};
use crate::text::{Diagnostic, Diagnostics, Sources, Span};
use crate::value::{Heap, Monoid};

/// A way to find imports in a text that does not parse: what matches their rule, and what builds their nodes.
type Salvage<'f> = (fn(&str) -> Parsed<'_>, &'f dyn Fn(&Parsed<'_>));

/// What a language does with one file.
pub struct Files<'f, N> {
    /// Parses it.
    pub syntax: &'static Syntax,
    /// Builds its node.
    pub build: &'f dyn Fn(&Parsed<'_>) -> N,
    /// One for each production that imports.
    pub salvages: &'f [Salvage<'f>],
}

/// The texts of all files end to end, and the number of the file that each import names.
type Read = (String, Vec<(Span, u32)>);

/// The nodes of all files, their texts end to end, and their imports. Only with `reads` does it add to `sources`.
pub fn load<'a, N: Copy>(
    heap: &'a Heap,
    sources: &mut Sources,
    reads: bool,
    tolerance: Option<&mut Tolerance>,
    Files { syntax, build, salvages }: Files<'_, N>,
) -> Result<(&'a [N], &'a str, Imports<'a>), Diagnostics> {
    let (importer, mut nodes) = (Importer::new(sources, reads), Vec::new());
    let build = &mut |parsed: &Parsed| nodes.push(build(parsed));
    let (text, imports) = match tolerance {
        Some(tolerance) => tolerance.load(importer, syntax, build)?,
        None => load_strictly(importer, syntax, build, salvages)?,
    };
    Ok((heap.alloc_slice(nodes), heap.alloc_str(&text), Imports(heap.alloc_slice(imports))))
}

fn load_strictly(
    mut importer: Importer,
    syntax: &'static Syntax,
    build: &mut dyn FnMut(&Parsed),
    salvages: &[Salvage],
) -> Result<Read, Diagnostics> {
    let (mut imports, mut errors, mut text, mut number) = (Vec::new(), Diagnostics::new(), String::new(), 0);
    while let Some(&(base, ref source)) = importer.sources.get(number) {
        check_size(base + source.text().len())?;
        let mut wanted = Vec::new();
        let is_sound = match parse(source.text(), syntax).map(|parsed| parsed.moved_to(base)) {
            Ok(parsed) => {
                build(&parsed);
                wanted = parsed.imports.take();
                errors.combine(parsed.verdict().err().unwrap_or_default());
                true
            }
            Err(found) => {
                errors.combine(found.map_spans(|span| span.shifted(base)));
                for (scan, build) in salvages {
                    let parsed = scan(source.text()).moved_to(base);
                    build(&parsed);
                    wanted.extend(parsed.imports.take());
                }
                false
            }
        };
        text.extend((number > 0).then_some("\n").into_iter().chain([source.text()]));
        for (span, found) in importer.follow(number, wanted) {
            match found {
                Ok(file) => imports.push((span, file)),
                // What looks like an import in a broken text may be none.
                Err(message) if is_sound => errors.combine(Diagnostics::error(span, message)),
                Err(_) => {}
            }
        }
        number += 1;
    }
    if errors.is_empty() { Ok((text, imports)) } else { Err(errors) }
}

/// What a tolerant parse is asked, and what it finds besides the tree.
#[derive(Default)]
pub struct Tolerance {
    /// A word that no repair should leave out.
    pub(crate) kept: Option<&'static str>,
    /// What it has done.
    pub repairs: Repairs,
    /// For each file, its end in the mended text, and its pairs.
    pub(crate) files: Vec<(usize, Vec<Pair>)>,
    /// Each import as it was written, and the offset of its file among the sources.
    pub(crate) links: Vec<(Span, usize)>,
}

impl Tolerance {
    /// Mends each file. One that cannot be imported is taken to be empty.
    fn load(
        &mut self,
        mut importer: Importer,
        syntax: &'static Syntax,
        build: &mut dyn FnMut(&Parsed),
    ) -> Result<Read, Diagnostics> {
        let (mut text, mut imports, mut absent) = (String::new(), Vec::new(), None);
        while let Some(&(base, ref source)) = importer.sources.get(self.files.len()) {
            let (number, start) = (self.files.len(), text.len() + usize::from(!self.files.is_empty()));
            let mended = self.mended(syntax, source.text()).map_err(|it| it.map_spans(|span| span.shifted(base)))?;
            self.repairs.add(&mended, source.text(), base, start);
            check_size(start + mended.draft.text.len())?;
            text.extend((number > 0).then_some("\n").into_iter().chain([&*mended.draft.text]));
            let parsed = Parsed::new(&text[start..], mended.pairs).moved_to(start);
            build(&parsed);
            for (span, found) in importer.follow(number, parsed.imports.take()) {
                imports.push((span, *found.as_ref().unwrap_or(&u32::MAX)));
                let original = self.repairs.original(span);
                match found {
                    Ok(file) => self.links.extend(importer.sources.get(file as usize).map(|it| (original, it.0))),
                    Err(message) => {
                        absent = Some(original.end());
                        self.repairs.refuse(Diagnostic::error(span, message));
                    }
                }
            }
            let (pairs, errors) = parsed.finish();
            errors.iter().for_each(|error| self.repairs.refuse(error.clone()));
            self.files.push((text.len(), pairs));
        }
        if let Some(import) = absent {
            let (empty, start) = (self.mended(syntax, "")?, text.len() + 1);
            self.repairs.origins.suppose(start, import);
            text.extend(["\n", &empty.draft.text]);
            build(&Parsed::new(&text[start..], empty.pairs).moved_to(start));
            imports.iter_mut().for_each(|(_, file)| *file = (*file).min(self.files.len() as u32));
        }
        self.repairs.finish(&text);
        Ok((text, imports))
    }

    fn mended(&self, syntax: &'static Syntax, text: &str) -> Result<Mended, Diagnostics> {
        match run(text, syntax.parse) {
            Ok(parsed) => Ok(Mended { pairs: parsed.finish().0, ..Mended::new(text) }),
            Err(setback) => mend(syntax, text, setback, self.kept),
        }
    }
}

fn check_size(end: usize) -> Result<(), Diagnostics> {
    let refusal = |_| Diagnostics::error(Span::default(), "the files are larger than the limit of 4 GiB");
    u32::try_from(end).map(drop).map_err(refusal)
}
