// The unknown heading put `step` in doubt, which silenced its own error. An incomplete spec was then scheduled.
grammar! {
    syntax "list.pest";
    start List;
    node List { list(items: Item*) }
    node Item { item }
    inh step: u32 on Item;
    syn value: u32 on Item = *self.step;
    syn sum: u32 on List = items.value.sum();
    step { let step: u32 = 1; items.step = self.step; }
}
//// pest
list = { item* }
item = { "a" }
