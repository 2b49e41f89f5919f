ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(front: item*, back: item*) }
}

fn main() {}
