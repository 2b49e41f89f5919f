use std::rc::Rc;

ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    syn size: usize on Item = 1;
    syn boxed: Box<dyn Fn() -> usize> on Item = Box::new(|| 1);

    list {
        let _mapped: usize = items.map(|item| item.size).sum();
        let _iterated: usize = items.iter().count();
        let _looped: usize = { for item in items {} 0 };
        let _element: usize = size_of_val(&items[0]);
        let _range: usize = items[1..].size.sum();

        let _whole: usize = items.size;
        let _added: usize = items.size + 1;
        let _indexed: usize = items.size[0];
        let _shown: String = format!("{}", items.size);
        let _borrowed: Vec<usize> = items.size.collect();
        let _captured: Rc<dyn Fn() -> usize> = Rc::new(move || (items[0].boxed)());
    }
    item { let _single: usize = name[0].text.len(); }
}

mod neighbour {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: name) }
        inh start: usize on Item;
        syn end: usize on Item = self.start + 1;

        list { items[i].start = if i == 0 { 0 } else { items[i - 1].end }; }
    }
}

fn main() {}
