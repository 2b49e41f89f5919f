//! Mends a text until it parses.
//!
//! At each error, edits are proposed and tried, in the manner of Burke and Fisher: the cheapest of those with which
//! the parser gets furthest stands. The result is a true sentence of the grammar, so its tree needs no special nodes.

mod draft;
mod endings;
mod excerpt;
#[cfg(feature = "command")]
pub(crate) mod next;
mod proposals;
mod samples;
mod site;
mod trial;

use std::ops::Range;

pub(crate) use self::draft::{Draft, Origins};
use self::endings::{Ending, endings};
use self::excerpt::Excerpt;
use self::proposals::{Edit, Proposals, Proposer};
use self::samples::{Samples, VARIANTS};
use self::site::{Site, line_end};
use self::trial::{Trial, WHOLE};
use super::lexicon::{Kind, Lexicon};
use super::lookahead::resolve;
use super::machine::{Failure, Machine, Outcome};
use super::message::{UNEXPLAINED, explain};
use super::scanner::Scanner;
use super::table::Syntax;
use crate::runtime::parse::{Setback, Trail, run};
use crate::runtime::tree::Pair;
use crate::text::{Diagnostic, Diagnostics, Span, boundary};

/// After this many repairs, the rest of the text is left out.
const MAX_REPAIRS: usize = 200;
/// How often the end of a text is added to, before it is cut back.
const MAX_ADDITIONS: usize = 8;
/// How many bytes the parser may read for one set of proposals, and for all but the likely ones together.
const WORK: usize = 2 << 20;
const ALL_WORK: usize = 16 << 20;
/// An edit is borne out if this many tokens after it parse, or the first of the next statement. Otherwise the next
/// error is taken for the same one.
const TRUSTED: usize = 3;
/// How many tokens before an error a line may have ended in the middle of a statement.
const SAME_LINE: usize = 16;

/// Its spans are those of the text as it was written.
#[derive(Default)]
pub(crate) struct Mended {
    pub(crate) draft: Draft,
    pub(crate) errors: Diagnostics,
    /// The statements that have been changed.
    pub(crate) damage: Vec<Span>,
    pub(crate) has_lost_text: bool,
    /// Those of the draft.
    pub(crate) pairs: Vec<Pair>,
}

impl Mended {
    pub(crate) fn new(text: &str) -> Self {
        Self { draft: Draft::new(text), ..Self::default() }
    }
}

/// Mends a text that has met a setback, and tries not to leave out the word `kept`. Fails only if it can find no
/// text at all that parses.
pub(crate) fn mend(
    syntax: &'static Syntax,
    text: &str,
    setback: Setback,
    kept: Option<&str>,
) -> Result<Mended, Diagnostics> {
    let lexicon = &Lexicon::new(syntax);
    let samples = &Samples::new(syntax, lexicon);
    let mender = |mended| Mender {
        syntax,
        lexicon,
        samples,
        kept,
        mended,
        floor: 0,
        is_sure: true,
        is_done: false,
        stalls: 0,
        work: 0,
    };
    let mut errors = match setback {
        Setback::Limit(refusal) => refusal,
        Setback::Error(trail) => match mender(Mended::new(text)).mend(Some(trail)) {
            Ok(mended) => return Ok(mended),
            Err(errors) => errors,
        },
    };
    if errors.is_empty() {
        errors.push(Diagnostic::error(Span::default(), UNEXPLAINED));
    }
    let mut draft = Draft::new(text);
    draft.replace(0..text.len(), "");
    let nothing =
        Mended { draft, errors, damage: vec![Span::new(0, text.len())], has_lost_text: true, pairs: Vec::new() };
    Mender { is_sure: false, ..mender(nothing) }.mend(None)
}

