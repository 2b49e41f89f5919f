//! SVG of the plainest kind, which any viewer shows alike. Text has a fixed width, so that it can be measured.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::escape::xml;

pub(super) type Point = (f64, f64);

pub(super) const LINE: f64 = 18.0;
pub(super) const INK: &str = "#222222";
const CHARACTER: f64 = 8.43;
const MARGIN: f64 = 12.0;
const HEAD: f64 = 8.0;

pub(super) fn width(text: &str) -> f64 {
    ag_core::printable(text).width() as f64 * CHARACTER
}

/// The widest of some lines.
pub(super) fn widest<'l>(lines: impl IntoIterator<Item = &'l String>) -> f64 {
    lines.into_iter().map(|line| width(line)).fold(0.0, f64::max)
}

#[derive(Default)]
pub(super) struct Canvas {
    /// Lines lie under shapes, and shapes under text.
    layers: [String; 3],
    /// The corners of all that has been drawn.
    bounds: Option<(Point, Point)>,
}

impl Canvas {
    fn cover(&mut self, (x, y): Point, (dx, dy): Point) {
        let (low, high) = self.bounds.unwrap_or(((x, y), (x, y)));
        self.bounds = Some(((low.0.min(x - dx), low.1.min(y - dy)), (high.0.max(x + dx), high.1.max(y + dy))));
    }

    pub(super) fn text(&mut self, (x, y): Point, text: &str, colour: &str) {
        self.cover((x, y), (width(text) / 2.0, LINE / 2.0));
        let (left, base) = (x - width(text) / 2.0, y + 4.5);
        self.layers[2] += &format!("<text x=\"{left:.1}\" y=\"{base:.1}\" fill=\"{colour}\">{}</text>\n", xml(text));
    }

    pub(super) fn rectangle(&mut self, (x, y): Point, (width, height): Point, radius: f64, fill: &str, stroke: &str) {
        self.cover((x, y), (width / 2.0, height / 2.0));
        let (left, top) = (x - width / 2.0, y - height / 2.0);
        self.layers[1] += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"{radius:.1}\" fill=\"{fill}\" stroke=\"{stroke}\"/>\n"
        );
    }

    /// A start, and then two control points and an end for each piece of the curve.
    pub(super) fn curve(&mut self, points: &[Point], colour: &str, is_dashed: bool) {
        for (a, b, c, d) in points.iter().tuple_windows().step_by(3) {
            self.cover(*a, (0.0, 0.0));
            self.cover(((a.0 + 3.0 * (b.0 + c.0) + d.0) / 8.0, (a.1 + 3.0 * (b.1 + c.1) + d.1) / 8.0), (4.0, 4.0));
        }
        let spelled = |points: &[Point]| points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).join(" ");
        let dashes = if is_dashed { " stroke-dasharray=\"4 3\"" } else { "" };
        self.layers[0] += &format!(
            "<path d=\"M{} C{}\" fill=\"none\" stroke=\"{colour}\"{dashes}/>\n",
            spelled(&points[..1]),
            spelled(&points[1..])
        );
    }

    pub(super) fn line(&mut self, from: Point, to: Point, colour: &str, is_dashed: bool) {
        self.curve(&[from, from, to, to], colour, is_dashed);
    }

    pub(super) fn arrow(&mut self, points: &[Point], colour: &str, is_dashed: bool) {
        self.curve(points, colour, is_dashed);
        let [.., a, b, c, (x, y)] = *points else { return };
        // The head lies along the last bit of the curve.
        let along = |t: f64, a: f64, b: f64, c: f64, d: f64| {
            (1.0 - t).powi(3) * a + 3.0 * t * (1.0 - t) * ((1.0 - t) * b + t * c) + t.powi(3) * d
        };
        let earlier = (0..50)
            .rev()
            .map(|step| f64::from(step) / 50.0)
            .map(|t| (along(t, a.0, b.0, c.0, x), along(t, a.1, b.1, c.1, y)));
        let back = earlier.into_iter().find(|it| (x - it.0).hypot(y - it.1) >= HEAD).unwrap_or(a);
        let angle = (y - back.1).atan2(x - back.0);
        let corner =
            |turn: f64| format!("{:.1},{:.1}", x - HEAD * (angle + turn).cos(), y - HEAD * (angle + turn).sin());
        self.layers[2] +=
            &format!("<polygon points=\"{x:.1},{y:.1} {} {}\" fill=\"{colour}\"/>\n", corner(0.4), corner(-0.4));
    }

    pub(super) fn svg(self) -> String {
        let (low, high) = self.bounds.unwrap_or_default();
        let (left, top) = ((low.0 - MARGIN).floor(), (low.1 - MARGIN).floor());
        let (width, height) = ((high.0 + MARGIN - left).ceil(), (high.1 + MARGIN - top).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{left} {top} {width} {height}\" \
             font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"14\">\n\
             <rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            self.layers.concat()
        )
    }
}
