//! Several start nodes, each with inputs and outputs of its own.

use ag_core::Scope;

ag_macros::grammar! {
    syntax "starts.pest";
    start Program, Sum, Binding in line;

    node Program { program(bindings: Binding*) }
    node Binding { binding(name: name, sum: Sum) }
    node Sum { sum(terms: Term*) }
    node Term { name, number }

    chain scope -> after: Scope<u32> on Binding;
    broadcast scope: Scope<u32> on Sum, Term;
    syn value: u32 on Sum, Term;
    syn scope: Scope<u32> on Program = bindings.after.clone();

    program { bindings.scope = Scope::new(); }
    binding { self.after = self.scope.bind(name.text, sum.value); }
    sum { self.value = terms.value.sum(); }
    name { self.value = self.scope.get(self.text).copied().unwrap_or(0); }
    number { self.value = self.text.parse().unwrap(); }
}

#[test]
fn each_start_node_parses_and_evaluates_by_itself() {
    use cst::start::{Binding, Program, Sum};

    let scope = Program::evaluate("a = 1; b = a + 2;").unwrap().scope;
    let arena = cst::Arena::new();
    let scope = Binding::parse(&arena, ": c = b + b").unwrap().evaluate(Binding::Inputs { scope }).after;
    assert_eq!(Sum::parse(&arena, " c + a ").unwrap().evaluate(Sum::Inputs { scope }).value, 7);
    assert!(Binding::parse(&arena, "c = 1").is_err() && Sum::parse(&arena, "a = 1;").is_err());
}
