//! `forward`, and productions without a rule.

use crate::strategies::both;

macro_rules! sums {
    ($name:ident { $($spec:tt)* }) => {
        both!($name {
            syntax "sums.pest";
            start Top;
            inspect;

            node Top { top(term: Term) }
            node Term {
                number,
                variable(name: name),
                add(left: Term, right: Term),
                mul(left: Term, right: Term),
                all(items: Term*),
                double(operand: Term),
                derive(operand: Term),
                repeat(count: count, operand: Term),
                pad(first: Term*, middle: Term?, last: Term),
                skip(ignored: Term, kept: Term),
                two = _,
            }
            $($spec)*
        });
    };
}
pub(crate) use sums;

sums!(plain {
    syn shape: String on Top, Term;
    broadcast depth: usize on Term;
    chain before -> after: usize on Term;
    collect notes: Vec<String> on Top, Term;

    top { term.depth = 0; term.before = 0; self.shape = term.shape; }
    number | variable {
        self.shape = self.text.to_owned();
        self.after = self.before + 1;
        self.notes.push(format!("{} is leaf {} at depth {}", self.text, self.before, self.depth));
    }
    two { self.shape = format!("two<{}>", self.text); }
    add | mul { self.shape = format!("({} {})", left.shape, right.shape); left.depth = self.depth + 1; right.depth = self.depth + 1; }
    all { self.shape = format!("{:?}", items.shape); }

    double { forward mul(two, operand); self.notes.push("doubled".to_owned()); }
    derive { forward double(operand); self.shape = format!("d{}", forward.shape); forward.depth = 10; }
    repeat { forward all([variable(count), variable(count), operand]); }
    pad { forward all([last, middle, first]); }
    skip { forward kept; }
});

#[test]
fn a_production_has_the_attributes_of_its_tree() {
    let output = plain("(2 (d x))");
    assert_eq!(output.shape, "(two<(2 (d x))> d(two<(d x)> x))");
    assert_eq!(output.notes, ["x is leaf 0 at depth 11", "doubled", "doubled"]);
}

#[test]
fn fields_are_evaluated_in_their_new_places_and_nowhere_else() {
    let leaves = |text| plain(text).notes.iter().map(|note| note[..11].to_owned()).collect::<Vec<_>>();
    assert_eq!(leaves("(p a b; c; d)"), ["d is leaf 0", "c is leaf 1", "a is leaf 2", "b is leaf 3"]);
    assert_eq!(leaves("(p ; ; (s x y))"), ["y is leaf 0"]);
}

sums!(reading {
    syn size: usize on Term = 1;
    chain before -> after: usize on Term;
    collect notes: Vec<String> on Top, Term;

    top { term.before = 0; }
    number | variable { self.after = self.before + 1; }
    add | mul { self.size = left.size + right.size; }
    all { self.size = items.size.sum(); }

    double { forward mul(two, operand); self.size = 100 * operand.size; }
    derive { forward all([two, double(operand)]); self.notes.push(format!("{} {}", operand.size, operand.node->text)); }
    pad {
        forward add(all([middle, two, first]), last);
        self.notes.push(format!("{:?} {:?} {}", first.before, middle.before, last.before));
    }
    skip { forward kept; self.notes.push(format!("{} {}", ignored.size, ignored.before)); }
});

#[test]
fn a_production_reads_the_fields_that_it_has_moved() {
    assert_eq!(reading("(+ x (d [a b c]))").notes, ["3 [a b c]"]);
    assert_eq!(reading("(p a [b c] d; e; f)").notes, ["[1, 2, 4] Some(0) 5"]);
    assert_eq!(reading("(p ; ; f)").notes, ["[] None 0"]);
    assert_eq!(reading("(+ a (s (2 [b c]) d))").notes, ["200 1"]);
}
