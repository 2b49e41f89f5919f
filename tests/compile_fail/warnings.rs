#![deny(deprecated, unused_variables)]

mod unread {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        aspects lengths;
        node List { list(items: Item*) }
        node Item { item(name: name) }

        syn output: u8 on List = 0;
        syn _silenced: u8 on Item = 0;
        syn discarded: u8 on Item = 0;
        inh only_copied: u8 on Item;
        syn copy: u8 on Item = self.only_copied;

        list { items.only_copied = 0; let _ = items.discarded; }
    }

    mod lengths {
        ag_macros::aspect! {
            item { let length: usize = name.text.chars().map(|linted| 1).sum(); }
        }
    }
}

mod lost {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*) }
        node Item { item(name: Name) }
        node Name { name }

        collect names: String on List, Name;

        name { self.names += self.text.to_owned(); }
    }
}

fn main() {}
