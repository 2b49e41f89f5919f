//! The page of `agc explore`, used in Chromium with mouse and keyboard: `cargo test --test explorer -- --ignored`.

mod browser;

use std::fs;
use std::process::Command;

use browser::Browser;
use tempfile::TempDir;

const SUM: &str = "var a;\nvar b;\nread a;\nprint a + b * 7;\n";

fn explore(name: &str, text: &str) -> Browser {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    let mut agc = Command::new(env!("CARGO_BIN_EXE_agc"));
    assert!(agc.args(["explore", name, "-o", "page.html"]).current_dir(&folder).status().unwrap().success());
    Browser::open(&folder.path().join("page.html"))
}

/// What is marked in the source, the tree and the code.
fn selection(page: &mut Browser) -> [String; 3] {
    [page.text("#source .chosen"), page.text("#tree .chosen .rule"), page.texts("#code .chosen .text").join("; ")]
}

#[test]
#[ignore = "needs Chromium"]
fn each_pane_leads_the_others() {
    let mut page = explore("sum.mini", SUM);
    page.click("#source span", "*");
    assert_eq!(selection(&mut page), ["b * 7", "mul", "lodi 2 b; lod 2 2; muli 2 7"]);
    page.click("#tree .rule", "load");
    assert_eq!(selection(&mut page), ["a", "load", "lodi 1 a; lod 1 1"]);
    // The constant is folded into its parent's instruction, so it has no lines of its own.
    page.click("#tree .rule", "literal");
    assert_eq!(selection(&mut page), ["7", "literal", ""]);
    assert_eq!(page.text("#code-note"), "3 lines from Expression.mul");
    page.click("#code .text", "add 1 2");
    assert_eq!(selection(&mut page)[..2], ["a + b * 7", "add"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_value_is_followed_back_to_where_it_starts() {
    let mut page = explore("sum.mini", SUM);
    let shown = |page: &mut Browser| ["#node", "#value"].map(|part| page.text(part));
    page.click("#tree .rule", "literal");
    page.click("#attributes .row", "register");
    assert_eq!(shown(&mut page), ["Expression.literal 4:15", "3"]);
    assert_eq!(page.text("#equation"), "right.register = next(self.register);");
    assert!(page.text("#place").contains("registers.rs:"));
    page.click("#sources .row", "parent ↓ register = 2");
    assert_eq!(shown(&mut page), ["Expression.mul 4:11", "2"]);
    page.press("Enter");
    assert_eq!(shown(&mut page), ["Expression.add 4:7", "1"]);
    assert_eq!((page.text("#equation"), page.texts("#sources .row")), ("value.register = FIRST;".into(), vec![]));
    page.press("Backspace Backspace");
    assert_eq!(shown(&mut page), ["Expression.literal 4:15", "3"]);

    page.click("#source span", "*");
    page.press("ArrowLeft u");
    assert_eq!([page.text("#node"), page.text("#place")], ["Place.place 4:11", "Implied equation"]);
    page.press("o");
    assert_eq!(shown(&mut page), ["Expression.mul 4:11", "2"]);
}

#[test]
#[ignore = "needs Chromium"]
fn visits_are_stepped_through_in_order() {
    let mut page = explore("one.mini", "print 1 + 2;");
    page.press("N");
    assert!(page.text("#step").ends_with("begin visit 1 of Program.program"));
    assert!(page.texts("#attributes .row").contains(&"↑ code = not yet".into()));
    let mut visited = Vec::new();
    for _ in 0..40 {
        page.click("#next-visit", "");
        visited.push(page.text("#node"));
    }
    let first = |node: &str| visited.iter().position(|visited| visited == node).unwrap();
    let order = ["Statement.print 1:1", "Expression.add 1:7", "Expression.literal 1:7", "Expression.literal 1:11"];
    assert!(order.map(first).is_sorted(), "{visited:?}");

    let before = page.text("#step");
    page.press("n");
    assert_ne!(page.text("#step"), before);
    page.press("p");
    assert_eq!(page.text("#step"), before);
    page.press(&["n"; 60].join(" "));
    assert!(page.text("#step").ends_with("leave Program.program"));
    assert_eq!(page.texts("#attributes .pending"), [""; 0]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_reaches_everything() {
    let mut page = explore("sum.mini", SUM);
    page.press("1 End ArrowRight ArrowRight");
    assert_eq!(page.text("#node"), "Expression.add 4:7");
    let rows = page.texts("#tree .row").len();
    page.press("2 ArrowLeft");
    assert_eq!(page.text("#tree [aria-expanded=false] .rule"), "add");
    assert!(page.texts("#tree .row").len() < rows);
    page.press("ArrowRight ArrowRight");
    assert_eq!(page.text("#node"), "Expression.load 4:7");
    page.press("3 End ArrowUp");
    assert_eq!(page.text("#node"), "Statement.print 4:1");
    page.press("Enter Home");
    let first = page.text("#instance");
    page.press("ArrowDown");
    assert_ne!(page.text("#instance"), first);
    assert_eq!(page.evaluate("document.activeElement.getAttribute('aria-activedescendant')"), "attributes-1");
    page.press("?");
    assert!(page.text("dialog[open]").contains("Backspace"));
}

#[test]
#[ignore = "needs Chromium"]
fn markup_in_the_source_stays_text() {
    let comment = "/* 🦀 </script><script>document.title = 1</script> <!-- <script> */";
    let string = "\"</script><img src=x>&amp;\"";
    let mut page = explore("<b>.c", &format!("#include <stdio.h>\n{comment}\nint main(void) {{ puts({string}); }}\n"));
    assert_eq!(page.texts("#source .row")[1], format!("2{comment}"));
    page.click("#source span", "img");
    assert_eq!([page.text("#source .chosen"), page.text("#tree .chosen .literal")], [string; 2]);
    page.press("u");
    assert!(page.text("#attributes").contains("</script><img src=x>&amp;"), "{}", page.text("#attributes"));
    assert_eq!(page.text("title"), "<b>.c");
    assert_eq!(page.evaluate("document.querySelectorAll('img, b, script').length"), 2);

    page.click("#included", "");
    page.press("2 Home ArrowDown");
    assert!(page.text("#source-note").contains(".h"));
    page.press("Home");
    assert_eq!(page.texts("#source .row").len(), 3);
}

#[test]
#[ignore = "needs Chromium"]
fn a_long_program_draws_only_what_is_in_view() {
    let function = |n| format!("int f{n}(int x) {{\n  int y = x * {n};\n  if (y > 9) y -= x;\n  return y + {n};\n}}\n");
    let mut page = explore("long.c", &(1..=400).map(function).collect::<String>());
    page.press("1 End ArrowUp");
    assert_eq!(page.text("#source .chosen"), "return y + 400;");
    assert!(page.text("#node").ends_with(" 1999:3"));
    assert!(page.text("#code .chosen").contains("400"));
    assert_eq!(page.texts("#tree .chosen").len(), 1);
    assert!(page.texts(".row").len() < 200);
}

#[test]
#[ignore = "needs Chromium"]
fn a_reference_is_a_link_and_a_fixpoint_shows_its_rounds() {
    let mut page = explore("A.java", "class A { void f(int n, int m) {\nwhile (n > 0) n -= m;\n} }");
    page.click("#source span", "-");
    page.click("#tree .rule", "effect");
    page.click("#attributes .row", "live");
    assert_eq!(page.texts("#rounds li"), ["{2, 3}", "{2, 3}"]);
    page.click("#attributes .row", "class");
    page.click("#references button", "Class.class 1:1");
    assert!(page.text("#node").starts_with("Class.class 1:1"));
    page.press("Backspace");
    assert!(page.text("#node").starts_with("Statement.effect 2:15"));
    page.press("r");
    assert!(page.text("#node").starts_with("Class.class 1:1"));
}

#[test]
#[ignore = "needs Chromium"]
fn instructions_have_the_addresses_of_the_listing() {
    for (name, text) in [("a.bps", "in/out n; n := n + 1."), ("a.mini", "var a; while (a < 2) a = a + 1;")] {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join(name), text).unwrap();
        let listing =
            Command::new(env!("CARGO_BIN_EXE_agc")).args(["list", name]).current_dir(&folder).output().unwrap();
        let start = |line: &str| line.split_whitespace().take(2).collect::<Vec<_>>().join(" ");
        let listed: Vec<_> = str::from_utf8(&listing.stdout).unwrap().lines().map(start).collect();
        let mut page = explore(name, text);
        let rows = page.texts("#code .number").into_iter().zip(page.texts("#code .text"));
        let shown: Vec<_> =
            rows.filter(|row| !row.0.is_empty()).map(|(number, text)| start(&format!("{number}: {text}"))).collect();
        assert!(shown == listed && shown.len() > 4, "{shown:?}\n{listed:?}");
    }
}
