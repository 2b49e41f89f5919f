//! Trees for broken text, in a spec without `recover` whose equations trust the grammar.

use ag_core::{Diagnostic, Diagnostics, Scope};

ag_macros::grammar! {
    syntax "tolerant.pest";
    start Language;
    node Language { language(declare: Declare*) }
    node Declare { declare(refer: name, hint: Hint) }
    node Hint { number, refer(name: name), hover(hover: Hint*) }

    chain before -> after: Scope<u64> on Declare;
    broadcast before: Scope<u64> on Hint;
    syn value: u64 on Hint;
    collect values: Vec<u64> on Language, Declare;
    collect errors: Diagnostics on Language, Declare, Hint;

    language { declare.before = Scope::new(); }
    declare {
        hint.before = self.before;
        self.after = self.before.bind(refer.text, hint.value);
        self.values.push(hint.value);
    }
    number { self.value = self.text.parse().unwrap(); }
    hover { self.value = hover.value.sum(); }
    refer {
        self.value = self.before.get(name.text).copied().unwrap_or(0);
        if self.before.get(name.text).is_none() { self.errors.push(Diagnostic::error(name.span, "unknown")); }
    }
}

/// The values, and the lines with errors.
fn tolerant(text: &str) -> (Vec<u64>, Vec<usize>) {
    let arena = cst::Arena::new();
    let (tree, repairs) = cst::parse_tolerant(&arena, text).unwrap();
    assert_eq!(repairs.errors().is_empty(), evaluate(text).is_ok());
    let output = tree.evaluate();
    let errors = repairs.report(&output.errors);
    (output.values, errors.iter().map(|it| text[..it.span.start()].matches('\n').count() + 1).collect())
}

#[test]
fn a_missing_token_is_supposed() {
    assert_eq!(tolerant("a = 1\nb = (a + 2;\nc (b + 3);"), (vec![1, 3, 6], vec![1, 2, 3]));
}

#[test]
fn what_cannot_be_read_is_left_out() {
    assert_eq!(tolerant("a = 1 ? €;\nb = (a + 1));"), (vec![1, 2], vec![1, 2]));
}

#[test]
fn a_hole_causes_no_error_and_hides_none() {
    assert_eq!(tolerant("a = ;\nb = (a + 2);\nc = d;"), (vec![0, 2, 0], vec![1, 3]));
}

#[test]
fn any_text_gets_a_tree() {
    let mut random = fastrand::Rng::with_seed(0);
    for length in (0..60).chain([5_000]) {
        let text = String::from_iter(
            (0..length).map(|_| random.choice(["a", "1 ", "=", ";", "(", ")", "+", "\n", "é"]).unwrap()),
        );
        assert!(evaluate(&text).is_ok() || !tolerant(&text).1.is_empty());
    }
    assert_eq!(tolerant(&format!("a = {}", "(".repeat(3_000))).1, [1]);
}
