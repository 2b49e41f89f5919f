mod outermost_rule_ignored {
    ag_macros::grammar! {
        syntax "wrapped.pest";
        start Body;
        node Body { body(items: number*) }
    }
}

mod no_root {
    ag_macros::grammar! {
        syntax "wrapped.pest";
        start Body, Number in file;
        node Body { body(items: Number*) }
        node Number { number }
    }

    fn uses_the_second_start() {
        let _ = cst::start::Number::evaluate("1");
    }
}

mod fault_in_the_second_file {
    ag_macros::grammar! {
        syntax "signs.pest", "unparsable.pest";
        start Sum;
        node Sum { sum(..) }
    }
}

fn main() {}
