//! A panic in an equation has that equation's line, in an aspect too.

use std::cell::Cell;
use std::panic;

ag_macros::grammar! {
    syntax "list.pest";
    start List;
    aspects faulty;

    node List { list(items: Item*, tail: tail?) }
    node Item { word, group(items: Item*) }

    syn size: usize on Item = self.text.len();
    collect total: usize on List, Item with 0, usize::wrapping_add;

    word { self.total += self.size / (self.size - 1); }
}
const IN_GRAMMAR: u32 = line!() - 2;

mod faulty {
    pub(super) const FIRST: u32 = line!() + 3;
    ag_macros::aspect! {
        word {
            self.total += if self.size == 2 { panic!("two") } else { 0 };
            self.total += self.size.abs_diff(3).checked_sub(1).unwrap();
            self.total += self.size / self.size.abs_diff(4);
            self.total += self.text[..self.size + self.size / 5].len();
        }
    }
}

#[test]
fn a_panic_has_the_line_of_its_equation() {
    thread_local!(static LINE: Cell<Option<u32>> = const { Cell::new(None) });
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        LINE.set(panic.location().map(panic::Location::line));
        usual(panic);
    }));
    let lines = ["a", "ab", "abc", "abcd", "abcde"].map(|text| {
        assert!(panic::catch_unwind(|| evaluate(text).map(|output| output.total).ok()).is_err(), "{text}");
        LINE.take()
    });
    assert_eq!(lines, [IN_GRAMMAR, faulty::FIRST, faulty::FIRST + 1, faulty::FIRST + 2, faulty::FIRST + 3].map(Some));
}
