//! Random specs. Most reads follow an order that avoids undeclared cycles, and a few ignore it.

mod attributes;
mod equations;
mod expressions;
mod productions;
mod site;

use fastrand::Rng;

use super::model::Spec;

/// The spec of a seed.
pub fn spec(seed: u64) -> Spec {
    let rng = &mut Rng::with_seed(seed);
    let skeleton = productions::skeleton(rng);
    let (attributes, tables) = attributes::declare(rng, skeleton.nodes);
    let productions = productions::derive(rng, &skeleton, attributes.len());
    let mut spec = Spec { skeleton, productions, attributes };
    equations::write(rng, &mut spec, &tables);
    spec
}

fn percent(rng: &mut Rng, chance: u8) -> bool {
    rng.u8(..100) < chance
}
