//! The picture of trees. A symbol's attributes stand beside it, the inherited ones to its left, and arrows may join them.

use itertools::Itertools;

use super::canvas::{Canvas, INK, LINE, Point, widest, width};
use super::escape::dot;
use super::output::Format;

const MAX_NODES: usize = 2_000;
const CELL: f64 = 24.0;
const PADDING: f64 = 14.0;

#[derive(Default)]
pub(crate) struct Forest {
    /// In preorder.
    pub(crate) nodes: Vec<Node>,
    pub(crate) arrows: Vec<Arrow>,
}

#[derive(Default)]
pub(crate) struct Node {
    pub(crate) parent: Option<usize>,
    pub(crate) label: String,
    pub(crate) is_terminal: bool,
    /// Lines under the label.
    pub(crate) notes: Vec<(String, Role)>,
    pub(crate) cells: Vec<Cell>,
}

pub(crate) struct Cell {
    pub(crate) text: String,
    /// Its label in DOT.
    pub(crate) name: String,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Inherited,
    Synthesised,
    Local,
}

/// Each end is a node and one of its cells.
pub(crate) struct Arrow {
    pub(crate) ends: [(usize, usize); 2],
    pub(crate) colour: &'static str,
    pub(crate) is_dashed: bool,
    pub(crate) label: Option<&'static str>,
}

impl Arrow {
    pub(crate) fn new(ends: [(usize, usize); 2], is_on_cycle: bool) -> Self {
        Self { ends, colour: if is_on_cycle { "#cc0000" } else { "#000000" }, is_dashed: false, label: None }
    }
}

impl Role {
    pub(crate) fn of(is_inherited: bool) -> Self {
        if is_inherited { Self::Inherited } else { Self::Synthesised }
    }

    /// For a box, and for text.
    fn colours(self) -> (&'static str, &'static str) {
        [("#d6e6fa", "#1a5fb4"), ("#fdebc8", "#9c5700"), ("#eeeeee", "#666666")][self as usize]
    }
}

impl Node {
    /// The middle of its label and of each cell, from its left edge, and its width.
    fn row(&self) -> (f64, Vec<f64>, f64) {
        let (mut x, mut label, mut cells) = (0.0, 0.0, vec![0.0; self.cells.len()]);
        for is_left in [true, false] {
            for (at, cell) in self.cells.iter().enumerate().filter(|(_, it)| (it.role == Role::Inherited) == is_left) {
                cells[at] = x + (width(&cell.text) + PADDING) / 2.0;
                x += width(&cell.text) + PADDING;
            }
            if is_left {
                let own = widest(self.notes.iter().map(|note| &note.0).chain([&self.label])) + PADDING;
                (label, x) = (x + own / 2.0, x + own);
            }
        }
        (label, cells, x)
    }

    fn height(&self) -> f64 {
        CELL + self.notes.len() as f64 * LINE
    }
}

impl Forest {
    pub(crate) fn picture(&self, name: &str, format: Format) -> Result<String, String> {
        match format {
            Format::Svg if self.nodes.len() > MAX_NODES => {
                Err(format!("has {} nodes, and the limit for SVG is {MAX_NODES}; use --format dot", self.nodes.len()))
            }
            Format::Svg => Ok(self.svg()),
            _ => Ok(format!(
                "digraph \"{}\" {{\n{}}}\n",
                dot(name),
                if self.has_cells() { self.clusters() } else { self.trees() }
            )),
        }
    }

    fn has_cells(&self) -> bool {
        self.nodes.iter().any(|node| !node.cells.is_empty())
    }

    fn trees(&self) -> String {
        let node = |(number, node): (usize, &Node)| {
            let label =
                [&node.label].into_iter().chain(node.notes.iter().map(|it| &it.0)).map(|it| dot(it)).join("\\n");
            let edge = node.parent.map(|parent| format!("    n{parent} -> n{number};\n")).unwrap_or_default();
            format!(
                "    n{number} [label=\"{label}\", shape={}];\n{edge}",
                if node.is_terminal { "box" } else { "plain" }
            )
        };
        "    ordering=out;\n    edge [arrowhead=none];\n".to_owned() + &self.nodes.iter().enumerate().map(node).join("")
    }

    fn clusters(&self) -> String {
        let firsts = self
            .nodes
            .iter()
            .scan(0, |count, node| Some(std::mem::replace(count, *count + node.cells.len())))
            .collect_vec();
        let clusters =
            self.nodes.iter().enumerate().filter(|(_, node)| !node.cells.is_empty()).map(|(number, node)| {
                let mut cells = node.cells.iter().zip(firsts[number]..).map(|(Cell { name, role, .. }, vertex)| {
                    format!(
                        "        v{vertex} [label=\"{}\", shape=box, style=filled, fillcolor=\"{}\"];\n",
                        dot(name),
                        role.colours().0
                    )
                });
                format!(
                    "    subgraph cluster_{number} {{\n        label=\"{}\";\n{}    }}\n",
                    dot(&node.label),
                    cells.join("")
                )
            });
        let arrows = self.arrows.iter().map(|Arrow { ends, colour, is_dashed, label }| {
            let ([from, to], style) =
                (ends.map(|(node, cell)| firsts[node] + cell), if *is_dashed { ", style=dashed" } else { "" });
            let label = label.map(|label| format!(", label=\"{label}\"")).unwrap_or_default();
            format!("    v{from} -> v{to} [color=\"{colour}\"{style}{label}];\n")
        });
        "    rankdir=LR;\n".to_owned() + &clusters.chain(arrows).join("")
    }

