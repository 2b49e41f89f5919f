mod forwards {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item {
            item(name: Name),
            pair = _(left: Item, right: Item),
            twice = _(inner: Item),
            short = _(inner: Item),
            other = _(inner: Name),
            maybe = _(inner: Item?),
            endless = _(inner: Item),
            computed = _(inner: Item),
            defined = _(inner: Item),
        }
        node Name { name }
        broadcast _depth: u8 on Item = 0;
        twice { forward pair(inner, inner); }
        short { forward pair(inner); }
        other { forward inner; }
        maybe { forward twice(inner); }
        endless { forward pair(inner, endless(item(name))); }
        computed { forward (1 + 2); }
        defined { forward inner; forward inner; inner._depth = 1; }
    }
}

mod children {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        skip name;
        node List { list(items: Item*) }
        node Item { item, pair = _(left: Item, right: Item) }
        list {
            child items: Item = new item;
            child first: Itme = new item;
            child second = new item;
            child third: Item = new iten;
            child fourth: Item = new pair;
            import file = "other";
        }
    }
}

mod files {
    ag_macros::grammar! {
        syntax "list.pest";
        start Program, Nothing;
        skip name;
        node Program { program = _(lists: List*) }
        node Nothing { nothing = _ }
        node List { list(items: Item*) }
        node Item { item }
        syn path: String on Item = self.text.to_owned();
        item { import file = self.path.clone(); }
    }
}

fn main() {}
