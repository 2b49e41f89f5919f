ag_macros::grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item(name: name) }
    item {
        let by_let: usize = { let name = "x"; 0 };
        let by_closure: Option<u8> = Some(1).map(|name| 0);
        let by_typed_closure: u8 = { |a: u8, name: u8| a }(1, 2);
        let by_arm: u8 = match Some(1) { Some(name) => 1, None => 0 };
        let in_macro: bool = matches!(Some(1), Some(name));
        let by_loop: () = for name in 0..1 {};
    }
}

fn main() {}
