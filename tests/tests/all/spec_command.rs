//! `agc spec`, as a user runs it.

use std::path::Path;

use ag_lang::cli::{self, Streams};
use serde_json::{Value, json};
use tempfile::TempDir;

const PEST: &str = "root = { SOI ~ (left | right)* ~ EOI }\nleft = { \"l\" }\nright = { \"r\" }\n";
const NODES: &str = "syntax \"g.pest\"; start Root; node Root { root(xs: X*) } node X { left, right }";
/// `left` passes `a` to `c`, and `right` passes `b` to `d`. Each line holds one production.
const CROSSED: &str = "inh a: u8 on X; inh b: u8 on X; syn c: u8 on X; syn d: u8 on X;
    left { self.c = self.a; self.d = 0; }
    right { self.c = 0; self.d = self.b; }\n";

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn run(file: impl AsRef<Path>, options: &str) -> (u8, String, String) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let arguments = ["spec", file.as_ref().to_str().unwrap()].into_iter().chain(options.split_whitespace());
    let status = cli::run(arguments, Streams::new(&mut &[][..], &mut output, &mut errors));
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

fn run_on(equations: &str, options: &str) -> (u8, String, String) {
    let folder = folder(&[("g.pest", PEST), ("spec.rs", &format!("grammar! {{ {NODES} {equations} }}"))]);
    run(folder.path().join("spec.rs"), options)
}

fn analyse(equations: &str) -> (u8, Value) {
    let (status, output, _) = run_on(equations, "--format json");
    (status, serde_json::from_str(&output).unwrap())
}

#[test]
fn the_tightest_class_is_named() {
    let size = "collect size: Vec<u8> on Root, X; inh at: usize on X;";
    for (equations, status, class) in [
        ("syn n: usize on Root; root { let k: usize = xs.len(); self.n = self.k; }".into(), 0, json!("S")),
        ("chain before -> after: u8 on Root, X;".into(), 0, json!("L")),
        (format!("{size} root {{ let k: usize = 1; xs.at = self.k; }}"), 0, json!("L")),
        (format!("{size} root {{ let k: usize = xs.size.count(); xs.at = self.k; }}"), 0, json!("strongly-acyclic")),
        (format!("{CROSSED} root {{ xs[i].a = xs[i].d; xs[i].b = xs[i].c; }}"), 1, json!("acyclic")),
        (
            format!("evaluate on demand; {CROSSED} root {{ xs[i].a = xs[i].d; xs[i].b = xs[i].c; }}"),
            0,
            json!("acyclic"),
        ),
        (format!("{CROSSED} root {{ xs.a = xs.d.sum(); xs.b = xs.c.sum(); }}"), 1, json!("circular")),
        (CROSSED.into(), 1, Value::Null),
        ("syn oops".into(), 1, Value::Null),
    ] {
        let (found, answer) = analyse(&equations);
        assert_eq!((found, answer.get("class")), (status, Some(&class)), "{equations}");
    }
}

#[test]
fn a_spec_that_cannot_be_read_has_no_class() {
    let circular = "syn n: u8 on Root; root { self.n = self.n; }";
    let elsewhere = NODES.replace("g.pest", "absent.pest");
    for (pest, spec) in [
        (PEST, format!("{NODES} syn oops")),
        (PEST, format!("{NODES} {circular} left {{ self. }}")),
        (PEST, format!("{NODES} aspects absent;")),
        (PEST, format!("{NODES} aspects faulty;")),
        (PEST, NODES.replace("syntax \"g.pest\";", "")),
        (PEST, format!("{elsewhere} {circular}")),
        (PEST, elsewhere),
        ("root = { ", NODES.to_owned()),
        ("root = { undefined }", NODES.to_owned()),
        ("root = { root ~ left ~ right } left = { \"l\" } right = { \"r\" }", NODES.to_owned()),
    ] {
        let text = format!("mod faulty {{ aspect! {{ syn }} }} grammar! {{ {spec} }}");
        let folder = folder(&[("g.pest", pest), ("spec.rs", &text)]);
        let file = folder.path().join("spec.rs");
        for options in ["", "--all"] {
            let (status, output, errors) = run(&file, options);
            assert!(status == 1 && errors.contains("error") && !output.contains("class"), "{pest} {spec}\n{output}");
        }
        let answer: Value = serde_json::from_str(&run(&file, "--format json").1).unwrap();
        assert_eq!(answer.get("class"), Some(&Value::Null), "{pest} {spec}");
    }
}

