mod no_semicolon {
    ag_macros::grammar! {
        start List
        node List { list }
    }
}

mod no_type {
    ag_macros::grammar! {
        syn n on List;
    }
}

mod no_expression {
    ag_macros::grammar! {
        list { self.n = ; }
    }
}

mod bad_expression {
    ag_macros::grammar! {
        list { self.n = 1 +; }
    }
}

mod unknown_word {
    ag_macros::grammar! {
        synthesised n: u8 on List;
    }
}

mod no_arrow {
    ag_macros::grammar! {
        chain before: u8 on List;
    }
}

mod bad_fixity {
    ag_macros::grammar! {
        operators expr { infix add; }
    }
}

mod empty {
    ag_macros::grammar! {

    }
}

fn main() {}
