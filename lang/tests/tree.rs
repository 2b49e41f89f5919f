//! `agc tree`, and what `agc explore` does without a browser.

use std::fs;

use ag_lang::cli::{self, Streams};
use serde_json::{Value, json};

fn agc(arguments: &[&str], input: &str) -> (u8, String, String) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status = cli::run(arguments, Streams::new(&mut input.as_bytes(), &mut output, &mut errors));
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

fn run_tree(options: &str, program: &str) -> (u8, String, String) {
    agc(&format!("tree - --lang {options}").split(' ').collect::<Vec<_>>(), program)
}

fn tree(options: &str, program: &str) -> String {
    let (status, output, errors) = run_tree(options, program);
    assert_eq!((status, errors.as_str()), (0, ""));
    output
}

#[test]
fn a_position_shows_its_node_and_the_ancestors() {
    let expected = "\
Program.program 1:1
│ body[0]: Statement.print 1:1
│ │ value: Expression.add 1:7
│ │ │ ↓ register = 1
│ │ │ right: Expression.literal 1:11
│ │ │ │ ↓ register = 2
│ │ │ │ number: Fixed.number 1:11
│ │ │ │ │ digits: digits \"2\" 1:11
";
    assert_eq!(tree("mini --attr register --at 1:11", "print 1 + 2;"), expected);
}

#[test]
fn json_has_places_in_the_file_as_written() {
    let program = "#include <stdio.h>\n/* é */ double d = 1 + 2.0;\n";
    let output: Value = serde_json::from_str(&tree("c --attr type --at 2:24 --format json", program)).unwrap();
    let [.., sum, number] = &output["nodes"].as_array().unwrap()[..] else { panic!("{output}") };
    assert_eq!([&sum["line"], &sum["column"], &sum["end_column"]], [2, 20, 27]);
    assert_eq!((&number["parent"], &number["text"]), (&sum["id"], &json!("2.0")));
    assert_eq!(sum["attributes"], json!({ "type": { "kind": "synthesised", "value": "double" } }));
}

#[test]
fn headers_are_left_out_unless_asked_for() {
    let program = "#include <stdio.h>\nint x;\n";
    assert!(!tree("c --attr=", program).contains("printf"));
    assert!(tree("c --attr= --included", program).contains("\"printf\""));
}

#[test]
fn dot_escapes_its_labels() {
    let dot = tree("c --attr= --format dot", r#"char *s = "&lt;\n";"#);
    assert!(dot.starts_with("digraph tree {") && dot.contains("n0 -> n1 [label=\"declarations[0]\"];"), "{dot}");
    assert!(dot.contains(r#"quoted \"\\\"&amp;lt;\\\\n\\\"\" 1:11\l""#), "{dot}");
}

#[test]
fn semantic_errors_are_attributes() {
    assert!(tree("mini --attr errors", "print missing;").contains("`missing`"));
}

#[test]
fn mistakes_are_explained() {
    for (options, program, status, message) in [
        ("mini --attr regsiter", "print 1;", 2, "did you mean `register`?"),
        ("mini --attr zzz", "print 1;", 2, "; there are "),
        ("mini --at 2:1", "print 1;\n", 2, "there is no line 2"),
        ("mini --at 1:10", "print 1;", 2, "it ends at column 9"),
        ("mini --at 0:1", "print 1;", 2, "counted from 1"),
        ("mini", "print 1 +;", 1, "<stdin>:1:10"),
        ("c", "#include <stdio.h>\nint x = ;", 1, "<stdin>:2:"),
        ("r16", "brk", 2, "is assembly"),
    ] {
        let result = run_tree(options, program);
        assert!(result.0 == status && result.1.is_empty() && result.2.contains(message), "{options}: {result:?}");
    }
}

#[test]
fn output_is_linear_in_the_depth_of_the_tree() {
    let check = |command: &str| {
        let arguments: Vec<_> = command.split(' ').chain(["--lang", "mini", "-"]).collect();
        let size = |terms| agc(&arguments, &format!("print 1{};", "+1".repeat(terms))).1.len();
        let (small, large) = (size(500), size(2_000));
        // Four times the terms would give sixteen times a quadratic output.
        assert!(small < large && large < 6 * small, "{command}: {small} and {large} bytes");
    };
    std::thread::scope(|scope| {
        for command in ["tree", "tree --at 1:7", "tree --format json", "tree --format dot", "explore -o -"] {
            scope.spawn(move || check(command));
        }
    });
}

#[test]
fn a_page_replaces_neither_its_input_nor_a_good_page_after_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let [source, page] = ["a.mini", "a.html"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&source, "print 1; // </script>").unwrap();
    assert_eq!(agc(&["explore", &source, "-o", &source], "").0, 2);
    assert_eq!(agc(&["explore", &source, "-o", &page], "").0, 0);
    let html = fs::read_to_string(&page).unwrap();
    assert_eq!(html.matches("<script").count(), html.matches("</script").count());

    fs::write(&source, "print").unwrap();
    assert_eq!(agc(&["explore", &source, "-o", &page], "").0, 1);
    assert_eq!(fs::read_to_string(&page).unwrap(), html);
}

#[test]
fn a_page_shows_a_conditional_contribution_as_it_is_written() {
    let (_, page, _) = agc(&["explore", "--lang", "mini", "-", "-o", "-"], "print x;");
    let push = r#"self.errors.push(Diagnostic::error(name.span, format!(\"`{}` is not declared\", name.text)));"#;
    assert!(page.contains(&format!(r"if self.entity.is_none() {{\n    {push}\n}}\nself.errors += misuse(")));
}

#[test]
fn empty_values_and_plain_copies_are_shown_only_on_request() {
    let [usual, all, json] =
        ["", " --all", " --format json"].map(|flag| tree(&format!("mini{flag}"), "var a; print -a;"));
    let counts = |text: &str| ["errors = []", "↓ scope"].map(|part| text.matches(part).count());
    let (usual, all) = (counts(&usual), counts(&all));
    assert!(usual[0] == 0 && all[0] > 3 && usual[1] + 2 < all[1], "{usual:?} {all:?}");
    assert_eq!(json.matches("\"errors\"").count(), all[0]);
}

#[test]
fn a_scope_shows_its_names_and_what_they_mean() {
    let shown = tree("c --attr scope --at 1:43", "typedef int T; int g; int f(T x) { return x; }");
    assert!(shown.contains("↓ scope = {x: int, f: int (int), g: int, T: typedef int}"), "{shown}");
}
