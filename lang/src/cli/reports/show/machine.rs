//! The picture of an automaton, from left to right. State 0 is the start.

use itertools::Itertools;

use super::canvas::{Canvas, INK, LINE, Point, widest, width};
use super::escape::dot;
use super::layers::Layers;
use super::output::Format;

const MAX_EDGES: usize = 300;
const MAX_LABEL: usize = 40;
const GAP: f64 = 26.0;
const LOOP: f64 = 24.0;
const ALARM: &str = "#fde0dc";

#[derive(Default)]
pub(crate) struct Machine {
    pub(crate) states: Vec<State>,
    /// Whether the states are numbered in the order in which they should stand. Otherwise each is as far left as it can be.
    pub(crate) is_ordered: bool,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) name: String,
    /// A state that has such is a box.
    pub(crate) lines: Vec<String>,
    pub(crate) is_final: bool,
    pub(crate) has_conflict: bool,
    pub(crate) moves: Vec<(String, usize)>,
}

/// All moves between two states.
struct Edge {
    from: usize,
    to: usize,
    label: String,
}

impl State {
    fn size(&self) -> Point {
        let ring = if self.is_final { 8.0 } else { 0.0 };
        let (width, height) = match self.lines.len() {
            0 => ((width(&self.name) + 16.0).max(32.0), 32.0),
            count => (widest(&self.lines).max(width(&self.name)) + 20.0, (count + 1) as f64 * LINE + 12.0),
        };
        (width + ring, height + ring)
    }

    fn radius(&self) -> f64 {
        if self.lines.is_empty() { self.size().1 / 2.0 } else { 8.0 }
    }

    /// How far its side is from its middle, at a height.
    fn side(&self, dy: f64) -> f64 {
        let ((width, height), radius) = (self.size(), self.radius());
        let rise = (dy.abs() - (height / 2.0 - radius)).clamp(0.0, radius);
        width / 2.0 - radius + (radius * radius - rise * rise).sqrt()
    }

    fn draw(&self, canvas: &mut Canvas, (x, y): Point) {
        let ((across, height), fill) = (self.size(), if self.has_conflict { ALARM } else { "white" });
        canvas.rectangle((x, y), (across, height), self.radius(), fill, INK);
        if self.is_final {
            canvas.rectangle((x, y), (across - 8.0, height - 8.0), self.radius() - 4.0, fill, INK);
        }
        let (top, left) = (y - self.lines.len() as f64 * LINE / 2.0, x - widest(&self.lines) / 2.0);
        canvas.text((x, top), &self.name, if self.lines.is_empty() { INK } else { "#1a5fb4" });
        self.lines
            .iter()
            .zip(1..)
            .for_each(|(line, row)| canvas.text((left + width(line) / 2.0, top + f64::from(row) * LINE), line, INK));
    }
}

impl Machine {
    pub(crate) fn picture(&self, format: Format) -> Result<String, String> {
        let edges = self.edges();
        match format {
            Format::Svg if edges.len().max(self.states.len()) > MAX_EDGES => {
                Err(format!("has {} edges, and the limit for SVG is {MAX_EDGES}; use --format dot", edges.len()))
            }
            Format::Svg => Ok(self.svg(edges)),
            _ => Ok(self.dot(&edges)),
        }
    }

    fn edges(&self) -> Vec<Edge> {
        let own = |(from, state): (usize, &State)| {
            let labels = state.moves.iter().map(|(label, to)| (*to, label)).into_group_map();
            let targets = state.moves.iter().map(|it| it.1).unique();
            targets.map(|to| Edge { from, to, label: labels[&to].iter().join(", ") }).collect_vec()
        };
        self.states.iter().enumerate().flat_map(own).collect()
    }

    fn dot(&self, edges: &[Edge]) -> String {
        let states =
            self.states.iter().enumerate().map(|(number, State { name, lines, is_final, has_conflict, .. })| {
                let shape = match (lines.is_empty(), is_final) {
                    (true, _) if name.chars().count() > 3 => {
                        format!("box, style=rounded, peripheries={}", 1 + u8::from(*is_final))
                    }
                    (true, true) => "doublecircle".to_owned(),
                    (true, false) => "circle".to_owned(),
                    (false, _) if *has_conflict => format!(
                        "box, style=\"rounded,filled\", fillcolor=\"{ALARM}\", peripheries={}",
                        1 + u8::from(*is_final)
                    ),
                    (false, _) => format!("box, style=rounded, peripheries={}", 1 + u8::from(*is_final)),
                };
                let lines = if lines.is_empty() {
                    String::new()
                } else {
                    format!("\\n{}", lines.iter().map(|it| dot(it) + "\\l").join(""))
                };
                format!("    s{number} [label=\"{}{lines}\", shape={shape}];\n", dot(name))
            });
        let edges =
            edges.iter().map(|Edge { from, to, label }| format!("    s{from} -> s{to} [label=\"{}\"];\n", dot(label)));
        let start = "    start [shape=none, label=\"\", width=0];\n    start -> s0;\n";
        format!("digraph automaton {{\n    rankdir=LR;\n{start}{}}}\n", states.chain(edges).join(""))
    }

