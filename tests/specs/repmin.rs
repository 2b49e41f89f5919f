//! Replaces every leaf of a tree with the smallest one: `(3 (1 2))` becomes `(1 (1 1))`.

ag_macros::grammar! {
    syntax "repmin.pest";
    start Root;

    node Root { root(tree: Tree) }
    node Tree { fork(left: Tree, right: Tree), leaf }

    collect least: u32 on Tree with u32::MAX, u32::min;
    broadcast minimum: u32 on Tree;
    collect result: String on Root, Tree;

    root { tree.minimum = tree.least; }
    fork { self.result = format!("({} {})", left.result, right.result); }
    leaf {
        self.least = self.text.parse().expect("nine digits fit");
        self.result = self.minimum.to_string();
    }
}
