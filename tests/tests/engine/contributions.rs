//! `push`, `extend` and `+=`, alone and under `if`, `for` and `match`, in both strategies.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use ag_core::{Diagnostic, Diagnostics, Rope, code};

use crate::strategies::both;

both!(types {
    syntax "list.pest";
    start List;
    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    syn length: u64 on Item = self.text.len() as u64;
    collect words: Vec<String> on List, Tail, Item;
    collect lengths: Vec<u64> on List;
    collect letters: String on List, Tail, Item;
    collect code: Rope<u8> on List, Tail, Item;
    collect errors: Diagnostics on List, Tail, Item;
    collect set: BTreeSet<String> on List, Tail, Item;
    collect map: BTreeMap<u64, String> on List, Tail, Item;
    collect first: Option<String> on List, Tail, Item;
    collect longest_first: Vec<u64> on List, Tail, Item with Vec::new(), merged;

    word {
        self.words.push(self.text.into());
        self.letters.push('<');
        self.letters.push(self.text);
        self.letters.push(format!("{}", self.length));
        self.letters.extend(['>', ' ']);
        self.code.extend(self.text.bytes().take(1));
        self.code += code![0];
        self.code.push(1);
        self.errors.extend((self.length > 2).then(|| Diagnostic::error(self.span, "long")));
        self.errors += (self.length > 3).then(|| Diagnostic::error(self.span, "longer")).into();
        self.set.push(self.text.to_lowercase());
        self.map.push((self.length, self.text.to_owned()));
        if self.length > 1 { self.first.push(self.text.to_owned()); }
        self.longest_first.extend([1, self.length]);
    }
    list {
        self.lengths.extend(items.length);
        self.lengths.push(items.length.sum());
        self.words.extend(tail.is_some().then(|| "tail".into()));
    }
});

fn merged(mut earlier: Vec<u64>, later: Vec<u64>) -> Vec<u64> {
    for length in later {
        earlier.insert(earlier.partition_point(|&other| other >= length), length);
    }
    earlier
}

#[test]
fn every_kind_of_collection_takes_items() {
    let output = types("b (Cd cd) ; wxyz");
    assert_eq!(output.words, ["b", "Cd", "cd", "wxyz", "tail"]);
    assert_eq!(output.lengths, [1, 7, 8]);
    assert_eq!(output.letters, "<b1> <Cd2> <cd2> <wxyz4> ");
    assert_eq!(output.code.to_vec(), *b"b\0\x01C\0\x01c\0\x01w\0\x01");
    assert_eq!(Vec::from_iter(output.errors.iter().map(|error| error.message.as_str())), ["long", "longer"]);
    assert_eq!(Vec::from_iter(output.set), ["b", "cd", "wxyz"]);
    assert_eq!(Vec::from_iter(output.map.into_values()), ["b", "cd", "wxyz"]);
    assert_eq!(output.first.as_deref(), Some("Cd"));
    assert_eq!(output.longest_first, [4, 2, 2, 1, 1, 1, 1, 1]);
}

mod hashed {
    use super::{HashMap, HashSet};

    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: Item*, tail: Tail?) }
        node Tail { tail(item: Item) }
        node Item { word, group(items: Item*) }

        collect set: HashSet<&'a str> on List, Tail, Item;
        collect places: HashMap<&'a str, usize> on List, Tail, Item;
        word {
            self.set.push(self.text);
            self.places.push((self.text, self.span.start()));
        }
    }

    #[test]
    fn the_last_value_for_a_key_wins_whichever_side_is_larger() {
        let arena = cst::Arena::new();
        let output = cst::parse(&arena, "a (a b c) b").unwrap().evaluate();
        assert_eq!(output.set, HashSet::from(["a", "b", "c"]));
        assert_eq!(output.places, HashMap::from([("a", 3), ("b", 10), ("c", 7)]));
    }
}

struct Pair {
    left: usize,
    right: usize,
}

