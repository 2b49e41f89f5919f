//! A large C program: the pieces in `varied.c.in`, with their holes filled at random.
//!
//! Random expressions are unsigned and have no side effects, so the program has one defined result, which it prints.

use super::filler::Filler;

/// A program of at least `lines` lines. The same length gives the same program.
pub fn program(lines: usize) -> String {
    let (prelude, filler) = Filler::new(include_str!("varied.c.in"), choices);
    let pieces = filler.pieces(lines);
    let calls: String = (0..pieces.len()).map(|n| format!("    sum = mix(sum, run_{n}(sum, {n}));\n")).collect();
    let text = pieces.join("\n");
    format!(
        "{prelude}\n{text}\nint main(void)\n{{\n    u32 sum = 1;\n{calls}    printf(\"%u\\n\", sum);\n    return 0;\n}}\n"
    )
}

fn choices(hole: &str, is_leaf: bool) -> &'static [&'static str] {
    match hole {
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
    }
}
