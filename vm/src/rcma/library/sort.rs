//! `qsort` and `bsearch`, which call back into the program.

use std::cmp::Ordering;

use super::call::{Call, Function};
use super::stop::Stop;

pub(super) const FUNCTIONS: &[Function] = &[Function::new("qsort", 4, qsort), Function::new("bsearch", 5, bsearch)];

fn compare(call: &mut Call<'_, '_>, comparator: u64, left: u64, right: u64) -> Result<Ordering, Stop> {
    Ok((call.call_back(comparator, &[left, right])? as i32).cmp(&0))
}

fn qsort(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [base, count, size, _] = call.named();
    if !call.process.memory.bytes(base, count.saturating_mul(size))?.is_empty() {
        merge_sort(call, base, count, &mut Vec::new())?;
    }
    Ok(0)
}

/// Stable, and a permutation whatever the comparator answers. The slice sorts of `std` may panic if it is no order.
fn merge_sort(call: &mut Call<'_, '_>, start: u64, count: u64, merged: &mut Vec<u8>) -> Result<(), Stop> {
    if count < 2 {
        return Ok(());
    }
    let [_, _, size, comparator] = call.named();
    let (middle, end) = (start + count / 2 * size, start + count * size);
    merge_sort(call, start, count / 2, merged)?;
    merge_sort(call, middle, count - count / 2, merged)?;
    merged.clear();
    let (mut left, mut right) = (start, middle);
    while left < middle && right < end {
        let least = if compare(call, comparator, left, right)?.is_le() { &mut left } else { &mut right };
        merged.extend_from_slice(call.process.memory.bytes(*least, size)?);
        *least += size;
    }
    // What remains of the right half is already in place.
    merged.extend_from_slice(call.process.memory.bytes(left, middle - left)?);
    Ok(call.process.memory.write(start, merged)?)
}

fn bsearch(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [key, base, count, size, comparator] = call.named();
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        let element = base.wrapping_add(middle.wrapping_mul(size));
        match compare(call, comparator, key, element)? {
            Ordering::Less => high = middle,
            Ordering::Equal => return Ok(element),
            Ordering::Greater => low = middle + 1,
        }
    }
    Ok(0)
}
