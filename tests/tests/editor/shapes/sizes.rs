fn larger(one: u8, other: u8) -> u8 {
    one.max(other)
}

ag_macros::aspect! {
    syn size: usize on Item = members.size.sum();
    syn total: usize on List;
    collect longest: u8 on List, Tail, Item with 0, larger;

    list { self.total = items.size.sum(); }
    word {
        /// Its length, if that fits.
        let short: Option<u8> = self.text.len().try_into().ok();
        let _first: Option<char> = Some(self.text.chars().next()?);
        self.size = self.text.len();
        self.longest += self.short.unwrap_or(u8::MAX);
    }

    // A read of a list is a new iterator each time, an element's value can be passed on, and a call is no field.
    syn name: String on Item = String::new();
    inh _same: String on Item;
    list {
        items[i]._same = items[i].name;
        let _last: Option<usize> = items.size.next_back().and_then(move |_| items.size.nth(1).copied());
    }
    group { members._same = String::new(); }
    tail { item._same = item(item.size).to_string(); }
}

fn item(size: usize) -> usize {
    size
}
