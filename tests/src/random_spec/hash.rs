//! What random equations compute. The oracles and the generated programs both compile this file.

/// A hash that depends on the order of its inputs.
pub fn hash(salt: u64, inputs: &[u64]) -> u64 {
    inputs.iter().fold(salt, |state, input| (state.rotate_left(23) ^ input).wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ 1)
}

/// The unit of [`compose`].
pub const IDENTITY: u64 = 1 << 32;

/// Composes two maps `x -> high * x + low`. That is associative and not commutative, so a wrong order shows.
pub fn compose(first: u64, second: u64) -> u64 {
    let [(a, b), (c, d)] = [first, second].map(|map| ((map >> 32) as u32, map as u32));
    u64::from(a.wrapping_mul(c)) << 32 | u64::from(b.wrapping_mul(c).wrapping_add(d))
}
