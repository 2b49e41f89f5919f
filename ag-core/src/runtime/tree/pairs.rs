//! Flattens pest's pairs to those that the spec cares about, with their true extents.

use pest::RuleType;
use pest::iterators::Tokens;

use crate::text::Span;

/// What a spec makes of the pairs of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// They are nodes, tokens or flat expressions.
    Kept,
    /// They are dropped with their children.
    Skipped,
    /// Their children take their place.
    Spliced,
}

/// Whether white space and comments are skipped inside a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// As in the calling rule.
    Inherited,
    /// Not skipped: `@` and `$`.
    Atomic,
    /// Skipped: `!`.
    Spaced,
    /// The rule is white space or a comment itself.
    Trivia,
}

/// The `Rule` enum of a generated parser.
pub trait Rules: RuleType {
    /// What the spec makes of this rule's pairs.
    fn role(self) -> Role;
    /// Whether trivia is skipped inside this rule.
    fn mode(self) -> Mode;
}

/// A pair in a preorder array, where its descendants follow it.
#[derive(Clone, Copy)]
pub(super) struct Pair<R> {
    pub(super) rule: R,
    pub(super) span: Span,
    pub(super) descendants: u32,
}

struct Open {
    start: usize,
    index: usize,
    mode: Mode,
}

/// `trivia` holds the runs of white space and comments that the parser skipped, in order.
///
/// pest skips them before it finds that an optional tail is absent, and leaves them in the pair.
pub(super) fn flatten<R: Rules>(tokens: Tokens<'_, R>, trivia: &[Span]) -> Vec<Pair<R>> {
    let mut pairs = Vec::with_capacity(tokens.len() / 2);
    let mut open: Vec<Open> = Vec::new();
    let mut mode = Mode::Spaced;
    let mut ends = Ends { trivia, raw: 0, trimmed: 0 };
    for token in tokens {
        match token {
            pest::Token::Start { rule, pos } => {
                open.push(Open { start: pos.pos(), index: pairs.len(), mode });
                if mode != Mode::Trivia && rule.mode() != Mode::Inherited {
                    mode = rule.mode();
                }
                if rule.role() == Role::Kept {
                    pairs.push(Pair { rule, span: Span::default(), descendants: 0 });
                }
            }
            pest::Token::End { rule, pos } => {
                let Some(Open { start, index, mode: outer }) = open.pop() else { break };
                let end = if start == pos.pos() { start } else { ends.trim(pos.pos(), mode) };
                mode = outer;
                match rule.role() {
                    Role::Kept => {
                        let descendants = (pairs.len() - index - 1) as u32;
                        pairs[index] = Pair { rule, span: Span::new(start, end), descendants };
                    }
                    Role::Skipped => pairs.truncate(index),
                    Role::Spliced => {}
                }
            }
        }
    }
    pairs
}

/// Trims the ends of pairs, which arrive in ascending order.
struct Ends<'t> {
    trivia: &'t [Span],
    raw: usize,
    trimmed: usize,
}

impl Ends<'_> {
    #[inline]
    fn trim(&mut self, end: usize, mode: Mode) -> usize {
        if mode == Mode::Trivia {
            return end;
        }
        // A pair that ends with its last child ends where that child does.
        if end != self.raw {
            while self.trivia.first().is_some_and(|run| run.end() < end) {
                self.trivia = &self.trivia[1..];
            }
            self.trimmed = match self.trivia.first() {
                Some(run) if run.end() == end && mode == Mode::Spaced => run.start(),
                _ => end,
            };
            self.raw = end;
        }
        self.trimmed
    }
}
