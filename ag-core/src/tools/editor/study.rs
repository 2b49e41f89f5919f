//! One analysis of a program: a tolerant parse, and as much evaluation as a question needs.

#![allow(missing_docs, reason = "plain fields, hidden from users")]

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::runtime::diagnosis::Syntax;
use crate::runtime::diagnosis::lexemes::{Lexeme, lexemes};
use crate::runtime::diagnosis::repair::next::keywords;
use crate::runtime::files::Tolerance;
use crate::text::ordered::Order;
use crate::text::{Diagnostics, Span};
use crate::tools::index::{Facts, Index};
use crate::tools::inspect::Inspection;
use crate::tools::inspect::generated::Recorder;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    /// Diagnostics, names and hints.
    Meaning,
    /// The lexemes and extents of the main file. No equation runs.
    Shape,
    /// What the nodes around the cursor say of themselves.
    Hover,
    /// What can be written at the cursor.
    Completion {
        /// It is typed in for the purpose, and is not to be left out.
        word: &'static str,
        /// Only so many names are wanted: the best by [`rank`], and of those the nearest.
        most: usize,
    },
    Attributes,
}

/// How well a name suits the small letters that have been typed: 0 if it is just those, 1 if it begins with them, and 2
/// if it has them in this order.
pub fn rank(name: &str, typed: &str) -> Option<u8> {
    let letters = || name.chars().flat_map(char::to_lowercase);
    let mut rest = letters();
    let has_them = typed.chars().all(|wanted| rest.any(|one| one == wanted));
    let begins = || letters().take(typed.chars().count()).eq(typed.chars());
    has_them.then(|| u8::from(letters().ne(typed.chars())) + u8::from(!begins()))
}

#[derive(Clone, Copy)]
pub struct Question {
    pub topic: Topic,
    /// In the main file, for the topics that have one.
    pub cursor: Option<Span>,
}

/// What does not belong to the topic is empty. Spans are those of the sources.
#[derive(Default)]
pub struct Analysis {
    pub syntax_errors: Diagnostics,
    /// The others.
    pub diagnostics: Diagnostics,
    pub facts: Facts,
    pub keywords: Vec<&'static str>,
    /// In order.
    pub lexemes: Vec<(Span, Lexeme)>,
    /// The text of each rule that has matched, in preorder.
    pub extents: Vec<Span>,
    /// Each mention of another file, with an offset in that file.
    pub links: Vec<(Span, usize)>,
    pub inspection: Option<Inspection>,
    /// The message of an equation that panicked. The facts until then are there.
    pub panic: Option<String>,
}

impl From<Diagnostics> for Analysis {
    fn from(syntax_errors: Diagnostics) -> Self {
        Self { syntax_errors, ..Self::default() }
    }
}

impl Analysis {
    pub fn map_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        for all in [&mut self.syntax_errors, &mut self.diagnostics] {
            *all = std::mem::take(all).map_spans(map);
        }
        self.map_findings(map);
    }

    fn map_findings(&mut self, map: &dyn Fn(Span) -> Span) {
        self.facts.map_spans(map);
        let spans = self.lexemes.iter_mut().map(|lexeme| &mut lexeme.0).chain(&mut self.extents);
        spans.for_each(|span| *span = map(*span));
        self.inspection = self.inspection.take().map(|inspection| inspection.map_spans(map));
    }
}

/// A question between its parse and its answer.
pub struct Study {
    syntax: &'static Syntax,
    question: Question,
    tolerance: Tolerance,
}

impl Study {
    pub fn new(syntax: &'static Syntax, question: Question) -> Self {
        let kept = if let Topic::Completion { word, .. } = question.topic { Some(word) } else { None };
        Self { syntax, question, tolerance: Tolerance { kept, ..Tolerance::default() } }
    }

    pub fn tolerance(&mut self) -> &mut Tolerance {
        &mut self.tolerance
    }

