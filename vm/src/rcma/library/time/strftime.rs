//! Dates as text, in the "C" locale.

use super::calendar::Date;

const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// What a conversion stands for.
enum Piece<'z> {
    /// With its least width, and what that is filled with.
    Number(i64, usize, u8),
    Text(&'z [u8]),
    Format(&'static str),
}

fn name(names: &[&'static str], index: i64, most: usize) -> Piece<'static> {
    Piece::Text(names.get(index as usize).map_or(b"?", |name| &name.as_bytes()[..name.len().min(most)]))
}

fn piece(conversion: u8, date: Date, zone: &[u8]) -> Option<Piece<'_>> {
    let (two, hour) = (|number| Piece::Number(number, 2, b'0'), (date.hour + 11).rem_euclid(12) + 1);
    let since_monday = (date.weekday + 6).rem_euclid(7);
    Some(match conversion {
        b'a' => name(&WEEKDAYS, date.weekday, 3),
        b'A' => name(&WEEKDAYS, date.weekday, usize::MAX),
        b'b' | b'h' => name(&MONTHS, date.month, 3),
        b'B' => name(&MONTHS, date.month, usize::MAX),
        b'c' => Piece::Format("%a %b %e %H:%M:%S %Y"),
        b'C' => two(date.year.div_euclid(100)),
        b'd' => two(date.day),
        b'D' | b'x' => Piece::Format("%m/%d/%y"),
        b'e' => Piece::Number(date.day, 2, b' '),
        b'F' => Piece::Format("%Y-%m-%d"),
        b'g' => two(date.week().0.rem_euclid(100)),
        b'G' => Piece::Number(date.week().0, 1, b'0'),
        b'H' => two(date.hour),
        b'I' => two(hour),
        b'j' => Piece::Number(date.day_of_year + 1, 3, b'0'),
        b'k' => Piece::Number(date.hour, 2, b' '),
        b'l' => Piece::Number(hour, 2, b' '),
        b'm' => two(date.month + 1),
        b'M' => two(date.minute),
        b'n' => Piece::Text(b"\n"),
        b'p' => Piece::Text(if date.hour < 12 { b"AM" } else { b"PM" }),
        b'P' => Piece::Text(if date.hour < 12 { b"am" } else { b"pm" }),
        b'r' => Piece::Format("%I:%M:%S %p"),
        b'R' => Piece::Format("%H:%M"),
        b's' => Piece::Number(date.seconds(), 1, b'0'),
        b'S' => two(date.second),
        b't' => Piece::Text(b"\t"),
        b'T' | b'X' => Piece::Format("%H:%M:%S"),
        b'u' => Piece::Number(since_monday + 1, 1, b'0'),
        b'U' => two((date.day_of_year + 7 - date.weekday) / 7),
        b'V' => two(date.week().1),
        b'w' => Piece::Number(date.weekday, 1, b'0'),
        b'W' => two((date.day_of_year + 7 - since_monday) / 7),
        b'y' => two(date.year.rem_euclid(100)),
        b'Y' => Piece::Number(date.year, 1, b'0'),
        b'z' => Piece::Text(b"+0000"),
        b'Z' => Piece::Text(zone),
        b'%' => Piece::Text(b"%"),
        _ => return None,
    })
}

/// What is no conversion is copied. glibc's flags `-`, `_`, `0` and `^` may follow the `%`.
pub(super) fn format(mut rest: &[u8], date: Date, zone: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    while let Some(&byte) = rest.split_off_first() {
        let (flags, after) =
            rest.split_at(rest.iter().take_while(|flag| byte == b'%' && b"-_0^EO".contains(flag)).count());
        let Some(piece) = after.first().filter(|_| byte == b'%').and_then(|&it| piece(it, date, zone)) else {
            text.push(byte);
            continue;
        };
        let start = text.len();
        match piece {
            Piece::Number(number, width, filler) => text.extend(
                match flags.iter().rfind(|flag| b"-_0".contains(flag)).unwrap_or(&filler) {
                    b'-' => number.to_string(),
                    b'0' => format!("{number:0width$}"),
                    _ => format!("{number:width$}"),
                }
                .bytes(),
            ),
            Piece::Text(piece) => text.extend(piece),
            Piece::Format(inner) => text.extend(format(inner.as_bytes(), date, zone)),
        }
        if flags.contains(&b'^') {
            text[start..].make_ascii_uppercase();
        }
        rest = &after[1..];
    }
    text
}
