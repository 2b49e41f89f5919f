//! The machine on tables written by hand: pest's stack, trivia, and texts that would take too long or too much stack.

use super::recovery::diagnose;
use super::table::Expr::{self, *};
use super::table::Mode;
use super::{Rule, Syntax};
use crate::runtime::parse::{Routine, Trail};

/// The machine needs no generated parser.
const UNUSED: Routine = |state, _| Err(state);
const DEEP: usize = 100_000;
const LETTER: Expr = Range('a', 'z');
const POP: Expr = Peek { all: false, pops: true };
const PEEK: Expr = Peek { all: false, pops: false };
const PEEK_ALL: Expr = Peek { all: true, pops: false };

fn rule(name: &'static str, mode: Mode, body: Expr) -> Rule {
    Rule {
        name,
        description: None,
        body,
        mode,
        is_token: mode == Mode::Atomic,
        is_remembered: false,
        is_recursive: false,
        terminators: None,
    }
}

fn remembered(body: Expr) -> Rule {
    Rule { is_remembered: true, is_recursive: true, ..rule("nested", Mode::Inherited, body) }
}

/// The errors of a text, each as `offset message`.
fn grammar(elements: &'static [Expr], rules: Vec<Rule>) -> impl Fn(&str) -> String {
    let entry = Sequence(vec![Sequence(elements), End].leak());
    let syntax = &*Box::leak(Box::new(Syntax {
        rules: rules.leak(),
        entry,
        lists: &[],
        labels: &[],
        parse: UNUSED,
        skip: UNUSED,
    }));
    move |text| {
        diagnose(syntax, text, Trail::default())
            .iter()
            .map(|error| format!("{} {}", error.span.start(), error.message))
            .collect()
    }
}

#[test]
fn an_empty_stack_is_a_syntax_error() {
    let tags = grammar(
        &[Repeat(&Choice(&[Sequence(&[Str("<"), Push(&LETTER), Str(">")]), Sequence(&[Str("</"), POP, Str(">")])]))],
        vec![],
    );
    assert_eq!(tags("<a><b></b></a>"), "");
    assert_eq!(tags("<a></b>"), "5 expected `a`");
    assert_eq!(tags("<a></a></a>"), "9 nothing is open that `a` could close");
    assert_eq!(grammar(&[PEEK], vec![])("a"), "0 there is no earlier text that `a` could repeat");
    assert_eq!(
        grammar(&[LETTER, Drop], vec![])("a"),
        "1 the input ends, but nothing is open that could be closed here"
    );
    assert_eq!(grammar(&[Choice(&[POP, Str(";")])], vec![])("a"), "0 expected `;`");
}

#[test]
fn a_repetition_goes_on_only_while_it_consumes_or_pops() {
    let peeks = grammar(&[Push(&Optional(&Str("-"))), LETTER, Optional(&Repeat(&PEEK))], vec![]);
    assert_eq!([peeks("a"), peeks("-a--"), peeks("a-")], ["", "", "1 expected the end of the input"]);
    let drops = grammar(&[Repeat(&Push(&LETTER)), Repeat(&Drop), Str(";"), PEEK_ALL], vec![]);
    assert_eq!([drops("abc;"), drops("abc;a")], ["", "4 expected the end of the input"]);
    let grows = grammar(&[Repeat(&PushLiteral("x")), PEEK_ALL], vec![]);
    assert_eq!([grows("x"), grows("xx")], ["", "1 expected the end of the input"]);
}

#[test]
fn what_fails_or_looks_ahead_leaves_the_stack_alone() {
    const SPOIL: Expr = Sequence(&[Drop, PushLiteral("x"), Str("!")]);
    let after = |elements| grammar(elements, vec![])("aa");
    assert_eq!(after(&[Push(&LETTER), Choice(&[SPOIL, POP])]), "");
    assert_eq!(after(&[Push(&LETTER), Optional(&SPOIL), POP]), "");
    assert_eq!(after(&[Push(&LETTER), Look(false, &SPOIL), Look(true, &POP), POP]), "");
}

#[test]
fn slices_of_the_stack_are_matched_from_the_bottom() {
    const PUSHES: Expr = Repeat(&Sequence(&[Push(&Optional(&LETTER)), Str(",")]));
    let text = "a,,b,c,,d,e,f,,g,;";
    for (elements, rest) in [
        (&[PUSHES, Str(";"), PeekSlice(0, None)], "abcdefg"),
        (&[PUSHES, Str(";"), PeekSlice(1, Some(-3))], "bcde"),
        (&[PUSHES, Str(";"), PeekSlice(-3, Some(10))], "fg"),
        (&[PUSHES, Str(";"), PeekSlice(5, Some(2))], ""),
        (&[PUSHES, Str(";"), PEEK_ALL], "gfedcba"),
    ] {
        assert_eq!(grammar(elements, vec![])(&format!("{text}{rest}")), "");
    }
    assert_eq!(grammar(&[PUSHES, Str(";"), PeekSlice(0, None)], vec![])(&format!("{text}abd")), "20 expected `c`");
    assert!(grammar(&[PUSHES, Str(";"), PeekSlice(11, None)], vec![])(text).contains("no earlier text"));
}

