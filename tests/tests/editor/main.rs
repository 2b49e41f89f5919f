//! Specs in the real rust-analyzer: `cargo test --test editor -- --ignored`.
//!
//! Loading a project takes far longer than any question about it, so one test asks them all. `¦` marks the cursor.

mod client;

use std::fs;

use ag_tests::golden::agc;
use ag_tests::scratch::Scratch;
use client::Client;
use itertools::Itertools;
use serde_json::Value;

const LIB: &str = "src/lib.rs";
const NAMES: &str = "src/names.rs";
const VALUES: &str = "src/values.rs";
const EDITOR: &str = "src/editor.rs";
const SHAPES: &str = "src/shapes/mod.rs";
const SIZES: &str = "src/shapes/sizes.rs";
const LINKED: &str = "src/linked/mod.rs";
const ROUTES: &str = "src/linked/routes.rs";
const TEST: &str = "tests/counted.rs";
const EXAMPLE: &str = "examples/counted/main.rs";

const COUNTED: &str = r#"
ag_macros::grammar! {
    syntax "grammar.pest";
    start Letters;
    evaluate on demand;
    node Letters { RULE(letters: letter*) }
    syn count: usize on Letters;
    RULE { self.count = letters.len(); }
}

fn main() {
    let _ = evaluate("a").map(|output| output.count);
    let _ = cst::parse(&cst::Arena::new(), "a").map(|tree| *tree.demand().count());
}
"#;

/// A new project, with more specs in each place where cargo has sources.
fn project() -> Scratch {
    let project = Scratch::vacant(env!("CARGO_TARGET_TMPDIR"), "edited");
    let made = agc(&["new", project.folder().to_str().unwrap(), "--from", ".."], b"");
    assert_eq!(made.status, 0, "{made}");
    let shapes = "\nmod linked;\nmod shapes;\n\n/// Uses a spec.\npub fn total(text: &str) -> usize {\n    \
                  shapes::cst::parse(&shapes::cst::Arena::new(), text).map_or(0, |tree| tree.evaluate().total)\n}\n";
    project.write(LIB, fs::read_to_string(project.folder().join(LIB)).unwrap() + shapes);
    project.write("src/shapes/grammar.pest", include_str!("shapes/grammar.pest"));
    project.write(SHAPES, include_str!("shapes/mod.rs"));
    project.write(SIZES, include_str!("shapes/sizes.rs"));
    project.write("src/linked/grammar.pest", include_str!("linked/grammar.pest"));
    project.write(LINKED, include_str!("linked/mod.rs"));
    project.write(ROUTES, include_str!("linked/routes.rs"));
    for (file, rule) in [(TEST, "tested"), (EXAMPLE, "shown")] {
        project.write(file, COUNTED.replace("RULE", rule));
        let pest = format!("{rule} = {{ letter* }}\nletter = {{ ASCII_ALPHA }}\n");
        project.write(std::path::Path::new(file).with_file_name("grammar.pest"), pest);
    }
    project.succeed(&["check", "--all-targets"]);
    project
}

struct Session {
    project: Scratch,
    client: Client,
    faults: Vec<String>,
}

impl Session {
    fn saved(&self, file: &str) -> String {
        fs::read_to_string(self.project.folder().join(file)).unwrap()
    }

    /// Asks with `typed` in the place of `old`, and then takes that back.
    fn ask(&mut self, method: &str, file: &str, old: &str, typed: &str) -> Value {
        let saved = self.saved(file);
        assert!(saved.contains(old), "{file} has no `{old}`");
        let text = saved.replacen(old, typed, 1);
        let (before, after) = text.split_once('¦').unwrap();
        self.client.type_in(file, &format!("{before}{after}"));
        let answer = self.client.ask(method, file, before);
        self.client.type_in(file, &saved);
        answer
    }

    fn hovers(&mut self, file: &str, at: &str, expected: &[&str]) {
        let hover = self.ask("hover", file, &at.replace('¦', ""), at)["contents"].to_string();
        if !expected.iter().all(|text| hover.contains(text)) || hover.contains("__ag_declared") {
            self.faults.push(format!("hover at `{at}`: expected {expected:?}, found {hover}"));
        }
    }

