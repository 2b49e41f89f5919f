//! `PUSH`, `PEEK` and `POP` where pest's own parsers panic or hang.

mod empty {
    ag_macros::grammar! {
        syntax "grammars/pop_empty.pest";
        start File;
        node File { file(items: Item*) }
        node Item { open(name: name), close, text }
        collect texts: Vec<String> on File, Item;
        Item { self.texts += vec![self.text.to_owned()]; }
    }

    #[test]
    fn popping_an_empty_stack_is_a_syntax_error() {
        assert_eq!(evaluate("<a>x</a>").unwrap().texts, ["<a>", "x", "</a>"]);
        let place = |text| evaluate(text).unwrap_err().iter().map(|error| error.span.start()).collect::<Vec<_>>();
        assert_eq!(place("<a>x</b>"), [6]);
        assert_eq!(place("x</a>").len(), 1);
    }
}

mod looping {
    ag_macros::grammar! {
        syntax "grammars/peek_loop.pest";
        start File;
        node File { file(name: name) }
        syn name: String on File = name.text.to_owned();
    }

    #[test]
    fn a_loop_over_an_empty_entry_ends() {
        assert_eq!(evaluate("-a--").unwrap().name, "a");
        assert_eq!(evaluate("a").unwrap().name, "a");
        assert!(evaluate("a-").is_err());
    }
}

mod draining {
    ag_macros::grammar! {
        syntax "grammars/draining.pest";
        start File;
        node File { file(dropped: dropped*) }
        syn count: usize on File = dropped.len();
    }

    #[test]
    fn a_loop_or_a_recursion_that_only_drops_goes_on() {
        assert_eq!(["aaa;", ";", "aa!"].map(|text| evaluate(text).unwrap().count), [3, 0, 2]);
    }
}
