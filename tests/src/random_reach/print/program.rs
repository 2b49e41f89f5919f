//! A module that evaluates a spec on some texts, and what it should print.

use fastrand::Rng;
use itertools::Itertools;

use crate::random_reach::model::{INPUT, Spec, Type};

/// What equations and modules call, besides [`words`](crate::random_reach::words).
///
/// Closures are `dyn`, so that rustc need not build an instance of a generic function for each.
pub const PRELUDE: &str = r#"
pub use crate::random_spec::hash::{IDENTITY, compose};
pub use crate::words::*;

pub trait Items { type Item; fn items(&self) -> Vec<Self::Item>; }
impl Items for u64 { type Item = u64; fn items(&self) -> Vec<u64> { vec![*self] } }
impl<T: Copy> Items for Vec<T> { type Item = T; fn items(&self) -> Vec<T> { self.clone() } }
impl<T: Copy> Items for Option<T> { type Item = T; fn items(&self) -> Vec<T> { self.as_slice().to_vec() } }
impl<T: Items> Items for &T { type Item = T::Item; fn items(&self) -> Vec<T::Item> { T::items(self) } }

pub fn items<T: Items>(value: &T) -> Vec<T::Item> { value.items() }
pub fn one<T>(item: T) -> Vec<T> { vec![item] }
pub fn same<T>(items: Vec<T>) -> Vec<T> { items }
pub fn both<T>(mut first: Vec<T>, mut second: Vec<T>) -> Vec<T> { first.append(&mut second); first }
pub fn arguments(chosen: &[u64]) -> Vec<u64> { (0..ARGUMENTS).filter(|&it| selects(chosen, it)).collect() }

pub fn every<T: Items>(values: impl IntoIterator<Item = T>) -> Vec<T::Item> {
    let mut all = Vec::new();
    for value in values { all.append(&mut value.items()); }
    all
}

pub fn each<T: Copy, U>(items: Vec<T>, body: &dyn Fn(T) -> Vec<U>) -> Vec<U> {
    let mut all = Vec::new();
    for &item in &items { all.append(&mut body(item)); }
    all
}

pub fn filter<T: Copy>(nodes: Vec<T>, chosen: &[u64], start: &dyn Fn(T) -> usize) -> Vec<T> {
    each(nodes, &|node| if selects(chosen, start(node) as u64) { one(node) } else { Vec::new() })
}

pub fn report(id: usize, words: Vec<u64>) { println!("a{id} = {words:?}"); }

/// The root's lines come first, and a single word is never cut.
pub fn report_inspected(inspection: &ag_core::inspect::Inspection, text: &str, ids: &[usize]) {
    let shown = inspection.view(&ag_core::Source::new("text", text).into()).with_everything().to_text();
    for &id in ids {
        let value = shown.split_once(&format!(" a{id} = ")).and_then(|(_, rest)| rest.split_whitespace().next());
        println!("a{id} = [{}]", value.unwrap_or("not shown"));
    }
}
"#;

/// A text to evaluate.
pub struct Run {
    /// What is parsed.
    pub text: String,
    /// What the root inherits.
    pub input: u64,
}

/// How a module is built.
#[derive(Clone, Copy)]
pub struct Options {
    /// Whether it says `evaluate on demand;`.
    pub on_demand: bool,
    /// Whether it says `inspect;`.
    pub inspects: bool,
}

/// The module's source, and the outputs that its `main` reports for each run, one on a line.
pub fn module(spec: &Spec, pest: &str, runs: &[Run], options: Options) -> (String, Vec<usize>) {
    let (mut reported, unwrap) = (spec.outputs().collect_vec(), if super::has_limits(spec) { ".unwrap()" } else { "" });
    let (mut header, mut body) = (String::new(), format!("let output = tree.evaluate(inputs()){unwrap};\n"));
    body.extend(spec.outputs().map(|id| format!("report({id}, output.a{id}.items());\n")));
    if options.on_demand {
        let orders = orders(spec);
        let arms = spec.outputs().map(|id| format!("{id} => demand.a{id}(){unwrap}.items(),\n")).join("");
        header += "evaluate on demand;\n";
        body += &format!(
            "for order in {orders:?} {{\nlet mut demand = tree.demand(inputs());\n\
             for id in order {{ report(id, match id {{\n{arms}_ => unreachable!(),\n}}); }}\n}}\n"
        );
        reported.extend(orders.concat());
    }
    if options.inspects {
        let words =
            spec.outputs().filter(|&id| matches!(spec.attributes[id].ty, Type::Bits | Type::Hash)).collect_vec();
        header += "inspect;\n";
        body += &format!("report_inspected(&tree.inspect(inputs()), text, &{words:?});\n");
        reported.extend(words);
    }
    let source = format!(
        "#![allow(deprecated, unused_variables, reason = \"random attributes and parameters go unread\")]\n\
         use crate::prelude::*;\nag_macros::grammar! {{\n{header}{}}}\n\
         fn run(text: &str, input: u64) {{\nlet (arena, inputs) = (cst::Arena::new(), || cst::Inputs {{ a{INPUT}: input }});\n\
         let tree = cst::parse(&arena, text).unwrap();\n{body}}}\n\
         pub fn main() {{\n{}}}\n",
        super::spec(spec, pest),
        runs.iter().map(|run| format!("run({:?}, {});\n", run.text, run.input)).join(""),
    );
    (source, reported)
}

/// For each output, an order that begins with it.
fn orders(spec: &Spec) -> Vec<Vec<usize>> {
    let order = |first: usize| {
        let mut rest = spec.outputs().filter(|&id| id != first).collect_vec();
        Rng::with_seed(first as u64).shuffle(&mut rest);
        [vec![first], rest].concat()
    };
    spec.outputs().map(order).collect()
}
