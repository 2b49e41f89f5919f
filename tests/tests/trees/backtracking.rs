//! Grammars that read the same text again and again, and texts that nest deeply.

fn nested(open: &str, depth: usize, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

mod ladder {
    ag_macros::grammar! {
        syntax "grammars/ladder.pest";
        start File;
        node File { file(names: name*) }
        syn names: String on File = names.text.collect();
    }

    #[test]
    fn alternatives_that_begin_alike_are_read_once() {
        let text = super::nested("(", 2000, "a op3 b op16 c op0 d", ")");
        assert_eq!(evaluate(&format!("{text}; e;")).unwrap().names, "abcde");
        assert_eq!(evaluate(&text).unwrap_err().len(), 1);
    }
}

mod disguised {
    use crate::node;

    ag_macros::grammar! {
        syntax "grammars/disguised.pest";
        start Sum;
        node Sum { sum(left: Term, right: Sum?) }
        node Term { number, group(inner: Sum), raw }
        collect count: usize on Sum, Term with 0, |a, b| a + b;
        syn tree: String on Sum, Term;
        number | raw {
            self.count = 1;
            self.tree = self.text.to_owned();
        }
        sum { self.tree = right.tree.map_or(left.tree.clone(), |rest| node("+", [&left.tree, rest])); }
        group { self.tree = if inner.count > 1 { inner.tree.clone() } else { inner.text.trim_matches(['(', ')']).to_owned() }; }
    }

    #[test]
    fn results_are_remembered_also_with_the_stack_in_use() {
        let text = super::nested("(", 3000, "1 + ##a#b## + ((2)) ", ")");
        let output = evaluate(&format!("{text} + (3 + 4)")).unwrap();
        assert_eq!((output.count, output.tree.as_str()), (5, "(+ (+ 1 (+ ##a#b## 2)) (+ 3 4))"));
    }
}

mod comments {
    ag_macros::grammar! {
        syntax "grammars/nested_trivia.pest";
        start File;
        skip words;
        node File { file(names: name*) }
        syn names: String on File = names.text.collect();
    }

    #[test]
    fn recursion_through_a_comment_is_guarded() {
        let text = |depth| format!("a {} e", super::nested("(*b ", depth, "c", " d*)"));
        assert_eq!(evaluate(&text(2)).unwrap().names, "ae");
        assert_eq!(evaluate(&text(20_000)).unwrap().names, "ae");
        assert!(evaluate(&text(300_000)).unwrap_err().to_string().contains("nested too deeply"));
    }
}
