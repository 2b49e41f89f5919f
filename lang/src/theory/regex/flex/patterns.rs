//! Flex's patterns in our syntax, with a character for each byte.

use rustc_hash::FxHashMap;

use crate::regex::characters::Characters;

pub(super) const MAX_LENGTH: usize = 40_000;
const MAX_NESTING: usize = 100;

pub(super) struct Pattern {
    pub(super) begins_line: bool,
    pub(super) token: String,
    pub(super) context: Option<String>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub(super) ignores_case: bool,
    dot_is_all: bool,
    is_spaced: bool,
}

/// The pattern that a text begins with, and the text after it.
pub(super) fn read<'t>(
    text: &'t str,
    definitions: &FxHashMap<&str, &str>,
    flags: Flags,
) -> Result<(Pattern, &'t str), String> {
    let mut reader = Reader {
        rest: text.as_bytes(),
        definitions,
        depth: 0,
        written: String::new(),
        anchors: [false; 2],
        is_context: false,
    };
    reader.anchors[0] = reader.eat(b"^");
    reader.choice(flags)?;
    let mut pattern =
        Pattern { begins_line: reader.anchors[0], token: std::mem::take(&mut reader.written), context: None };
    reader.is_context = reader.eat(b"/");
    if reader.is_context {
        pattern.context = Some(reader.choice(flags).map(|()| std::mem::take(&mut reader.written))?);
    }
    if reader.eat(b"$") || reader.anchors[1] {
        pattern.context = Some(format!("({})\\n", pattern.context.unwrap_or_default()));
    }
    match reader.rest.first() {
        Some(b')') => Err("this `)` closes nothing".to_owned()),
        Some(b'/') => Err("a rule can have only one trailing context".to_owned()),
        _ => Ok((pattern, &text[text.len() - reader.rest.len()..])),
    }
}

struct Reader<'r> {
    rest: &'r [u8],
    definitions: &'r FxHashMap<&'r str, &'r str>,
    depth: usize,
    written: String,
    /// Whether `^` and `$` have been read.
    anchors: [bool; 2],
    is_context: bool,
}

