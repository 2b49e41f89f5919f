//! The bytes that a rule can begin with. The parser looks at them before it enters the rule.

use std::collections::BTreeMap;

use pest_meta::optimizer::OptimizedExpr;

/// A set of bytes, one bit each.
pub type Bytes = [u64; 4];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct First {
    bytes: Bytes,
    /// Whether it can succeed without consuming anything.
    is_nullable: bool,
}

impl First {
    const EMPTY_WORD: Self = Self { bytes: [0; 4], is_nullable: true };
    const UNKNOWN: Self = Self { bytes: [u64::MAX; 4], is_nullable: true };

    fn of(test: impl Fn(u8) -> bool) -> Self {
        let mut bytes = [0; 4];
        (0..=u8::MAX).filter(|&byte| test(byte)).for_each(|byte| bytes[usize::from(byte / 64)] |= 1 << (byte % 64));
        Self { bytes, is_nullable: false }
    }

    fn or(self, other: Self) -> Self {
        Self {
            bytes: std::array::from_fn(|word| self.bytes[word] | other.bytes[word]),
            is_nullable: self.is_nullable || other.is_nullable,
        }
    }
}

/// For each rule that has to consume something: a superset of the bytes that it can begin with.
pub(super) fn first_bytes<'g>(
    rules: impl Iterator<Item = (&'g String, &'g OptimizedExpr)> + Clone,
) -> BTreeMap<&'g str, Bytes> {
    let mut known: BTreeMap<_, _> = rules.clone().map(|(name, _)| (name.as_str(), First::default())).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (name, body) in rules.clone() {
            let found = first(body, &known);
            changed |= known.insert(name, found) != Some(found);
        }
    }
    known.into_iter().filter(|(_, first)| !first.is_nullable).map(|(name, first)| (name, first.bytes)).collect()
}

fn first(expr: &OptimizedExpr, known: &BTreeMap<&str, First>) -> First {
    use OptimizedExpr::*;
    match expr {
        Str(text) => text.bytes().next().map_or(First::EMPTY_WORD, |first| First::of(|byte| byte == first)),
        Insens(text) => {
            text.bytes().next().map_or(First::EMPTY_WORD, |first| First::of(|byte| byte.eq_ignore_ascii_case(&first)))
        }
        // UTF-8 keeps the order of characters in their first bytes.
        Range(low, high) => First::of(|byte| (low.bytes().next()..=high.bytes().next()).contains(&Some(byte))),
        Ident(name) => known.get(name.as_str()).copied().unwrap_or_else(|| built_in(name)),
        Seq(head, tail) => match first(head, known) {
            head if head.is_nullable => {
                let trivia = ["WHITESPACE", "COMMENT"].into_iter().filter_map(|name| known.get(name));
                let tail = first(tail, known);
                First { is_nullable: tail.is_nullable, ..trivia.fold(head.or(tail), |all, &trivia| all.or(trivia)) }
            }
            head => head,
        },
        Choice(one, other) => first(one, known).or(first(other, known)),
        Opt(inner) | Rep(inner) => first(inner, known).or(First::EMPTY_WORD),
        RepOnce(inner) | Push(inner) | NodeTag(inner, _) | RestoreOnErr(inner) => first(inner, known),
        PosPred(_) | NegPred(_) | PushLiteral(_) => First::EMPTY_WORD,
        Skip(_) | PeekSlice(..) => First::UNKNOWN,
    }
}

fn built_in(name: &str) -> First {
    match name {
        "SOI" | "EOI" | "DROP" => First::EMPTY_WORD,
        "PEEK" | "PEEK_ALL" | "POP" | "POP_ALL" => First::UNKNOWN,
        "NEWLINE" => First::of(|byte| matches!(byte, b'\n' | b'\r')),
        "ASCII_DIGIT" | "ASCII_NONZERO_DIGIT" | "ASCII_BIN_DIGIT" | "ASCII_OCT_DIGIT" => {
            First::of(|byte| byte.is_ascii_digit())
        }
        "ASCII_ALPHA" | "ASCII_ALPHA_LOWER" | "ASCII_ALPHA_UPPER" => First::of(|byte| byte.is_ascii_alphabetic()),
        "ASCII_ALPHANUMERIC" | "ASCII_HEX_DIGIT" => First::of(|byte| byte.is_ascii_alphanumeric()),
        _ => First::of(|_| true),
    }
}