    /// The left edge and the top of each node. A subtree has a strip of its own, and its root stands over its children.
    fn corners(&self, (across, down): Point) -> Vec<Point> {
        let (count, rows) = (self.nodes.len(), self.nodes.iter().map(Node::row).collect_vec());
        let (mut below, mut strips) = (vec![0.0_f64; count], vec![0.0; count]);
        for (number, node) in self.nodes.iter().enumerate().rev() {
            strips[number] = below[number].max(rows[number].2 + across);
            node.parent.iter().for_each(|&parent| below[parent] += strips[number]);
        }
        let (mut lefts, mut next, mut depths, mut heights) =
            (Vec::new(), vec![0.0; count + 1], Vec::new(), vec![0.0_f64; count]);
        for (number, node) in self.nodes.iter().enumerate() {
            let free = &mut next[node.parent.unwrap_or(count)];
            lefts.push(std::mem::replace(free, *free + strips[number] + node.parent.map_or(2.0 * across, |_| 0.0)));
            next[number] = lefts[number] + (strips[number] - below[number]) / 2.0;
            depths.push(node.parent.map_or(0, |parent| depths[parent] + 1));
            heights[depths[number]] = heights[depths[number]].max(node.height() + down);
        }
        let tops = heights.iter().scan(0.0, |top, height| Some(std::mem::replace(top, *top + height))).collect_vec();
        let (mut corners, mut children) = (vec![(0.0, 0.0); count], vec![None::<(f64, f64)>; count]);
        for (number, node) in self.nodes.iter().enumerate().rev() {
            let (least, spare) = (lefts[number] + across / 2.0, (strips[number] - across - rows[number].2).max(0.0));
            let left = children[number]
                .map_or(least, |(first, last)| ((first + last) / 2.0 - rows[number].0).clamp(least, least + spare));
            corners[number] = (left, tops[depths[number]]);
            let x = left + rows[number].0;
            node.parent.iter().for_each(|&parent| children[parent] = Some((x, children[parent].map_or(x, |it| it.1))));
        }
        corners
    }

    fn svg(&self) -> String {
        let has_cells = self.has_cells();
        let (mut canvas, corners) =
            (Canvas::default(), self.corners(if has_cells { (28.0, 76.0) } else { (12.0, 26.0) }));
        let rows = self.nodes.iter().map(Node::row).collect_vec();
        let label = |node: usize| (corners[node].0 + rows[node].0, corners[node].1 + CELL / 2.0);
        let cell = |(node, cell): (usize, usize)| (corners[node].0 + rows[node].1[cell], corners[node].1 + CELL / 2.0);
        for (number, node) in self.nodes.iter().enumerate() {
            let (x, y) = label(number);
            if let Some(parent) = node.parent {
                let from = (label(parent).0, corners[parent].1 + self.nodes[parent].height());
                canvas.line(from, (x, corners[number].1), if has_cells { "#bbbbbb" } else { INK }, has_cells);
            }
            if node.is_terminal {
                canvas.rectangle((x, y), (width(&node.label) + PADDING - 2.0, CELL - 2.0), 6.0, "#f4f4f4", "#999999");
            }
            canvas.text((x, y), &node.label, INK);
            node.notes.iter().zip(1..).for_each(|((note, role), row)| {
                canvas.text((x, y + 2.0 + f64::from(row) * LINE), note, role.colours().1)
            });
            for (at, Cell { text, role, .. }) in node.cells.iter().enumerate() {
                canvas.rectangle(cell((number, at)), (width(text) + PADDING, CELL), 0.0, role.colours().0, INK);
                canvas.text(cell((number, at)), text, INK);
            }
        }
        for Arrow { ends, colour, is_dashed, label } in &self.arrows {
            let [from, to] = ends.map(cell);
            // Within a row, what the parent's production defines is reached from above.
            let arc = if self.nodes[ends[1].0].cells[ends[1].1].role == Role::Inherited { -1.0 } else { 1.0 };
            let sides = if from.1 == to.1 { [arc; 2] } else { [(to.1 - from.1).signum(), (from.1 - to.1).signum()] };
            let bend = if from.1 == to.1 { (18.0 + (from.0 - to.0).abs() / 7.0).min(60.0) } else { 34.0 };
            let lean = if from == to { 6.0 } else { ((to.0 - from.0) / 20.0).clamp(-6.0, 6.0) };
            let (start, end) =
                ((from.0 + lean, from.1 + sides[0] * CELL / 2.0), (to.0 - lean, to.1 + sides[1] * CELL / 2.0));
            let controls =
                [(start.0 + 2.0 * lean, start.1 + sides[0] * bend), (end.0 - 2.0 * lean, end.1 + sides[1] * bend)];
            canvas.arrow(&[start, controls[0], controls[1], end], colour, *is_dashed);
            label.iter().for_each(|label| {
                canvas.text(((start.0 + end.0) / 2.0, (controls[0].1 + controls[1].1) / 2.0 + arc * 2.0), label, colour)
            });
        }
        canvas.svg()
    }
}
