//! Numbers the leaves of a tree from left to right. The chain and the collection leave nothing to say about forks.

ag_macros::grammar! {
    syntax "numbering.pest";
    start Root;

    node Root { root(tree: Tree) }
    node Tree { fork(left: Tree, right: Tree), leaf }

    chain number -> next: u32 on Tree;
    collect leaves: Vec<(u32, String)> on Root, Tree;

    root { tree.number = 1; }
    leaf {
        self.next = self.number + 1;
        self.leaves = vec![(self.number, self.text.to_owned())];
    }
}
