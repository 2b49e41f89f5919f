//! Keeps text from files and their names from steering a terminal.

/// `text` with a visible stand-in for each control character, line separator and change of writing direction.
/// Tabs stay, and so does the number of characters.
///
/// ```
/// assert_eq!(ag_core::printable("a\x1b[2J\n"), "a␛[2J␊");
/// ```
pub fn printable(text: &str) -> String {
    text.chars().map(stand_in).collect()
}

/// The same for text whose line ends are meant.
#[doc(hidden)]
pub fn printable_lines(text: &str) -> String {
    text.chars().map(|character| if character == '\n' { character } else { stand_in(character) }).collect()
}

fn stand_in(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\t' => character,
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f' => '␡',
        '\u{80}'..='\u{9f}'
        | '\u{61c}'
        | '\u{200e}'
        | '\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
