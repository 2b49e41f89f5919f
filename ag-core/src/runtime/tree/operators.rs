//! Folds a flat run of operands and operators into a tree, without recursion.

use ag_text::signature::{Fixity, is_spelled};

use std::ops::Range;

use super::children::Subtree;
use super::parsed::Parsed;
use crate::text::{Diagnostic, Span};

/// An entry of an operator table.
pub struct Operator {
    /// The production that it makes.
    pub production: u32,
    /// Where it stands, and how it groups.
    pub fixity: Fixity,
    /// A higher level binds tighter.
    pub level: u16,
    /// The texts that it is for. With none, it is for any.
    pub texts: &'static [&'static str],
    /// Whether its rule matches them in any case.
    pub ignores_case: bool,
}

/// The operands on either side of an operator.
pub struct Operands<N> {
    left: Option<N>,
    right: Option<N>,
    span: Span,
}

impl<N> Operands<N> {
    /// The operator with its operands.
    #[inline]
    pub fn span(&self) -> Span {
        self.span
    }

    /// The operand before an infix or postfix operator.
    #[inline]
    pub fn left(&mut self) -> N {
        self.left.take().expect("the shape check promised a left operand")
    }

    /// The operand after an infix or prefix operator.
    #[inline]
    pub fn right(&mut self) -> N {
        self.right.take().expect("the shape check promised a right operand")
    }
}

/// A node, and its span with the brackets that a silent rule put around it.
struct Operand<N> {
    node: N,
    extent: Span,
}

/// An operator that waits for its right operand.
struct Waiting<'p, N> {
    left: Option<Operand<N>>,
    pair: Subtree<'p>,
    operator: &'static Operator,
}

/// Folds the children of `flat`.
///
/// `table` gives the entries for a rule, before an operand (`true`) or after one; an operand has none. `solid` finds
/// the brackets in the text between two children. `operand` builds a node, and `apply` the node of an operator.
#[inline]
pub fn fold<'p, B, N>(
    builder: &mut B,
    parsed: &Parsed<'_>,
    flat: Subtree<'p>,
    table: impl Fn(u16, bool) -> &'static [Operator],
    solid: fn(&str) -> Option<Range<usize>>,
    operand: impl Fn(&mut B, Subtree<'p>) -> N,
    apply: impl Fn(&mut B, u32, Subtree<'p>, Operands<N>) -> N,
) -> N {
    let mut children = flat.children();
    if let (Some(only), None) = (children.next(), children.next()) {
        return operand(builder, only);
    }
    let combine = |builder: &mut B, Waiting { left, pair, operator }: Waiting<'p, N>, right: Option<Operand<N>>| {
        let span = [&left, &right].into_iter().flatten().fold(pair.span(), |span, side| span.to(side.extent));
        let operands = Operands { left: left.map(|side| side.node), right: right.map(|side| side.node), span };
        Operand { node: apply(builder, operator.production, pair, operands), extent: span }
    };
    let brackets = |start: usize, end: usize| {
        let found = solid(Some(parsed.text(Span::new(start, end))).filter(|gap| !matches!(*gap, "" | " "))?)?;
        Some(Span::new(start + found.start, start + found.end))
    };
    let mut waiting: Vec<Waiting<N>> = Vec::new();
    let mut current = None;
    let mut gap_start = flat.span().start();
    children = flat.children();
    while let Some(pair) = children.next() {
        let span = pair.span();
        if let Some(operator) = choose(table(pair.rule(), current.is_none()), parsed, span) {
            let binds_tighter = |earlier: &mut Waiting<N>| match operator.fixity {
                Fixity::Prefix => false,
                Fixity::Right => earlier.operator.level > operator.level,
                Fixity::Left | Fixity::Nonassoc | Fixity::Postfix => earlier.operator.level >= operator.level,
            };
            while let Some(earlier) = waiting.pop_if(binds_tighter) {
                if operator.fixity == Fixity::Nonassoc && earlier.operator.level == operator.level {
                    parsed.refuse(chained(parsed, earlier.pair.span(), span));
                }
                current = Some(combine(builder, earlier, current));
            }
            let next = Waiting { left: current.take(), pair, operator };
            if operator.fixity == Fixity::Postfix {
                current = Some(combine(builder, next, None));
            } else {
                waiting.push(next);
            }
        } else {
            let gap_end = children.clone().next().map_or(flat.span().end(), |next| next.span().start());
            let around = [brackets(gap_start, span.start()), brackets(span.end(), gap_end)];
            current = Some(Operand {
                node: operand(builder, pair),
                extent: around.into_iter().flatten().fold(span, Span::to),
            });
        }
        gap_start = span.end();
    }
    while let Some(earlier) = waiting.pop() {
        current = Some(combine(builder, earlier, current));
    }
    current.expect("the shape check promised an operand").node
}

/// The entry for an operator's text. One for any text comes last. If there is none, the first serves to go on with.
#[inline]
fn choose(entries: &'static [Operator], parsed: &Parsed<'_>, span: Span) -> Option<&'static Operator> {
    let first = entries.first()?;
    let is_for_it = |entry: &&Operator| {
        let is_written = |wanted: &&str| is_spelled(parsed.text(span), wanted, entry.ignores_case);
        entry.texts.is_empty() || entry.texts.iter().any(is_written)
    };
    entries.iter().find(is_for_it).or_else(|| {
        parsed.refuse(unknown(parsed, span, entries));
        Some(first)
    })
}

#[cold]
fn unknown(parsed: &Parsed<'_>, span: Span, entries: &[Operator]) -> Diagnostic {
    let side = if entries[0].fixity == Fixity::Prefix { "before" } else { "after" };
    let known: Vec<_> = entries.iter().flat_map(|entry| entry.texts).map(|text| format!("`{text}`")).collect();
    Diagnostic::error(
        span,
        format!("`{}` is not an operator that can stand {side} an operand", parsed.text(span).trim()),
    )
    .with_help(format!("these can: {}", known.join(", ")))
}

#[cold]
fn chained(parsed: &Parsed<'_>, earlier: Span, later: Span) -> Diagnostic {
    let [first, second] = [earlier, later].map(|span| parsed.text(span).trim());
    Diagnostic::error(later, format!("`{second}` cannot follow `{first}`, because they do not associate"))
        .with_note(earlier, "the first is here")
        .with_help("group one of them with its operands")
}
