//! Fills the holes of a piece of program at random. A hole is `$` and a letter.

use fastrand::Rng;

const WORDS: [&str; 10] =
    ["buffer", "cache", "device", "entry", "frame", "header", "packet", "queue", "route", "timer"];

/// What a language puts for an expression (`E`), a condition (`C`) or a statement (`S`), inside or at a leaf.
pub type Choices = fn(&str, bool) -> &'static [&'static str];

pub struct Filler {
    random: Rng,
    choices: Choices,
    pieces: Vec<&'static str>,
    /// Of the piece at hand. It keeps the names of pieces apart.
    number: usize,
}

impl Filler {
    /// Takes a prelude and pieces, parted by `----` lines. Returns the prelude too.
    pub fn new(text: &'static str, choices: Choices) -> (&'static str, Self) {
        let (prelude, pieces) = text.split_once("----\n").expect("the pieces follow a prelude");
        (prelude, Self { random: Rng::with_seed(1968), choices, pieces: pieces.split("----\n").collect(), number: 0 })
    }

    /// Pieces with at least `lines` lines, if two more are counted for each.
    pub fn pieces(mut self, lines: usize) -> Vec<String> {
        let (mut pieces, mut written) = (Vec::new(), 0);
        while written < lines {
            let piece = self.pieces[self.random.usize(..self.pieces.len())];
            pieces.push(self.fill(piece, 0));
            written += pieces[self.number].lines().count() + 2;
            self.number += 1;
        }
        pieces
    }

    fn fill(&mut self, template: &str, depth: u32) -> String {
        let mut parts = template.split('$');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (hole, rest) = part.split_at(1);
            let indent = text.rsplit('\n').next().unwrap_or_default().chars().take_while(|&c| c == ' ').count();
            text += &self.hole(hole, depth).replace('\n', &format!("\n{:indent$}", ""));
            text += rest;
        }
        text
    }

    fn hole(&mut self, hole: &str, depth: u32) -> String {
        let is_leaf = depth > self.random.u32(..3);
        let choices: &[&str] = match hole {
            "N" => return self.number.to_string(),
            "L" => return depth.to_string(),
            "D" => return self.random.u32(2..10).to_string(),
            "K" => return self.random.u32(10..1000).to_string(),
            "W" => &WORDS,
            "V" => &["a", "b"],
            "E" if is_leaf => &["$V", "$V", "$V + $K", "$V * $D", "$V >> $D", "$V - $V"],
            _ => (self.choices)(hole, is_leaf),
        };
        let choice = choices[self.random.usize(..choices.len())];
        self.fill(choice, depth + 1)
    }
}
