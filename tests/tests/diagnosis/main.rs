//! What syntax errors say in grammars that describe nothing, and that look unlike C.

mod line_ends;
mod tolerant;

use ag_core::{Diagnostics, Source};

/// Each error as `line:column message`.
fn located<T>(text: &str, result: Result<T, Diagnostics>) -> Vec<String> {
    let source = Source::new("", text);
    let errors = result.err().unwrap_or_default();
    errors.iter().map(|one| format!("{} {}", &source.locate(one.span.start()).to_string()[1..], one.message)).collect()
}

#[track_caller]
fn check<T>(evaluate: fn(&str) -> Result<T, Diagnostics>, cases: &[(&str, &str)]) {
    let found: Vec<_> = cases.iter().map(|&(text, _)| (text, located(text, evaluate(text)).join("\n"))).collect();
    let wrong: Vec<_> = found.iter().zip(cases).filter(|(found, case)| found.1 != case.1).collect();
    assert!(wrong.is_empty(), "found, and expected: {wrong:#?}");
}

mod pairs {
    ag_macros::grammar! { syntax "pairs.pest"; start File; node File { file(items: item*) } }
}

mod blocks {
    ag_macros::grammar! {
        syntax "blocks.pest";
        start File;
        recover statement after ";";
        node File { file(statements: statement*) }
    }
}

mod characters {
    ag_macros::grammar! { syntax "characters.pest"; start File; node File { file } skip number, string; }
}

mod lookahead {
    ag_macros::grammar! { syntax "lookahead.pest"; start File; node File { file(statements: statement*) } }
}

mod lists {
    ag_macros::grammar! { syntax "lists.pest"; start File; node File { file(settings: setting*) } }
}

#[test]
fn what_is_closed_or_opens_nothing_is_not_blamed() {
    let cases = [
        ("{{ a }} b", "1:10 expected `;`, but the input ends"),
        ("{{ a } b;", "1:5 expected `}}`"),
        ("'a", "1:3 expected `;`, but the input ends"),
        ("[a, b)", "1:7 expected `;`, but the input ends"),
        ("[a, b c);", "1:6 expected `)`"),
        ("f(a)", "1:4 expected `);`"),
        ("|a|", "1:4 expected `;`, but the input ends"),
        ("⟨a, b⟩", "1:7 expected `;`, but the input ends"),
        ("a < b", "1:6 expected `;` or `>`, but the input ends"),
        ("BEGIN END", "1:10 expected `;`, but the input ends"),
    ];
    check(pairs::evaluate, &cases);
    check(pairs::evaluate, &[(&format!("⟨a b{}⟩;", ", c".repeat(500)), "1:3 expected `⟩` or `,`")]);
}

#[test]
fn any_pair_of_the_grammar_can_be_left_open() {
    let cases = [
        ("{{ a", "1:1 this `{{` is never closed"),
        ("[a, b;", "1:1 this `[` is never closed"),
        ("f(a; g(b);", "1:2 this `(` is never closed"),
        ("⟨a, b; ⟨⟩;", "1:1 this `⟨` is never closed"),
        ("|a", "1:1 this `|` is never closed"),
        ("BEGIN BEGIN END; 'a;", "1:1 this `BEGIN` is never closed"),
        ("'a; «b\n'c;", "1:5 this quote is never closed"),
        ("@#\"a\" 'b;", "1:3 this quote is never closed"),
        ("'a; =begin 'b;", "1:5 this `=begin` is never closed"),
        ("[a, b; «)» =begin ) =end", "1:1 this `[` is never closed"),
    ];
    check(pairs::evaluate, &cases);
}

#[test]
fn recovery_knows_the_blocks_and_strings_of_the_grammar() {
    let lines = |text| -> String { located(text, blocks::evaluate(text)).iter().map(|error| &error[..2]).collect() };
    assert_eq!(lines("a = = ~; b = ~;\nc = ;"), "1:2:");
    assert_eq!(lines("a = = 'b;\nc = ;\nd = 'e;"), "1:2:");
    assert_eq!(lines("a = = {;\nc = ;"), "1:2:");
    assert_eq!(lines("a = (b;\nc = d;\ne = ;"), "1:3:");
    assert_eq!(lines("BEGIN a = = END\nb = c;\nd = ;"), "1:3:");
    assert_eq!(lines("WHILE ? BEGIN a = b;\nc = ; END\nd = e;"), "1:2:");
}

#[test]
fn a_character_is_stray_only_if_no_token_has_it() {
    let cases = [
        ("2 × × 3", "1:5 expected a number or a string"),
        ("→ 3", "1:1 expected a number or a string"),
        ("2 − 3", "1:3 stray Unicode minus sign (U+2212) in the program"),
        ("“a”", "1:1 stray curly quote (U+201C) in the program"),
        ("\"−\" × 1 # −", ""),
        ("\"\\−\"", "1:3 expected `n` or `t`"),
    ];
    check(characters::evaluate, &cases);
}

#[test]
fn a_lookahead_says_what_it_wanted() {
    let cases = [
        ("let a = 1;\nlet b = x;", "2:9 expected a digit"),
        ("let a = 1;\nlet if = 2;", "2:5 expected a name, but `if` is a keyword"),
        ("use goto as b;", "1:5 expected a variable, but `goto` is reserved"),
        ("use 1 as b;", "1:5 expected a variable"),
        ("use a ask b;", "1:7 expected `as`"),
        ("goto 1:", "1:6 expected a name"),
        ("goto a;", "1:7 expected `:`"),
        ("char '", "1:6 expected a character, but `'` is not allowed here"),
        ("last a.", "1:7 `.` is not allowed here"),
        ("stop; now", "1:7 `now` is not allowed here"),
        ("size 12px", "1:8 `px` cannot follow `12` directly"),
        ("tail a b", "1:8 expected `let`"),
        ("donee", "1:1 expected a statement or the end of the input"),
    ];
    check(lookahead::evaluate, &cases);
}

#[test]
fn long_lists_are_summed_up() {
    let cases = [
        ("set ;", "1:5 expected an initial value"),
        ("set [1 ;]", "1:8 expected `]` or an initial value"),
        ("set #;", "1:6 expected digits"),
        ("on z", "1:4 expected `a`, `b`, `c`, `d`, `e`, `f` or one of 6 more"),
    ];
    check(lists::evaluate, &cases);
    let errors = lists::evaluate("on z").err().unwrap();
    assert_eq!(errors.sorted()[0].help.as_deref(), Some("it may also be `g`, `h`, `i`, `j`, `k` or `l`"));
}
