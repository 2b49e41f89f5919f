ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    syn size: usize on List, Item = 1;
    inh depth: usize on Item;
    collect names: Vec<String> on List;
    collect text_of_all: String on List;
    collect count: usize on List with 0, |a, b| a + b;

    list {
        self.size.push(1);
        items.depth.push(1);
        self.names.insert(1);
        self.names.push(1, 2);
        self.names.push(String::new()).len();
        if true { self.size = 1; }
        if true { items.depth = 1; }
        if true { items.depth = 1; self.count += 1; }
        if true { let unused = 1; }
        if true { items.text.for_each(|text| self.names.push(text.into())); self.count += 1; }
        for text items.text { self.count += 1; }
        if self.absent { self.count += 1; self.names.push(String::new()); }

        self.count.push(1);
        self.text_of_all.push(1.5);
        self.names.push(1);
        self.names.extend(items.text);
        self.names.extend(1);
        if 1 { self.names += "whole"; }
    }
}

mod cycle {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        collect names: Vec<String> on List;

        list { if self.names.is_empty() { self.names.push(String::new()); } }
    }
}

fn main() {}
