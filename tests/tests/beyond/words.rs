//! The new words mean nothing new in a spec that has its own uses for them.

use crate::strategies::both;

macro_rules! arrows {
    ($from:ident -> $to:ident) => {
        concat!(stringify!($from), stringify!($to))
    };
    (new $name:ident) => {
        stringify!($name)
    };
}

both!(contextual {
    syntax "../engine/list.pest";
    start List;

    node List { circular = list(forward: Item*, child: Tail?) }
    node Tail { gather = tail(import: Item) }
    node Item { backward = word, forward = group(new: Item*) }

    syn node: usize on Tail, Item;
    syn tree: usize on Item = 1;
    inh gather: usize on Tail, Item;
    syn circular: String on List;

    circular {
        forward[i].gather = i;
        child.gather = 7;
        self.circular = {
            fn first<'tree>(new: &'tree [usize]) -> &'tree usize { &new[0] }
            let add: &dyn Fn(usize) -> usize = &|tree: usize| -> usize { tree + first(&[1]) };
            #[allow(clippy::needless_borrow)]
            let Some(ref tree) = child.node else { return String::new() };
            let pick = match **tree { new if (new + 1) > 1 => new, _ => 0 };
            format!("{} {} {} {}", add(forward.node.sum()), pick, arrows!(a -> node), arrows!(new gather))
        };
    }
    gather { import.gather = self.gather; self.node = import.node; }
    backward { self.node = self.gather + self.tree; }
    forward { new.gather = 0; self.node = new.node.sum(); }
});

#[test]
fn the_new_words_are_names_too() {
    assert_eq!(contextual("a b (c) ; d").circular, "5 8 anode gather");
}
