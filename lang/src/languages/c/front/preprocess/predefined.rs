//! The macros that are defined before the first line is read.

use std::time::{SystemTime, UNIX_EPOCH};

use crate::options::{Macro, Options};

/// A name whose replacement is worked out at each use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Computed {
    File,
    FileName,
    Line,
    Date,
    Time,
    Counter,
    Pragma,
    HasInclude,
    HasIncludeNext,
    HasBuiltin,
    HasAttribute,
}

pub(super) const COMPUTED: [(&str, Computed); 11] = [
    ("__FILE__", Computed::File),
    ("__FILE_NAME__", Computed::FileName),
    ("__LINE__", Computed::Line),
    ("__DATE__", Computed::Date),
    ("__TIME__", Computed::Time),
    ("__COUNTER__", Computed::Counter),
    ("_Pragma", Computed::Pragma),
    ("__has_include", Computed::HasInclude),
    ("__has_include_next", Computed::HasIncludeNext),
    ("__has_builtin", Computed::HasBuiltin),
    ("__has_attribute", Computed::HasAttribute),
];

/// The directives that the options stand for.
pub(super) fn command_line(options: &Options) -> String {
    let macros = options.macros.iter().map(|change| match change {
        Macro::Defined(definition) => {
            let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
            format!("#define {name} {value}")
        }
        Macro::Undefined(name) => format!("#undef {name}"),
    });
    let included = options.included.iter().map(|name| {
        let path = std::path::absolute(options.folder.join(name)).ok().filter(|path| path.is_file());
        format!("#include \"{}\"", path.as_ref().unwrap_or(name).display())
    });
    // The empty line keeps a final backslash from swallowing the next directive.
    macros.chain(included).map(|directive| directive.replace('\n', " ") + "\n\n").collect()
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
