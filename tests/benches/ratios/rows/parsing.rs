//! Parsing and building the typed tree, beside the parser that `pest_derive` makes of the same grammar.

use ag_core::{Node, Span};
use pest::iterators::Pairs;
use pest::{Parser, RuleType};

use crate::inputs::texts;
use crate::measure::{Result, agree, best_of, timed};
use crate::report::{Ratio, Target};
use crate::specs::{blocks, json, repmin};

/// Measures one grammar. The sides have to agree on where each pair of the rule `$landmark` starts.
macro_rules! side_by_side {
    ($what:literal, $text:expr, $spec:ident, $grammar:literal, $start:ident, $landmark:ident, $landmarks:expr) => {{
        mod bare {
            #[derive(pest_derive::Parser)]
            #[grammar = $grammar]
            pub struct Bare;
        }
        use bare::{Bare, Rule};

        let text = $text;
        {
            let arena = $spec::cst::Arena::new();
            let tree = $spec::cst::parse(&arena, &text).map_err(|errors| format!("{errors:?}"))?;
            let ours = $landmarks(&tree).iter().map(|span| span.start()).collect();
            agree($what, ours, starts(Bare::parse(Rule::$start, &text)?, Rule::$landmark))?;
        }
        let ours = || $spec::cst::parse(&$spec::cst::Arena::new(), &text).is_ok();
        let theirs = || Bare::parse(Rule::$start, &text).is_ok();
        let times = best_of(7, [&mut || Ok(timed(ours).0), &mut || Ok(timed(theirs).0)])?;
        Ratio::seconds(concat!("parse and build: ", $what), "the bare pest parse", times, Target::AtMost(1.0))
    }};
}

pub fn measure() -> Result<Vec<Ratio>> {
    Ok(vec![
        side_by_side!("a tree", texts::tree(500_000), repmin, "benches/ratios/specs/tree.pest", root, leaf, leaves),
        side_by_side!(
            "a program",
            texts::blocks(10_000),
            blocks,
            "benches/ratios/specs/blocks.pest",
            program,
            function,
            functions
        ),
        side_by_side!("JSON", texts::json(40_000), json, "specs/json.pest", document, object, objects),
    ])
}

fn starts<R: RuleType>(pairs: Pairs<R>, rule: R) -> Vec<usize> {
    pairs.flatten().filter(|pair| pair.as_rule() == rule).map(|pair| pair.as_span().start()).collect()
}

/// The spans of the nodes that `is_wanted` picks, in source order.
fn find<'a, P>(root: &'a Node<P>, children: fn(&P) -> Vec<&'a Node<P>>, is_wanted: fn(&P) -> bool) -> Vec<Span> {
    let (mut found, mut pending) = (Vec::new(), vec![root]);
    while let Some(node) = pending.pop() {
        found.extend(is_wanted(&node.production).then_some(node.span));
        pending.extend(children(&node.production).into_iter().rev());
    }
    found
}

fn leaves(tree: &repmin::cst::Tree) -> Vec<Span> {
    use repmin::cst::nodes::{Root, Tree};
    let Root::root { tree } = tree.root().production;
    find(
        tree,
        |tree| if let Tree::fork { left, right } = *tree { vec![left, right] } else { Vec::new() },
        |tree| matches!(tree, Tree::leaf),
    )
}

fn functions(tree: &blocks::cst::Tree) -> Vec<Span> {
    let blocks::cst::nodes::Program::program { functions } = tree.root().production;
    functions.iter().map(|function| function.span).collect()
}

fn objects(tree: &json::cst::Tree) -> Vec<Span> {
    use json::cst::nodes::{Member, Value};
    find(
        tree.root(),
        |value| match *value {
            Value::array { items } => items.iter().collect(),
            Value::object { members } => {
                members.iter().map(|&Node { production: Member::member { value, .. }, .. }| value).collect()
            }
            _ => Vec::new(),
        },
        |value| matches!(value, Value::object { .. }),
    )
}
