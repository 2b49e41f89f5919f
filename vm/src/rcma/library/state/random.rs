//! The sequence of glibc's `rand`: each word is the sum of the words 3 and 31 places before it.

const LONG_LAG: usize = 31;
const SHORT_LAG: usize = 3;

pub(crate) struct Random {
    words: [u32; LONG_LAG],
    /// Where the word from three places before is.
    recent: usize,
}

impl Random {
    pub(crate) fn new(seed: u32) -> Self {
        let mut words = [seed.max(1); LONG_LAG];
        for i in 1..LONG_LAG {
            words[i] = (16807 * i64::from(words[i - 1] as i32)).rem_euclid(i32::MAX.into()) as u32;
        }
        let mut random = Self { words, recent: 0 };
        for _ in 0..10 * LONG_LAG {
            random.draw();
        }
        random
    }

    pub(crate) fn draw(&mut self) -> u32 {
        let oldest = (self.recent + SHORT_LAG) % LONG_LAG;
        self.words[oldest] = self.words[oldest].wrapping_add(self.words[self.recent]);
        self.recent = (self.recent + 1) % LONG_LAG;
        self.words[oldest] >> 1
    }
}

impl Default for Random {
    fn default() -> Self {
        Self::new(1)
    }
}
