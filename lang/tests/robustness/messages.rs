//! Messages point at the right place, and are safe to show.

use crate::command::{Folder, run};

#[test]
fn carets_count_the_width_of_what_precedes_them() {
    let (_, _, errors) = run("a.c", "\t/*漢e\u{301}*/ int a = zz;");
    // A tab takes four cells, the ideograph two and the accent none.
    assert!(errors.contains(&format!("\n  | {}^^\n", " ".repeat(4 + 7 + 9))), "{errors}");
}

#[test]
fn a_long_line_is_cut_and_keeps_its_columns() {
    let (_, _, errors) = run("a.mini", format!("print 1;{}print zz;{}print 2;", " ".repeat(5000), " ".repeat(5000)));
    let lines: Vec<_> = errors.lines().collect();
    assert_eq!(lines[1..3], [" --> a.mini:1:5015", "  |"], "{errors}");
    assert!(lines[3].starts_with("1 | ...") && lines[3].ends_with("...") && lines[3].len() < 200, "{errors}");
    assert_eq!(lines[3].find("zz"), lines[4].find("^^"), "{errors}");
}

#[test]
#[cfg(unix)]
fn control_characters_are_never_shown_raw() {
    let controls = "\x1b\x07\x7f\u{9b}\u{202e}\u{2028}\u{200f}";
    for (extension, text) in [
        ("c", format!("#error {controls}\n")),
        ("c", "int f(int *p) { return *p; } int main(void) { return f(0); }".into()),
        ("unknown", String::new()),
    ] {
        let (_, _, errors) = run(&format!("a{controls}.{extension}"), text);
        assert!(errors.contains("a␛␇␡") && !errors.contains(|c| controls.contains(c)), "{errors:?}");
    }
}

#[test]
fn each_line_of_assembly_is_blamed_for_its_first_cause() {
    let (_, _, errors) =
        run("a.rcma", ".data s 9\n.bytes 0 \"a\\\"\n.bytes 0 “a”\nload R1 [s+1\nmove\u{a0}R1 1\nmove R1 −1\n");
    let heads: Vec<_> =
        errors.lines().filter_map(|line| line.strip_prefix("error: ").or(line.strip_prefix(" --> a.rcma:"))).collect();
    let expected = [
        ["this string is never closed", "2:10"],
        ["stray curly quote (U+201C) in the program", "3:10"],
        ["this `[` is never closed", "4:9"],
        ["stray no-break space (U+00A0) in the program", "5:5"],
        ["stray Unicode minus sign (U+2212) in the program", "6:9"],
    ];
    assert_eq!(heads, expected.concat());
}

#[test]
fn the_reference_grammars_draw_no_warning() {
    for spec in ["mini/mod.rs", "c/spec/mod.rs"] {
        let (status, _, errors) =
            Folder::with(&[]).agc(&["spec", &format!("{}/src/languages/{spec}", env!("CARGO_MANIFEST_DIR"))], b"");
        assert_eq!((status, &*errors), (0, ""));
    }
}
