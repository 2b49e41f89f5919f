//! Blanks out what cannot matter to a question about one place, before the preprocessor has to read it.

use std::cmp::Reverse;
use std::ops::Range;

use ag_core::__private::{Topic, rank};
use ag_core::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{is_word_byte, scan};
use super::token::Kind;

/// A declaration or a function definition, at file scope and without directives in it.
struct Item {
    /// From the end of what comes before it, up to and with its `;` or its function's `{`.
    head: Range<usize>,
    end: usize,
}

#[derive(Default)]
struct Outline {
    /// Those that end before the cursor.
    items: Vec<Item>,
    /// What stays in any case: directives, and items with directives in them.
    fixed: Vec<Range<usize>>,
    /// From the end of what comes before the cursor's item, to the end of its function or of the text.
    own: Range<usize>,
}

impl Outline {
    fn add(&mut self, head: Range<usize>, end: usize) {
        match self.fixed.last() {
            Some(last) if last.end > head.start => self.fixed.push(head.start..end),
            _ => self.items.push(Item { head, end }),
        }
    }
}

/// The text up to the end of the cursor's function, with every offset as it was. Earlier functions lose their
/// statements. An earlier item stays if the question wants its name, or if what stays mentions it.
pub(super) fn thinned(text: &str, cursor: Span, topic: Topic) -> String {
    let Outline { items, fixed, own } = outline(text, cursor.start());
    let (typed, most) = match topic {
        _ if ["->", "."].iter().any(|sign| text[..cursor.start()].trim_end().ends_with(sign)) => (String::new(), 0),
        Topic::Completion { word, most } => (text[cursor.start()..cursor.end() - word.len()].to_lowercase(), most),
        _ => (String::new(), 0),
    };
    let (mut declarers, mut waiting) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
    // Tags and other names are ranked apart, because either kind may be asked for.
    let mut ranked = [Vec::new(), Vec::new()];
    for (number, item) in items.iter().enumerate() {
        let Some(names) = names(&text[item.head.clone()]) else {
            waiting.push(number);
            continue;
        };
        for (name, is_tag) in names {
            declarers.entry(name).or_default().push(number);
            ranked[usize::from(is_tag)].push((rank(name, &typed).unwrap_or(u8::MAX), Reverse(number), name));
        }
    }
    let mut want = |name, waiting: &mut Vec<_>| waiting.extend(declarers.remove(name).unwrap_or_default());
    for mut names in ranked.into_iter().filter(|_| most > 0) {
        let mut seen = FxHashSet::default();
        names.sort_unstable();
        names.into_iter().filter(|it| seen.insert(it.2)).take(most).for_each(|it| want(it.2, &mut waiting));
    }
    fixed.into_iter().chain([own.clone()]).flat_map(|part| words(&text[part])).for_each(|it| want(it, &mut waiting));
    let mut stays = vec![false; items.len()];
    while let Some(number) = waiting.pop() {
        if !std::mem::replace(&mut stays[number], true) {
            words(&text[items[number].head.clone()]).for_each(|it| want(it, &mut waiting));
        }
    }
    let mut bytes = text.as_bytes()[..own.end].to_vec();
    for (Item { head, end }, stays) in items.into_iter().zip(stays) {
        blank(&mut bytes[if stays { head.end..head.end.max(end - 1) } else { head.start..end }]);
    }
    String::from_utf8(bytes).expect("only whole characters are blanked")
}

/// The lexer passes a comment more quickly than spaces.
fn blank(bytes: &mut [u8]) {
    bytes.fill(b' ');
    if let [first, second, .., last_but_one, last] = bytes {
        [*first, *second, *last_but_one, *last] = *b"/**/";
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|one: char| one.is_ascii() && !is_word_byte(one as u8)).filter(|word| !word.is_empty())
}

/// The names that a head declares, and whether each is a tag. `None` if they cannot be told from its text: it has
/// enumerators, a name in parentheses, or what may be a macro.
fn names(head: &str) -> Option<Vec<(&str, bool)>> {
    let (mut names, mut depth, mut is_value, mut rest) = (Vec::new(), 0_usize, false, head.trim_start());
    // The last two tokens, the later one first.
    let mut last = ["", ""];
    while let Some((kind, length)) = scan(rest.as_bytes()) {
        let comment = [("/*", "*/"), ("//", "\n")].into_iter().find(|(start, _)| rest.starts_with(start));
        if let Some((start, end)) = comment {
            rest = rest[start.len()..].split_once(end)?.1.trim_start();
            continue;
        }
        let (is_name, is_tag) = (
            last[0].bytes().next().is_some_and(|first| is_word_byte(first) || !first.is_ascii()),
            matches!(last[1], "struct" | "union"),
        );
        let is_outer = depth == 0 && !is_value;
        match kind {
            Kind::Mark(b'{') if last[0].is_empty() || last.contains(&"enum") => return None,
            Kind::Mark(b'(')
                if is_outer && (!is_name || last[1].is_empty() || !last[0].contains(char::is_lowercase)) =>
            {
                return None;
            }
            Kind::Mark(b'(') if is_outer && rest[length..].trim_start().starts_with(['*', '(']) => return None,
            Kind::Mark(mark) => {
                let declares = is_name && (is_outer && b"([=,;".contains(&mark) || is_tag && mark == b'{');
                names.extend(declares.then_some((last[0], is_tag)));
                is_value = if depth == 0 && b"=,".contains(&mark) { mark == b'=' } else { is_value };
                depth =
                    (depth + usize::from(b"([{".contains(&mark))).saturating_sub(usize::from(b")]}".contains(&mark)));
            }
            // Between a declarator and its end, only a macro can stand.
            Kind::Word if is_outer && matches!(last[0], ")" | "]") => return None,
            _ => {}
        }
        last = [&rest[..length], last[0]];
        rest = rest[length..].trim_start();
    }
    Some(names)
}

/// Whether a `{` after this text starts a function, and not a struct with attributes.
fn opens_body(head: &str) -> bool {
    head.ends_with(')') && !(head.ends_with("))") && head.contains("__attribute"))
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
                found.fixed.push(here..at);
                let is_between = depth == 0 && at <= cursor;
                start = if is_between && text[start..here].trim().is_empty() { at } else { start };
            }
            [b'{', ..] => {
                body = if depth == 0 { opens_body(text[start..here].trim_end()).then_some(here) } else { body };
                depth += 1;
            }
            [b'}', ..] => {
                depth = depth.saturating_sub(1);
                let Some(opening) = body.take_if(|_| depth == 0) else { continue };
                if at > cursor {
                    return Outline { own: start..at, ..found };
                }
                found.add(std::mem::replace(&mut start, at)..opening + 1, at);
            }
            [b';', ..] if depth == 0 && at <= cursor => found.add(std::mem::replace(&mut start, at)..at, at),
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
