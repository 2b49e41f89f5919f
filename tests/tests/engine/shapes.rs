//! How pest's pairs become fields: `skip`, `inline`, wrappers, lists that leave some for later, and trimmed text.

ag_macros::grammar! {
    syntax "shapes.pest";
    start File;
    skip keyword, COMMENT;
    inline group;

    node File { file(paths: Path*, total: Total?) }
    node Path { path(init: word*, last: word) }
    node Total { total(first: word?, second: word) }

    collect seen: Vec<String> on File, Path, Total;

    path { self.seen = vec![format!("{}|{}|{}", init.text.collect::<String>(), last.text, self.text)]; }
    total { self.seen = vec![format!("{:?}|{}", first.text, second.text)]; }
}

#[test]
fn lists_and_optionals_leave_children_for_later_fields() {
    assert_eq!(evaluate("with a.b.c, d; [e]").unwrap().seen, ["ab|c|a.b.c", "|d|d", "None|e"]);
    assert_eq!(evaluate("with a; [b, c]").unwrap().seen, ["|a|a", "Some(\"b\")|c"]);
}

#[test]
fn text_ends_before_white_space_and_comments() {
    let output = evaluate("/*0*/ with a /*1*/ . b ' /*2*/ /*3*/ , c  /*4*/").unwrap();
    assert_eq!(output.seen, ["a|b '|a /*1*/ . b '", "|c|c"]);
}

#[test]
fn a_syntax_error_has_its_position() {
    let errors = evaluate("with a, 1").err().unwrap();
    assert_eq!(errors.iter().map(|error| error.span.start()).collect::<Vec<_>>(), [8]);
}
