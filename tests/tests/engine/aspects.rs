//! Aspects: their own scopes and places, and two grammars in a crate that differ only in their order.

mod forwards {
    const MARK: &str = "!";

    ag_macros::grammar! {
        syntax "list.pest";
        start List;

        node List { list(items: Item*, tail: Tail?) }
        node Tail { tail(item: Item) }
        node Item { word, group(items: Item*) }
        aspects lengths, nested::marks;

        collect notes: String on List, Tail, Item;

        word { self.notes += self.text.to_owned(); }
    }

    mod lengths {
        use std::cmp::max as pick;

        ag_macros::aspect! {
            collect longest: usize on List, Tail, Item with 0, pick;

            word {
                let length: usize = self.text.len();
                self.longest = self.length;
                self.notes += self.limit.to_string();
            }
        }
    }

    mod nested {
        pub(super) mod marks {
            use super::super::*;

            fn pick(longest: bool) -> String {
                if longest { MARK.to_owned() } else { String::new() }
            }

            ag_macros::aspect! {
                extends super::super;

                broadcast limit: usize on Tail, Item;

                list { items.limit = self.longest; tail.limit = self.longest; }
                word { self.notes += pick(self.length == self.limit); }
            }
        }
    }
}

mod backwards {
    const MARK: &str = "!";

    ag_macros::grammar! {
        syntax "list.pest";
        start List;

        node List { list(items: Item*, tail: Tail?) }
        node Tail { tail(item: Item) }
        node Item { word, group(items: Item*) }
        aspects nested::marks, lengths;

        collect notes: String on List, Tail, Item;

        word { self.notes += self.text.to_owned(); }
    }

    mod lengths {
        use std::cmp::max as pick;

        ag_macros::aspect! {
            collect longest: usize on List, Tail, Item with 0, pick;

            word {
                let length: usize = self.text.len();
                self.longest = self.length;
                self.notes += self.limit.to_string();
            }
        }
    }

    mod nested {
        pub(super) mod marks {
            use super::super::*;

            fn pick(longest: bool) -> String {
                if longest { MARK.to_owned() } else { String::new() }
            }

            ag_macros::aspect! {
                extends super::super;

                broadcast limit: usize on Tail, Item;

                list { items.limit = self.longest; tail.limit = self.longest; }
                word { self.notes += pick(self.length == self.limit); }
            }
        }
    }
}

#[test]
fn the_order_of_aspects_is_only_that_of_contributions() {
    let (forwards, backwards) = (forwards::evaluate("a (bc)").unwrap(), backwards::evaluate("a (bc)").unwrap());
    assert_eq!((forwards.longest, backwards.longest), (2, 2));
    assert_eq!((forwards.notes.as_str(), backwards.notes.as_str()), ("a2bc2!", "a2bc!2"));
}