#[test]
fn a_fault_in_a_condition_is_reported_once_for_all_that_stands_under_it() {
    let equations = "collect a: Vec<u8> on Root; collect b: Vec<u8> on Root;
        root { if self.absent { self.a.push(1); self.b.push(2); } }";
    assert_eq!(analyse(equations).1["diagnostics"].as_array().unwrap().len(), 1);
}

#[test]
fn a_local_that_is_named_without_self_gets_the_way_to_read_it() {
    let (_, _, warnings) = run_on("syn twice: usize on Root; root { let n: usize = 1; self.twice = 2 * n; }", "");
    assert!(warnings.contains("write `self.n`"), "{warnings}");
    let (_, _, warnings) =
        run_on("syn twice: usize on Root; root { let n: usize = 1; self.twice = { let n = 1; n }; }", "");
    assert!(warnings.contains("call it `_n`"), "{warnings}");
}

#[test]
fn a_cycle_that_needs_two_different_elements_has_both_in_its_witness() {
    let (_, answer) = analyse(&format!("{CROSSED} root {{ xs.a = xs.d.sum(); xs.b = xs.c.sum(); }}"));
    let witness = &answer["witnesses"][0];
    assert!(["root(xs: [left, right])", "root(xs: [right, left])"].contains(&witness["tree"].as_str().unwrap()));
    let lines: Vec<_> = witness["cycle"].as_array().unwrap().iter().map(|step| &step["line"]).collect();
    assert!(lines == [4, 2, 4, 3] || lines == [4, 3, 4, 2], "{lines:?}");
}

#[test]
fn a_false_alarm_names_the_merged_productions() {
    let (_, answer) = analyse(&format!("{CROSSED} root {{ xs[i].a = xs[i].d; xs[i].b = xs[i].c; }}"));
    let merged =
        json!([{ "production": "left", "from": "a", "to": "c" }, { "production": "right", "from": "b", "to": "d" }]);
    assert_eq!(answer["false_alarms"][0]["merged"], merged);
}

#[test]
fn aspects_are_found_by_the_rules_for_modules_and_errors_are_shown_in_their_files() {
    let spec = format!(
        "mod a; mod b; #[path = \"../elsewhere.rs\"] pub(crate) mod c;
         mod d {{ aspect! {{ syn d: u8 on Root = 0; }} pub mod e; }}
         grammar! {{ {NODES} aspects a, b, c, self::d, d::e, crate::f, super::g; }}"
    );
    let aspect = |name| format!("// é\naspect! {{ syn {name}: u8 on Root = 0; }}");
    let folder = folder(&[
        ("src/lib.rs", "mod f; mod g; mod spec;"),
        ("src/g.pest", PEST),
        ("src/spec.rs", &spec),
        ("src/spec/a.rs", &aspect("a")),
        ("src/spec/b/mod.rs", &aspect("b")),
        ("elsewhere.rs", &aspect("c")),
        ("src/spec/d/e.rs", &aspect("e")),
        ("src/f.rs", &aspect("f")),
        ("src/g.rs", &aspect("g")),
    ]);
    let path = |name| folder.path().join(name);
    let answer: Value = serde_json::from_str(&run(path("src/spec.rs"), "--format json").1).unwrap();
    let attributes = answer["nodes"][0]["attributes"].as_array().unwrap();
    assert_eq!(attributes.iter().map(|it| it["name"].as_str().unwrap()).collect::<String>(), "abcdefg");
    assert!(run(path("src/spec/a.rs"), "").2.contains("src/spec.rs`"));

    std::fs::write(path("src/spec/a.rs"), aspect("a").replace("Root", "Rot")).unwrap();
    assert!(run(path("src/spec.rs"), "").2.contains("a.rs:2:24"));
    std::fs::remove_file(path("src/f.rs")).unwrap();
    assert!(run(path("src/spec.rs"), "").2.contains("cannot find the aspect `crate::f`"));
}

#[test]
fn one_of_several_grammars_is_chosen_by_its_module() {
    let text = format!("mod one {{ grammar! {{ {NODES} }} }} mod two {{ mod inner {{ grammar! {{ }} }} }}");
    let folder = folder(&[("g.pest", PEST), ("spec.rs", &text)]);
    let file = folder.path().join("spec.rs");
    let (status, _, errors) = run(&file, "");
    assert!(status == 2 && errors.contains("--module: one, two::inner"), "{errors}");
    assert_eq!([run(&file, "--module one").0, run(&file, "--module two::inner").0], [0, 1]);
}

