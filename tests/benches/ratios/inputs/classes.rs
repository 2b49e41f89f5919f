//! A large Java program: the pieces in `varied.java.in`, with their holes filled at random. It prints a checksum.

use super::filler::Filler;

/// The name and text of each file of a program of at least `lines` lines.
pub fn files(lines: usize) -> Vec<(String, String)> {
    let (prelude, filler) = Filler::new(include_str!("varied.java.in"), choices);
    let pieces = filler.pieces(lines);
    let calls: String =
        (0..pieces.len()).map(|n| format!("        sum = Hash.mix(sum, Part{n}.run(sum, {n}));\n")).collect();
    let main = format!(
        "public class Main {{\n    public static void main(String[] arguments) {{\n        int sum = 1;\n{calls}        \
         System.out.println(sum);\n    }}\n}}\n\n{prelude}"
    );
    let parts = pieces.into_iter().enumerate().map(|(n, piece)| (format!("Part{n}.java"), piece + "\n"));
    parts.chain([("Main.java".to_owned(), main)]).collect()
}

fn choices(hole: &str, is_leaf: bool) -> &'static [&'static str] {
    match hole {
        "E" => &[
            "$V + ($E)",
            "($E) ^ $V",
            "($E) % $K",
            "$V * $K + $V / $D",
            "($E) & 0x$K",
            "~$V | $V << $D",
            "Hash.mix($E, $V)",
            "Hash.min($V, $K)",
        ],
        "C" => &["$V < $V + $K", "($V & $D) != 0", "$V % $D == 1", "c > $K && $V != c", "!($V > c)"],
        "S" if is_leaf => &["c += $E;", "$V -= $E;", "c ^= $E;", "$V++;", "c = Hash.mix(c, $V);"],
        "S" => &[
            "c = c * $D + ($E);",
            "$V += $E;",
            "if ($C)\n    c -= $E;",
            "if ($C) {\n    $S\n    $S\n} else {\n    $S\n}",
            "for (int k$L = 0; k$L < $D; k$L++) {\n    c += k$L * $V;\n    $S\n}",
            "while (c > $K)\n    c /= $D;",
        ],
        other => panic!("${other} is not a hole"),
    }
}
