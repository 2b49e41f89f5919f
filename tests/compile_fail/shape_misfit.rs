mod too_few {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(only: item) }
    }
}

mod unclaimed_child {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item }
    }
}

mod wrong_token {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(first: name, second: name) }
    }
}

fn main() {}