#[test]
fn implied_equations_are_spelled_out() {
    let (_, output, _) = run_on("chain pre -> post: u8 on Root, X; syn n: u8 on X = 1 + 2;", "--implied");
    for equation in ["xs.pre = self.pre", "xs[i].pre = xs[i - 1].post", "self.post = xs.post", "self.n = 1 + 2"] {
        assert!(output.contains(equation), "{equation} in\n{output}");
    }
}

#[test]
fn a_refused_spec_can_be_drawn_with_its_cycle_in_red() {
    let equations = format!("{CROSSED} root {{ xs[i].a = xs[i].d; xs[i].b = xs[i].c; }}");
    assert_eq!(run_on(&equations, "--graph root").1.matches("#cc0000").count(), 4);
    let svg = run_on(&equations, "--graph root --format svg").1;
    assert!(svg.contains("<svg") && svg.contains(">xs<") && svg.contains(">[i].a<"));
    assert!(run_on("", "--graph root --format svg").1.contains("<svg"));
}

#[test]
fn the_reference_specs_are_analysed_and_expanded() {
    let languages = ["mini", "c/spec", "java/spec"].map(|name| format!("../lang/src/languages/{name}/mod.rs"));
    for spec in languages.iter().map(String::as_str).chain(["specs/binary.rs"]) {
        let (status, output, errors) = run(spec, "");
        assert!(status == 0 && output.starts_with("class: ") && output.lines().count() < 100, "{errors}{output}");
    }
    assert!(run("specs/calc.rs", "--expand").1.contains("\npub fn evaluate("));
}

/// Each `X` refers to the first.
const LINKED: &str = "inh first: ref X on X; syn n: u8 on Root; root { xs.first = xs.node.next().unwrap(); }";

#[test]
fn a_cycle_through_a_reference_comes_with_its_path_and_a_remedy_that_works() {
    let equations =
        format!("{LINKED} syn far: bool on X = !self.first->far; root {{ self.n = xs.far.count() as u8; }}");
    let (status, _, errors) = run_on(&equations, "");
    assert!(
        status == 1 && errors.contains("X.far -> X.far") && errors.contains("`circular far from false;`"),
        "{errors}"
    );
    let (status, answer) = analyse(&format!("{equations} circular far from false;"));
    assert_eq!((status, &answer["class"]), (0, &json!("fixpoint")));
    let far = answer["nodes"][1]["attributes"].as_array().unwrap().iter().find(|it| it["name"] == "far").unwrap();
    assert_eq!((&far["evaluation"], &far["references"]), (&json!("circular, in fixpoint 1"), &json!(["X.far"])));
}

#[test]
fn a_reference_of_a_declared_type_reaches_only_its_own_kind_of_node() {
    let with = |read: &str| {
        let declarations = "inh top: ref Root on X; syn n: u8 on X = 1; syn own: Option<ref X> on Root;";
        let root = format!("root {{ xs.top = self.node; self.own = xs.node.next(); self.n = {read}; }}");
        run_on(&format!("{LINKED} {declarations} {root}"), "")
    };
    for read in ["self.own.map_or(0, |_| xs[0].node->n)", "(|| Some(self.own?->n + self.own?->first->n))().unwrap()"] {
        assert_eq!(with(read).0, 0, "{read}");
    }
    let (status, _, errors) = with("self.own.map_or(0, |it| it->n)");
    assert!(status == 1 && errors.contains("give that a name of its own"), "{errors}");
    assert_eq!(with("self.own.map_or(0, |_| xs[0].top->n)").0, 1);
}

#[test]
fn passes_enter_the_expressions_of_java_once() {
    let answer: Value =
        serde_json::from_str(&run("../lang/src/languages/java/spec/mod.rs", "--format json").1).unwrap();
    let expression = answer["nodes"].as_array().unwrap().iter().find(|it| it["name"] == "Expr").unwrap();
    assert_eq!(expression["visits"].as_array().unwrap().len(), 1);
}

#[test]
fn types_and_forwards_are_shown_as_they_are_written() {
    let output = run("specs/classes.rs", "").1;
    assert!(output.contains("(&'a str) -> Option<ref") && output.contains("gathered after pass"), "{output}");
    assert!(run("specs/flow.rs", "").1.contains("block([init, while(test, block([body, step]))])"));
}

#[test]
fn only_an_output_can_be_optional() {
    let (status, _, errors) = run_on("syn size: u8 on Root = 1; syn inner: u8 on X = 1; optional sise, inner;", "");
    assert!(status == 1 && errors.contains("no start node has `inner`") && errors.contains("`size`"), "{errors}");
}
