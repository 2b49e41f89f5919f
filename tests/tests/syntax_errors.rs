//! Syntax errors: what they say, where they point, and how parsing goes on after one.

use ag_core::{Diagnostics, Source};
use ag_tests::golden::{agc, cases};

#[allow(dead_code)]
#[path = "../specs/calc.rs"]
mod calc;

mod backtracking {
    ag_macros::grammar! {
        syntax "trees/grammars/disguised.pest";
        start Sum;
        node Sum { sum(left: Term, right: Sum?) }
        node Term { number, group(inner: Sum), raw }
        collect count: usize on Sum, Term with 0, |a, b| a + b;
        number { self.count = 1; }
    }
}

mod lines {
    ag_macros::grammar! {
        syntax "lines.pest";
        start File;
        describe value as "a value";
        recover setting after "\n";
        node File { file(settings: setting*) }
    }
}

/// Each error as `line:column message`.
fn reported(language: &str, source: &str) -> Vec<String> {
    let stderr = agc(&["check", "--lang", language, "-"], source.as_bytes()).stderr;
    let errors = stderr.lines().zip(stderr.lines().skip(1));
    errors
        .filter_map(|(title, place)| {
            Some(format!("{} {}", place.split_once("<stdin>:")?.1, title.strip_prefix("error: ")?))
        })
        .collect()
}

fn located(text: &str, errors: Diagnostics) -> Vec<String> {
    let source = Source::new("", text);
    errors
        .iter()
        .map(|error| format!("{} {}", &source.locate(error.span.start()).to_string()[1..], error.message))
        .collect()
}

#[test]
fn a_missing_token_is_expected_after_the_one_before() {
    assert_eq!(reported("c", "int main(void) {\nint a = 1 return a;\n}"), ["2:10 expected `;`"]);
    assert_eq!(reported("mini", "var x;\nx = 1 // one\n\nprint x;\n"), ["2:6 expected `;`"]);
    assert_eq!(reported("mini", "var x;\nx = x print x;\n"), ["2:6 expected `;`"]);
    assert_eq!(reported("mini", "print 1"), ["1:8 expected `;`, but the input ends"]);
    assert_eq!(reported("mini", "var x;\ndo print 1; until (x);\n"), ["2:13 expected `while`"]);
}

#[test]
fn rules_go_by_their_descriptions_and_tokens_by_their_names() {
    assert_eq!(reported("mini", "print 1 + * 2;"), ["1:11 expected an expression"]);
    assert_eq!(reported("mini", "var 1;"), ["1:5 expected a name"]);
    assert_eq!(reported("c", "int f(void) { return 1 + ; }"), ["1:26 expected an expression"]);
    assert_eq!(reported("c", "int f(void) { else; }"), ["1:15 expected `}` or a statement"]);
    assert_eq!(reported("c", "int f(int (, int);"), ["1:12 expected `)`, a name or a type"]);
    assert_eq!(reported("mini", "var while;"), ["1:5 expected a name, but `while` is a keyword"]);
    assert_eq!(reported("bps", "in/out a;\nif a = 0 a := 1."), ["2:10 expected `then`"]);
    let calc = |text| located(text, calc::evaluate(text).unwrap_err());
    assert_eq!(calc("print 1 + ;"), ["1:11 expected a number, a name, `(` or `-`"]);
    assert_eq!(calc("print 1; 2"), ["1:10 expected `let`, `print` or the end of the input"]);
}

#[test]
fn what_is_never_closed_is_marked_where_it_opens() {
    assert_eq!(reported("mini", "print (1 + 2;\nprint 3;\n"), ["1:7 this `(` is never closed"]);
    assert_eq!(reported("c", "int f(void) {\n  if (1) {\n    return 1;\n  }\n"), ["1:13 this `{` is never closed"]);
    assert_eq!(reported("c", "int a[3;\n"), ["1:6 this `[` is never closed"]);
    let lines = |text| located(text, lines::evaluate(text).unwrap_err());
    assert_eq!(lines("a = 1\nb = \"two\nc = 3\n"), ["2:5 this quote is never closed"]);
    assert_eq!(lines("a = 1 /* one\nb = 2\n"), ["1:7 this `/*` is never closed"]);
}

