//! An array that grows behind a shared reference, so that its cells can be lent while others are added.

use std::cell::OnceCell;

const FIRST: u32 = 6;

/// Each page is twice as long as the one before, and is made when one of its cells is first asked for.
pub(crate) struct Pages<C> {
    pages: [OnceCell<Box<[C]>>; (u32::BITS + 1 - FIRST) as usize],
}

impl<C> Default for Pages<C> {
    fn default() -> Self {
        Self { pages: [const { OnceCell::new() }; (u32::BITS + 1 - FIRST) as usize] }
    }
}

impl<C: Default> Pages<C> {
    #[inline]
    pub(crate) fn at(&self, index: u32) -> &C {
        let shifted = u64::from(index) + (1 << FIRST);
        let (page, length) = (shifted.ilog2() - FIRST, 1 << shifted.ilog2());
        let cells = self.pages[page as usize].get_or_init(|| Self::page(length));
        &cells[(shifted - length) as usize]
    }

    #[cold]
    fn page(length: u64) -> Box<[C]> {
        let mut cells = Vec::with_capacity(length as usize);
        while cells.len() < length as usize {
            cells.push(C::default());
        }
        cells.into_boxed_slice()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    #[test]
    fn each_index_has_a_cell_of_its_own() {
        let pages = super::Pages::<Cell<u32>>::default();
        let cells: Vec<_> = (0..1000).map(|index| pages.at(index)).collect();
        cells.iter().zip(0..).for_each(|(cell, index)| cell.set(index));
        assert!((0..1000).all(|index| pages.at(index).get() == index));
    }
}
