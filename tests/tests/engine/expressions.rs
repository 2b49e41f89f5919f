//! Rust syntax in which a field's name is, or only looks like, a read.

#[derive(Debug, PartialEq)]
pub struct Summary {
    items: usize,
    tail: bool,
}

fn items(summary: &Summary) -> usize {
    summary.items
}

ag_macros::grammar! {
    syntax "list.pest";
    start List;

    node List { list(items: Item*, tail: Tail?) }
    node Tail { tail(item: Item) }
    node Item { word, group(items: Item*) }

    syn n: usize on Item = self.text.len();
    syn range: Vec<usize> on Tail = (0..item.n).chain(item.n..=item.n + 1).collect();
    syn short: bool on Tail = matches!(item.n, 0..=2 if item.text != "x");
    syn named: String on Tail = format!("{item}/{0:>width$}", item.text, item = item.n, width = item.n + 1);
    syn doubled: Vec<usize> on Tail = vec![item.n; item.n];
    syn summary: Summary on List = Summary { items: items.len(), tail: tail.is_some() };
    syn called: usize on List = items(&self.summary) + self.summary.items + self::items(&self.summary);
    syn matched: usize on List = { let Summary { items: count, .. } = self.summary; count };
    syn early: Option<usize> on List = Some(items.n.max()? + 1);
    syn shown: String on List = format!("{:?} {:?} {:?} {:?}", tail.range, tail.short, tail.named, tail.doubled);
}

#[test]
fn equations_are_ordinary_rust() {
    let output = evaluate("a bcd; ef").unwrap();
    assert_eq!(output.summary, Summary { items: 2, tail: true });
    assert_eq!((output.called, output.matched, output.early), (6, 2, Some(4)));
    assert_eq!(output.shown, r#"Some([0, 1, 2, 3]) Some(true) Some("2/ ef") Some([2, 2])"#);
    assert_eq!(evaluate("").unwrap().early, None);
}
