//! A large C program: the pieces in `varied.c.in`, with their holes filled at random.
//!
//! Random expressions are unsigned and have no side effects, so the program has one defined result, which it prints.

use fastrand::Rng;

const PIECES: &str = include_str!("varied.c.in");
const WORDS: [&str; 10] =
    ["buffer", "cache", "device", "entry", "frame", "header", "packet", "queue", "route", "timer"];

/// A program of at least `lines` lines. The same length gives the same program.
pub fn program(lines: usize) -> String {
    let (prelude, pieces) = PIECES.split_once("----\n").expect("the pieces follow a prelude");
    let pieces: Vec<_> = pieces.split("----\n").collect();
    let mut filler = Filler { random: Rng::with_seed(1968), number: 0 };
    let (mut text, mut calls, mut written) = (prelude.to_owned(), String::new(), 0);
    while written < lines {
        let piece = filler.pick(&pieces);
        let piece = filler.fill(piece, 0);
        written += piece.lines().count() + 2;
        text += &format!("\n{piece}");
        calls += &format!("    sum = mix(sum, run_{0}(sum, {0}));\n", filler.number);
        filler.number += 1;
    }
    format!("{text}\nint main(void)\n{{\n    u32 sum = 1;\n{calls}    printf(\"%u\\n\", sum);\n    return 0;\n}}\n")
}

struct Filler {
    random: Rng,
    /// Of the piece at hand. It keeps the names of pieces apart.
    number: usize,
}

impl Filler {
    fn pick<'t>(&mut self, choices: &[&'t str]) -> &'t str {
        choices[self.random.usize(..choices.len())]
    }

    /// Replaces each `$` and the letter after it.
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
            "D" => return self.random.u32(2..10).to_string(),
            "K" => return self.random.u32(10..1000).to_string(),
            "W" => &WORDS,
            "V" => &["a", "b"],
            "E" if is_leaf => &["$V", "$V", "$V + $K", "$V * $D", "$V >> $D", "$V - $V"],
            "E" => &[
                "$V + ($E)",
                "($E) ^ $V",
                "($E) % $K",
                "$V * $K + $V / $D",
                "($E) & 0x$Ku",
                "~$V | $V << $D",
                "mix($E, $V)",
                "MIN($V, $Ku)",
                "ROTATE($V, 7) + $K",
            ],
            "C" => &["$V < $V + $K", "($V & $D) != 0", "$V % $D == 1", "c > $K && $V != c", "!($V & 1)"],
            "S" if is_leaf => &["c += $E;", "$V = $E;", "c ^= $E;", "$V++;", "c = mix(c, $V);"],
            "S" => &[
                "c = c * $D + ($E);",
                "$V += $E;",
                "if ($C)\n    c -= $E;",
                "if ($C) {\n    $S\n    $S\n} else {\n    $S\n}",
                "for (u32 k = 0; k < $D; k++) {\n    c += k * $V;\n    $S\n}",
                "while (c > $K)\n    c /= $D;",
                "switch ($V % 4) {\ncase 0:\n    $S\n    break;\ncase 1:\ncase 2:\n    $S\n    break;\ndefault:\n    c--;\n}",
            ],
            other => panic!("${other} is not a hole"),
        };
        let choice = self.pick(choices);
        self.fill(choice, depth + 1)
    }
}
