//! C code, as far as it takes to find the end of an action and what the action does.

use rustc_hash::FxHashMap;

const MAX_EXPANDED_TOKENS: usize = 10_000;

/// The next token and what follows it. A line end is a token; blanks and comments are none.
fn token(text: &str) -> Option<(&str, &str)> {
    let mut text = text;
    loop {
        text = text.trim_start_matches(|c: char| c != '\n' && c.is_whitespace());
        text = match text.as_bytes() {
            [b'/', b'*', ..] => text[2..].split_once("*/").map_or("", |it| it.1),
            [b'/', b'/', ..] => &text[text.find('\n').unwrap_or(text.len())..],
            [b'\\', b'\n', ..] => &text[2..],
            _ => break,
        };
    }
    let (first, is_word) = (text.chars().next()?, |c: char| c.is_alphanumeric() || c == '_');
    let mut is_escaped = false;
    let mut closes = |c: char| {
        let is_plain = !std::mem::take(&mut is_escaped);
        is_escaped = is_plain && c == '\\';
        is_plain && (c == first || c == '\n')
    };
    Some(
        text.split_at(match first {
            '"' | '\'' => text[1..]
                .find(&mut closes)
                .map_or(text.len(), |end| end + 1 + usize::from(!text[end + 1..].starts_with('\n'))),
            _ if is_word(first) => text.find(|c| !is_word(c)).unwrap_or(text.len()),
            _ => first.len_utf8(),
        }),
    )
}

/// The tokens up to the first line end outside braces, and the text after that. There is none if a brace stays open.
pub(super) fn statement(mut text: &str) -> Option<(Vec<&str>, &str)> {
    let (mut tokens, mut depth) = (Vec::new(), 0_usize);
    while let Some((next, rest)) = token(text) {
        text = rest;
        match next {
            "\n" if depth == 0 => return Some((tokens, text)),
            "\n" => continue,
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        tokens.push(next);
    }
    (depth == 0).then_some((tokens, ""))
}

/// The tokens within the bracket that `tokens` begin with, and those after it.
pub(super) fn bracketed<'t, 'c>(tokens: &'t [&'c str]) -> Option<(&'t [&'c str], &'t [&'c str])> {
    let mut depth = 0;
    let closes = |token: &&str| {
        depth += i32::from(["(", "{"].contains(token)) - i32::from([")", "}"].contains(token));
        depth == 0
    };
    let end = tokens.iter().position(closes).filter(|&end| end > 0)?;
    Some((&tokens[1..end], &tokens[end + 1..]))
}

/// The macros of the file that return or change the start condition: their parameters, if they have any, and their bodies.
#[derive(Default)]
pub(super) struct Macros<'c>(FxHashMap<&'c str, (Option<Vec<&'c str>>, Vec<&'c str>)>);

impl<'c> Macros<'c> {
    pub(super) fn of(file: &'c str) -> Self {
        let mut macros = Self::default();
        for (at, _) in
            file.match_indices("define").filter(|(at, _)| file[..*at].trim_end_matches([' ', '\t']).ends_with('#'))
        {
            let Some((name, rest)) = token(&file[at + "define".len()..]) else { continue };
            let has_parameters = rest.starts_with('(');
            let line = std::iter::successors(token(rest), |(_, after)| token(after)).map(|(next, _)| next);
            let tokens = Vec::from_iter(line.take_while(|token| *token != "\n").take(MAX_EXPANDED_TOKENS));
            let (parameters, body) =
                bracketed(&tokens).filter(|_| has_parameters).map_or((None, &tokens[..]), |it| (Some(it.0), it.1));
            if body.iter().any(|it| {
                ["return", "BEGIN", "yyless", "yymore", "yy_push_state", "yy_pop_state"].contains(it)
                    || macros.0.contains_key(it)
            }) {
                macros.0.insert(
                    name,
                    (parameters.map(|it| it.iter().copied().filter(|it| *it != ",").collect()), body.to_vec()),
                );
            }
        }
        macros
    }

    pub(super) fn expanded(&self, mut tokens: Vec<&'c str>) -> Vec<&'c str> {
        for _ in 0..100 {
            let Some(at) =
                tokens.iter().position(|it| self.0.contains_key(it)).filter(|_| tokens.len() < MAX_EXPANDED_TOKENS)
            else {
                break;
            };
            let (parameters, body) = &self.0[tokens[at]];
            let call = bracketed(&tokens[at + 1..]).filter(|_| parameters.is_some());
            let (inside, after) = call.unwrap_or((&[], &tokens[at + 1..]));
            let mut depth = 0;
            let arguments = Vec::from_iter(inside.split(|&token| {
                depth += i32::from(token == "(") - i32::from(token == ")");
                token == "," && depth == 0
            }));
            let argument = |name: &&str| arguments.get(parameters.as_ref()?.iter().position(|it| it == name)?).copied();
            let replaced = body
                .iter()
                .flat_map(|token| argument(token).unwrap_or(std::slice::from_ref(token)))
                .take(MAX_EXPANDED_TOKENS);
            tokens = tokens[..at].iter().chain(replaced).chain(after).copied().collect();
        }
        tokens
    }
}