    fn ranks(&self, edges: &[Edge]) -> Vec<usize> {
        let mut ranks = vec![if self.is_ordered { 0 } else { usize::MAX }; self.states.len()];
        ranks[0] = 0;
        for Edge { from, to, .. } in
            edges.iter().cycle().take(edges.len() * if self.is_ordered { 1 } else { self.states.len() })
        {
            let next = ranks[*from].saturating_add(1);
            ranks[*to] = if !self.is_ordered {
                ranks[*to].min(next)
            } else if from < to {
                ranks[*to].max(next)
            } else {
                ranks[*to]
            };
        }
        ranks.into_iter().map(|rank| if rank == usize::MAX { 0 } else { rank }).collect()
    }

    /// States have the even columns. An edge has a box in each column that it crosses, and the first holds its label.
    fn svg(&self, edges: Vec<Edge>) -> String {
        let cut = |edge: &mut Edge| {
            edge.label =
                format!("{:.MAX_LABEL$}{}", edge.label, if edge.label.chars().count() > MAX_LABEL { "…" } else { "" })
        };
        let (ranks, mut layers) = (self.ranks(&edges), Layers::default());
        let (loops, edges): (Vec<_>, Vec<_>) = edges.into_iter().update(cut).partition(|edge| edge.from == edge.to);
        for (number, state) in self.states.iter().enumerate() {
            let (own, (across, height)) = (loops.iter().find(|edge| edge.from == number), state.size());
            let above = own.map_or(0.0, |_| LOOP + LINE);
            layers.add(
                2 * ranks[number],
                own.map_or(0.0, |it| width(&it.label)).max(across),
                (height / 2.0 + 8.0 + above, height / 2.0 + 8.0),
            );
        }
        let route = |Edge { from, to, label }: &Edge| {
            let (start, end) = (2 * ranks[*from], 2 * ranks[*to]);
            let columns = if start <= end {
                Vec::from_iter(start + 1..end.max(start + 2))
            } else {
                (end + 1..start).rev().collect()
            };
            let boxes = columns.iter().enumerate().map(|(step, &column)| match step {
                0 => layers.add(column, width(label), (LINE + 2.0, 5.0)),
                _ => layers.add(column, 0.0, (6.0, 6.0)),
            });
            let route = [*from].into_iter().chain(boxes).chain([*to]).collect_vec();
            route.iter().tuple_windows().for_each(|(&a, &b)| layers.join(a, b));
            route
        };
        let routes = edges.iter().map(route).collect_vec();
        layers.arrange();
        let (drawing, mut canvas) = (Drawing::new(self, layers, &routes), Canvas::default());
        (0..self.states.len()).for_each(|number| self.states[number].draw(&mut canvas, drawing.middle(number)));
        for (Edge { label, .. }, route) in edges.iter().zip(&routes) {
            let (x, y) = drawing.middle(route[1]);
            let (points, y) = drawing.turn(route).unwrap_or_else(|| (drawing.curve(route), y - LINE / 2.0 - 1.0));
            canvas.arrow(&points, INK, false);
            canvas.text((x, y), label, INK);
        }
        for Edge { from, label, .. } in &loops {
            let ((x, y), state) = (drawing.middle(*from), &self.states[*from]);
            let top = y - state.size().1 / 2.0 + if state.size().0 <= state.size().1 { 2.0 } else { 0.0 };
            canvas.arrow(
                &[(x - 8.0, top), (x - 24.0, top - 1.3 * LOOP), (x + 24.0, top - 1.3 * LOOP), (x + 8.0, top)],
                INK,
                false,
            );
            canvas.text((x, top - LOOP - LINE / 2.0), label, INK);
        }
        let (x, y) = drawing.middle(0);
        let tip = (x - self.states[0].side(0.0), y);
        canvas.arrow(&[(tip.0 - GAP, y), (tip.0 - GAP, y), tip, tip], INK, false);
        canvas.svg()
    }
}

