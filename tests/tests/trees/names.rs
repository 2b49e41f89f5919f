//! Rules with the names of Rust's and of our own things.

mod err {
    ag_macros::grammar! {
        syntax "grammars/rule_named_err.pest";
        start File;
        node File { File(items: Item*) }
        node Item { Num, Err }
        collect kinds: String on File, Item;
        Num { self.kinds = "n".into(); }
        Err { self.kinds = "e".into(); }
    }

    #[test]
    fn a_rule_may_be_called_err() {
        assert_eq!(["1", "err", "1 err 2"].map(|text| evaluate(text).unwrap().kinds), ["n", "e", "nen"]);
    }
}

mod others {
    ag_macros::grammar! {
        syntax "grammars/names.pest";
        start Result;
        skip super;
        inline crate;
        node Result { state(items: Option*, last: Self) }
        node Option { Ok, Some, None, Box, Parser, labels, skip, s, p, this = self, NEWLINE, LETTER }
        collect seen: String on Result, Option;
        Option { self.seen = self.text.into(); }
        state { self.seen += last.text.into(); }
    }

    #[test]
    fn any_name_that_pest_allows_will_do() {
        assert_eq!(evaluate("a b c d e f g h i j k l - .").unwrap().seen, "abcdefghijkl.");
    }
}
