//! Java: the files of a folder are one program.

use ag_tests::lsp::Editor;
use serde_json::Value;

use super::{NONE, agc, hints, hover, offers, rename, strings};

const SHAPE: &str =
    "class Shape {\n    int sides;\n    private int secret;\n    int area(int scale) { return secret; }\n}\n";
const SQUARE: &str = "class Square extends Shape {\n    int side;\n    int area(int factor) { return side; }\n}\n";
const MAIN: &str = "class Main {
    public static void main(String[] args) {
        Square square = new Square();
        System.out.println(square.area(2) + square.sides);
    }
}
";

fn project(marked: &str) -> Editor {
    let mut editor = agc();
    editor.save("Shape.java", SHAPE);
    editor.save("Square.java", SQUARE);
    editor.save("other/Shape.java", "class Shape { }");
    editor.type_in("Main.java", marked);
    editor
}

#[test]
fn members_are_found_in_superclasses_in_other_files() {
    let mut editor = project(&MAIN.replace(".sides", ".¦sides"));
    assert_eq!(editor.diagnostics("Main.java"), NONE);
    assert_eq!(editor.places("definition"), ["Shape.java:2:9"]);
    assert_eq!(hover(&mut editor), "```java\nint sides\n```");
    assert_eq!(strings(&editor.ask("documentSymbol", &Value::Null).unwrap(), "name"), ["Main"]);
    assert_eq!(hints(&mut editor), ["factor:"]);
    editor.type_in("Main.java", &MAIN.replace("        System", "        square.¦\n        System"));
    offers(&mut editor, &["side", "sides", "area"], &["secret", "square", "main"]);
}

#[test]
fn a_method_is_renamed_with_those_that_override_it() {
    let mut editor = project(&MAIN.replace(".area", ".¦area"));
    assert_eq!(rename(&mut editor, "size"), Ok([MAIN, SHAPE, SQUARE].map(|text| text.replace("area", "size")).into()));
    editor.type_in("Square.java", &SQUARE.replace("int side", "int ¦side"));
    assert!(rename(&mut editor, "sides").unwrap_err().contains("Main.java:4:52"));
}

#[test]
fn an_unsaved_file_breaks_and_mends_another() {
    let mut editor = project(MAIN);
    editor.save("Main.java", MAIN);
    editor.close("Main.java");
    editor.type_in("Shape.java", &SHAPE.replace("sides", "edges"));
    let errors = std::iter::repeat_with(|| editor.diagnostics("Main.java")).find(|errors| !errors.is_empty()).unwrap();
    assert!(errors[0].starts_with("4:") && errors[0].contains("sides"), "{errors:?}");
    editor.close("Shape.java");
    assert_eq!(editor.diagnostics("Main.java"), NONE);
}
