//! The macros that are defined before the first line is read.

use std::time::{SystemTime, UNIX_EPOCH};

/// Those whose replacement never changes.
pub(super) const DEFINITIONS: &str = "\
#define __STDC__ 1
#define __STDC_VERSION__ 201710L
#define __STDC_HOSTED__ 1
#define __STDC_NO_ATOMICS__ 1
#define __STDC_NO_COMPLEX__ 1
#define __STDC_NO_THREADS__ 1
#define __STDC_NO_VLA__ 1
#define __LP64__ 1
#define _LP64 1
#define __CHAR_BIT__ 8
#define __SIZEOF_SHORT__ 2
#define __SIZEOF_INT__ 4
#define __SIZEOF_LONG__ 8
#define __SIZEOF_LONG_LONG__ 8
#define __SIZEOF_POINTER__ 8
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__
#define __agc__ 1
";

/// A name whose replacement is worked out at each use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Computed {
    File,
    Line,
    Date,
    Time,
    Counter,
    Pragma,
}

pub(super) const COMPUTED: [(&str, Computed); 6] = [
    ("__FILE__", Computed::File),
    ("__LINE__", Computed::Line),
    ("__DATE__", Computed::Date),
    ("__TIME__", Computed::Time),
    ("__COUNTER__", Computed::Counter),
    ("_Pragma", Computed::Pragma),
];

/// The directives for definitions of the form `NAME` or `NAME=VALUE`.
pub(super) fn command_line(definitions: &[String]) -> String {
    let directive = |definition: &String| {
        let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
        // The empty line keeps a final backslash from swallowing the next definition.
        format!("#define {name} {value}").replace('\n', " ") + "\n\n"
    };
    definitions.iter().map(directive).collect()
}

/// A moment, in seconds since 1970 began in UTC.
#[derive(Clone, Copy)]
pub(super) struct Moment(u64);

impl Moment {
    pub fn now() -> Self {
        Self(SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |elapsed| elapsed.as_secs()))
    }

    pub fn time(self) -> String {
        format!("\"{:02}:{:02}:{:02}\"", self.0 / 3600 % 24, self.0 / 60 % 60, self.0 % 60)
    }

    pub fn date(self) -> String {
        const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
        let (mut day, mut month, mut year) = (self.0 / 86_400, 0, 1970);
        loop {
            let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let length = [31, 28 + u64::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
            if day < length {
                return format!("\"{} {:2} {year}\"", MONTHS[month], day + 1);
            }
            day -= length;
            month = (month + 1) % 12;
            year += u64::from(month == 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Moment;

    #[test]
    fn dates_are_written_as_asctime_does() {
        assert_eq!(Moment(0).date(), "\"Jan  1 1970\"");
        assert_eq!(Moment(951_782_400).date(), "\"Feb 29 2000\"");
        assert_eq!(Moment(1_234_567_890).time(), "\"23:31:30\"");
    }
}
