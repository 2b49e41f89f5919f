//! The two places of each token, in about three bytes.

use ag_core::Span;

/// Reading begins at every so many entries.
const BLOCK: usize = 16;
/// In place of a first byte: the entry follows in full.
const IN_FULL: u8 = u8::MAX;
/// In place of a second byte: the token has the origin of the one before, as in a macro's body.
const LIKEWISE: u8 = u8::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Entry {
    /// Without the token's marker.
    pub prepared: Span,
    pub original: Span,
}

/// Entries in the order of the prepared text. Most are two bytes: the length, with a bit for a gap of one before the
/// token, and the distance of its origin from that of the token before.
#[derive(Default)]
pub(super) struct Origins {
    bytes: Vec<u8>,
    /// The first entry of each block, and where the bytes of the others begin.
    blocks: Vec<(Entry, u32)>,
    last: Entry,
    length: usize,
}

impl Origins {
    pub fn len(&self) -> usize {
        self.length
    }

    pub fn push(&mut self, entry: Entry) {
        let (before, length) = (std::mem::replace(&mut self.last, entry), entry.prepared.range().len());
        let gap = entry.prepared.start().wrapping_sub(before.prepared.end());
        let distance = match entry.original.start().wrapping_sub(before.original.end()) {
            _ if entry.original == before.original => Some(LIKEWISE),
            distance => {
                u8::try_from(distance).ok().filter(|&it| it != LIKEWISE && entry.original.range().len() == length)
            }
        };
        match distance {
            _ if self.length.is_multiple_of(BLOCK) => self.blocks.push((entry, self.bytes.len() as u32)),
            Some(distance) if gap < 2 && length < 127 => self.bytes.extend([(length << 1 | gap) as u8, distance]),
            _ => {
                self.bytes.push(IN_FULL);
                for offset in [entry.prepared, entry.original].into_iter().flat_map(|it| [it.start(), it.end()]) {
                    self.bytes.extend((offset as u32).to_le_bytes());
                }
            }
        }
        self.length += 1;
    }

    /// Those of a block and all later ones.
    fn starting(&self, block: usize) -> impl Iterator<Item = Entry> {
        (block * BLOCK..self.length).scan((Entry::default(), 0), |(entry, at): &mut (Entry, u32), index| {
            (*entry, *at) = match index % BLOCK {
                0 => self.blocks[index / BLOCK],
                _ => after(*entry, &self.bytes[*at as usize..]).map(|(entry, taken)| (entry, *at + taken))?,
            };
            Some(*entry)
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = Entry> {
        self.starting(0)
    }

    pub fn get(&self, index: usize) -> Option<Entry> {
        self.starting(index / BLOCK).nth(index % BLOCK)
    }

    /// The last entry that `is_early`, and the first that is not. The early ones have to come first.
    pub fn around(&self, is_early: impl Fn(&Entry) -> bool) -> (Option<Entry>, Option<Entry>) {
        let mut before = None;
        for entry in self.starting(self.blocks.partition_point(|block| is_early(&block.0)).saturating_sub(1)) {
            if !is_early(&entry) {
                return (before, Some(entry));
            }
            before = Some(entry);
        }
        (before, None)
    }
}

/// The entry that the bytes begin with, and how many it takes.
fn after(before: Entry, bytes: &[u8]) -> Option<(Entry, u32)> {
    let [first, distance] = *bytes.first_chunk()?;
    if first == IN_FULL {
        let offset = |at: usize| Some(u32::from_le_bytes(*bytes[1 + 4 * at..].first_chunk()?) as usize);
        let span = |at: usize| Some(Span::new(offset(at)?, offset(at + 1)?));
        return Some((Entry { prepared: span(0)?, original: span(2)? }, 17));
    }
    let span = |start: usize| Span::new(start, start + usize::from(first >> 1));
    let original =
        if distance == LIKEWISE { before.original } else { span(before.original.end() + usize::from(distance)) };
    Some((Entry { prepared: span(before.prepared.end() + usize::from(first & 1)), original }, 2))
}

#[cfg(test)]
mod tests {
    use super::{Entry, Origins, Span};

    #[test]
    fn entries_come_back_as_they_were() {
        let (mut random, mut origins, mut model) = (fastrand::Rng::with_seed(1), Origins::default(), Vec::new());
        let mut size = || [0, 1, 1, 2, 126, 127, 254, 255, 256][random.usize(..9)];
        for step in 0..3000 {
            let before: Entry = model.last().copied().unwrap_or_default();
            let (start, length, origin) = (before.prepared.end() + size(), size() + 1, before.original.end() + size());
            let originals = [Span::new(origin, origin + length), before.original, Span::new(size(), origin)];
            model.push(Entry { prepared: Span::new(start, start + length), original: originals[step % 7 % 3] });
            origins.push(model[step]);
        }
        assert!(origins.iter().eq(model.iter().copied()) && origins.get(3000).is_none());
        for (index, &entry) in model.iter().enumerate() {
            let before = index.checked_sub(1).map(|index| model[index]);
            assert_eq!(origins.get(index), Some(entry));
            assert_eq!(origins.around(|other| other.prepared < entry.prepared), (before, Some(entry)));
        }
    }
}
