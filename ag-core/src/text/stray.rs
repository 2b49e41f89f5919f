//! Names the characters that word processors and web pages slip into code.

use super::diagnostic::Diagnostic;
use super::span::Span;

impl Diagnostic {
    /// The error for a character that has no place in a program. It names look-alikes, and says what to write.
    ///
    /// ```
    /// let error = ag_core::Diagnostic::stray_character(ag_core::Span::new(0, 3), '−');
    /// assert_eq!(error.message, "stray Unicode minus sign (U+2212) in the program");
    /// ```
    pub fn stray_character(span: Span, character: char) -> Self {
        let (name, help) = match character {
            '“' | '”' | '„' => ("curly quote", "write `\"`"),
            '‘' | '’' | '‚' => ("curly quote", "write `'`"),
            '\u{a0}' | '\u{202f}' => ("no-break space", "write an ordinary space"),
            '\u{feff}' => ("byte-order mark", "delete it"),
            '\u{200b}'..='\u{200d}' | '\u{2060}' => ("zero-width character", "delete it"),
            '−' => ("Unicode minus sign", "write `-`"),
            '\u{2010}'..='\u{2015}' => ("Unicode dash", "write `-`"),
            '×' => ("multiplication sign", "write `*`"),
            '`' => return Self::error(span, "stray backtick in the program"),
            _ if character.is_ascii_graphic() => {
                return Self::error(span, format!("stray `{character}` in the program"));
            }
            _ if character.is_control() => ("control character", "delete it"),
            _ if character.is_whitespace() => ("Unicode space", "write an ordinary space"),
            _ => ("character", "it is not allowed here"),
        };
        Self::error(span, format!("stray {name} (U+{:04X}) in the program", u32::from(character))).with_help(help)
    }
}