    /// `declaration` marks the name that is the only definition.
    fn leads(&mut self, file: &str, at: &str, target: &str, declaration: &str) {
        let found = self.ask("definition", file, &at.replace('¦', ""), at);
        let found = found.as_array().into_iter().flatten().map(|it| self.client.place(it)).unique().collect_vec();
        let (text, (lead, name)) = (self.saved(target), declaration.split_once('¦').unwrap());
        let before = &text[..text.find(&format!("{lead}{name}")).expect(declaration) + lead.len()];
        let (line, column) = (before.matches('\n').count(), before.rsplit('\n').next().unwrap().len());
        if found != [(target.to_owned(), line, column..column + name.len())] {
            self.faults.push(format!("definition of `{at}`: expected {target}:{line}:{column}, found {found:?}"));
        }
    }

    /// Offers all of `expected`, but none of those with a `!`.
    fn completes(&mut self, file: &str, old: &str, typed: &str, expected: &[&str]) {
        let answer = self.ask("completion", file, old, typed);
        let items = answer["items"].as_array().into_iter().flatten();
        let offered = items.filter_map(|item| item["filterText"].as_str().or(item["label"].as_str())).collect_vec();
        let holds =
            |word: &&str| word.strip_prefix('!').map_or_else(|| offered.contains(word), |it| !offered.contains(&it));
        if !expected.iter().all(holds) {
            self.faults.push(format!("completion at `{typed}`: expected {expected:?}, found {offered:?}"));
        }
    }

    fn complaints(&mut self, file: &str, text: &str) -> Vec<String> {
        self.client.type_in(file, text);
        let answer = self.client.ask("diagnostic", file, "");
        self.client.type_in(file, &self.saved(file));
        let serious = answer["items"].as_array().unwrap().iter().filter(|it| it["severity"].as_u64() <= Some(2));
        serious.map(|it| format!("{file}:{}: {}", it["range"]["start"]["line"], it["message"])).collect()
    }
}

#[test]
#[ignore = "needs rust-analyzer and rust-src"]
fn rust_analyzer_understands_specs() {
    let project = project();
    let mut session = Session { client: Client::start(&project), project, faults: Vec::new() };
    sound_specs_have_no_errors(&mut session);
    attributes_have_types_and_docs(&mut session);
    names_lead_to_their_declarations(&mut session);
    unfinished_equations_are_completed(&mut session);
    references_calls_and_trees_are_understood(&mut session);
    a_fault_elsewhere_hides_nothing(&mut session);
    assert!(session.faults.is_empty(), "{}", session.faults.join("\n\n"));
}

fn sound_specs_have_no_errors(session: &mut Session) {
    for file in [LIB, NAMES, VALUES, EDITOR, "src/main.rs", SHAPES, SIZES, LINKED, ROUTES, TEST, EXAMPLE] {
        let complaints = session.complaints(file, &session.saved(file));
        session.faults.extend(complaints);
    }
    let mistyped = session.saved(SIZES).replace("self.size = self.text.len()", "self.size = self.text");
    let complaints = session.complaints(SIZES, &mistyped);
    if !matches!(&complaints[..], [only] if only.starts_with("src/shapes/sizes.rs:14:")) {
        session.faults.push(format!("expected one type error, found {complaints:?}"));
    }
}

fn attributes_have_types_and_docs(session: &mut Session) {
    session.hovers(VALUES, "left.val¦ue.wrapping_add", &["value: i64"]);
    session.hovers(VALUES, "left.value.wrapping_a¦dd", &["fn wrapping_add"]);
    session.hovers(NAMES, "self.sco¦pe.bind", &["scope: Scope<Span>"]);
    session.hovers(SHAPES, "self.dep¦th + position", &["depth: usize", "How many brackets are around it."]);
    session.hovers(SHAPES, "items.dep¦th = 0", &["depth: usize", "How many brackets are around it."]);
    session.hovers(SHAPES, "match else.dep¦th", &["depth: Option<&", "How many brackets are around it."]);
    session.hovers(SHAPES, "self.wor¦ds.push", &["words: BTreeSet<&", "Every word, once."]);
    session.hovers(SHAPES, "items.si¦ze.enumerate", &["size: Each<"]);
    session.hovers(SHAPES, "from(items.aft¦er)", &["after: u16"]);
    session.hovers(SHAPES, "self.ty¦pe.is_some", &["type: Option<char>"]);
    session.hovers(SIZES, "self.sho¦rt.unwrap_or", &["short: Option<u8>", "Its length, if that fits."]);
    session.hovers(SIZES, "syn tot¦al", &["total: usize"]);
    session.hovers(EDITOR, "self.sco¦pe.get", &["scope: Scope<Span>"]);
    session.hovers(EDITOR, "get(i¦d)", &["id: &'a str"]);
    // These come from the generated interface.
    session.hovers(LIB, "program.print¦ed", &["printed: String"]);
    session.hovers(LIB, "evaluate().tot¦al", &["total: usize"]);
    session.hovers(TEST, "output.cou¦nt", &["count: usize"]);
    session.hovers(EXAMPLE, "demand().cou¦nt", &["fn count(&mut self) -> &"]);
}

