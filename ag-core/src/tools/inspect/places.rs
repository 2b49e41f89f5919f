//! Where the nodes of a tree lie in their files.

use std::ptr;

use super::inspection::Inspection;
use crate::text::ordered::Order;
use crate::text::{Source, Sources, Span};

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    /// An index into [`Places::files`].
    pub(super) file: usize,
    pub(super) byte: usize,
    /// The offset as JavaScript counts it.
    pub(super) utf16: usize,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Place {
    fn start_of(file: usize) -> Self {
        Self { file, byte: 0, utf16: 0, line: 1, column: 1 }
    }

    fn advance(&mut self, text: &str, byte: usize) {
        while let Some(character) = text[self.byte..].chars().next().filter(|_| self.byte < byte) {
            self.byte += character.len_utf8();
            self.utf16 += character.len_utf16();
            (self.line, self.column) = match character {
                '\r' if text[self.byte..].starts_with('\n') => (self.line, self.column),
                '\n' | '\r' => (self.line + 1, 1),
                _ => (self.line, self.column + 1),
            };
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Places<'a> {
    /// The files that hold nodes, the main one first.
    pub(super) files: Vec<&'a Source>,
    /// The start and the end of each node.
    pub(super) extents: Vec<[Place; 2]>,
    /// Whether a node lies wholly in an included file.
    pub(super) included: Vec<bool>,
}

impl<'a> Places<'a> {
    /// Sweeps the text once: to locate each node by itself would be quadratic in the length of a line.
    pub(super) fn new(inspection: &Inspection, sources: &'a Sources) -> Self {
        let length = sources.main().text().len();
        let mut spans: Vec<_> = inspection.nodes.iter().map(|node| node.span).collect();
        // The root stands for the main file, even if its first token comes from another.
        if let Some(root) = spans.first_mut().filter(|root| root.end() > length) {
            *root = Span::new(0, length);
        }
        let mut offsets: Vec<_> = spans.iter().flat_map(|span| [span.start(), span.end()]).enumerate().collect();
        offsets.order_by_key(|&(_, offset)| offset);

        let (mut files, mut place) = (vec![sources.main()], Place::start_of(0));
        let mut extents = vec![[place; 2]; spans.len()];
        for (slot, offset) in offsets {
            let (source, byte) = sources.find(offset);
            if !ptr::eq(source, files[place.file]) {
                place = Place::start_of(files.len());
                files.push(source);
            }
            place.advance(source.text(), byte);
            extents[slot / 2][slot % 2] = place;
        }
        for [start, end] in &mut extents {
            if start.file != end.file {
                *end = *start;
            }
        }
        let included = included(inspection, &extents, |file| {
            file != 0 && (!inspection.has_several_files || files[file].name().starts_with('<'))
        });
        Self { files, extents, included }
    }

    pub(super) fn text(&self, node: usize) -> &'a str {
        let [start, end] = self.extents[node];
        &self.files[start.file].text()[start.byte..end.byte]
    }

    /// `line:column`, after the file's name unless that is the main one.
    pub(super) fn label(&self, node: usize) -> String {
        match self.extents[node][0] {
            Place { file: 0, line, column, .. } => format!("{line}:{column}"),
            Place { file, line, column, .. } => format!("{}:{line}:{column}", self.files[file].name()),
        }
    }
}

fn included(inspection: &Inspection, extents: &[[Place; 2]], is_included: impl Fn(usize) -> bool) -> Vec<bool> {
    let is_empty = |node: usize| extents[node][0].byte == extents[node][1].byte;
    let mut included: Vec<_> =
        (0..extents.len()).map(|node| is_included(extents[node][0].file) || is_empty(node)).collect();
    for (index, node) in inspection.nodes.iter().enumerate().rev() {
        match node.parent {
            Some(parent) => included[parent] &= included[index],
            None => included[index] = false,
        }
    }
    // An empty node may lie on the border of two files, so it goes with its parent.
    for (index, node) in inspection.nodes.iter().enumerate() {
        if let Some(parent) = node.parent.filter(|_| is_empty(index)) {
            included[index] &= included[parent];
        }
    }
    included
}
