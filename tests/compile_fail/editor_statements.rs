mod without_language {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        item { declare name as Variable; }
    }
}

mod malformed {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        language ".list";
        node List { list(items: Item*) }
        node Item { item(name: name) }
        item {
            declare name;
            refer name;
            hint name = ;
            hover self = self.absent;
        }
    }
}

fn main() {}