fn names_lead_to_their_declarations(session: &mut Session) {
    session.leads(VALUES, "left.val¦ue.wrapping_add", VALUES, "syn ¦value");
    session.leads(VALUES, "add { self.val¦ue", VALUES, "syn ¦value");
    session.leads(VALUES, "self.err¦ors", LIB, "collect ¦errors");
    session.leads(NAMES, "self.scope_af¦ter", NAMES, "-> ¦scope_after");
    session.leads(NAMES, "self.sco¦pe.bind", NAMES, "chain ¦scope");
    session.leads(NAMES, "self.sco¦pe.get(name.text).is_none", NAMES, "broadcast ¦scope");
    session.leads(VALUES, "= le¦ft.value.wrapping_add", LIB, "add(¦left");
    session.leads(SHAPES, "self.tot¦al +", SIZES, "syn ¦total");
    session.leads(SHAPES, "items.si¦ze.enumerate", SIZES, "syn ¦size");
    session.leads(SHAPES, "members[position].dep¦th", SHAPES, "broadcast ¦depth");
    session.leads(SIZES, "self.sho¦rt.unwrap_or", SIZES, "let ¦short");
    session.leads(SIZES, "0, lar¦ger", SIZES, "fn ¦larger");
    session.leads(LIB, "program.print¦ed", VALUES, "collect ¦printed");
    session.leads(TEST, "self.cou¦nt", TEST, "syn ¦count");
}

fn unfinished_equations_are_completed(session: &mut Session) {
    let add = "self.value = left.value.wrapping_add(right.value);";
    let of_expr = ["value", "scope", "store", "errors", "text", "span", "!printed", "!parsed", "!equations"];
    for (typed, expected) in [
        ("self.value = left.value.¦;", &["wrapping_add", "pow"][..]),
        ("self.value = left.value.¦", &["wrapping_add"]),
        ("self.value = left.value.wr¦", &["wrapping_add"]),
        ("self.value = left.¦", &of_expr),
        ("self.value = left.¦;", &of_expr),
        ("self.value = self.¦", &of_expr),
        ("self.value = i64::max(1, right.va¦);", &of_expr),
        ("self.value = ri¦", &["right", "Diagnostic"]),
        ("self.¦", &of_expr),
        ("self.va¦", &of_expr),
        ("left.¦", &of_expr),
        ("self.va¦ = 1;", &of_expr),
        ("self.¦\n self.value = 1;", &of_expr),
        ("left.¦\n right.store = Scope::new();", &of_expr),
        ("self.value = left.¦\n let later: u8 = 1;", &of_expr),
        ("self.value = self.¦\n let later: u8 = 1;", &["later"]),
        ("self.value = unknown + left.absent + right.¦", &of_expr),
        ("if left.¦", &of_expr),
        ("if left.value > 0 { self.¦ }", &of_expr),
        ("if left.value > 0 { self.errors.push(Diagnostic::error(right.¦)); }", &of_expr),
        ("self.errors.¦", &["push"]),
        ("let shown: String = format!(\"{}\", left.¦);", &of_expr),
        ("self.value = ag_core::code![left.¦];", &of_expr),
        ("self.value = ag_core::code![1, Some(left.¦), 2];", &of_expr),
        ("self.value = ag_core::code![left.value.¦, right.value];", &["pow"]),
        ("self.value = ag_core::code![1, right.va¦];", &of_expr),
        ("self.value = vec![left.¦];", &of_expr),
        ("self.value = i64::max(left.¦", &of_expr),
        ("let table: Sco¦ = 1;", &["Scope"]),
    ] {
        session.completes(VALUES, add, typed, expected);
    }
    session.completes(NAMES, "self.scope.bind(name.text, name.span);", "self.scope.¦", &["bind"]);
    session.completes(EDITOR, "self.scope.get(id);", "self.¦", &["scope"]);
    session.completes(NAMES, "bind(name.text", "bind(name.¦", &["text", "span", "!value"]);
    session.completes(SHAPES, "items.len();", "items.¦", &["size", "words", "len"]);
    session.completes(SHAPES, "items.len();", "items.size.¦;", &["sum"]);
    session.completes(SHAPES, "items.len();", "items[0].size.¦;", &["pow"]);
    session.completes(SHAPES, "items.depth = 0", "items.¦ = 0", &["depth"]);
    session.completes(SHAPES, "self.words.push(self.text);", "self.¦", &["words", "short", "arena"]);
    session.completes(SIZES, "members.size.sum();", "members.¦;", &["size"]);
    session.completes(TEST, "letters.len();", "letters.¦", &["text", "len"]);
    session.completes(EXAMPLE, "letters.len();", "self.¦", &["count"]);
}

