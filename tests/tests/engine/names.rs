//! Names that Rust, its prelude or the generated code use too.

#[derive(Debug, PartialEq)]
pub struct Tree(usize);
pub struct Node(usize);
pub struct Arena;
pub struct Result;

ag_macros::grammar! {
    syntax "names.pest";
    start Vec;

    node Vec { match(in: String*, node: Rule?) }
    node String { if(type: Option, else: fn?), loop }
    node Option { type }
    node Rule { state }

    syn type: Node on String, Option = Node(self.text.len());
    syn move: Tree on Vec = Tree(in.type.map(|each| each.0).sum::<usize>() + node.len());
    inh ref: Arena on String;
    syn result: Result on String = Result;
    collect source: String on Vec, String;

    match {
        in.ref = Arena;
        let _ = in.ref;
        let _ = in.result;
        self.source += { let mut dots = String::new(); for _ in [node.text].iter().flatten() { dots.push('.'); } dots };
    }
    if {
        self.type = Node(type.type.0 + if else.is_some() { 10 } else { 0 });
        self.source = r#type.text.to_owned();
    }
}

#[test]
fn keywords_and_well_known_names_are_free() {
    let output = evaluate("if 7 ! loop if 8 .").unwrap();
    assert_eq!((output.r#move, output.source.as_str()), (Tree(11 + 4 + 1 + 1), "78."));
}
