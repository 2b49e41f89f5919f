//! The compiler of `specs::shadows`, with one buffer, one hash table, and a list of what each block has hidden.

use std::collections::HashMap;

use ag_core::Node;

use crate::specs::shadows::Line::{self, *};
use crate::specs::shadows::cst;
use crate::specs::shadows::cst::nodes::{Expr, Item, Program};

pub fn compile(tree: &cst::Tree, text: &str) -> Vec<Line> {
    let Program::program { items } = tree.root().production;
    let mut compiler = Compiler { text, ..Compiler::default() };
    items.iter().for_each(|item| compiler.item(item));
    compiler.code
}

#[derive(Default)]
struct Compiler<'t> {
    text: &'t str,
    slots: HashMap<&'t str, u32>,
    hidden: Vec<(&'t str, u32)>,
    last_slot: u32,
    code: Vec<Line>,
}

impl Compiler<'_> {
    fn item(&mut self, node: &Node<Item>) {
        match node.production {
            Item::block { items } => {
                let outer = self.hidden.len();
                self.code.push(Enter);
                items.iter().for_each(|item| self.item(item));
                self.slots.extend(self.hidden.drain(outer..).rev());
            }
            Item::declare { name, value } => {
                self.expr(value);
                self.last_slot += 1;
                let name = &self.text[name.span.range()];
                self.hidden.push((name, self.slots.insert(name, self.last_slot).unwrap_or(0)));
                self.code.push(Store(self.last_slot));
            }
            Item::show { value } => {
                self.expr(value);
                self.code.push(Show);
            }
        }
    }

    fn expr(&mut self, node: &Node<Expr>) {
        let last = match node.production {
            Expr::one => One,
            Expr::variable => Load(self.slots.get(&self.text[node.span.range()]).copied().unwrap_or(0)),
            Expr::add { left, right } => {
                self.expr(left);
                self.expr(right);
                Add
            }
        };
        self.code.push(last);
    }
}