fn references_calls_and_trees_are_understood(session: &mut Session) {
    session.hovers(ROUTES, "to->ro¦ads.push", &["roads: Vec<Ref<Item>", "How many roads end here."]);
    session.hovers(ROUTES, "self.nam¦ed(next", &["named: (&'a str) -> Option<ref Item>", "The place of that name."]);
    session.hovers(ROUTES, "wan¦ted.trim", &["wanted: &str"]);
    session.hovers(ROUTES, "from BTreeSet::n¦ew", &["fn new"]);
    session.hovers(LINKED, "self.lat¦er + 1", &["later: usize"]);
    session.leads(ROUTES, "to->ahe¦ad.iter", ROUTES, "syn ¦ahead");
    session.leads(ROUTES, "to->i¦s(", ROUTES, "syn ¦is");
    session.leads(LINKED, "result.lab¦el", LINKED, "syn ¦label");
    session.leads(LINKED, "new pla¦ce(", LINKED, "Item), ¦place");
    session.leads(LINKED, "forward pa¦ir(", LINKED, "?), ¦pair");
    session.leads(LINKED, "self.load¦ed->", LINKED, "import ¦loaded");
    for (typed, expected) in [
        ("to->¦", &["label", "roads", "is", "span", "!target", "!number"][..]),
        ("to->la¦", &["label"]),
        ("to->label.¦", &["trim"]),
        ("to.¦", &["number", "!label", "!__node"]),
    ] {
        session.completes(ROUTES, "to->toll += 1;", typed, expected);
    }
    session.completes(LINKED, "item.doubled;", "new ¦b;", &["blank", "pair"]);
    session.completes(LINKED, "result.label;", "spare.¦", &["label", "is_some"]);
    for (file, old, slip) in [(ROUTES, "to->is(name.text)", "to->is(1u8)"), (LINKED, "item.doubled;", "item.label;")] {
        let complaints = session.complaints(file, &session.saved(file).replace(old, slip));
        if complaints.len() != 1 {
            session.faults.push(format!("expected one type error for `{slip}`, found {complaints:?}"));
        }
    }
}

fn a_fault_elsewhere_hides_nothing(session: &mut Session) {
    for (file, old, fault) in [
        (NAMES, "body.scope = Scope::new();", "body.scope = ; nonsense"),
        (NAMES, "on Statement;", "on Statemen;"),
        (NAMES, "broadcast scope", "broadcas scope"),
        (LIB, "\"grammar.pest\"", "\"absent.pest\""),
        (LIB, "start Program;", "start"),
    ] {
        let saved = session.saved(file);
        assert!(saved.contains(old), "{file} has no `{old}`");
        session.client.type_in(file, &saved.replacen(old, fault, 1));
        let known = session.faults.len();
        session.hovers(VALUES, "left.val¦ue.wrapping_add", &["value: i64"]);
        session.leads(VALUES, "left.val¦ue.wrapping_add", VALUES, "syn ¦value");
        session.completes(VALUES, "left.value.wrapping_add(right.value);", "left.¦", &["value"]);
        // Without a start node there is no interface, and its uses are errors indeed.
        if fault != "start" {
            let text = if file == LIB { saved.replacen(old, fault, 1) } else { session.saved(LIB) };
            let complaints = session.complaints(LIB, &text);
            session.faults.extend(complaints);
        }
        session.faults[known..].iter_mut().for_each(|it| it.insert_str(0, &format!("with `{fault}`: ")));
        session.client.type_in(file, &saved);
    }
}
