//! C: through the preprocessor, and into headers.

use serde_json::Value;

use super::{NONE, agc, hints, hover, offers, rename, strings, with};

const HEADER: &str =
    "#define SCALE 2\ntypedef struct point { int x, y; struct point *next; } Point;\nint area(Point *shape);\n";
const MAIN: &str = "#include <stdio.h>
#include \"shapes.h\"
int main(void) {
    Point origin = { .x = 1 }, *p = &origin;
    printf(\"%d\", area(p) * SCALE + p->x);
    return 0;
}
";

fn project(marked: &str) -> ag_tests::lsp::Editor {
    let mut editor = agc();
    editor.save("shapes.h", HEADER);
    editor.save("shapes.c", "#include \"shapes.h\"\nint area(Point *it) { return it->x * it->y; }\n");
    editor.type_in("main.c", marked);
    editor
}

#[test]
fn definitions_lie_in_headers_and_in_other_files() {
    let mut editor = project(MAIN);
    assert_eq!(editor.diagnostics("main.c"), NONE);
    for (before, method, place) in [
        ("    Poi", "definition", "shapes.h:2:56"),
        ("p->", "definition", "shapes.h:2:28"),
        ("{ .", "definition", "shapes.h:2:28"),
        ("* SC", "definition", "shapes.h:1:9"),
        (", ar", "declaration", "shapes.h:3:5"),
        (", ar", "definition", "shapes.c:2:5"),
        ("\"sha", "definition", "shapes.h:1:1"),
    ] {
        editor.type_in("main.c", &MAIN.replacen(before, &format!("{before}¦"), 1));
        assert_eq!(editor.places(method), [place], "{method} after {before}");
    }
    editor.type_in("main.c", &MAIN.replace("printf", "pri¦ntf"));
    let found = editor.ask("definition", &Value::Null).unwrap();
    let header = std::fs::read_to_string(&found[0]["uri"].as_str().unwrap()["file://".len()..]).unwrap();
    assert!(
        header.lines().nth(found[0]["range"]["start"]["line"].as_u64().unwrap() as usize).unwrap().contains(" printf(")
    );
    assert!(hover(&mut editor).contains("int printf(const char *"));
    assert!(rename(&mut editor, "say").unwrap_err().contains("built into"));
    assert!(hints(&mut editor).contains(&"shape:".to_owned()));
}

#[test]
fn members_complete_in_an_unfinished_statement() {
    let mut editor = project(MAIN);
    for typed in ["p->¦", "origin.¦", "if (p->next->¦", "int z = 1 + area(p->¦", "p[0].n¦", "Point q = { .¦"] {
        editor.type_in("main.c", &MAIN.replace("    return", &format!("    {typed}\n    return")));
        offers(&mut editor, &["x", "y", "next"], &["origin", "SCALE", "int"]);
    }
    editor.type_in("main.c", &MAIN.replace("    return", "    ¦\n    return"));
    offers(
        &mut editor,
        &["origin", "area", "SCALE", "Point", "printf", "while", "do", "int", "sizeof"],
        &["next", "shape"],
    );
}

#[test]
fn a_long_file_completes_as_a_short_one_does() {
    let function = |number| format!("/* }} */ struct a *f{number}(int n) {{ char *s = \"{{\"; return 0; }}\n");
    let functions = String::from_iter((0..300).map(function));
    let text = format!("struct a {{ int member; }};\n{functions}#define LAST f8(0)\n");
    let mut editor = agc();
    for (typed, present, absent) in
        [("f7(0)->", "member", "f9"), ("LAST->", "member", "f9"), ("f", "f299", "s"), ("f1", "f1", "f20")]
    {
        editor.type_in("a.c", &format!("{text}void g(void) {{\n {typed}¦\n}}\nint later;"));
        offers(&mut editor, &[present], &[absent, "later"]);
    }
    editor.type_in("a.c", &format!("{text}sta¦"));
    offers(&mut editor, &["static", "typedef"], &["while"]);
}

#[test]
fn members_are_reached_through_any_kind_of_declaration() {
    let text = "struct later;\ntypedef struct later *Handle;\nstruct later { struct inner { int member; } *in; };\n\
                enum { FIRST };\nHandle (*make)(void), other, table[FIRST + 1] = { 0 }, /* x; */ last;\n\
                #define DECLARE(name) Handle name\nDECLARE(declared);\nHandle\n#if 1\nsplit;\n#endif\n";
    let mut editor = agc();
    for typed in
        ["make()->in", "other->in", "table[0]->in", "last->in", "declared->in", "split->in", "((struct inner *)0)"]
    {
        editor.type_in("a.c", &format!("{text}void g(void) {{\n {typed}->¦\n}}"));
        assert_eq!(editor.completions(), ["member"], "{typed}");
    }
}

#[test]
fn a_missing_brace_is_supposed_where_the_indentation_ends() {
    let rest = "  g[1] += n;\n".repeat(40);
    let text =
        format!("int g[2];\nint f(int n) {{\n  if (n) {{\n    int g = n;\n{rest}}}\nint h(void) {{ return g[0]; }}\n");
    assert_eq!(with("a.c", &text).diagnostics("a.c").len(), 1);
}

#[test]
fn a_rename_reaches_every_file_that_shares_the_header() {
    let mut editor = project(&MAIN.replace("area", "ar¦ea"));
    let texts = rename(&mut editor, "size").unwrap();
    assert_eq!(texts.iter().map(|text| text.matches("size(").count()).collect::<Vec<_>>(), [1, 1, 1]);
    for taken in ["SCALE", "origin", "Point", "printf"] {
        assert!(rename(&mut editor, taken).is_err(), "{taken}");
    }
}

#[test]
fn an_unsaved_header_wins_over_the_disk() {
    let mut editor = project(MAIN);
    assert_eq!(editor.diagnostics("main.c"), NONE);
    editor.type_in("shapes.h", &HEADER.replace("SCALE", "FACTOR"));
    let errors = editor.diagnostics("main.c");
    assert!(matches!(&errors[..], [only] if only.starts_with("5:28 `SCALE`")), "{errors:?}");
    editor.close("shapes.h");
    assert_eq!(editor.diagnostics("main.c"), NONE);
}

#[test]
fn errors_of_the_preprocessor_leave_the_rest_working() {
    let mut editor = with("a.c", "#include \"absent.h\"\n#if 1\nint a;\nint f(void) { return ¦a + 'x; }\n");
    assert_eq!(editor.places("definition"), ["a.c:3:5"]);
    assert!(editor.diagnostics("a.c")[0].starts_with("1:"));
    assert_eq!(strings(&editor.ask("documentSymbol", &Value::Null).unwrap(), "name"), ["a", "f"]);
}
