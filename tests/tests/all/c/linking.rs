//! Programs of several files.

use std::fs;

use super::LEVELS;
use super::folder::Folder;

const MAIN: &str = r#"
#include <stdio.h>
static int own = 1;
static int which(void) { static int calls; return own + calls++; }
inline int shared(void) { return 7; }
extern int counter;
int other(int (*)(void));
int main(void) { int theirs = other(which); printf("%d %d %d %d\n", theirs, which(), counter, shared()); }
"#;
const OTHER: &str = "
static int own = 20;
static int which(void) { static int calls = 300; return own + calls++; }
inline int shared(void) { return 7; }
extern int shared(void);
int counter = 4;
int other(int (*back)(void)) { counter++; return which() + back(); }
";

#[test]
fn static_names_stay_in_their_file() {
    let folder = Folder::with(&[("main.c", MAIN), ("other.c", OTHER)]);
    for level in LEVELS {
        fs::write(folder.path("other.rcma"), folder.output(&format!("compile {level} other.c"))).unwrap();
        fs::write(folder.path("main.rcma"), folder.output(&format!("compile {level} main.c"))).unwrap();
        fs::write(folder.path("both.rcma"), folder.output(&format!("compile {level} main.c other.c"))).unwrap();
        let sources = ["main.c other.c", "other.c main.c"].map(|files| format!("{level} {files}"));
        let mixed = ["main.c other.rcma", "other.c main.rcma", "other.rcma main.rcma", "both.rcma"];
        for files in sources.iter().map(String::as_str).chain(mixed) {
            assert_eq!(folder.output(&format!("run {files}")), "321 2 5 7\n", "{level}: {files}");
        }
    }
}

#[test]
fn c_calls_assembly_that_was_written_by_hand() {
    let folder = Folder::with(&[
        ("main.c", "int twice(int); int main(void) { return twice(21); }"),
        ("windows.rcma", ".function twice\nadd R1 R1 R1\nleave R1\n"),
        ("globals.rcma", ".function twice\nadd R0 R-1 R-1\nreturn\n"),
    ]);
    assert_eq!(["windows", "globals"].map(|name| folder.agc(&format!("run main.c {name}.rcma")).status), [42, 42]);
}

/// The message, and the places that it shows.
fn refusal(first: &str, second: &str) -> String {
    let run = Folder::with(&[("a.c", first), ("b.c", second)]).agc("run a.c b.c");
    assert_eq!(run.status, 1, "{run}");
    let places = run.stderr.split_whitespace().filter(|word| word.starts_with(['a', 'b']) && word.contains(".c:"));
    run.stderr.lines().take(1).chain(places).collect::<Vec<_>>().join(" ")
}

#[test]
fn link_errors_show_their_places() {
    assert_eq!(
        refusal("int f(void) { return 1; }\nint main(void) {}", "\nint f(void) { return 2; }"),
        "error: `f` is defined twice b.c:2:5 a.c:1:5"
    );
    assert_eq!(refusal("int n;\nint main(void) {}", "\nint n;"), "error: `n` is defined twice b.c:2:5 a.c:1:5");
    assert_eq!(
        refusal("int n(void);\nint main(void) { return n(); }", "int n = 1;"),
        "error: `n` is data, but is used as a function a.c:2:25 b.c:1:5"
    );
    assert_eq!(
        refusal("int f(void);\nint main(void) { return f(); }", "static int f(void) { return 0; }"),
        "error: undefined reference to `f` a.c:2:25 b.c:1:12"
    );
}

#[test]
fn tentative_definitions_merge_on_request() {
    let folder = Folder::with(&[("a.c", "int n; int main(void) { return n; }"), ("b.c", "int n = 3;")]);
    assert_eq!(folder.agc("run -fcommon a.c b.c").status, 3);
}

#[test]
fn unreachable_code_needs_no_definitions() {
    let source = "int absent(void); extern int missing;
        static inline int first(void) { return absent(); }
        int (*unused)(void) = absent;
        int never_called(void) { return first() + missing; }
        int main(void) { if (0) absent(); return sizeof missing + (0 && absent()); }";
    let folder = Folder::with(&[("main.c", source)]);
    assert_eq!(LEVELS.map(|level| folder.agc(&format!("run {level} main.c")).status), [4, 4]);
}

#[test]
fn a_fault_names_the_file_of_each_call() {
    let folder = Folder::with(&[
        ("a.c", "int f(int);\nint main(void) { return f(0); }"),
        ("b.c", "\n\nint f(int n) { return 1 / n; }"),
    ]);
    let run = folder.agc("run a.c b.c");
    assert!(run.status == 70 && run.stderr.contains("b.c:3") && run.stderr.contains("a.c:2"), "{run}");
}
