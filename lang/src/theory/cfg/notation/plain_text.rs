//! Rules in any notation, written in the plain one, with the way back for messages.

use ag_core::Span;

use super::parts::Part;
use super::words::Occurrence;
use crate::cfg::grammar::quoted;

#[derive(Default)]
pub(super) struct PlainText {
    pub(super) text: String,
    /// Where each word ends, and where it came from.
    origins: Vec<(usize, Span)>,
}

impl PlainText {
    pub(super) fn word(&mut self, word: &str, origin: Span) {
        self.text.extend([word, " "]);
        self.origins.push((self.text.len(), origin));
    }

    pub(super) fn part(&mut self, part: &Part, origin: Span) {
        match part {
            Part::Symbol(Occurrence { name, is_nonterminal: true, .. }) | Part::Verbatim(name) => {
                self.word(name, origin)
            }
            Part::Symbol(Occurrence { name, .. }) => self.word(&quoted(name), origin),
            Part::Bar => self.word("|", origin),
            Part::Empty => self.word("ε", origin),
            Part::Ellipsis | Part::Equations => {}
        }
    }

    pub(super) fn end_line(&mut self) {
        let end = self.origins.last().map_or(0, |last| last.1.end());
        self.text.push('\n');
        self.origins.push((self.text.len(), Span::new(end, end)));
    }

    pub(super) fn original(&self, span: Span) -> Span {
        let at =
            |offset: usize| self.origins.get(self.origins.partition_point(|it| it.0 <= offset)).or(self.origins.last());
        let [first, last] = [span.start(), span.end().saturating_sub(1).max(span.start())].map(at);
        first.zip(last).map_or(Span::default(), |(first, last)| first.1.to(last.1))
    }
}
