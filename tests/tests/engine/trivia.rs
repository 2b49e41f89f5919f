//! The text of tokens, where white space and comments are silent.

ag_macros::grammar! {
    syntax "trivia.pest";
    start File;

    node File { file(words: word*, quotations: quoted*) }

    syn texts: Vec<String> on File = words.text.chain(quotations.text).map(str::to_owned).collect();
}

#[test]
fn a_token_ends_before_what_was_skipped() {
    assert_eq!(evaluate("ä # one\n b ' # two\n ' c # three").unwrap().texts, ["ä", "b ' # two\n '", "c"]);
}

#[test]
fn an_atomic_token_keeps_what_only_looks_like_trivia() {
    assert_eq!(evaluate("a <b # c  ").unwrap().texts, ["a", "<b # c  "]);
    assert_eq!(evaluate("<!b # c").unwrap().texts, ["<!b"]);
}
