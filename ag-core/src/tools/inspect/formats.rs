//! A selection as text, JSON and DOT.

use serde_json::{Map, Value, json};

use super::inspection::Direction;
use super::selection::{Selection, field};

/// Deeper nodes state their depth in place of more indentation, which keeps the output linear.
const MAX_INDENT: usize = 32;

pub(super) fn text(selection: &Selection<'_>) -> String {
    let nodes = &selection.inspection.nodes;
    // Whoever names attributes or a position wants to see the values whole.
    let width = if selection.attributes.is_some() || selection.focus.is_some() { usize::MAX } else { 100 };
    let (mut text, mut depths) = (String::new(), vec![0; nodes.len()]);
    for index in selection.nodes() {
        let depth = nodes[index].parent.map_or(0, |parent| depths[parent] + 1);
        depths[index] = depth;
        let indent = "│ ".repeat(depth.min(MAX_INDENT));
        let excess = if depth > MAX_INDENT { format!("[{depth}] ") } else { String::new() };
        let field = field(&nodes[index]).map_or(String::new(), |field| field + ": ");
        text += &format!("{indent}{excess}{field}{}\n", selection.heading(index));
        for instance in selection.telling(index) {
            text += &format!("{indent}│ {}\n", selection.summary(instance, width));
            text.extend(selection.rounds(instance, width).iter().map(|round| format!("{indent}│     {round}\n")));
        }
    }
    text
}

/// The nodes are a flat list, because JSON readers limit nesting.
pub(super) fn json(selection: &Selection<'_>) -> String {
    let lines: Vec<_> = selection.nodes().into_iter().map(|node| json_node(selection, node).to_string()).collect();
    format!("{{\"nodes\":[\n{}\n]}}\n", lines.join(",\n"))
}

fn json_node(selection: &Selection<'_>, index: usize) -> Value {
    let Selection { inspection, places, .. } = selection;
    let (node, [start, end]) = (&inspection.nodes[index], places.extents[index]);
    let attributes: Map<_, _> = (selection.instances(index))
        .map(|instance| {
            let kind = match instance.direction {
                Direction::Inherited => "inherited",
                Direction::Synthesised => "synthesised",
                Direction::Local => "local",
            };
            let mut entry = json!({ "kind": kind, "value": selection.value(instance) });
            if let nodes @ [_, ..] = inspection.references_of(instance) {
                entry["references"] = nodes.into();
            }
            if !instance.rounds.is_empty() {
                entry["rounds"] = instance.rounds.iter().map(|&value| inspection.values[value].as_str()).collect();
            }
            (instance.label(), entry)
        })
        .collect();
    let mut entry = json!({
        "id": index, "parent": node.parent, "field": field(node),
        "nonterminal": node.nonterminal, "rule": node.rule, "text": selection.leaf_text(index),
        "file": places.files[start.file].name(),
        "line": start.line, "column": start.column, "end_line": end.line, "end_column": end.column,
    });
    entry["attributes"] = attributes.into();
    entry
}

pub(super) fn dot(selection: &Selection<'_>) -> String {
    let mut dot = String::from(
        "digraph tree {\n  ordering=out;\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n",
    );
    let shown = selection.nodes();
    for &index in &shown {
        let node = &selection.inspection.nodes[index];
        let mut label = escape(&selection.heading(index)) + "\\l";
        label.extend(selection.telling(index).map(|instance| escape(&selection.summary(instance, 40)) + "\\l"));
        let style = if node.nonterminal.is_none() { ", style=rounded" } else { "" };
        dot += &format!("  n{index} [label=\"{label}\"{style}];\n");
        if let Some(parent) = node.parent {
            dot += &format!("  n{parent} -> n{index} [label=\"{}\"];\n", field(node).unwrap_or_default());
        }
        for instance in selection.telling(index) {
            for target in
                selection.inspection.references_of(instance).iter().filter(|it| shown.binary_search(it).is_ok())
            {
                let label = escape(instance.name);
                dot += &format!("  n{index} -> n{target} [label=\"{label}\", style=dashed, constraint=false];\n");
            }
        }
    }
    dot + "}\n"
}

/// Graphviz reads HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