impl Reader<'_> {
    fn eat(&mut self, start: &[u8]) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self, closer: char) -> Result<u8, String> {
        self.rest
            .split_off_first()
            .copied()
            .filter(|&byte| byte != b'\n')
            .ok_or_else(|| format!("`{closer}` is missing"))
    }

    fn until(&mut self, closer: u8) -> Result<String, String> {
        let bytes = std::iter::repeat_with(|| self.next(closer.into())).take_while(|byte| *byte != Ok(closer));
        Ok(String::from_utf8_lossy(&bytes.collect::<Result<Vec<_>, _>>()?).into_owned())
    }

    fn choice(&mut self, flags: Flags) -> Result<(), String> {
        while let [first, after @ ..] = self.rest {
            match first {
                _ if self.written.len() > MAX_LENGTH => {
                    return Err(format!("this expands beyond the limit of {MAX_LENGTH} characters"));
                }
                b'/' if flags.is_spaced && after.starts_with(b"*") => {
                    self.rest = after.windows(2).position(|it| it == b"*/").map_or(&[], |end| &after[end + 2..]);
                    continue;
                }
                b')' | b'/' => break,
                b'$' if self.depth == 0 && after.first().is_none_or(u8::is_ascii_whitespace) => break,
                _ if first.is_ascii_whitespace() && !flags.is_spaced => break,
                _ => self.rest = after,
            }
            match *first {
                b'|' | b'*' | b'+' | b'?' => self.written.push(char::from(*first)),
                b'(' => self.group(flags)?,
                b'{' => self.braces(flags)?,
                b'"' => {
                    self.written.push('(');
                    while !self.eat(b"\"") {
                        let byte = self.byte('"')?;
                        self.write(&single(byte), flags);
                    }
                    self.written.push(')');
                }
                b'[' => {
                    let mut set = self.class(flags)?;
                    while let Some(sign) = [b"{-}[", b"{+}["].into_iter().position(|it| self.eat(it)) {
                        let (other, union) = (self.class(flags)?, |a: &Characters, b: &Characters| {
                            Characters::union([a, b].into_iter())
                        });
                        set =
                            if sign == 0 { union(&set.complement(), &other).complement() } else { union(&set, &other) };
                    }
                    self.written += &set.to_string();
                }
                b'.' => self.written += if flags.dot_is_all { r"[\s\S]" } else { "." },
                b'\\' => self.escape().map(|byte| self.write(&single(byte), flags))?,
                byte if byte.is_ascii_whitespace() => {}
                byte => self.write(&single(byte), flags),
            }
        }
        Ok(())
    }

    fn write(&mut self, set: &Characters, flags: Flags) {
        self.written += &if flags.ignores_case { set.in_both_cases() } else { set.clone() }.to_string();
    }

    fn nested(&mut self, flags: Flags) -> Result<(), String> {
        if self.depth == MAX_NESTING {
            return Err(format!("brackets and definitions are nested deeper than the limit of {MAX_NESTING}"));
        }
        self.depth += 1;
        self.written.push('(');
        self.choice(flags)?;
        self.written.push(')');
        self.depth -= 1;
        Ok(())
    }

    fn group(&mut self, mut flags: Flags) -> Result<(), String> {
        if self.eat(b"?#") {
            return self.until(b')').map(drop);
        }
        let letters = if self.eat(b"?") { self.until(b':')? } else { String::new() };
        for (at, letter) in letters.char_indices().filter(|it| it.1 != '-') {
            *match letter {
                'i' => &mut flags.ignores_case,
                's' => &mut flags.dot_is_all,
                'x' => &mut flags.is_spaced,
                _ => return Err(format!("`{letter}` is no option of a pattern")),
            } = !letters[..at].contains('-');
        }
        self.nested(flags)?;
        if self.eat(b")") {
            Ok(())
        } else {
            Err("`)` is missing, or trailing context stands within brackets".to_owned())
        }
    }

    fn braces(&mut self, flags: Flags) -> Result<(), String> {
        let name = self.until(b'}')?;
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            self.written += &format!("{{{name}}}");
            return Ok(());
        }
        let definition = self.definitions.get(name.as_str()).ok_or_else(|| format!("`{name}` is not defined"))?;
        let (is_first, is_last) = (
            self.depth == 0 && self.written.is_empty(),
            self.depth == 0 && self.rest.first().is_none_or(u8::is_ascii_whitespace),
        );
        let anchored = definition.strip_suffix('$').filter(|it| is_last && !it.ends_with('\\'));
        let after = std::mem::replace(&mut self.rest, anchored.unwrap_or(definition).as_bytes());
        let (start, begins_line) = (self.written.len(), is_first && self.eat(b"^"));
        self.anchors = [self.anchors[0] || begins_line, anchored.is_some()];
        self.nested(flags)?;
        // Flex leaves out the brackets around a definition with an anchor, and around one that ends a trailing context.
        if begins_line || anchored.is_some() || is_last && self.is_context {
            self.written.remove(start);
            self.written.pop();
        }
        let left = std::mem::replace(&mut self.rest, after).trim_ascii_start();
        if left.is_empty() || left.starts_with(b"/*") {
            Ok(())
        } else {
            Err(format!("`{name}` has a blank, a `/` or a `)` that is out of place"))
        }
    }

    fn class(&mut self, flags: Flags) -> Result<Characters, String> {
        let (is_negated, mut members) = (self.eat(b"^"), Vec::new());
        while members.is_empty() || !self.eat(b"]") {
            let is_named = self.rest.strip_prefix(b"[:").is_some_and(|it| {
                it.iter().take(10).find(|it| !it.is_ascii_alphabetic() && **it != b'^') == Some(&b':')
            });
            if is_named && self.eat(b"[:") {
                let (is_negated, name) = (self.eat(b"^"), self.until(b']')?);
                let set = Characters::named(name.trim_end_matches(':'))
                    .ok_or_else(|| format!("there is no class `[:{name}]`"))?;
                members.push(if is_negated { set.complement() } else { set });
                continue;
            }
            let low = self.byte(']')?;
            let high = if !self.rest.starts_with(b"-]") && self.eat(b"-") { self.byte(']')? } else { low };
            if low > high {
                return Err("a range runs backwards".to_owned());
            }
            members.push(Characters::between(low.into(), high.into()));
        }
        let set = Characters::union(members.iter());
        let set = if flags.ignores_case { set.in_both_cases() } else { set };
        Ok(if is_negated { set.complement() } else { set })
    }

    fn byte(&mut self, closer: char) -> Result<u8, String> {
        self.next(closer).and_then(|byte| if byte == b'\\' { self.escape() } else { Ok(byte) })
    }

    fn escape(&mut self) -> Result<u8, String> {
        let is_hex = matches!(self.rest, [b'x', digit, ..] if digit.is_ascii_hexdigit()) && self.eat(b"x");
        let (radix, most) = if is_hex { (16, 2) } else { (8, 3) };
        let digits = Vec::from_iter(self.rest.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix)));
        self.rest = &self.rest[digits.len()..];
        if !digits.is_empty() {
            return Ok(digits.iter().fold(0, |number, digit| number * radix + digit) as u8);
        }
        let letter = self.next('\\').map_err(|_| "a backslash ends the line")?;
        Ok(b"abtnvfr".iter().position(|&it| it == letter).map_or(letter, |at| 7 + at as u8))
    }
}

fn single(byte: u8) -> Characters {
    Characters::between(byte.into(), byte.into())
}
