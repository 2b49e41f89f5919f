//! The Gregorian calendar.

const DAY: i64 = 86_400;
/// The calendar repeats after 400 years, which have this many days.
const CYCLE: i64 = 146_097;
/// The fields of a `struct tm` up to `tm_yday`.
pub(super) const FIELDS: usize = 8;

/// Months, weekdays and days of the year count from 0. A program may put any `int` into a field.
#[derive(Clone, Copy)]
pub(super) struct Date {
    pub(super) second: i64,
    pub(super) minute: i64,
    pub(super) hour: i64,
    pub(super) day: i64,
    pub(super) month: i64,
    pub(super) year: i64,
    pub(super) weekday: i64,
    pub(super) day_of_year: i64,
}

/// From the start of 1970 to that of a month.
fn days_until(year: i64, month: i64) -> i64 {
    // In a year that starts in March, the leap day comes last, and every five months have 153 days.
    let (year, month) = (year + (month - 2).div_euclid(12), (month - 2).rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 - 719_468
}

impl From<[i32; FIELDS]> for Date {
    fn from(fields: [i32; FIELDS]) -> Self {
        let [second, minute, hour, day, month, year, weekday, day_of_year] = fields.map(i64::from);
        Self { second, minute, hour, day, month, year: year + 1900, weekday, day_of_year }
    }
}

impl Date {
    /// So many seconds after 1970 began, if the year fits an `int`.
    pub(super) fn at(seconds: i64) -> Option<Self> {
        let (days, time) = (seconds.div_euclid(DAY), seconds.rem_euclid(DAY));
        let estimate = 1970 + (days * 400).div_euclid(CYCLE);
        let year = (estimate - 1..=estimate + 1).rfind(|&year| days_until(year, 0) <= days)?;
        let month = (0..12).rfind(|&month| days_until(year, month) <= days)?;
        i32::try_from(year - 1900).is_ok().then(|| Self {
            second: time % 60,
            minute: time / 60 % 60,
            hour: time / 3600,
            day: days - days_until(year, month) + 1,
            month,
            year,
            weekday: (days + 4).rem_euclid(7),
            day_of_year: days - days_until(year, 0),
        })
    }

    pub(super) fn seconds(self) -> i64 {
        (days_until(self.year, self.month) + self.day - 1) * DAY + self.hour * 3600 + self.minute * 60 + self.second
    }

    pub(super) fn fields(self) -> [i32; FIELDS] {
        let Self { second, minute, hour, day, month, year, weekday, day_of_year } = self;
        [second, minute, hour, day, month, year - 1900, weekday, day_of_year].map(|field| field as i32)
    }

    /// ISO 8601's year and week: those of the week's Thursday.
    pub(super) fn week(self) -> (i64, i64) {
        let length = |year| days_until(year + 1, 0) - days_until(year, 0);
        let (year, thursday) = match self.day_of_year + 3 - (self.weekday + 6).rem_euclid(7) {
            day @ ..0 => (self.year - 1, day + length(self.year - 1)),
            day if day >= length(self.year) => (self.year + 1, day - length(self.year)),
            day => (self.year, day),
        };
        (year, thursday / 7 + 1)
    }
}
