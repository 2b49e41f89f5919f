//! `..`, mentions and tags, and one rule in two nodes.

ag_macros::grammar! {
    syntax "grammars/fields.pest";
    start File;

    node File { file(items: Item*) }
    node Item {
        time(..),
        call(name: id, ..),
        function(name: id, body: Value*, ..),
        first(from: Value?, ..),
        slice(from: Value?, to: Value?, by: Value?),
        hidden(from: Value?, to: Value?),
        loop(before: Value*, test: Value?, after: Value*),
        tagged(from: Value?, to: Value?),
        sorted(names: id*, numbers: number*),
        bind(pattern: Pattern, value: Value),
    }
    node Value { number, id }
    node Pattern { binding = id }

    collect shown: Vec<String> on File, Item;
    syn role: &'static str on Value, Pattern;

    Value { self.role = "value"; }
    binding { self.role = "pattern"; }
    time { self.shown = vec![self.text.into()]; }
    call { self.shown = vec![name.text.into()]; }
    function { self.shown = vec![name.text.into(), body.text.collect()]; }
    first { self.shown = given([from.text]); }
    slice { self.shown = given([from.text, to.text, by.text]); }
    hidden | tagged { self.shown = given([from.text, to.text]); }
    loop { self.shown = vec![before.text.collect(), test.text.unwrap_or("-").into(), after.text.collect()]; }
    sorted { self.shown = vec![names.text.collect(), numbers.text.collect()]; }
    bind { self.shown = vec![pattern.role.into(), value.role.into()]; }
}

fn given<const N: usize>(texts: [Option<&str>; N]) -> Vec<String> {
    texts.map(|text| text.unwrap_or("-").to_owned()).into()
}

fn shown(text: &str) -> String {
    evaluate(text).unwrap().shown.join(" ")
}

#[test]
fn children_that_no_field_takes_are_ignored() {
    assert_eq!(shown("time 12:30"), "time 12:30");
    assert_eq!(shown("call f(a, 1, b)"), "f");
    assert_eq!(shown("fn #! #! f #! { a #! 1 }"), "f a1");
    assert_eq!(["first a:b", "first :b"].map(shown), ["a", "-"]);
}

#[test]
fn a_field_takes_the_mention_at_its_position() {
    let slices = ["[::]", "[a::]", "[:a:]", "[::a]", "[1::b]", "[:1:b]", "[a:b:c]"];
    assert_eq!(slices.map(shown), ["- - -", "a - -", "- a -", "- - a", "1 - b", "- 1 b", "a b c"]);
    assert_eq!(["<a..>", "<..a>", "<a..1>"].map(shown), ["a -", "- a", "a 1"]);
    assert_eq!(
        ["for a, b; c; d, 1", "for ; ; d", "for ; 1;", "for a;;"].map(shown),
        ["ab c d1", " - d", " 1 ", "a - "]
    );
}

#[test]
fn a_tag_comes_before_the_position() {
    assert_eq!(["{a <-}", "{<- b}", "{a <- b}"].map(shown), ["- a", "b -", "b a"]);
    assert_eq!(shown("sort 1 a 2 b"), "ab 12");
}

#[test]
fn one_rule_makes_two_nodes_and_a_shadowed_alternative_needs_no_field() {
    assert_eq!(shown("let a = b"), "pattern value");
}