#[test]
fn no_operation_takes_time_for_the_depth_of_the_stack() {
    const ALL: Expr = Sequence(&[Optional(&PeekSlice(0, None)), PeekSlice(0, Some(0)), Optional(&PEEK_ALL)]);
    let pushes = grammar(&[Repeat(&Sequence(&[Push(&Optional(&LETTER)), Str(","), ALL]))], vec![]);
    assert!(pushes(&format!("{}?", ",".repeat(DEEP))).starts_with(&format!("{DEEP} expected")));
    let pushes = grammar(&[Repeat(&Sequence(&[Push(&LETTER), ALL, Str(",")]))], vec![]);
    assert!(pushes(&format!("{}?", "a,".repeat(DEEP))).starts_with(&format!("{} expected", 2 * DEEP)));
}

#[test]
fn results_are_remembered_for_each_stack() {
    const GROUP: Expr = Sequence(&[Push(&Str("(")), Call(0), Str(")"), Drop]);
    let body = Choice(&[Sequence(&[GROUP, Str("+")]), Sequence(&[GROUP, Str("-")]), GROUP, LETTER]);
    let ladder = grammar(&[Call(0)], vec![remembered(body)]);
    assert_eq!(ladder(&format!("{}a{}", "(".repeat(500), ")".repeat(500))), "");
    assert_eq!(ladder(&format!("{}a{}", "(".repeat(500), ")".repeat(499))), "0 this `(` is never closed");

    let either = grammar(
        &[Choice(&[Sequence(&[PushLiteral("a"), Call(0), Str("!")]), Sequence(&[PushLiteral("b"), Call(0), PEEK])])],
        vec![remembered(Sequence(&[POP, PushLiteral("c")]))],
    );
    assert_eq!([either("a!"), either("bc"), either("ac")], ["", "", "1 expected `!`"]);
}

#[test]
fn comments_nest_through_trivia_to_any_depth() {
    let rules = vec![
        rule("WHITESPACE", Mode::Trivia, Str(" ")),
        rule("COMMENT", Mode::Trivia, Sequence(&[Str("(*"), Call(2), Str("*)")])),
        rule("words", Mode::Spaced, Repeat(&LETTER)),
    ];
    let file = grammar(&[Repeat(&LETTER)], rules);
    assert_eq!(file("a (*b (*c*) d*) e"), "");
    assert_eq!(file("a (* b*)"), "4 expected `a` to `z`");
    assert_eq!(file(&format!("a{}{} ?", "(*b ".repeat(DEEP), " c*)".repeat(DEEP)))[..7], format!("{} ", 8 * DEEP + 2));
    assert_eq!(file(&format!("a{}", "(*b ".repeat(DEEP))), format!("{} this `(*` is never closed", 4 * DEEP - 3));
}

#[test]
fn a_comment_is_tried_after_white_space_that_is_empty() {
    let rules = vec![rule("COMMENT", Mode::Trivia, Str("#")), rule("WHITESPACE", Mode::Trivia, PEEK_ALL)];
    assert_eq!(grammar(&[LETTER, LETTER], rules)("a##b"), "");
}

#[test]
fn expectations_do_not_pile_up_with_the_nesting() {
    let dangling = Choice(&[Sequence(&[Str("?"), Call(0), Optional(&Sequence(&[Str(":"), Call(0)]))]), LETTER]);
    let errors = grammar(&[Call(0)], vec![remembered(dangling)])(&format!("{}a!", "?".repeat(DEEP)));
    assert_eq!(errors, format!("{} expected `:` or the end of the input", DEEP + 1));
}

#[test]
fn recovery_does_not_read_nested_rules_again() {
    let body = Choice(&[Sequence(&[Str("?"), Call(0), Str(":"), LETTER, Str(";")]), Str(";")]);
    let statement = grammar(&[Call(0)], vec![Rule { terminators: Some(&[";"]), ..remembered(body) }]);
    let errors = statement(&format!("{};{}", "?".repeat(DEEP / 4), ":!;".repeat(DEEP / 4)));
    assert_eq!(errors.matches("expected `a` to `z`").count(), DEEP / 4);
}
