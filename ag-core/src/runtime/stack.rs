//! Recursion of any depth: a check of two instructions, and a new stack segment when it fails.
//!
//! `stacker::maybe_grow` does the same, but its check is a call that costs as much as a small visit.

use std::cell::Cell;

/// Room for the frames between two checks, equations included, in a debug build.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 16 << 20;

thread_local! {
    /// The address below which the current segment counts as full.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

#[inline(always)]
fn stack_pointer() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

/// Runs a recursion that checks [`stack_is_low`].
pub fn watch_stack<T>(recursion: impl FnOnce() -> T) -> T {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            FLOOR.set(self.0);
        }
    }
    let remaining = stacker::remaining_stack().unwrap_or(2 * RED_ZONE);
    let _outer = Restore(FLOOR.replace(stack_pointer().saturating_sub(remaining) + RED_ZONE));
    recursion()
}

/// Whether the caller has to go on in [`grow_stack`].
#[inline(always)]
pub fn stack_is_low() -> bool {
    stack_pointer() < FLOOR.get()
}

/// Takes one more step of a recursion, on a new segment if it has to.
#[inline(always)]
pub fn deeper<T>(step: &mut dyn FnMut() -> T) -> T {
    if stack_is_low() { grow_stack(step) } else { step() }
}

/// Goes on with a recursion on a new segment. Callers with one type of result share this code.
#[cold]
#[inline(never)]
pub fn grow_stack<T>(recursion: &mut dyn FnMut() -> T) -> T {
    let mut result = None;
    on_new_segment(&mut || result = Some(recursion()));
    let Some(result) = result else { unreachable!("the recursion has run") };
    result
}

fn on_new_segment(recursion: &mut dyn FnMut()) {
    stacker::grow(SEGMENT, || watch_stack(recursion));
}