struct Mender<'m> {
    syntax: &'static Syntax,
    lexicon: &'m Lexicon,
    samples: &'m Samples,
    kept: Option<&'m str>,
    mended: Mended,
    /// The end of the last edit in the draft. What stands before it is not left out again.
    floor: usize,
    /// Whether the last edit was borne out.
    is_sure: bool,
    /// Whether the excerpt parses with it.
    is_done: bool,
    /// How many edits at the end of the text have not finished it.
    stalls: usize,
    work: usize,
}

/// What the machine says of an error.
struct Finding {
    error: Diagnostic,
    /// Counted from the end of the text, which narrowing leaves as it is.
    at: usize,
    gap: usize,
    quote: Option<usize>,
    furthest: usize,
    passed: Vec<Span>,
}

impl Mender<'_> {
    fn mend(mut self, mut known: Option<Trail>) -> Result<Mended, Diagnostics> {
        let mut excerpt = Excerpt::new(&self.mended.draft.text, Vec::new());
        let mut may_narrow = true;
        for repairs in 0..2 * MAX_REPAIRS {
            if std::mem::take(&mut self.is_done) {
                // Should the whole fail now, another alternative has taken the text once it had its lists back.
                (excerpt, may_narrow) = (Excerpt::new(&self.mended.draft.text, Vec::new()), false);
            }
            let parse = || run(&excerpt.text, self.syntax.parse);
            let trail = match known.take().map_or_else(parse, |trail| Err(Setback::Error(trail))) {
                Ok(parsed) if excerpt.text.len() == self.mended.draft.text.len() => {
                    return Ok(Mended { pairs: parsed.finish().0, ..self.mended });
                }
                Ok(_) => {
                    self.is_done = true;
                    continue;
                }
                Err(Setback::Error(trail)) => trail,
                Err(Setback::Limit(_)) => break,
            };
            let Some(finding) = self.find(&excerpt.text, trail) else { break };
            let mut error = finding.error.clone();
            error.map_spans(|span| self.original(&excerpt, span));
            if may_narrow && !self.lacks_closer(&excerpt, &finding) {
                excerpt = self.narrow(excerpt, &finding);
            }
            let Some(changed) = self.repair(&excerpt, &finding, error, repairs >= MAX_REPAIRS) else { break };
            excerpt = excerpt.renewed(&self.mended.draft.text, changed);
        }
        Err(self.mended.errors)
    }

    fn original(&self, excerpt: &Excerpt, span: Span) -> Span {
        self.mended.draft.origins.of(excerpt.in_whole(span))
    }

    fn fail<T>(
        &self,
        text: &str,
        trail: Trail,
        then: impl for<'t> FnOnce(&mut Machine<'t>, Failure<'t>) -> T,
    ) -> Option<T> {
        let mut machine = Machine::new(self.syntax, self.lexicon, text).following(trail);
        if let Outcome::Failed(failure) = machine.start() { Some(then(&mut machine, failure)) } else { None }
    }

    fn find(&self, text: &str, trail: Trail) -> Option<Finding> {
        let (furthest, back) = (trail.furthest, |offset| text.len() - offset);
        self.fail(text, trail, |machine, failure| {
            let passed = machine.passed().iter().copied().filter(|span| span.end() < failure.previous_end).collect();
            let mut openings = failure.expectations.iter().filter_map(|one| one.frames.innermost_opening());
            let quote = openings.find(|opening| opening.pair.kind == Kind::Quotes).map(|opening| back(opening.at));
            let (at, gap) = (back(failure.at), back(failure.previous_end.min(failure.at)));
            let (resolved, scanner) =
                (resolve(machine, text, failure), &mut Scanner::new(self.syntax, self.lexicon, text));
            let error = explain(text, &resolved, self.lexicon, scanner);
            Finding { error, at, gap, quote, furthest: back(furthest), passed }
        })
    }

    /// Whether a closer helps where the indentation asks for one. That may be in the midst of what seems sound.
    fn lacks_closer(&self, excerpt: &Excerpt, finding: &Finding) -> bool {
        let (text, scanner) = (&excerpt.text, &mut Scanner::new(self.syntax, self.lexicon, &excerpt.text));
        let site = &Site::new(self.lexicon, scanner, text, excerpt.unbroken(), text.len() - finding.at);
        let mut trial = Trial::new(self.syntax.parse, text, text.len() - finding.furthest);
        trial.consider(Proposer { site, samples: self.samples, gap: text.len() - finding.gap }.by_indentation(), WORK);
        trial.best.is_some()
    }

    /// Takes out what the machine has passed over, unless the text would then fail in another way.
    fn narrow(&self, excerpt: Excerpt, finding: &Finding) -> Excerpt {
        let end = excerpt.text.len() - finding.quote.unwrap_or(0).max(finding.furthest);
        let passed: Vec<_> = finding.passed.iter().copied().filter(|span| span.end() < end).collect();
        let narrow = excerpt.narrowed(&self.mended.draft.text, &passed);
        match run(&narrow.text, self.syntax.parse) {
            Err(Setback::Error(trail)) if narrow.text.len() - trail.furthest == finding.furthest => narrow,
            _ => excerpt,
        }
    }

    /// The ways to finish a text, from where it fails.
    fn endings(&self, text: &str, variant: u64) -> Option<(usize, Vec<Ending>)> {
        let Err(Setback::Error(trail)) = run(text, self.syntax.parse) else { return None };
        self.fail(text, trail, |machine, failure| (failure.at, endings(self.samples, machine, &failure, variant)))
    }

    /// Makes one edit and notes its error. Returns the offset in the draft at which it begins.
    fn repair(&mut self, excerpt: &Excerpt, finding: &Finding, mut error: Diagnostic, gives_up: bool) -> Option<usize> {
        let (text, scanner) = (&excerpt.text, &mut Scanner::new(self.syntax, self.lexicon, &excerpt.text));
        let site = &Site::new(self.lexicon, scanner, text, excerpt.unbroken(), text.len() - finding.at);
        let (edit, is_sure) = match site.after.first() {
            Some(first) if gives_up => (Edit { range: first.start..text.len(), text: String::new() }, false),
            _ => self.choose(excerpt, finding, site)?,
        };
        let place = |range: &Range<usize>| Span::new(range.start, range.end);
        let around = Site::new(self.lexicon, scanner, text, excerpt.unbroken(), edit.range.start);
        let damage = self.original(excerpt, place(&around.statement(edit.range.clone(), &edit.text)));
        let (changed, lost) = (excerpt.in_whole(place(&edit.range)), self.original(excerpt, place(&edit.range)));
        let (supposed, vocabulary) = (edit.text.trim(), &self.lexicon.vocabulary);
        if is_sure && (supposed.is_empty() || supposed.split(' ').all(|word| vocabulary.signs.contains(&word))) {
            error = error.with_suggestion(lost, supposed.replace(' ', ""));
        }
        if std::mem::replace(&mut self.is_sure, is_sure) {
            self.mended.errors.push(error);
        }
        self.mended.damage.push(damage);
        self.mended.has_lost_text |= !lost.range().is_empty();
        self.mended.draft.replace(changed.range(), &edit.text);
        self.floor = changed.start() + edit.text.len();
        Some(changed.start())
    }

    /// The best edit, and whether it is borne out.
    fn choose(&mut self, excerpt: &Excerpt, finding: &Finding, site: &Site) -> Option<(Edit, bool)> {
        let (text, kept) = (site.text, self.kept);
        let proposer = Proposer { site, samples: self.samples, gap: text.len() - finding.gap };
        let floor = text.len().saturating_sub(self.mended.draft.text.len() - self.floor).max(excerpt.unbroken());
        let is_allowed = |Edit { range, text: new }: &Edit| {
            let is_kept = kept.is_none_or(|kept| !text[range.clone()].contains(kept));
            range.start >= floor.min(proposer.gap) && is_kept && !site.opens_string(range.start, new)
        };
        let allowed = |all: Proposals| all.into_iter().filter(|(_, edit)| is_allowed(edit)).collect();
        let is_sure = |(reach, edit): &(usize, Edit)| {
            let later = site.after.iter().filter(|token| token.start >= edit.range.end);
            let (mut witnesses, mut has_ended) = ((1..).zip(later), false);
            let witness = witnesses.find(|(count, token)| {
                *count == TRUSTED || std::mem::replace(&mut has_ended, site.is_terminator(token.text))
            });
            witness.map_or(*reach >= text.len(), |(_, token)| *reach >= token.end)
        };
        let endings = |variant| self.endings(text, variant).unwrap_or_default().1;
        let (least, mut trial) = (endings(0), Trial::new(self.syntax.parse, text, text.len() - finding.furthest));
        trial.consider(
            allowed(
                [proposer.by_indentation(), proposer.likely(&least), self.at_line_ends(&proposer, finding)].concat(),
            ),
            WORK,
        );
        if trial.reach() != WHOLE && self.work < ALL_WORK {
            trial.consider(allowed(proposer.slips()), WORK);
        }
        if !trial.best.as_ref().is_some_and(is_sure) && self.work < ALL_WORK {
            trial.consider(allowed(proposer.skips(&least)), WORK);
        }
        for variant in (1..VARIANTS).filter(|_| site.after.is_empty()) {
            if trial.reach() != WHOLE {
                trial.consider(proposer.supposing(&endings(variant), proposer.gap..proposer.gap), WORK);
            }
        }
        (self.work, self.is_done) = (self.work + trial.work, trial.reach() == WHOLE);
        match (trial.best, site.after.first()) {
            (Some(best), _) => Some((best.1.clone(), is_sure(&best))),
            (None, Some(first)) => Some((proposer.without(first.start..first.end), false)),
            (None, None) => self.last_resort(&proposer, &least).map(|edit| (edit, false)),
        }
    }

    /// An error often shows only on the line after an unfinished statement, or long after an unfinished string.
    fn at_line_ends(&self, proposer: &Proposer, finding: &Finding) -> Proposals {
        let (site, text) = (proposer.site, proposer.site.text);
        let previous =
            site.before.iter().take(SAME_LINE).find(|token| token.end < proposer.gap && site.ends_line(token.end));
        let broken =
            site.before.iter().take(SAME_LINE).find(|token| token.text.contains('\n')).map(|token| token.start);
        let quotes = finding.quote.map(|back| text.len() - back).into_iter().chain(broken);
        let cuts = previous.map(|token| token.end).into_iter().chain(quotes.map(|start| line_end(text, start)));
        let of_cut = |cut: usize| {
            let (_, endings) = self.endings(&text[..cut], 0).filter(|(at, _)| *at == cut)?;
            Some(proposer.supposing(&endings, cut..cut))
        };
        cuts.filter(|&cut| cut < proposer.gap).filter_map(of_cut).flatten().collect()
    }

    /// At the end of a text that nothing finishes at once: adds what is expected, and later cuts ever more off.
    fn last_resort(&mut self, proposer: &Proposer, endings: &[Ending]) -> Option<Edit> {
        let (text, gap) = (proposer.site.text, proposer.gap);
        self.stalls += 1;
        match endings.first() {
            Some(Ending { text, stops, .. }) if self.stalls <= MAX_ADDITIONS => {
                Some(Edit { range: gap..gap, text: text[..stops[0].0].to_owned() })
            }
            _ if text.is_empty() => None,
            _ => {
                self.stalls = self.stalls.max(MAX_ADDITIONS + 1);
                let count = 1_usize << (self.stalls - MAX_ADDITIONS - 1).min(30);
                let token = proposer.site.before.get(count - 1).map(|token| token.start);
                let start = token.unwrap_or_else(|| boundary(text, text.len().saturating_sub(4 * count)));
                Some(Edit { range: start..text.len(), text: String::new() })
            }
        }
    }
}
