//! Where the members of a struct or a union lie, as gcc has it on x86-64.

use ag_core::{Diagnostics, Span};

use super::checked::{Checked, refuse, reported};
use super::environment::Environment;
use super::shape::Bits;
use super::types::{Field, Integer, Type};

const MAX_ALIGN: i128 = 1 << 28;

/// What attributes and `#pragma pack` ask of a type, a member or an object. A number that is 0 asks nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Placement {
    pub(crate) is_packed: bool,
    pub(crate) align: u64,
    /// The part of that which `_Alignas` asks, under stricter rules.
    pub(super) standard_align: u64,
    /// The most that a member may be aligned to.
    cap: u64,
}

impl Placement {
    /// What one attribute asks, with a number or with the alignment of a type.
    pub(crate) fn of(word: &str, amount: Option<i128>, span: Span) -> Checked<Self> {
        let Some(amount) = amount else { return reported() };
        let (bytes, none) = (amount as u64, Self::default());
        match word {
            _ if !(0..=MAX_ALIGN).contains(&amount) || bytes.count_ones() > 1 => {
                refuse(span, format!("an alignment has to be a power of two up to {MAX_ALIGN}, and this is {amount}"))
            }
            "__packed" => Ok(Self { is_packed: true, ..none }),
            "__pack" => Ok(Self { cap: bytes, ..none }),
            "_Alignas" => Ok(Self { align: bytes, standard_align: bytes, ..none }),
            _ => Ok(Self { align: bytes, ..none }),
        }
    }

    pub(crate) fn with(self, other: Self) -> Self {
        Self {
            is_packed: self.is_packed || other.is_packed,
            align: self.align.max(other.align),
            standard_align: self.standard_align.max(other.standard_align),
            cap: self.cap.max(other.cap),
        }
    }

    /// The errors of an `_Alignas`, on something that may have one or not.
    pub(crate) fn check<'a>(self, scope: &Environment<'a>, ty: Type<'a>, is_allowed: bool, span: Span) -> Diagnostics {
        match self.standard_align {
            0 => Diagnostics::new(),
            _ if !is_allowed => {
                Diagnostics::error(span, "only an object in memory or a plain member can have `_Alignas`")
            }
            bytes if bytes < scope.align_of(ty) => {
                Diagnostics::error(span, format!("`_Alignas` cannot lower the alignment of `{ty}`"))
            }
            _ => Diagnostics::new(),
        }
    }
}

/// A member as it is declared.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Declared<'a> {
    pub(crate) field: Field<'a>,
    /// That of a bit-field.
    pub(crate) width: Option<u8>,
    pub(crate) placement: Placement,
}

/// The width of a bit-field.
pub(crate) fn width(scope: &Environment, field: Field, written: Option<i128>, span: Span) -> Checked<u8> {
    let (ty, Some(written)) = (field.ty, written.filter(|_| !field.ty.is_error())) else { return reported() };
    let most = match ty.integer().filter(|_| scope.size_of(ty).is_some()) {
        None => return refuse(field.span, format!("a bit-field needs an integer type, and `{ty}` is not one")),
        Some(Integer::Bool) => 1,
        Some(integer) => integer.shape().bits().into(),
    };
    match written {
        0 if field.name.is_some() => refuse(span, "a bit-field of width 0 cannot have a name"),
        0.. if written <= most => Ok(written as u8),
        _ => refuse(span, format!("a bit-field of type `{ty}` has 0 to {most} bits, not {written}")),
    }
}

pub(super) struct Arranged<'a> {
    /// Without the bit-fields that have no name.
    pub(super) fields: Vec<Field<'a>>,
    pub(super) size: u64,
    pub(super) align: u64,
}

/// Each member comes with its size, and those are small enough for any sum of them.
pub(super) fn arrange<'a>(
    scope: &Environment<'a>,
    members: &[(Declared<'a>, u64)],
    is_union: bool,
    whole: Placement,
) -> Arranged<'a> {
    let capped = |align: u64| if whole.cap == 0 { align } else { align.min(whole.cap) };
    let (mut end, mut align, mut starts) = (0_u64, whole.align.max(1), Vec::new());
    for &(Declared { field, width, placement }, size) in members {
        let (natural, is_packed) = (scope.align_of(field.ty), whole.is_packed || placement.is_packed);
        let own =
            capped(if is_packed && (width.is_none() || whole.cap == 0) { 1 } else { natural }.max(placement.align));
        let (free, bits) = (if is_union { 0 } else { end }, width.map_or(8 * size, u64::from));
        let start = match width {
            None => free.next_multiple_of(8 * own),
            Some(0) => free.next_multiple_of(8 * natural),
            // Unless it is packed, a bit-field does not cross from one unit of its type into the next.
            Some(_) => match free.next_multiple_of((8 * capped(placement.align)).max(1)) {
                next if is_packed || whole.cap != 0 || next % (8 * natural) + bits <= 8 * size => next,
                next => next.next_multiple_of(8 * natural),
            },
        };
        end = end.max(start + bits);
        if width.is_none() || field.name.is_some() {
            align = align.max(own);
            starts.push((field, width, start));
        }
    }
    let size = end.div_ceil(8).next_multiple_of(align);
    Arranged {
        fields: starts.into_iter().map(|(field, width, start)| placed(field, width, start, size)).collect(),
        size,
        align,
    }
}

/// A bit-field is read in one piece if the struct has room for that.
fn placed(field: Field, width: Option<u8>, start: u64, room: u64) -> Field {
    let Some(width) = width else { return Field { offset: start / 8, ..field } };
    let needed = (start % 8 + u64::from(width)).div_ceil(8);
    let bytes = Some(needed.next_power_of_two()).filter(|&bytes| bytes <= room.min(8)).unwrap_or(needed);
    let offset = (start / 8).min(room - bytes);
    let bits = Bits { bytes: bytes as u8, shift: (start - 8 * offset) as u8, width };
    Field { offset, bits: Some(bits), ty: Type { bits: width, ..field.ty }, ..field }
}
