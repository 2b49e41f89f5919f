//! Which host registers hold copies of what, within a run of operations that nothing jumps into.

/// What a register knows about a slot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Copied {
    Value(u32),
    /// The offset of the segment that the pointer in the slot is likely to stay in. Any segment is safe to try.
    Segment(u32),
}

pub(super) struct Copies<const N: usize> {
    held: [Option<Copied>; N],
    /// When each register was last asked for. An operation needs fewer than `N`, so none of its own is taken from it.
    used: [u32; N],
    clock: u32,
}

impl<const N: usize> Copies<N> {
    pub(super) fn new() -> Self {
        Self { held: [None; N], used: [0; N], clock: 0 }
    }

    fn touch(&mut self, register: usize) -> usize {
        self.clock += 1;
        self.used[register] = self.clock;
        register
    }

    pub(super) fn find(&mut self, wanted: Copied) -> Option<usize> {
        self.held.iter().position(|&held| held == Some(wanted)).map(|register| self.touch(register))
    }

    /// The register that has been idle for longest, emptied.
    pub(super) fn take(&mut self) -> usize {
        let register = (0..N).min_by_key(|&register| self.used[register]).unwrap_or(0);
        self.held[register] = None;
        self.touch(register)
    }

    pub(super) fn hold(&mut self, register: usize, copied: Copied) {
        self.touch(register);
        self.held[register] = Some(copied);
    }

    pub(super) fn forget(&mut self, copied: Copied) {
        if let Some(register) = self.held.iter().position(|&held| held == Some(copied)) {
            (self.held[register], self.used[register]) = (None, 0);
        }
    }
}
