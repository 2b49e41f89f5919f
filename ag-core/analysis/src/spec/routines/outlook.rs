//! What is known of a step before it runs. The parser uses it to spare most attempts their bookkeeping.

use index_vec::IndexSlice;

use super::step::{RoutineId, Step};
use crate::spec::grammar::Terminal;

/// A set of bytes, one bit each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bytes([u128; 2]);

impl Bytes {
    const ALL: Self = Self([u128::MAX; 2]);

    fn of(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.0[usize::from(byte / 128)] |= 1 << (byte % 128));
        set
    }

    fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    /// The first and the last byte of each run.
    pub fn runs(self) -> Vec<(u8, u8)> {
        let bytes: Vec<_> =
            (0..=u8::MAX).filter(|byte| self.0[usize::from(byte / 128)] >> (byte % 128) & 1 != 0).collect();
        bytes.chunk_by(|one, next| one + 1 == *next).map(|run| (run[0], run[run.len() - 1])).collect()
    }
}

/// Each field only grows as more is learnt about the routines.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Outlook {
    /// The bytes that a match can begin with, and maybe more.
    pub first: Bytes,
    /// Whether it can succeed without consuming anything.
    pub is_nullable: bool,
    pub can_fail: bool,
    /// Whether a failure can leave something behind, which then has to be undone.
    pub litters: bool,
}

impl Outlook {
    const EMPTY: Self = Self { first: Bytes([0; 2]), is_nullable: true, can_fail: false, litters: false };
    const TEST: Self = Self { can_fail: true, ..Self::EMPTY };

    pub(super) fn of(step: &Step, routines: &IndexSlice<RoutineId, [Self]>) -> Self {
        let of = |step| Self::of(step, routines);
        match step {
            Step::Terminal(terminal) => Self::of_terminal(terminal),
            Step::Call(id) => routines[*id],
            Step::Sequence(steps) => steps.iter().map(of).reduce(Self::then).unwrap_or(Self::EMPTY),
            Step::Choice(steps) => {
                steps.iter().map(of).reduce(Self::or).unwrap_or(Self { is_nullable: false, ..Self::TEST })
            }
            Step::Optional(inner) => of(inner).or(Self::EMPTY),
            Step::Look(..) => Self::TEST,
            Step::Repeat(None, inner) => Self { litters: false, ..of(inner) },
            Step::Repeat(Some(skip), inner) => of(inner).then(routines[*skip]),
            _ => of(&step.parts()[0]),
        }
    }

    /// The bytes to test for before an attempt, if that can spare one.
    pub fn guard(self) -> Option<Bytes> {
        (!self.is_nullable && self.first != Bytes::ALL).then_some(self.first)
    }

    fn then(self, next: Self) -> Self {
        Self {
            first: if self.is_nullable { self.first.or(next.first) } else { self.first },
            is_nullable: self.is_nullable && next.is_nullable,
            can_fail: self.can_fail || next.can_fail,
            litters: self.litters || next.can_fail,
        }
    }

    /// Only the last alternative is not undone where it fails.
    fn or(self, last: Self) -> Self {
        Self { first: self.first.or(last.first), is_nullable: self.is_nullable || last.is_nullable, ..last }
    }

    fn of_terminal(terminal: &Terminal) -> Self {
        let consuming = |first| Self { first, is_nullable: false, ..Self::TEST };
        let lead = |character: char| character.encode_utf8(&mut [0; 4]).as_bytes()[0];
        match terminal {
            Terminal::Str(text) | Terminal::Insensitive(text) if text.is_empty() => Self::EMPTY,
            Terminal::Str(text) => consuming(Bytes::of(text.bytes().take(1))),
            Terminal::Insensitive(text) => {
                let first = text.as_bytes()[0];
                consuming(Bytes::of([first.to_ascii_lowercase(), first.to_ascii_uppercase()]))
            }
            Terminal::Newline => consuming(Bytes::of(*b"\n\r")),
            Terminal::Class(class) if class == "ANY" => consuming(Bytes::ALL),
            // UTF-8 keeps the order of characters in their first bytes.
            Terminal::Range(..) | Terminal::Class(_) => consuming(terminal.ranges().map_or(Bytes::ALL, |ranges| {
                Bytes::of(ranges.into_iter().flat_map(|(low, high)| lead(low)..=lead(high)))
            })),
            Terminal::Start | Terminal::End | Terminal::Drop => Self::TEST,
            Terminal::PushLiteral(_) => Self::EMPTY,
            Terminal::Until(_) => Self { first: Bytes::ALL, ..Self::EMPTY },
            Terminal::Peek { .. } | Terminal::PeekSlice(..) => Self { first: Bytes::ALL, litters: true, ..Self::TEST },
        }
    }
}
