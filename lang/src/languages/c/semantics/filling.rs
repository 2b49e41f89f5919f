//! What the entries of an initialiser have filled so far, and what each adds.

use ag_assembler::rcma::Constant;
use ag_core::{Heap, Rope, Span, Symbol, code};

use super::checked::{Checked, refuse, reported};
use super::contents::Datum;
use super::cursor::{Cursor, Part};
use super::environment::Environment;
use super::folding::Known;
use super::literals::Text;

/// How many pieces the ranges of one designation may make.
const MAX_COPIES: u64 = 1 << 20;

/// The member that an entry has gone into, of the union at an offset.
#[derive(Clone, Copy, Debug)]
struct Choice<'a> {
    union: (u64, Symbol),
    member: u64,
    earlier: Option<&'a Choice<'a>>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Filled<'a> {
    /// Nothing from this offset on has been touched.
    pub(crate) reach: u64,
    latest: Option<&'a Choice<'a>>,
    /// The offset and size of the union that the last entry has taken from one member to another. It starts anew.
    pub(crate) switched: Option<(u64, u64)>,
}

impl std::fmt::Debug for Filled<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "up to byte {}", self.reach)
    }
}

impl<'a> Filled<'a> {
    /// As an entry goes to the place of a cursor.
    pub(crate) fn entering(self, scope: &Environment<'a>, cursor: &Cursor<'a>, arena: &'a Heap) -> Self {
        cursor.unions().fold(Self { switched: None, ..self }, |mut filled, (Part { ty, offset, .. }, member)| {
            let Some(union) = ty.tag().map(|tag| (offset, tag.identity)).filter(|_| member != u64::MAX) else {
                return filled;
            };
            let mut choices =
                std::iter::successors(filled.latest.filter(|_| offset < self.reach), |choice| choice.earlier);
            let before = choices.find(|choice| choice.union == union).map(|choice| choice.member);
            if before != Some(member) {
                filled.latest = Some(arena.alloc(Choice { union, member, earlier: filled.latest }));
                filled.switched = before.and(scope.size_of(ty)).map(|size| (offset, size)).or(filled.switched);
            }
            filled
        })
    }

    /// After the bytes with this offset and size have been touched.
    pub(crate) fn reaching(self, touched: Option<(u64, u64)>) -> Self {
        Self { reach: touched.map_or(0, |(offset, size)| offset.saturating_add(size)).max(self.reach), ..self }
    }
}

/// What an expression puts into a part of `size` bytes, if that is known before the program runs.
pub(crate) fn data<'a>(
    scope: &Environment<'a>,
    (part, size): (Part<'a>, u64),
    text: Option<&Text<'a>>,
    constant: Option<Known>,
    location: Option<Constant>,
) -> Option<Rope<Datum<'a>>> {
    let datum = match (text, part.ty.scalar_shape()) {
        (Some(text), _) => Datum::Bytes(part.offset, text.bytes.get(..size as usize).unwrap_or(text.bytes)),
        (None, Some(shape)) => match (constant?.converted(shape)?, part.bits) {
            (known, Some(bits)) => Datum::Field(part.offset, bits, known.integer()?),
            (known, None) => Datum::Scalar(part.offset, known),
        },
        (None, None) => {
            let pieces = scope.contents_at(location, size)?.into_iter().map(|datum| datum.moved(part.offset));
            return Some([Datum::Zero(part.offset, size)].into_iter().chain(pieces).collect());
        }
    };
    Some(code![datum])
}

/// A designator's range: how many elements it has, and their size.
pub(crate) type Range = (u64, u64);

pub(crate) fn range<'a>(
    scope: &Environment<'a>,
    cursor: &Cursor<'a>,
    ends: Option<(i128, i128)>,
    span: Span,
) -> Checked<Range> {
    match ends {
        None => reported(),
        Some((first, last)) if first > last => refuse(span, "this range is empty"),
        Some((first, last)) => Ok(((last - first + 1).try_into().unwrap_or(u64::MAX), cursor.stride(scope))),
    }
}

/// An entry fills the last element of its ranges. These are the distances back to all the others.
pub(crate) fn distances<'r>(
    ranges: impl Iterator<Item = &'r Range> + Clone,
    pieces: usize,
    span: Span,
) -> Checked<Vec<u64>> {
    match ranges.clone().fold(1_u64, |all, (count, _)| all.saturating_mul(*count)) {
        1 => Ok(Vec::new()),
        count if count.saturating_mul(pieces.max(1) as u64) > MAX_COPIES => {
            refuse(span, format!("these ranges make more than the limit of {MAX_COPIES} values"))
        }
        _ => {
            let widened = |near: Vec<u64>, &(count, size): &Range| {
                (0..count)
                    .flat_map(|index| near.iter().map(move |near| near.wrapping_add(index.wrapping_mul(size))))
                    .collect()
            };
            Ok(ranges.fold(vec![0], widened).split_off(1))
        }
    }
}
