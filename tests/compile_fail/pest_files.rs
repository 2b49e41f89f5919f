mod absent {
    ag_macros::grammar! {
        syntax "absent.pest";
        start List;
        node List { list }
    }
}

mod unparsable {
    ag_macros::grammar! {
        syntax "unparsable.pest";
        start List;
        node List { list }
    }
}

mod undefined {
    ag_macros::grammar! {
        syntax "undefined.pest";
        start List;
        node List { list }
    }
}

mod left_recursive {
    ag_macros::grammar! {
        syntax "left_recursive.pest";
        start List;
        node List { list }
    }
}

mod pitfalls {
    ag_macros::grammar! {
        syntax "pitfalls.pest";
        start List;
        node List { list }
    }
}

fn main() {}