both!(control {
    syntax "list.pest";
    start List;
    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    collect log: Vec<String> on List;
    collect total: usize on List with 0, |a, b| a + b;
    collect until: Vec<usize> on List;

    list {
        self.log.push("first".into());
        for (at, text) in items.text.enumerate() {
            let length = text.len();
            if length == 1 {
                self.log.push(format!("{at}: short"));
            } else if let Some(inside) = text.strip_prefix('(') {
                for letter in inside.chars() {
                    if !letter.is_alphabetic() { continue; }
                    self.log.push(format!("{at}: {letter}"));
                    self.total += 100;
                }
            } else {
                self.log += vec![format!("{at}: {length}")];
                self.total += length
            }
        }
        /// A pattern may have braces.
        if let Pair { left, right: 0 } = (Pair { left: items.len(), right: tail.text.map_or(0, str::len) }) {
            self.log.push(format!("{left} and no tail"));
        };
        match tail.text {
            Some(text) if text.len() > 3 => self.log.extend(["long".to_owned(), "tail".to_owned()]),
            Some(_) => { self.total += 1000; }
            None => {}
        }
        self.log.push("last".into());

        for text in items.text {
            if text == "stop" { return; }
            self.until.push(text.find('b')?);
        }
        'rows: for text in items.text {
            for letter in text.chars() {
                if letter == 's' { break 'rows; }
            }
            self.until.push(9);
        }
    }
});

#[test]
fn contributions_follow_the_control_flow_in_written_order() {
    let output = control("b abc (d e)");
    assert_eq!(output.log, ["first", "0: short", "1: 3", "2: d", "2: e", "3 and no tail", "last"]);
    assert_eq!(output.total, 203);
    assert_eq!(control("; abc").log, ["first", "long", "tail", "last"]);
    assert_eq!(control("ab ; c").total, 1002);
}

#[test]
fn a_jump_ends_its_statement_and_keeps_what_was_contributed() {
    assert_eq!(control("b ab x b").until, [0, 1, 9, 9, 9, 9]);
    assert_eq!(control("ab stop b").until, [1, 9]);
}

thread_local!(static CHECKS: Cell<usize> = const { Cell::new(0) });

both!(sliced {
    syntax "list.pest";
    start List;
    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    collect names: Vec<String> on List;
    collect shares: Vec<String> on List;
    collect fresh: Vec<String> on List;
    collect seen_so_far: Vec<usize> on List;
    collect odd: Vec<String> on List;
    collect even: Vec<String> on List;

    list {
        // `shares` reads `names`, which would be a cycle if `names` depended on all of the statement.
        for text in items.text {
            let count = self.names.iter().filter(|name| *name == text).count();
            CHECKS.set(CHECKS.get() + 1);
            self.shares.push(format!("{count}/{}", self.names.len()));
            let count = 1;
            self.names.push(text.repeat(count));
            if self.names.len() > 3 { continue; }
            self.shares.push("few".into());
        }
        if !items.is_empty() {
            let mut seen = BTreeSet::new();
            for text in items.text {
                if seen.insert(text) { self.fresh.push(text.into()); }
                self.seen_so_far.push(seen.len() + 10 * self.fresh.len());
            }
            let mut rest = items.text;
            while let Some(text) = rest.next() {
                self.odd.push(text.into());
                self.even.extend(rest.next().map(Into::into));
            }
        }
    }
});

#[test]
fn an_attribute_depends_only_on_what_decides_its_own_contributions() {
    let output = sliced("a b a c");
    assert_eq!(output.names, ["a", "b", "a", "c"]);
    assert_eq!(output.shares, ["2/4", "1/4", "2/4", "1/4"]);
    assert_eq!(CHECKS.get(), 2 * 4, "once for each item in each strategy");
    assert_eq!(sliced("a").shares, ["1/1", "few"]);
}

#[test]
fn what_one_contribution_changes_is_changed_for_the_others() {
    let output = sliced("a b a c d");
    assert_eq!(output.fresh, ["a", "b", "c", "d"]);
    assert_eq!(output.seen_so_far, [41, 42, 42, 43, 44]);
    assert_eq!(output.odd, ["a", "a", "d"]);
    assert_eq!(output.even, ["b", "c"]);
}

