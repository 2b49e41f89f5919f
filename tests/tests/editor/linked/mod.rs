//! A spec with all that reaches beyond parent and child.

mod routes;

ag_macros::grammar! {
    syntax "grammar.pest";
    start Program;
    aspects routes;

    node Program { program = _(files: File*) }
    node File { file(items: Item*) }
    node Item { load(name: name), twice(item: Item), copy(item: Item), place(name: name, next: name?), pair = _(items: Item*), blank = _ }

    /// What the place is called.
    syn label: &'a str on Item = "";
    backward chain later -> count: usize on Item;
    syn doubled: tree Item on Item = new pair([self.tree, new blank, new blank("-")]);

    file { items.later = 0; }
    load {
        import loaded = format!("{}.map", name.text);
        let _size: usize = self.loaded->text.len();
    }
    twice { forward pair([item, blank]); }
    copy {
        child result: Item = item.doubled;
        child spare: Item? = Some(new place("a", None));
        child rest: Item* = [item.tree];
        self.label = result.label;
    }
    place {
        self.label = name.text;
        self.count = self.later + 1;
    }
}
