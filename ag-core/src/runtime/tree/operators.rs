//! Folds a flat run of operands and operators into a tree, without recursion.

use super::children::Subtree;
use super::parsed::Parsed;
use crate::text::Span;

/// Where an operator stands, and how it groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    /// Between its operands, grouping to the left.
    Left,
    /// Between its operands, grouping to the right.
    Right,
    /// Before its operand.
    Prefix,
    /// After its operand.
    Postfix,
}

/// An entry of an operator table. A higher level binds tighter.
#[derive(Clone, Copy)]
pub struct Operator(pub Fixity, pub u16);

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
struct Waiting<'p, R, N> {
    left: Option<Operand<N>>,
    operator: Subtree<'p, R>,
    level: u16,
}

/// Folds the children of `flat`. `operand` builds a node, and `apply` the node of an operator.
#[inline]
pub fn fold<'p, B, R: Copy, N>(
    builder: &mut B,
    parsed: &Parsed<'_, R>,
    flat: Subtree<'p, R>,
    table: impl Fn(R) -> Option<Operator>,
    operand: impl Fn(&mut B, Subtree<'p, R>) -> N,
    apply: impl Fn(&mut B, Subtree<'p, R>, Operands<N>) -> N,
) -> N {
    let mut children = flat.children();
    if let (Some(only), None) = (children.next(), children.next()) {
        return operand(builder, only);
    }
    let combine = |builder: &mut B, left: Option<Operand<N>>, operator: Subtree<'p, R>, right: Option<Operand<N>>| {
        let span = [&left, &right].into_iter().flatten().fold(operator.span(), |span, side| span.to(side.extent));
        let operands = Operands { left: left.map(|side| side.node), right: right.map(|side| side.node), span };
        Operand { node: apply(builder, operator, operands), extent: span }
    };
    let mut waiting: Vec<Waiting<R, N>> = Vec::new();
    let mut current = None;
    let mut gap_start = flat.span().start();
    children = flat.children();
    while let Some(child) = children.next() {
        if let Some(Operator(fixity, level)) = table(child.rule()) {
            let binds_tighter = |earlier: &mut Waiting<R, N>| match fixity {
                Fixity::Prefix => false,
                Fixity::Right => earlier.level > level,
                Fixity::Left | Fixity::Postfix => earlier.level >= level,
            };
            while let Some(earlier) = waiting.pop_if(binds_tighter) {
                current = Some(combine(builder, earlier.left, earlier.operator, current));
            }
            if fixity == Fixity::Postfix {
                current = Some(combine(builder, current, child, None));
            } else {
                waiting.push(Waiting { left: current.take(), operator: child, level });
            }
        } else {
            let gap_end = children.clone().next().map_or(flat.span().end(), |next| next.span().start());
            let extent = parsed.widen(child.span(), Span::new(gap_start, gap_end));
            current = Some(Operand { node: operand(builder, child), extent });
        }
        gap_start = child.span().end();
    }
    while let Some(earlier) = waiting.pop() {
        current = Some(combine(builder, earlier.left, earlier.operator, current));
    }
    current.expect("the shape check promised an operand").node
}
