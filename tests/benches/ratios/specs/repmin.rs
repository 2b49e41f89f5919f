//! Repmin with leaf numbering: a copy of the tree whose leaves hold their number and the least of all leaves.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape<'a> {
    Leaf { number: u32, value: u32 },
    Fork(&'a Shape<'a>, &'a Shape<'a>),
}

ag_macros::grammar! {
    syntax "tree.pest";
    start Root;

    node Root { root(tree: Tree) }
    node Tree { fork(left: Tree, right: Tree), leaf }

    collect least: u32 on Tree with u32::MAX, u32::min;
    broadcast minimum: u32 on Tree;
    chain number -> next: u32 on Tree;
    syn result: &'a Shape<'a> on Root, Tree;

    root {
        tree.minimum = tree.least;
        tree.number = 0;
        self.result = tree.result;
    }
    fork { self.result = self.arena.alloc(Shape::Fork(left.result, right.result)); }
    leaf {
        self.least = self.text.parse().expect("nine digits fit");
        self.next = self.number + 1;
        self.result = self.arena.alloc(Shape::Leaf { number: self.number, value: self.minimum });
    }
}
