//! Counts what the random specs really have, so that a change to the generator cannot hollow the tests out.

use std::collections::BTreeMap;
use std::fmt;

use super::cases::Case;
use super::features::FEATURES;

/// How many specs need each feature.
const ENOUGH: usize = 2;

/// How many specs have each feature.
#[derive(Default)]
pub struct Tally {
    pub specs: usize,
    trees: usize,
    pub counts: BTreeMap<&'static str, usize>,
}

impl Tally {
    pub fn add(&mut self, case: &Case) {
        (self.specs, self.trees) = (self.specs + 1, self.trees + case.runs.len());
        case.features.iter().for_each(|feature| *self.counts.entry(feature).or_default() += 1);
    }

    pub fn lacks_any_of(&self, case: &Case) -> bool {
        case.features.iter().any(|feature| self.counts.get(feature).is_none_or(|&count| count < ENOUGH))
    }

    pub fn is_complete(&self) -> bool {
        self.counts.len() == FEATURES && self.counts.values().all(|&count| count >= ENOUGH)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        writeln!(formatter, "{} specs on {} trees", self.specs, self.trees)?;
        self.counts.iter().try_for_each(|(feature, count)| writeln!(formatter, "{count:6} with {feature}"))
    }
}
