//! The table of targets, and the input that a seed gives for each.

use fastrand::Rng;

use super::corpus;
use super::input::Input;
use super::mutate::{GENTLE, ROUGH};

/// A part of the product to fuzz.
pub struct Target {
    /// Its name on the command line.
    pub name: &'static str,
    corpus: fn() -> Vec<Input>,
    /// The percentage of mutations that are rough.
    roughness: u8,
    /// The percentage of inputs that are random images.
    images: u8,
}

/// Every target.
pub const TARGETS: &[Target] = &[
    Target { name: "preprocessor", corpus: corpus::directives, roughness: 55, images: 0 },
    Target { name: "c", corpus: || corpus::programs("c"), roughness: 35, images: 0 },
    Target { name: "mini", corpus: || corpus::programs("mini"), roughness: 35, images: 0 },
    Target { name: "java", corpus: || corpus::programs("java"), roughness: 20, images: 0 },
    Target { name: "assembler", corpus: corpus::assembly, roughness: 70, images: 0 },
    Target { name: "loader", corpus: corpus::assembly, roughness: 0, images: 90 },
    Target { name: "spec", corpus: corpus::specs, roughness: 30, images: 0 },
];

/// A target with its corpus loaded.
pub struct Fuzzer {
    target: &'static Target,
    corpus: Vec<Input>,
}

impl Fuzzer {
    /// The fuzzer for the target of this name.
    pub fn named(name: &str) -> Option<Self> {
        TARGETS.iter().find(|target| target.name == name).map(|target| Self { target, corpus: (target.corpus)() })
    }

    /// The input for a seed.
    pub fn input(&self, seed: u64) -> Input {
        let rng = &mut Rng::with_seed(seed);
        if rng.u8(..100) < self.target.images {
            return Input::new("image", (0..rng.usize(..200)).map(|_| rng.u8(..)).collect::<Vec<_>>());
        }
        let mut input = self.corpus[rng.usize(..self.corpus.len())].clone();
        let donors: Vec<_> = self.corpus.iter().filter(|donor| donor.extension == input.extension).collect();
        for _ in 0..1 << rng.u8(..3) {
            let mutations = if rng.u8(..100) < self.target.roughness { ROUGH } else { GENTLE };
            let (mutation, donor) = (mutations[rng.usize(..mutations.len())], donors[rng.usize(..donors.len())]);
            mutation(rng, &mut input.bytes, &donor.bytes);
        }
        input
    }
}
