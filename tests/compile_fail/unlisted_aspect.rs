mod none_listed {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
    }

    mod sizes {
        ag_macros::aspect! {
            syn size: usize on List = 0;
        }
    }
}

mod another_listed {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        aspects listed;
    }

    mod listed {
        ag_macros::aspect! {
            syn size: usize on List = 0;
        }
    }

    mod forgotten {
        ag_macros::aspect! {
            syn size: usize on List = 0;
        }
    }
}

fn main() {}
