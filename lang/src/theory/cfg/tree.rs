//! Derivation trees, and the derivations that they stand for.

use super::analysis::Analysis;
use super::grammar::Symbol;

const MAX_DERIVED_SYMBOLS: usize = 1_000_000;

/// The nodes in preorder.
pub struct Tree(pub Vec<Node>);

pub struct Node {
    pub symbol: Symbol,
    pub depth: usize,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// A nonterminal's production, or a terminal's place in the word.
    pub number: usize,
}

impl Tree {
    /// From the productions of a leftmost derivation.
    pub fn of(analysis: &Analysis, leftmost: &[usize]) -> Self {
        let (mut nodes, mut pending) = (Vec::<Node>::new(), vec![(analysis.start(), None::<usize>)]);
        let (mut productions, mut places) = (leftmost.iter().copied(), 0..);
        while let Some((symbol, parent)) = pending.pop() {
            let (own, number) =
                (nodes.len(), if symbol.terminal().is_some() { places.next() } else { productions.next() });
            let number = number.expect("a derivation has a production for each nonterminal");
            if symbol.nonterminal().is_some() {
                pending.extend(analysis.grammar.productions[number].right.iter().rev().map(|&it| (it, Some(own))));
            }
            parent.iter().for_each(|&parent| nodes[parent].children.push(own));
            let depth = parent.map_or(0, |parent| nodes[parent].depth + 1);
            nodes.push(Node { symbol, depth, parent, children: Vec::new(), number });
        }
        Self(nodes)
    }

    /// Each production of the leftmost or the rightmost derivation, with the sentential form that it leads to.
    pub fn derivation(&self, is_leftmost: bool) -> Result<Vec<(usize, Vec<Symbol>)>, String> {
        let (mut form, mut steps, mut size) = (vec![0], Vec::new(), 0);
        loop {
            let is_open = |&node: &usize| self.0[node].symbol.nonterminal().is_some();
            let Some(at) = (if is_leftmost { form.iter().position(is_open) } else { form.iter().rposition(is_open) })
            else {
                return Ok(steps);
            };
            let Node { children, number, .. } = &self.0[form[at]];
            form.splice(at..=at, children.iter().copied());
            steps.push((*number, form.iter().map(|&node| self.0[node].symbol).collect()));
            size += form.len();
            if size > MAX_DERIVED_SYMBOLS {
                return Err(format!("the derivation passes the limit of {MAX_DERIVED_SYMBOLS} symbols"));
            }
        }
    }
}
