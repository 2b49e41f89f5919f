//! Repmin with leaf numbering in two passes. Each of the two specs has a tree type of its own.

use ag_core::{Heap, Node};

use crate::specs::digest::{self, mix};
use crate::specs::repmin::{self, Shape};

pub fn rebuilt<'h>(tree: &repmin::cst::Tree, text: &str, heap: &'h Heap) -> &'h Shape<'h> {
    use repmin::cst::nodes::{Root, Tree};

    fn least(node: &Node<Tree>, text: &str) -> u32 {
        match node.production {
            Tree::leaf => text[node.span.range()].parse().expect("nine digits fit"),
            Tree::fork { left, right } => least(left, text).min(least(right, text)),
        }
    }

    fn replace<'h>(node: &Node<Tree>, value: u32, next: &mut u32, heap: &'h Heap) -> &'h Shape<'h> {
        match node.production {
            Tree::leaf => {
                *next += 1;
                heap.alloc(Shape::Leaf { number: *next - 1, value })
            }
            Tree::fork { left, right } => {
                heap.alloc(Shape::Fork(replace(left, value, next, heap), replace(right, value, next, heap)))
            }
        }
    }

    let Root::root { tree } = tree.root().production;
    replace(tree, least(tree, text), &mut 0, heap)
}

pub fn digested(tree: &digest::cst::Tree, text: &str) -> u64 {
    use digest::cst::nodes::{Root, Tree};

    fn least(node: &Node<Tree>, text: &str) -> u32 {
        match node.production {
            Tree::leaf => text[node.span.range()].parse().expect("nine digits fit"),
            Tree::fork { left, right } => least(left, text).min(least(right, text)),
        }
    }

    fn replace(node: &Node<Tree>, value: u32, next: &mut u32) -> u64 {
        match node.production {
            Tree::leaf => {
                *next += 1;
                mix((*next - 1).into(), value.into())
            }
            Tree::fork { left, right } => mix(replace(left, value, next), replace(right, value, next)),
        }
    }

    let Root::root { tree } = tree.root().production;
    replace(tree, least(tree, text), &mut 0)
}
