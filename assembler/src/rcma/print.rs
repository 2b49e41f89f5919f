//! A line's text. The instructions' is the machine's own.

use std::fmt;

use ag_vm::rcma::Spell;

use super::line::Line;

impl Spell for Line {
    fn spell(&self, out: &mut String) {
        let mut parts = |parts: &[&dyn Spell]| parts.iter().for_each(|part| part.spell(out));
        match self {
            Self::Label(name) => parts(&[name, &":"]),
            Self::Function(name) => parts(&[&".function ", name]),
            Self::Local(name) => parts(&[&".local ", name]),
            Self::Printed(_, text) => *out += text.as_str(),
            Self::Weak(name) => parts(&[&".weak ", name]),
            Self::Data(name, size) => parts(&[&".data ", name, &" ", size]),
            Self::Set(width, offset, constant) => parts(&[&".set", width, &" ", offset, &" ", constant]),
            Self::Bytes(offset, bytes) => parts(&[&".bytes ", offset, &" ", &Quoted(bytes.as_str())]),
            Self::Zero(offset, length) => parts(&[&".zero ", offset, &" ", length]),
            _ => self.instruction().iter().for_each(|instruction| instruction.spell(out)),
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.spell(&mut text);
        f.pad(&text)
    }
}

/// Bytes, one a character, as a string of printable ASCII.
struct Quoted<'a>(&'a str);

impl Spell for Quoted<'_> {
    fn spell(&self, out: &mut String) {
        out.push('"');
        for character in self.0.chars() {
            match u8::try_from(character) {
                Ok(0) => out.push_str("\\0"),
                Ok(b'\'') | Err(_) => out.push(character),
                Ok(byte) => out.extend(byte.escape_ascii().map(char::from)),
            }
        }
        out.push('"');
    }
}
