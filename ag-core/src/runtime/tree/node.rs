//! The parts of a typed tree that every language shares.

use crate::text::Span;
use crate::value::Heap;

/// A node of a typed tree. `P` is the enum that `grammar!` generates for its nonterminal, with a
/// variant for each production.
///
/// ```
/// # enum Expr<'a> { number, neg { operand: &'a ag_core::Node<Expr<'a>> } }
/// fn signs(node: &ag_core::Node<Expr>) -> usize {
///     match node.production {
///         Expr::number => 0,
///         Expr::neg { operand } => 1 + signs(operand),
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Node<P> {
    /// The text that the node covers, without trailing white space or comments.
    pub span: Span,
    /// Which production made the node, and its fields.
    pub production: P,
}

/// A leaf of a typed tree: a pest rule whose inner structure is of no interest.
///
/// ```
/// fn spelling<'a>(source: &'a str, name: ag_core::Token) -> &'a str {
///     &source[name.span.range()]
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Token {
    /// The text of the token, without trailing white space or comments.
    pub span: Span,
}

/// Makes a node.
#[inline]
pub fn node<P>(span: Span, production: P) -> Node<P> {
    Node { span, production }
}

/// Moves the elements of a finished list, which wait from `first` on, to the heap.
#[inline]
pub fn list<'a, N: Copy>(heap: &'a Heap, waiting: &mut Vec<N>, first: usize) -> &'a [N] {
    let elements = heap.copy_slice(&waiting[first..]);
    waiting.truncate(first);
    elements
}
