//! The edits that might mend an error, in three sets from the likely to the desperate.

use std::ops::Range;

use super::endings::Ending;
use super::samples::{Samples, weight};
use super::site::Site;
use crate::runtime::diagnosis::lexicon::Bracket;
use crate::runtime::diagnosis::scanner::Token;

/// What it costs to leave out a token, in the units of [`weight`].
const LOSS: u32 = 4;
/// How many tokens are left out at once, or passed on the way back to a slip.
const NEAR: usize = 4;
/// The same for a bracket, whose lack shows late, and for the rest of a hopeless statement.
const FAR: usize = 64;
/// How many tokens of an ending are tried one by one, before all of it.
const SUPPOSED: usize = 12;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Edit {
    pub(super) range: Range<usize>,
    pub(super) text: String,
}

/// Edits with their costs.
pub(super) type Proposals = Vec<(u32, Edit)>;

pub(super) struct Proposer<'p> {
    pub(super) site: &'p Site<'p>,
    pub(super) samples: &'p Samples,
    /// The end of the token before the error.
    pub(super) gap: usize,
}

impl Proposer<'_> {
    /// What was expected is supposed, or the token at the error is left out.
    pub(super) fn likely(&self, endings: &[Ending]) -> Proposals {
        let mut all = self.supposing(endings, self.gap..self.gap);
        let after = &self.site.after;
        let near =
            after.iter().take(NEAR).take_while(|last| !self.site.text[after[0].start..last.start].contains('\n'));
        all.extend((1..).zip(near).map(|(count, last)| (LOSS * count + 2, self.without(after[0].start..last.end))));
        all
    }

    /// A block is closed where its indentation ends.
    pub(super) fn by_indentation(&self) -> Proposals {
        let (lexicon, blank) = (self.site.lexicon, &self.samples.blank);
        let words = lexicon.vocabulary.signs.iter().chain(&lexicon.vocabulary.keywords);
        let closers = words.filter(|word| self.site.closes_block(word));
        let closed_at =
            |at| closers.clone().map(move |word| (0, Edit { range: at..at, text: format!("{blank}{word}{blank}") }));
        self.site.unclosed_blocks().into_iter().flat_map(closed_at).collect()
    }

    /// The beginnings of each ending, in the place of a range. A statement most likely ends with its line.
    pub(super) fn supposing(&self, endings: &[Ending], range: Range<usize>) -> Proposals {
        let (site, ends_line) = (self.site, self.site.ends_line(range.end));
        let of_ending = |Ending { text, stops, is_required }: &Ending| {
            let stops = stops.iter().take(SUPPOSED).chain(stops.last());
            Vec::from_iter(stops.map(|&(end, weight)| {
                let last = text[..end].split(' ').rfind(|word| !word.is_empty());
                let is_whole = ends_line && last.is_some_and(|last| site.is_border(last));
                let cost = if is_whole { weight / 2 } else { weight.saturating_add(2 + u32::from(!is_required)) };
                (cost, Edit { range: range.clone(), text: text[..end].to_owned() })
            }))
        };
        endings.iter().flat_map(of_ending).collect()
    }

    /// One token too many, too few or wrong, at the error or before it.
    pub(super) fn slips(&self) -> Proposals {
        let Site { lexicon, before, after, .. } = self.site;
        let (vocabulary, blank) = (&lexicon.vocabulary, &self.samples.blank);
        let words = vocabulary.signs.iter().chain(&vocabulary.keywords).copied().chain(self.samples.names());
        let with = |range, word: &str| Edit { range, text: format!("{blank}{word}{blank}") };
        let closes =
            |word: &&str| matches!(lexicon.brackets.get(word), Some(Bracket::CloseBlock | Bracket::CloseParenthesis));
        let (mut all, mut is_own_statement) = (Proposals::new(), true);
        for (distance, token) in (0..).zip(before.iter().take(FAR)) {
            let (is_near, gap) = ((distance as usize) < NEAR, token.end..token.end);
            if is_near || token.bracket.is_some() {
                all.push((LOSS + distance.min(LOSS), self.without(token.start..token.end)));
            }
            let begins_statement = self.site.is_border(token.text) || self.site.ends_line(token.end);
            if begins_statement && distance > 0 && std::mem::take(&mut is_own_statement) {
                all.extend(vocabulary.keywords.iter().map(|word| (weight(word) + LOSS, with(gap.clone(), word))));
            }
            for word in words.clone().filter(|word| is_near || begins_statement && closes(word)) {
                let cost = if begins_statement && closes(&word) { 0 } else { weight(word) + distance };
                all.push((cost, with(gap.clone(), word)));
            }
        }
        for token in after.first().into_iter().chain(before.iter().take(2)) {
            all.extend(words.clone().map(|word| (LOSS + weight(word), with(token.start..token.end, word))));
        }
        all
    }

    /// What is open is finished, and what follows is left out up to some place where the text may go on.
    pub(super) fn skips(&self, endings: &[Ending]) -> Proposals {
        let site = self.site;
        let is_resumable = |&(count, token): &(u32, &Token)| {
            count as usize <= NEAR || site.is_border(token.text) || site.ends_line(token.end) || token.bracket.is_some()
        };
        let start = site.before.iter().take(FAR).take_while(|token| !site.is_border(token.text)).last();
        let mut all = Proposals::new();
        for (count, last) in (1..).zip(site.after.iter().take(FAR)).filter(is_resumable).take(SUPPOSED) {
            all.push((LOSS * count, self.without(site.after[0].start..last.end)));
            let supposed = self.supposing(&endings[..endings.len().min(3)], self.gap..last.end);
            all.extend(supposed.into_iter().map(|(cost, edit)| (cost.saturating_add(LOSS * count), edit)));
            all.extend(start.map(|first| (LOSS * (count + NEAR as u32), self.without(first.start..last.end))));
        }
        all
    }

    pub(super) fn without(&self, range: Range<usize>) -> Edit {
        let text = self.site.text;
        let joins = text[..range.start].ends_with(char::is_alphanumeric)
            && text[range.end..].starts_with(char::is_alphanumeric);
        Edit { range, text: if joins { self.samples.blank.clone() } else { String::new() } }
    }
}
