//! Repmin with leaf numbering, where a digest stands for the new tree, so that no allocation hides what visits cost.

pub fn mix(left: u64, right: u64) -> u64 {
    left.rotate_left(7).wrapping_mul(31) ^ right
}

ag_macros::grammar! {
    syntax "tree.pest";
    start Root;

    node Root { root(tree: Tree) }
    node Tree { fork(left: Tree, right: Tree), leaf }

    collect least: u32 on Tree with u32::MAX, u32::min;
    broadcast minimum: u32 on Tree;
    chain number -> next: u32 on Tree;
    syn result: u64 on Root, Tree;

    root {
        tree.minimum = tree.least;
        tree.number = 0;
        self.result = tree.result;
    }
    fork { self.result = mix(left.result, right.result); }
    leaf {
        self.least = self.text.parse().expect("nine digits fit");
        self.next = self.number + 1;
        self.result = mix(self.number.into(), self.minimum.into());
    }
}
