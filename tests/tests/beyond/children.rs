//! `child`, `tree N` and `new`.

use std::collections::BTreeSet;

use crate::forwards::sums;
use crate::strategies::both;

sums!(calculus {
    syn slope: tree Term on Term = new number("0");
    syn value: i64 on Top, Term;
    broadcast x: i64 on Term;
    collect leaves: Vec<String> on Top, Term;

    top { term.x = 5; self.value = term.value; }
    number { self.value = self.text.parse().unwrap(); self.leaves.push(format!("{}@{}", self.text, self.span.start())); }
    variable { self.value = self.x; self.slope = new number(1.to_string()); self.leaves.push(name.text.to_owned()); }
    two { self.value = 2; }
    add { self.value = left.value + right.value; self.slope = new add(left.slope, right.slope); }
    mul {
        self.value = left.value * right.value;
        self.slope = new add(new mul(left.slope, right.tree), new mul(left.tree, right.slope));
    }
    all { self.value = items.value.sum(); self.slope = new all(items.slope.copied()); }
    double { forward mul(two, operand); }
    derive {
        child result: Term = operand.slope;
        self.value = result.value;
        self.slope = result.slope;
    }
    repeat {
        child copies: Term* = (0..count.text.parse().unwrap()).map(|n: u8| if n == 0 { new double(new variable("y")) } else { operand.tree });
        copies[i].x = i as i64;
        self.value = copies.value.sum();
    }
    pad {
        child rest: Term? = (last.value > 0).then(|| new pad(first.tree, middle.tree, new number((last.value - 1).to_string())));
        self.value = last.value.max(1) * rest.value.unwrap_or(&1);
    }
    skip { forward kept; }
});

#[test]
fn a_child_is_computed_from_attributes_and_has_attributes_of_its_own() {
    assert_eq!(calculus("(d (* x (* x x)))").value, 75);
    assert_eq!(calculus("(d (d (* x (2 x))))").value, 4);
    assert_eq!(calculus("(r 4 (* x x))").value, 1 + 4 + 9);
    assert_eq!(calculus("(p ; ; 5)").value, 120);
}

#[test]
fn a_made_token_has_its_own_text_and_the_span_of_its_maker() {
    assert_eq!(calculus("(d [7 x])").leaves, ["7@4", "x", "0@4", "1@6"]);
    assert_eq!(calculus("(r 2 x)").leaves, ["x", "y", "x"]);
}

sums!(ordered {
    broadcast root: ref Top on Term;
    gather leaves: Vec<ref Term> on Top;
    syn in_source: Vec<String> on Top;
    syn in_tree: Vec<String> on Top;

    top {
        term.root = self.node;
        self.in_source = self.leaves.iter().map(|leaf| leaf->text.to_owned()).collect();
        self.in_tree = BTreeSet::from_iter(&self.leaves).iter().map(|leaf| leaf->text.to_owned()).collect();
    }
    number | variable { self.root->leaves.push(self.node); }
    derive { child inner: Term = new add(new number("1"), new double(new number("2"))); }
    double { child inner: Term = new number("3"); }
    skip { forward add(kept, ignored); }
});

#[test]
fn computed_nodes_contribute_and_are_ordered_as_the_tree_is() {
    let output = ordered("[(s a b) (d c) e]");
    assert_eq!(output.in_tree, ["b", "a", "c", "1", "2", "3", "e"]);
    assert_eq!(output.in_source, ["a", "b", "1", "2", "3", "c", "e"]);
}