#[test]
fn look_alike_characters_are_named() {
    assert_eq!(reported("mini", "print 1 − 2;"), ["1:9 stray Unicode minus sign (U+2212) in the program"]);
    assert_eq!(reported("mini", "print\u{a0}1;"), ["1:6 stray no-break space (U+00A0) in the program"]);
}

#[test]
fn errors_in_different_statements_are_all_reported_and_no_others() {
    let lines = |language, source: &str| -> Vec<String> {
        reported(language, source).iter().map(|error| error.split(':').next().unwrap().to_owned()).collect()
    };
    let mini = "var x, y\nvar z;\nfunction f(a) {\n  a = ;\n  return a\n}\nx = 1\ny = 2\nif (x > ) {\n  y = * 2;\n} else {\n  print 1;\n}\n\
                for (x = ; x < 3; x = x + 1) print x;\nswitch (x) { case: print 1; case 2: print 2; }\nprint 2 3;\nprint 4;\n";
    assert_eq!(lines("mini", mini), ["1", "4", "5", "7", "8", "9", "10", "14", "15", "16"]);
    let c = "struct s { int a b; int c; };\nint g = 1\nint h[] = {1, +, 3};\nint f(int a,) {\n  return 1;\n}\nint main(void) {\n\
             char *s = \";}\" 5;\n  while (g < ) { g = ; }\n  g = 2\n  g = 3\n  do g--; while (g +);\n  return 0;\n}\n}\nint last;\n";
    assert_eq!(lines("c", c), ["1", "2", "3", "4", "8", "9", "9", "10", "11", "12", "15"]);
    let text = "a = \nb = 2\nc 3\nd = 4\n";
    assert_eq!(located(text, lines::evaluate(text).unwrap_err()), ["1:5 expected a value", "3:2 expected `=`"]);
}

#[test]
fn fifty_thousand_errors_are_counted() {
    for faulty in ["print 1 + ;\n", "print 1\n"] {
        let stderr = agc(&["check", "--lang", "mini", "-"], faulty.repeat(50_000).as_bytes()).stderr;
        assert_eq!(stderr.matches("error: ").count(), 100);
        assert!(stderr.ends_with("... and 49900 more\n"), "{}", &stderr[stderr.len() - 100..]);
    }
}

#[test]
fn our_grammars_do_not_backtrack() {
    assert_eq!(reported("mini", &format!("print {}", "f((".repeat(40))), ["1:126 this `(` is never closed"]);
    assert_eq!(reported("c", &format!("int x = {}", "f((".repeat(40))), ["1:128 this `(` is never closed"]);
}

#[test]
fn an_error_is_explained_however_the_grammar_backtracks() {
    let nested = |depth, closed| format!("{}1{}", "(".repeat(depth), ")".repeat(closed));
    assert_eq!(backtracking::evaluate(&nested(60, 60)).unwrap().count, 1);
    assert!(backtracking::evaluate(&nested(60, 0)).unwrap_err().to_string().contains("never closed"));
    assert_eq!(backtracking::evaluate("1+2").unwrap().count, 2);
}

#[test]
fn one_deleted_token_gives_an_explanation_and_seldom_more_than_one() {
    let mut random = fastrand::Rng::with_seed(6);
    let (mut broken, mut with_more) = (0, 0);
    for (folder, language) in [("suites/mini", "mini"), ("../lang/examples", "c")] {
        for case in cases(folder, language).iter().filter(|case| !case.path.contains("error_")) {
            let text = std::fs::read_to_string(&case.path).unwrap();
            // A fault in a macro is one in each of its uses.
            let is_code =
                |&at: &usize| !text[..at].lines().rev().take(2).any(|line| line.contains('#') || line.ends_with('\\'));
            let marks: Vec<_> =
                text.match_indices([';', ')', '(', ',', ']']).map(|(at, _)| at).filter(is_code).collect();
            for at in (0..4).filter_map(|_| random.choice(&marks).copied()) {
                let errors = reported(language, &format!("{} {}", &text[..at], &text[at + 1..]));
                assert!(!errors.iter().any(|error| error.contains("does not parse")), "{} at {at}", case.path);
                let count = errors
                    .iter()
                    .filter(|error| error.contains(" expected `") || error.contains("never closed"))
                    .count();
                broken += usize::from(count > 0);
                with_more += usize::from(count > 0 && errors.len() > 1);
            }
        }
    }
    assert!(broken > 150 && 100 * with_more < broken, "{with_more} of {broken} have follow-on errors");
}
