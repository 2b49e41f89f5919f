//! Where segments lie among the 2⁴⁷ addresses.
//!
//! | addresses | a segment has | number | holds |
//! |---|---|---|---|
//! | below 2⁴⁶ | 4 GiB: it is *wide* | `address >> 32` | the stack, large objects, and the first few thousand of any size |
//! | from 2⁴⁶ | 1 MiB: it is *narrow* | `address >> 20` | all other objects |
//!
//! An object starts at a scattered offset in its segment, which gives pointers the varied low bits that programs hash.
//! The rest of the segment is a guard.

/// The bit that is set in the addresses of narrow segments.
pub(crate) const NARROW_BIT: u32 = 46;
pub(crate) const WIDE_SHIFT: u32 = 32;
pub(crate) const NARROW_SHIFT: u32 = 20;

/// The numbers below this are those of wide segments.
pub(super) const WIDE: usize = 1 << (NARROW_BIT - WIDE_SHIFT);
pub(super) const SEGMENTS: usize = 1 << (NARROW_BIT - NARROW_SHIFT);
/// Objects that would fit a narrow segment get wide ones up to this number.
pub(super) const EARLY: usize = WIDE / 4;
pub(super) const MAX_NARROW: u64 = 512 << 10;
/// No object of a narrow segment reaches beyond this offset.
const NARROW_ROOM: u64 = 768 << 10;
/// Objects of wide segments start below this offset.
pub(super) const MAX_ALIGN: u64 = 1 << 28;

/// The pointer to function number 0. Its segment is empty, so a function cannot be read.
pub(crate) const FUNCTIONS: u64 = 1 << WIDE_SHIFT;
/// Where the pointers to open streams and folders start, in the same segment.
pub(crate) const HANDLES: u64 = FUNCTIONS + (1 << 30);
pub(crate) const STACK: usize = 2;
pub(crate) const STACK_START: u64 = (STACK as u64) << WIDE_SHIFT | 0x7fe_d000;

/// The number of an address's segment, in the low bits. A mask of the table's size cuts off the others.
#[inline(always)]
pub(super) fn number(address: u64) -> usize {
    (if address >> NARROW_BIT & 1 == 0 { address >> WIDE_SHIFT } else { address >> NARROW_SHIFT }) as usize
}

/// The address of the `serial`th object, which has segment `number`. `align` is a power of two.
#[inline]
pub(super) fn place(number: usize, size: u64, align: u64, serial: u32) -> u64 {
    let (base, room) = match number {
        0..WIDE => ((number as u64) << WIDE_SHIFT, MAX_ALIGN),
        _ => (1 << NARROW_BIT | (number as u64) << NARROW_SHIFT, NARROW_ROOM - size),
    };
    // Multiples of the golden ratio spread evenly, however many there are.
    let fraction = u64::from(serial.wrapping_mul(0x9e37_79b9));
    base + ((fraction * room) >> 32 & !(align - 1))
}
