//! Where nodes and tokens end.

mod comment_of_a_failed_alternative {
    ag_macros::grammar! {
        syntax "grammars/text_cut_short.pest";
        start Line;
        node Line { assign(key: word, value: word), tagged(target: ref) }
        syn texts: Vec<String> on Line;
        assign { self.texts = [self.text, key.text, value.text].map(str::to_owned).into(); }
        tagged { self.texts = [self.text, target.text].map(str::to_owned).into(); }
    }

    #[test]
    fn is_not_trimmed_from_later_nodes() {
        assert_eq!(evaluate("page#top;").unwrap().texts, ["page#top;", "page#top"]);
        assert_eq!(evaluate("page = top#;").unwrap().texts, ["page = top", "page", "top"]);
    }
}

mod white_space_that_the_grammar_reads {
    ag_macros::grammar! {
        syntax "grammars/explicit_ws.pest";
        start Expr;
        node Expr { number, add(left: Expr, right: Expr), mul(left: Expr, right: Expr) }
        operators expr { left add; left mul; }
        collect texts: Vec<String> on Expr;
        add | mul { self.texts += vec![self.text.to_owned()]; }
    }

    #[test]
    fn is_no_part_of_an_operator() {
        assert_eq!(evaluate("1 + 2 * 3 + 4").unwrap().texts, ["2 * 3", "1 + 2 * 3", "1 + 2 * 3 + 4"]);
        assert_eq!(evaluate("1 +\n  2 * 3\n  + 4").unwrap().texts, ["2 * 3", "1 +\n  2 * 3", "1 +\n  2 * 3\n  + 4"]);
    }
}

mod comments_that_the_grammar_reads {
    ag_macros::grammar! {
        syntax "grammars/explicit_comments.pest";
        start Expr;
        skip comment;
        node Expr { number, add(left: Expr, right: Expr), mul(left: Expr, right: Expr) }
        operators expr { left add; left mul; }
        collect texts: Vec<String> on Expr;
        add | mul { self.texts += vec![self.text.to_owned()]; }
    }

    #[test]
    fn are_told_from_brackets() {
        let texts = evaluate(" 1 + (* a *) ( (* b *) 2 ) * (3) (* c *) + 4 ").unwrap().texts;
        assert_eq!(texts[..2], ["( (* b *) 2 ) * (3)", "1 + (* a *) ( (* b *) 2 ) * (3)"]);
    }
}
