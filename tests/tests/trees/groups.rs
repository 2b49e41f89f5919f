//! Parts of a rule as productions.

use crate::node;

ag_macros::grammar! {
    syntax "grammars/groups.pest";
    start Value;

    node Value {
        id,
        object(entries: Entry*),
        sum(first: Value, rest: Step*),
        table(rows: Row*),
        options(all: Choice*),
        loops(all: Loop*),
    }
    node Entry { entry in object(key: id, value: Value) }
    node Step { step in sum(operand: Value) }
    node Row { row in table(name: id, cells: Cell*) }
    node Cell { cell in table(from: id?, to: id?) }
    node Choice { setting in options(name: id, value: Value), flag in options(name: id) }
    node Loop { up in loops(bound: id), down in loops(bound: id) }

    syn tree: String on Value, Entry, Step, Row, Cell, Choice, Loop;
    collect texts: Vec<String> on Value, Entry, Step;

    id | flag { self.tree = self.text.to_owned(); }
    object { self.tree = node("object", entries.tree); }
    entry { self.tree = node(key.text, [&value.tree]); }
    sum { self.tree = node(&first.tree, rest.tree); }
    step { self.tree = node(&self.text[..1], [&operand.tree]); }
    table { self.tree = node("table", rows.tree); }
    row { self.tree = node(name.text, cells.tree); }
    cell { self.tree = format!("{}..{}", from.text.unwrap_or("_"), to.text.unwrap_or("_")); }
    options | loops { self.tree = node("all", all.tree); }
    setting { self.tree = node(name.text, [&value.tree]); }
    up { self.tree = node("up", [bound.text]); }
    down { self.tree = node("down", [bound.text]); }
    setting { let _ = value.texts; }
    entry | step { self.texts += vec![self.text.to_owned()]; }
}

fn tree(text: &str) -> String {
    evaluate(text).unwrap().tree
}

#[test]
fn the_first_element_of_a_separated_list_is_one_like_the_rest() {
    assert_eq!(tree("{}"), "(object)");
    assert_eq!(tree("{ a: b, c: { d: e }, }"), "(object (a b) (c (object (d e))))");
    assert_eq!(evaluate("{ a: b , c : d }").unwrap().texts, ["a: b", "c : d"]);
}

#[test]
fn a_round_keeps_its_literals() {
    assert_eq!(tree("(a + b - c)"), "(a (+ b) (- c))");
    assert_eq!(evaluate("(a + b - c )").unwrap().texts, ["+ b", "- c"]);
}

#[test]
fn groups_nest_and_have_mentions_of_their_own() {
    assert_eq!(tree("[ a <b-> <-c>; d; e <f-g>; ]"), "(table (a b.._ _..c) (d) (e f..g))");
}

#[test]
fn alternatives_are_told_by_their_fields_or_their_tags() {
    assert_eq!(tree("-- a, b = c, d"), "(all a (b c) d)");
    assert_eq!(tree("@ ^ a v b ^ c"), "(all (up a) (down b) (up c))");
}
