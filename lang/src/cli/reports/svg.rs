//! Lays out a graph.

use layout::backends::svg::SVGWriter;
use layout::gv::{DotParser, GraphBuilder};

/// The layout needs a vertex to work with, so `dot` has at least one.
pub fn svg(dot: &str) -> String {
    let (mut builder, mut writer) = (GraphBuilder::new(), SVGWriter::new());
    builder.visit_graph(&DotParser::new(dot).process().expect("our own DOT is well formed"));
    builder.get().do_it(false, false, false, &mut writer);
    writer.finalize() + "\n"
}
