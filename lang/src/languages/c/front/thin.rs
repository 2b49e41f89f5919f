//! Blanks out what cannot matter to a question about one place, before the preprocessor has to read it.

use std::ops::Range;

use ag_core::__private::{Topic, rank};
use ag_core::Span;
use rustc_hash::FxHashSet;

use super::lexer::{is_word_byte, scan};

/// A function definition without directives in it.
struct Function {
    /// From the end of what comes before it, to its `{`.
    head: Range<usize>,
    end: usize,
}

#[derive(Default)]
struct Outline {
    /// Those that end before the cursor.
    functions: Vec<Function>,
    directives: Vec<Range<usize>>,
    /// From the end of what comes before the cursor's declaration, to the end of its function or of the text.
    own: Range<usize>,
}

/// The text up to the end of the cursor's function, with every offset as it was. Earlier functions lose their
/// statements, and all but the wanted ones their heads too.
pub(super) fn thinned(text: &str, cursor: Span, topic: Topic) -> String {
    let Outline { functions, directives, own } = outline(text, cursor.start());
    let mentioned: FxHashSet<_> =
        directives.into_iter().chain([own.clone()]).flat_map(|part| words(&text[part])).collect();
    let (typed, most) = match topic {
        _ if ["->", "."].iter().any(|sign| text[..cursor.start()].trim_end().ends_with(sign)) => (String::new(), 0),
        Topic::Completion { word, most } => (text[cursor.start()..cursor.end() - word.len()].to_lowercase(), most),
        _ => (String::new(), 0),
    };
    let mut ranked: Vec<_> = functions.iter().rev().map(|it| (name(&text[it.head.clone()]), it)).collect();
    ranked.sort_by_cached_key(|(name, _)| name.and_then(|name| rank(name, &typed)).unwrap_or(u8::MAX));
    let mut bytes = text.as_bytes()[..own.end].to_vec();
    for (place, (name, Function { head, end })) in ranked.into_iter().enumerate() {
        let is_wanted = place < most || name.is_none_or(|name| mentioned.contains(name));
        let blanked = if is_wanted { head.end + 1..end - 1 } else { head.start..*end };
        bytes[blanked].iter_mut().for_each(|byte| *byte = if *byte == b'\n' { b'\n' } else { b' ' });
    }
    String::from_utf8(bytes).expect("only whole characters are blanked")
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|one: char| !one.is_ascii() || !is_word_byte(one as u8)).filter(|word| !word.is_empty())
}

/// `None` if the head may do more than declare a function: it defines a type, or may call a macro.
fn name(head: &str) -> Option<&str> {
    let (before, parameters) = head.rsplit_once("*/").map_or(head, |(_, rest)| rest).split_once('(')?;
    let is_plain = !head.contains('{') && parameters.matches(')').count() == 1 && head.matches('(').count() == 1;
    words(before).next_back().filter(|name| is_plain && name.contains(char::is_lowercase))
}

fn outline(text: &str, cursor: usize) -> Outline {
    let (bytes, mut found) = (text.as_bytes(), Outline::default());
    let (mut at, mut depth, mut start, mut body) = (0, 0_usize, 0, None);
    let until = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |length| from + length + end.len());
    while let Some(skipped) =
        bytes[at..].iter().position(|byte| matches!(byte, b'{' | b'}' | b';' | b'/' | b'"' | b'\'' | b'#'))
    {
        let here = at + skipped;
        at = here + 1;
        match bytes[here..] {
            [b'/', b'/', ..] => at = until(at, "\n"),
            [b'/', b'*', ..] => at = until(at + 1, "*/"),
            [b'"' | b'\'', ..] => at = here + scan(&bytes[here..]).map_or(1, |(_, length)| length),
            [b'#', ..] => {
                at = directive_end(text, here);
                found.directives.push(here..at);
                start = if depth == 0 && at <= cursor { at } else { start };
            }
            [b'{', ..] => {
                body = if depth == 0 { text[..here].trim_end().ends_with(')').then_some(here) } else { body };
                depth += 1;
            }
            [b'}', ..] => {
                depth = depth.saturating_sub(1);
                let Some(opening) = body.take_if(|_| depth == 0) else { continue };
                if at > cursor {
                    return Outline { own: start..at, ..found };
                }
                let is_clear = found.directives.last().is_none_or(|last| last.end <= start);
                found.functions.extend(is_clear.then_some(Function { head: start..opening, end: at }));
                start = at;
            }
            [b';', ..] if depth == 0 && at <= cursor => start = at,
            _ => {}
        }
    }
    Outline { own: start..text.len(), ..found }
}

/// It goes on over spliced lines, and over those of a comment.
fn directive_end(text: &str, mut at: usize) -> usize {
    loop {
        let line = text[at..].split_inclusive('\n').next().unwrap_or_default();
        at += line.len();
        if line.rfind("/*") > line.rfind("*/")
            && let Some(length) = text[at..].find("*/")
        {
            at += length + "*/".len();
        } else if !line.trim_end().ends_with('\\') {
            return at;
        }
    }
}
