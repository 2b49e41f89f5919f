//! A spec with every kind of field, attribute and equation.

mod sizes;
mod far {
    pub mod words {
        use std::collections::BTreeSet;

        ag_macros::aspect! {
            extends super::super;

            /// Every word, once.
            collect words: BTreeSet<&'a str> on List, Tail, Item;
            collect shown: String on List;

            word { self.words.push(self.text); }
            list {
                for (at, size) in items.size.enumerate() {
                    if *size > 1 { self.shown.push("long"); } else { self.shown += items[at].text.to_owned(); }
                }
                match else.depth {
                    Some(depth) => self.shown.extend(depth.to_string().chars()),
                    None => {}
                }
            }
        }
    }
}

ag_macros::grammar! {
    syntax "grammar.pest";
    start List;
    aspects sizes, far::words;

    node List { list(items: Item*, else: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(members: Item*) }
    group leaves = word;

    /// How many brackets are around it.
    broadcast depth: usize on Item, Tail;
    chain before -> after: u16 on Item;
    syn type: Option<char> on Item = self.text.chars().next();
    syn measure: Box<dyn Fn(usize) -> usize> on List;

    list {
        items.depth = 0;
        else.depth = items.len();
        items.before = 1;
        self.measure = Box::new(move |scale| scale * self.total + usize::from(items.after));
    }
    tail { item.before = 0; }
    group { members[position].depth = self.depth + position; }
    leaves { self.after = self.before + u16::from(self.type.is_some()); }
}