mod keywords {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        aspects second, first;
        node List { list(for: Item*, else: Tail?) }
        node Tail { tail(if: Item) }
        node Item { word, group(match: Item*) }

        inh label: usize on Tail, Item;
        collect labels: Vec<usize> on List, Tail, Item;

        list {
            for[i].label = i;
            if else.is_some() { self.labels.push(100); }
            else.label = 50;
            for label in for.label { self.labels.push(200 + label); }
        }
        tail {
            if if.text == "z" { self.labels.push(300); } else { self.labels.push(400); }
            if.label = self.label;
        }
        group { match.label = 7; }
    }

    mod first {
        const OFFSET: usize = 1000;
        ag_macros::aspect! { word { self.labels.extend([OFFSET + self.label]); } }
    }

    mod second {
        ag_macros::aspect! { word { if self.text != "b" { self.labels.push(self.label); } } }
    }

    #[test]
    fn fields_may_be_called_if_and_aspects_contribute_in_their_listed_order() {
        let labels = evaluate("a (b) ; z").unwrap().labels;
        assert_eq!(labels, [0, 1000, 1007, 50, 1050, 300, 100, 200, 201]);
    }
}

/// Runs statements as a spec, in which they are sliced, and as plain Rust, in which they are not.
macro_rules! like_rust {
    ($($name:ident: |$this:ident| { $($statements:tt)* })*) => {$(
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            ag_macros::grammar! {
                syntax "list.pest";
                start List;
                node List { list(..) }
                collect a: Vec<usize> on List;
                collect b: Vec<usize> on List;
                list { $($statements)* }
            }

            impl Output {
                fn in_rust(&mut $this) { $($statements)* }
            }

            #[test]
            fn slices_do_what_the_whole_does() {
                let (sliced, mut whole) = (evaluate("").unwrap(), Output { a: Vec::new(), b: Vec::new() });
                whole.in_rust();
                assert!(!whole.a.is_empty() && !whole.b.is_empty());
                assert_eq!((sliced.a, sliced.b), (whole.a, whole.b));
            }
        }
    )*};
}

like_rust! {
    shadowing: |self| {
        for left in 0..3 {
            let (left, right) = (left * 10, left + 1);
            let Pair { left: first, right: _ } = Pair { left: 7, right };
            let third: usize = if let Some(right) = first.checked_sub(left) { right + 1 } else { 0 };
            self.a.push(left + first);
            self.b.push(left + right + third);
            if left > 5 {
                let right = 1000;
                self.b.push(right);
            }
            self.a.push(right);
        }
    }
    assigned_later: |self| {
        for n in 0..4 {
            let (half, rest);
            if n > 1 { half = n / 2; rest = 1; } else { half = 9; rest = 0; }
            self.a.push(half);
            self.b.push(half + rest);
        }
    }
    changed_under_other_names: |self| {
        for start in 1..3 {
            let mut counts = [start, 0];
            let cell = Cell::new(0);
            let shared = &cell;
            for count in &mut counts {
                *count += 1;
                shared.set(*count);
                self.a.push(1);
            }
            let mut bump = || { counts[1] += 100; counts[1] };
            self.a.push(bump());
            let mut pair = Pair { left: 1, right: 2 };
            match &mut pair {
                Pair { left: 0, .. } => {}
                Pair { left, right } => self.a.push(std::mem::replace(left, *right)),
            }
            let mut text = String::new();
            self.a.push(usize::from(std::fmt::Write::write_str(&mut text, "abc").is_ok()));
            self.b.extend([counts[0], counts[1], cell.get(), pair.left, format!("{text}!").len()]);
        }
    }
    carried_between_rounds: |self| {
        if line!() > 0 {
            let (mut previous, mut current) = (0, 1);
            loop {
                self.a.push(previous);
                let next = previous + current;
                previous = current;
                current = next;
                let Some(rest) = 20usize.checked_sub(next) else { break };
                if rest % 2 == 0 { continue; }
                self.b.push(rest);
            }
        }
    }
}
