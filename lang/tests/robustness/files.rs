//! However a file was saved, it means the same, and no file is lost.

use crate::command::{Folder, printed, run};

fn savings(text: &str) -> [Vec<u8>; 8] {
    let marked = format!("\u{feff}{text}");
    [
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|character| u8::try_from(character).unwrap()).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("{text}\x1a").into(),
        text.into(),
    ]
}

#[test]
fn programs_mean_the_same_however_they_are_saved() {
    for (name, text, output) in [
        ("a b.MINI", "// é\n\x0c\tprint 7; // end", "7\n"),
        ("a b.C", "int puts(const char *);\n\x0c\tint main(void) { puts(\"é\"); } // end", "é\n"),
        ("a b.R16", "; é\n\x0c\tLODI 1, 7\nWRT 1\nBRK ; end", "7\n"),
    ] {
        for bytes in savings(text) {
            assert_eq!(run(name, &bytes), printed(output), "{bytes:?}");
        }
    }
}

#[test]
fn so_do_numbers_in_the_input_and_expected_outputs() {
    for bytes in savings("12\n-3\n") {
        let program = b"var a; read a; print a; read a; print a;";
        let folder = Folder::with(&[("a.mini", program), ("a.in", &bytes), ("a.out", &bytes)]);
        assert_eq!(folder.agc(&["run", &folder.path("a.mini")], &bytes), printed("12\n-3\n"), "{bytes:?}");
        assert_eq!(folder.agc(&["test", &folder.path("")], b""), printed("1 passed, 0 failed\n"), "{bytes:?}");
    }
}

#[test]
fn a_stray_byte_does_not_garble_the_rest() {
    let program = |text: &[u8]| [b"int puts(const char *); int main(void) { puts(\"", text, b"\"); }"].concat();
    assert_eq!(run("a.c", program(b"\xc3\xa9 \x80")), printed("é €\n"));
    assert_eq!(run("a.c", program(b"\x84Gr\xfc\xdf\x93")), printed("„Grüß“\n"));
}

#[test]
fn an_empty_file_gets_one_line_unless_it_is_a_program() {
    assert_eq!(run("a.mini", ""), printed(""));
    for name in ["a.c", "a.r16", "a.rcma"] {
        assert_eq!(run(name, "\n"), (1, String::new(), format!("error: {name}: is empty\n")));
    }
}

#[test]
fn output_does_not_replace_an_included_file() {
    let folder = Folder::with(&[("a.c", b"#include \"a.h\"\n"), ("a.h", b"int x;")]);
    let (status, _, errors) = folder.agc(&["compile", &folder.path("a.c"), "-o", &folder.path("a.h")], b"");
    assert_eq!((status, &*errors), (2, "error: a.h: is included by the input; refusing to overwrite it\n"));
    assert_eq!(std::fs::read(folder.path("a.h")).unwrap(), b"int x;");
}
