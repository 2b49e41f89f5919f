//! A grammar that was not written with a spec in mind. `value` is a token in `raw`, and a wrapper in `file`.

ag_macros::grammar! {
    syntax "foreign.pest";
    start File;
    skip WHITESPACE, COMMENT;

    node File { file(entries: Entry*) }
    node Entry { raw(value: value), fenced(inside: inside), Rule }

    collect texts: Vec<String> on File, Entry;

    raw { self.texts = vec![value.text.to_owned()]; }
    fenced { self.texts = vec![inside.text.to_owned()]; }
    Rule { self.texts = vec![self.text.to_uppercase()]; }
}

#[test]
fn a_grammar_is_taken_as_it_is() {
    assert_eq!(evaluate(" a #1 ((b)) !( c ) **d*e** ").unwrap().texts, ["A", "B", "( c )", "d*e"]);
    assert!(evaluate("a )").is_err());
}
