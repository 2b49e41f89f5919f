//! Generated visits beside hand-written passes over the same tree.

use ag_core::{Diagnostics, Heap};

use crate::by_hand;
use crate::inputs::texts;
use crate::measure::{Result, agree, best_of, timed};
use crate::report::{Ratio, Target};
use crate::specs::{blocks, digest, repmin};

const TARGET: Target = Target::AtMost(1.25);

pub fn measure() -> Result<Vec<Ratio>> {
    let tree = texts::tree(2_000_000);
    let (rebuilt, digested) = (rebuilt(&tree)?, digested(&tree)?);
    let [spec, same_types, buffered] = compiled(&texts::blocks(20_000))?;
    let compiler = "scopes and code, 20,000 functions";
    Ok(vec![
        Ratio::seconds("repmin, 2 million leaves, to a new tree", "passes by hand", rebuilt, TARGET),
        Ratio::seconds("repmin, 2 million leaves, to a digest", "passes by hand", digested, TARGET),
        Ratio::seconds(compiler, "passes by hand", [spec, same_types], TARGET),
        Ratio::seconds(compiler, "passes by hand, mutable table and buffer", [spec, buffered], Target::None),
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

fn compiled(text: &str) -> Result<[f64; 3]> {
    let arena = blocks::cst::Arena::new();
    let tree = blocks::cst::parse(&arena, text).map_err(refused)?;
    let ours = || tree.evaluate();
    let (same_types, buffered) = (|| by_hand::blocks::compile(&tree, text), || by_hand::buffered::compile(&tree, text));
    {
        let (ours, (code, errors)) = (ours(), same_types());
        let ours = (ours.code.to_vec(), ours.errors);
        agree("code and errors", &ours, &(code.to_vec(), errors))?;
        agree("code and errors", &ours, &buffered())?;
    }
    best_of(7, [&mut || Ok(timed(ours).0), &mut || Ok(timed(same_types).0), &mut || Ok(timed(buffered).0)])
}
