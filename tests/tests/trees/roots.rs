//! Where a parse begins, and which pair is the root.

mod comments_as_nodes {
    use crate::node;

    ag_macros::grammar! {
        syntax "grammars/comment_root.pest";
        start Datum;
        node Datum { COMMENT, symbol, list(items: Datum*) }
        syn tree: String on Datum = self.text.to_owned();
        list { self.tree = node("list", items.tree); }
    }

    #[test]
    fn a_comment_around_the_root_is_not_the_root() {
        assert_eq!(evaluate("(a ; x\n b)").unwrap().tree, "(list a ; x b)");
        assert_eq!(evaluate("; note\n(a b) ; end").unwrap().tree, "(list a b)");
        assert!(evaluate("; note").is_err());
    }
}

mod inside_the_outermost_rule {
    ag_macros::grammar! {
        syntax "grammars/wrapper_dropped.pest";
        start Body in file;
        node Body { body(items: number*) }
        syn items: String on Body = items.text.collect();
    }

    #[test]
    fn the_named_rule_is_parsed_whole() {
        assert_eq!(evaluate("version 1; 2 3").unwrap().items, "23");
        assert!(evaluate("2 3").is_err());
    }
}

mod without_the_outermost_rule {
    ag_macros::grammar! {
        syntax "grammars/wrapper_dropped.pest";
        start Body in body;
        node Body { body(items: number*) }
        syn items: String on Body = items.text.collect();
    }

    #[test]
    fn a_parse_may_begin_further_in() {
        assert_eq!(evaluate(" 2 3").unwrap().items, "23");
        assert!(evaluate("version 1; 2 3").is_err());
    }
}

mod several_files {
    ag_macros::grammar! {
        syntax "grammars/lexical.pest", "grammars/pairs.pest";
        start Pairs;
        node Pairs { pairs(all: Pair*) }
        node Pair { pair(key: word, value: word) }
        collect swapped: String on Pairs, Pair;
        pair { self.swapped = format!("{}={} ", value.text, key.text); }
    }

    #[test]
    fn they_are_one_grammar_and_silent_rules_get_nodes() {
        assert_eq!(evaluate("a = b  c=d").unwrap().swapped, "b=a d=c ");
    }
}
