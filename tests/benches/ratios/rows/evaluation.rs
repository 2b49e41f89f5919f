//! Generated visits beside hand-written passes over the same tree.

use std::fmt::Debug;
use std::hint::black_box;

use ag_core::{Diagnostics, Heap};

use crate::by_hand;
use crate::inputs::texts;
use crate::measure::{Result, agree, best_of, timed};
use crate::report::{Ratio, Target};
use crate::specs::{blocks, digest, repmin, shadows};

const TARGET: Target = Target::AtMost(1.25);

pub fn measure() -> Result<Vec<Ratio>> {
    let tree = texts::tree(2_000_000);
    let (rebuilt, digested) = (rebuilt(&tree)?, digested(&tree)?);
    let (compiled, shadowed) = (compiled(&texts::blocks(20_000))?, shadowed(&texts::shadows(8_000))?);
    let beside = "by hand, with a mutable table and a buffer";
    Ok(vec![
        Ratio::seconds("scopes and code, 20,000 functions", beside, compiled, Target::AtMost(1.5)),
        Ratio::seconds("500 names that nested blocks rebind", beside, shadowed, Target::AtMost(2.0)),
        Ratio::seconds("repmin, 2 million leaves, to a new tree", "passes by hand", rebuilt, TARGET),
        Ratio::seconds("repmin, 2 million leaves, to a digest", "passes by hand", digested, TARGET),
    ])
}

fn refused(errors: Diagnostics) -> String {
    format!("{errors:?}")
}

fn rebuilt(text: &str) -> Result<[f64; 2]> {
    let (arena, heap) = (repmin::cst::Arena::new(), Heap::default());
    let tree = repmin::cst::parse(&arena, text).map_err(refused)?;
    let (ours, theirs) = (|| tree.evaluate().result, || by_hand::repmin::rebuilt(&tree, text, &heap));
    agree("the new tree", ours(), theirs())?;
    best_of(7, [&mut || Ok(timed(ours).0), &mut || Ok(timed(theirs).0)])
}

fn digested(text: &str) -> Result<[f64; 2]> {
    let arena = digest::cst::Arena::new();
    let tree = digest::cst::parse(&arena, text).map_err(refused)?;
    let (ours, theirs) = (|| tree.evaluate().result, || by_hand::repmin::digested(&tree, text));
    agree("the digest", ours(), theirs())?;
    best_of(15, [&mut || Ok(timed(ours).0), &mut || Ok(timed(theirs).0)])
}

/// Each side ends with a flat list, and frees all that it has made within its time.
fn flat<T: PartialEq + Debug>(ours: impl Fn() -> T, theirs: impl Fn() -> T) -> Result<[f64; 2]> {
    agree("the code", ours(), theirs())?;
    let whole = |side: &dyn Fn() -> T| Ok(timed(|| drop(black_box(side()))).0);
    best_of(15, [&mut || whole(&ours), &mut || whole(&theirs)])
}

fn compiled(text: &str) -> Result<[f64; 2]> {
    let arena = blocks::cst::Arena::new();
    let tree = blocks::cst::parse(&arena, text).map_err(refused)?;
    let ours = || {
        let output = tree.evaluate();
        (output.code.to_vec(), output.errors)
    };
    flat(ours, || by_hand::blocks::compile(&tree, text))
}

fn shadowed(text: &str) -> Result<[f64; 2]> {
    let arena = shadows::cst::Arena::new();
    let tree = shadows::cst::parse(&arena, text).map_err(refused)?;
    flat(|| tree.evaluate().code.to_vec(), || by_hand::shadows::compile(&tree, text))
}
