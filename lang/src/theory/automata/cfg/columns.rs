//! The lookaheads that head the columns of a table.

use super::analysis::Analysis;

/// At most k terminals. A shorter one that looks ahead ends with the end marker.
pub type Word = Vec<usize>;

/// They are sorted. With one terminal of lookahead, a column has the number of its terminal.
pub struct Columns {
    pub k: usize,
    pub words: Vec<Word>,
}

impl Columns {
    pub fn single(analysis: &Analysis) -> Self {
        Self { k: 1, words: (0..=analysis.grammar.end()).map(|terminal| vec![terminal]).collect() }
    }

    /// The column for the rest of an input, or a number that no column has.
    pub fn find(&self, rest: &[usize]) -> usize {
        self.words.binary_search_by(|word| word[..].cmp(&rest[..rest.len().min(self.k)])).unwrap_or(usize::MAX)
    }

    pub fn label(&self, analysis: &Analysis, column: usize) -> String {
        analysis.word(&self.words[column])
    }
}
