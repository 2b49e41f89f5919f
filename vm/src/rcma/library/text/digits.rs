//! The digits of a finite floating-point number in each of `printf`'s notations.

/// No `double` has a non-zero decimal digit further right than this, so the rest need not be stored.
const DECIMAL_PLACES: usize = 1074;
const HEX_PLACES: usize = 13;

/// A magnitude written as `mantissa`, then `zeros` zeros, then `exponent`.
#[derive(Default)]
pub(super) struct Digits {
    pub(super) mantissa: String,
    pub(super) zeros: usize,
    pub(super) exponent: String,
}

impl Digits {
    /// `%f`
    pub(super) fn fixed(value: f64, places: usize) -> Self {
        let stored = places.min(DECIMAL_PLACES);
        Self { mantissa: format!("{value:.stored$}"), zeros: places - stored, exponent: String::new() }
    }

    /// `%e`
    pub(super) fn scientific(value: f64, places: usize) -> Self {
        let stored = places.min(DECIMAL_PLACES);
        let text = format!("{value:.stored$e}");
        let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
        let power: i32 = power.parse().unwrap_or(0);
        Self { mantissa: mantissa.to_owned(), zeros: places - stored, exponent: format!("e{power:+03}") }
    }

    /// `%#g`. The exponent after rounding picks the notation.
    pub(super) fn general(value: f64, significant: usize) -> Self {
        let places = significant.saturating_sub(1);
        let scientific = Self::scientific(value, places);
        let power: isize = scientific.exponent[1..].parse().unwrap_or(0);
        match places.checked_add_signed(-power) {
            Some(places) if power >= -4 => Self::fixed(value, places),
            _ => scientific,
        }
    }

    /// `%a` after its `0x`. Without `places` it is exact; with them, ties round to even.
    pub(super) fn hexadecimal(value: f64, places: Option<usize>) -> Self {
        let biased = (value.to_bits() >> 52) as i32;
        let power = if value == 0.0 { 0 } else { biased.max(1) - 1023 };
        let significand = value.to_bits() & ((1 << 52) - 1) | u64::from(biased != 0) << 52;
        let stored = places.map_or(HEX_PLACES, |places| places.min(HEX_PLACES));
        let unit = 1_u64 << (4 * (HEX_PLACES - stored));
        let (kept, dropped) = (significand / unit, significand % unit);
        let rounded = kept + u64::from(2 * dropped + kept % 2 > unit);
        let mut mantissa = format!("{rounded:0length$x}", length = stored + 1);
        if stored > 0 {
            mantissa.insert(1, '.');
        }
        let zeros = places.map_or(0, |places| places - stored);
        let digits = Self { mantissa, zeros, exponent: format!("p{power:+}") };
        if places.is_some() { digits } else { digits.trimmed() }
    }

    /// Without zeros at the end of the fraction, or a point that nothing follows.
    pub(super) fn trimmed(mut self) -> Self {
        if self.mantissa.contains('.') {
            self.mantissa.truncate(self.mantissa.trim_end_matches('0').trim_end_matches('.').len());
            self.zeros = 0;
        }
        self
    }
}