    /// Takes the mended text, and two ways to evaluate its tree.
    pub fn answer(
        self,
        text: &str,
        evaluate: &dyn Fn(Recorder) -> Result<Diagnostics, Diagnostics>,
        inspect: &dyn Fn() -> Inspection,
    ) -> Analysis {
        let (Tolerance { repairs, files, .. }, mut analysis) = (&self.tolerance, Analysis::default());
        let mended = |offset| repairs.origins.mended(offset);
        let cursor = self.question.cursor.map(|cursor| Span::new(mended(cursor.start()), mended(cursor.end())));
        let mut index = Index { cursor, ..Index::default() };
        if let (Topic::Completion { word, .. }, Some(cursor)) = (self.question.topic, cursor) {
            index.words = self.words(text, word);
            analysis.keywords = text.get(..cursor.start()).map(|before| self.keywords(before)).unwrap_or_default();
        }
        let index = Rc::new(index);
        let outcome = catch_unwind(AssertUnwindSafe(|| match self.question.topic {
            Topic::Shape => {
                let (end, pairs) = &files[0];
                analysis.lexemes = lexemes(self.syntax, &text[..*end], pairs);
                analysis.extents = pairs.iter().map(|pair| pair.span).collect();
            }
            Topic::Attributes => analysis.inspection = Some(inspect()),
            _ => {
                let (Ok(found) | Err(found)) = evaluate(Recorder::indexing(Rc::clone(&index)));
                analysis.diagnostics = repairs.independent(&self.without_orphans(found, &index.facts.borrow(), text));
            }
        }));
        analysis.panic = outcome.err().map(|payload| message(&*payload));
        (analysis.facts, analysis.syntax_errors) = (index.facts.take(), repairs.errors().clone());
        if !repairs.errors().is_empty() {
            analysis.map_findings(&|span| repairs.original(span));
        }
        analysis.links = self.tolerance.links;
        analysis
    }

    /// What was supposed just before the cursor may end the last statement, or only be there for the typed word.
    fn keywords(&self, before: &str) -> Vec<&'static str> {
        let is_written = |&(at, one): &(usize, char)| {
            !one.is_whitespace() && !self.tolerance.repairs.original(Span::new(at, at + 1)).range().is_empty()
        };
        let written = &before[..before.char_indices().rfind(is_written).map_or(0, |(at, one)| at + one.len_utf8())];
        let mut all = keywords(self.syntax, before);
        if written != before.trim_end() {
            all.extend(keywords(self.syntax, &[written, &before[before.trim_end().len()..]].concat()));
            all.order();
            all.dedup();
        }
        all
    }

    /// A declaration with a hole for its name is taken to have lost the next name that means nothing.
    fn without_orphans(&self, found: Diagnostics, facts: &Facts, text: &str) -> Diagnostics {
        let repairs = &self.tolerance.repairs;
        let is_hole = |span: &Span| repairs.original(*span).range().is_empty();
        if repairs.errors().is_empty() {
            return found;
        }
        let holes: Vec<_> = facts.declarations.iter().map(|it| it.name).filter(is_hole).collect();
        if holes.is_empty() {
            return found;
        }
        let known: FxHashSet<_> = facts.uses.iter().filter(|it| it.target.is_some()).map(|it| it.name).collect();
        let unknown = facts.uses.iter().map(|it| it.name).filter(|name| !known.contains(name) && !is_hole(name));
        let is_blamed = |name: &Span| found.iter().any(|it| it.span.to(*name) == it.span);
        let unknown: Vec<_> = unknown.filter(is_blamed).collect();
        let next = |hole: &Span| unknown.iter().min_by_key(|name| (*name < hole, name.start().abs_diff(hole.start())));
        let lost: FxHashSet<_> = holes.iter().filter_map(next).map(|name| &text[name.range()]).collect();
        let orphans: Vec<_> = unknown.iter().filter(|name| lost.contains(&text[name.range()])).collect();
        found.iter().filter(|it| orphans.iter().all(|name| it.span.to(**name) != it.span)).cloned().collect()
    }

    /// One occurrence of each token that could be a name.
    fn words(&self, text: &str, typed: &str) -> Vec<Span> {
        let (mut seen, pairs) = (FxHashSet::default(), self.tolerance.files.iter().flat_map(|(_, pairs)| pairs));
        let is_new = |span: &Span| {
            let word = &text[span.range()];
            seen.insert(word)
                && Lexeme::of(word).is_some_and(|it| matches!(it, Lexeme::Name | Lexeme::Operator))
                && !word.contains(typed)
        };
        pairs.filter(|pair| pair.descendants == 0).map(|pair| pair.span).filter(is_new).collect()
    }
}

pub(super) fn message(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    text.unwrap_or("no message").to_owned()
}
