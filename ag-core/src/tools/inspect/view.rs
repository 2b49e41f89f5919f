//! The public ways to look at an [`Inspection`].

use std::fmt;

use super::inspection::Inspection;
use super::places::Places;
use super::selection::Selection;
use super::{formats, page};
use crate::text::ordered::SortedSet;
use crate::text::{Sources, Span};

impl Inspection {
    /// Moves every node, for a language that parses another text than its user wrote, such as a preprocessor's output.
    #[must_use]
    pub fn map_spans(mut self, mut map: impl FnMut(Span) -> Span) -> Self {
        self.nodes.iter_mut().for_each(|node| node.span = map(node.span));
        self
    }

    /// The attributed tree of the main file of `sources`, to be narrowed and printed.
    pub fn view<'a>(&'a self, sources: &'a Sources) -> View<'a> {
        let places = Places::new(self, sources);
        View(Selection {
            inspection: self,
            places,
            attributes: None,
            focus: None,
            with_included: false,
            with_everything: false,
        })
    }

    /// A self-contained HTML page on which to explore the source, the tree, the code and the origin of each value.
    pub fn to_html(&self, sources: &Sources) -> String {
        page::html(self, &Places::new(self, sources))
    }
}

/// A part of an attributed tree, from [`Inspection::view`].
///
/// ```
/// use ag_core::Sources;
/// use ag_core::inspect::{Inspection, ViewError};
///
/// fn types_at_cursor(inspection: &Inspection, sources: &Sources) -> Result<String, ViewError> {
///     Ok(inspection.view(sources).attributes(["type"])?.at(12, 9)?.to_text())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct View<'a>(Selection<'a>);

impl View<'_> {
    /// Shows only these attributes. A name that no node has is an error.
    pub fn attributes(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, ViewError> {
        let known: SortedSet<_> = self.0.inspection.instances.iter().map(|instance| instance.name).collect();
        let find =
            |name: &str| known.iter().copied().find(|it| *it == name).ok_or_else(|| unknown_attribute(name, &known));
        self.0.attributes = Some(names.into_iter().map(|name| find(name.as_ref())).collect::<Result<_, _>>()?);
        Ok(self)
    }

    /// Shows only the innermost node at a position of the main file, and its ancestors.
    /// Lines and characters count from 1. A position outside the text is an error.
    pub fn at(mut self, line: usize, column: usize) -> Result<Self, ViewError> {
        let Selection { inspection, places, .. } = &self.0;
        let plain = places.files[0].clone().with_plain_line_ends();
        let lines = || plain.text().lines();
        let Some(text) = line.checked_sub(1).and_then(|line| lines().nth(line)) else {
            return Err(ViewError(format!("there is no line {line}; the file has {}", lines().count())));
        };
        let end = text.chars().count() + 1;
        if !(1..=end).contains(&column) {
            return Err(ViewError(format!("line {line} has no column {column}; it ends at column {end}")));
        }
        let holds = |&node: &usize| {
            let [start, end] = places.extents[node];
            start.file == 0 && ((start.line, start.column)..(end.line, end.column)).contains(&(line, column))
        };
        // Of nodes with the same text, the last in preorder is the innermost.
        let innermost = (0..inspection.nodes.len()).rev().filter(holds).min_by_key(|&node| places.text(node).len());
        self.0.focus = innermost.or((!inspection.nodes.is_empty()).then_some(0));
        Ok(self)
    }

    /// Shows the nodes that come from included files too.
    #[must_use]
    pub fn with_included(mut self) -> Self {
        self.0.with_included = true;
        self
    }

    /// Shows empty values and plain copies too. JSON has them anyway, as has a view of some attributes or of one position.
    #[must_use]
    pub fn with_everything(mut self) -> Self {
        self.0.with_everything = true;
        self
    }

    /// An indented outline, with a line for each node and each attribute.
    pub fn to_text(&self) -> String {
        formats::text(&self.0)
    }

    /// `{"nodes": […]}`: a flat list in preorder, in which each node names its parent.
    pub fn to_json(&self) -> String {
        formats::json(&self.0)
    }

    /// A graph for Graphviz.
    pub fn to_dot(&self) -> String {
        formats::dot(&self.0)
    }
}

/// A [`View`] was asked for an attribute or a position that does not exist. It prints as a message for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ViewError(String);

impl fmt::Display for ViewError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ViewError {}

fn unknown_attribute(name: &str, known: &SortedSet<&str>) -> ViewError {
    let nearest = known.iter().map(|known| (strsim::damerau_levenshtein(&name.to_lowercase(), known), known)).min();
    let help = match nearest {
        Some((distance, nearest)) if distance <= name.len().div_ceil(3) => format!("; did you mean `{nearest}`?"),
        Some(_) => format!("; there are {}", Vec::from_iter(known.iter().copied()).join(", ")),
        None => String::new(),
    };
    ViewError(format!("no node of this tree has an attribute `{name}`{help}"))
}
