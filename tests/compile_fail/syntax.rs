mod no_semicolon {
    ag_macros::grammar! {
        syntax "list.pest";
        start List
        node List { list }
    }
}

mod no_type {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: item*) }
        syn n on List;
    }
}

mod no_expression {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: item*) }
        list { self.n = ; }
    }
}

mod bad_expression {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: item*) }
        list { self.n = 1 +; }
    }
}

mod unknown_word {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: item*) }
        synthesised n: u8 on List;
    }
}

mod no_arrow {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: item*) }
        chain before: u8 on List;
    }
}

mod bad_fixity {
    ag_macros::grammar! {
        syntax "list.pest";
        start List;
        node List { list(items: item*) }
        operators expr { infix add; }
    }
}

mod empty {
    ag_macros::grammar! {

    }
}

fn main() {}