struct Drawing<'d> {
    machine: &'d Machine,
    layers: Layers,
    /// The left and right edges of each column.
    edges: Vec<(f64, f64)>,
    routes: &'d [Vec<usize>],
}

impl<'d> Drawing<'d> {
    /// A gap is wider where edges have to climb far in it.
    fn new(machine: &'d Machine, layers: Layers, routes: &'d [Vec<usize>]) -> Self {
        let mut gaps = vec![GAP; layers.columns.len()];
        for (a, b) in routes.iter().flat_map(|route| route.iter().map(|&it| &layers.boxes[it]).tuple_windows()) {
            let gap = &mut gaps[a.column.min(b.column)];
            *gap = gap.max(((a.y - b.y).abs() / 3.0).min(6.0 * GAP));
        }
        let edges = layers.columns.iter().zip(gaps).scan(0.0, |x, (column, gap)| {
            let (left, width) = (*x, column.iter().map(|&it| layers.boxes[it].width).fold(0.0, f64::max));
            *x += width + gap;
            Some((left, left + width))
        });
        Self { machine, edges: edges.collect(), layers, routes }
    }

    fn middle(&self, place: usize) -> Point {
        let (left, right) = self.edges[self.layers.boxes[place].column];
        ((left + right) / 2.0, self.layers.boxes[place].y)
    }

    /// Where an edge meets a box on the side of another, and where it crosses the edge of that column. The edges on a side
    /// of a state are spread over it.
    fn port(&self, place: usize, other: usize) -> [Point; 2] {
        let (boxes, (x, y)) = (&self.layers.boxes, self.middle(place));
        let (is_right, (left, right)) = (boxes[other].column > boxes[place].column, self.edges[boxes[place].column]);
        let Some(state) = self.machine.states.get(place) else {
            return [(x, y), (if is_right { right } else { left }, y)];
        };
        let ends = self.routes.iter().flat_map(|it| [(it[0], it[1]), (it[it.len() - 1], it[it.len() - 2])]);
        let others = ends
            .filter(|it| it.0 == place && boxes[it.1].column == boxes[other].column)
            .map(|it| boxes[it.1].y)
            .collect_vec();
        let (above, count) = (others.iter().filter(|&&it| it < boxes[other].y).count() as f64, others.len() as f64);
        let step = ((state.size().1 - 6.0) / count).min(LINE);
        let room = (state.size().1 / 2.0 - 12.0 - step * (count - 1.0) / 2.0).max(0.0);
        let mean = others.iter().sum::<f64>() / count;
        let dy = (above - (count - 1.0) / 2.0) * step
            + if state.lines.is_empty() { 0.0 } else { (mean - y).clamp(-room, room) };
        let side = if is_right { x + state.side(dy) } else { x - state.side(dy) };
        [(side, y + dy), (if is_right { right } else { left }, y + dy)]
    }

    /// An edge within a column turns round just before its label. This also gives the height of that.
    fn turn(&self, route: &[usize]) -> Option<(Vec<Point>, f64)> {
        let (&[from, label, to], boxes) = (route, &self.layers.boxes) else { return None };
        let ([start, leaves], [end, enters]) = (self.port(from, label), self.port(to, label));
        let (x, y) = (self.edges[boxes[label].column].0 - 4.0, boxes[label].y - LINE / 2.0);
        let handle = |other: Point| ((other.1 - y).abs() / 3.0).clamp(4.0, 16.0).copysign(end.1 - start.1);
        let (out, back) = ((x, y - handle(start)), (x, y + handle(end)));
        let [near, far] = [leaves, enters].map(|it| ((it.0 + x) / 2.0, it.1));
        (boxes[from].column == boxes[to].column)
            .then(|| (vec![start, start, leaves, leaves, near, out, (x, y), back, far, end], y))
    }

    /// Level through each column, and in an S across each gap.
    fn curve(&self, route: &[usize]) -> Vec<Point> {
        let mut points = vec![self.port(route[0], route[1])[0]];
        for (&a, &b) in route.iter().tuple_windows() {
            let ([start, leaves], [end, enters]) = (self.port(a, b), self.port(b, a));
            let middle = (leaves.0 + enters.0) / 2.0;
            points.extend([start, leaves, leaves, (middle, leaves.1), (middle, enters.1), enters]);
            points.extend([enters, end, end].into_iter().filter(|_| (end.0 - enters.0).abs() > 1.0));
        }
        points
    }
}
