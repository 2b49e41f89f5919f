use std::collections::BTreeSet;

ag_macros::aspect! {
    /// The place of that name.
    broadcast named(label: &'a str): Option<ref Item> on Item;
    syn _busy: bool on Item = self.roads.len() > usize::from(self.toll);
    syn is(label: &'a str): bool on Item = self.label == label;
    syn ahead: BTreeSet<ref Item> on Item = BTreeSet::new();
    /// How many roads end here.
    gather roads: Vec<ref Item> on Item;
    gather toll: u8 on Item with 0, u8::max;
    syn size: usize on Program = files.len();
    optional size;
    circular ahead from BTreeSet::new();

    file {
        items.named(wanted) = items.node.zip(items.is(wanted.trim())).find(|it| it.1).map(|it| it.0);
    }
    place {
        let target: Option<ref Item> = self.named(next.text?);
        self.ahead = self.target.iter().flat_map(|to| to->ahead.iter().copied().chain([*to])).collect::<BTreeSet<ref Item>>();
        if let Some(to) = self.target.filter(|to| !to->is(name.text)) {
            to->roads.push(self.node);
            to->toll += 1;
        }
        self.node->roads.extend(self.target);
    }
}
