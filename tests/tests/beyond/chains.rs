//! `backward chain`

use crate::strategies::both;

both!(both_ways {
    syntax "../engine/list.pest";
    start List;
    inspect;

    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    chain left -> left_after: usize on Tail, Item;
    backward chain right -> right_before: String on Tail, Item;
    backward chain later -> with_this: Vec<usize> on Tail, Item;
    syn numbers: Vec<usize> on List;
    collect seen: Vec<String> on List, Tail, Item;
    syn reversed: String on List;

    list {
        items.left = 0;
        tail.right = "$".to_owned();
        tail.later = Vec::new();
        self.numbers = items.with_this;
        self.reversed = items.right_before.clone();
    }
    word {
        self.left_after = self.left + 1;
        self.right_before = format!("{}{}", self.right, self.text);
        self.with_this = [&self.later[..], &[self.left]].concat();
        self.seen.push(format!("{} {} {}", self.left, self.text, self.right));
    }
});

#[test]
fn chains_run_both_ways_through_one_list() {
    let output = both_ways("a (b () c) d ; e");
    assert_eq!(output.seen, ["0 a $edcb", "1 b $edc", "2 c $ed", "3 d $e", "4 e $"]);
    assert_eq!((output.reversed.as_str(), &output.numbers[..]), ("$edcba", &[4, 3, 2, 1, 0][..]));
    assert_eq!(both_ways("").reversed, "$");
}
