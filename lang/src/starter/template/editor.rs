//! What an editor knows of the names: enough for definitions, references, renaming and completion.

ag_macros::aspect! {
    binding { declare name as Variable; }
    variable { refer name = |id| self.scope.get(id); }
}
