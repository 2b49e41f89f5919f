//! The values for a format: the rest of a call's arguments, or a `va_list`.

use crate::outcome::Cause;
use crate::rcma::library::call::Call;
use crate::rcma::memory::Memory;

/// The first word of a `va_list` of `<stdarg.h>`, whose second points to the next value. What does not start with it is
/// the row of values itself, as `varargs` gives it.
const LIST_MARK: u64 = 0x7473_696c_5f61_7680;

pub(super) enum Values<'c> {
    Passed(&'c [u64]),
    Row(u64),
    List(u64),
}

/// The address of a format, and the values for it.
pub(super) type Request<'c> = (u64, Values<'c>);

impl<'c> Values<'c> {
    pub(super) fn passed(call: &Call<'c, '_>, format: usize) -> Self {
        Self::Passed(&call.arguments[format + 1..])
    }

    pub(super) fn listed(call: &Call<'c, '_>, format: usize) -> Self {
        let list = call.arguments[format + 1];
        if call.process.memory.get(list) == Some(LIST_MARK.to_le_bytes()) { Self::List(list) } else { Self::Row(list) }
    }

    /// The value at a position from 1, or else the next one. Only a call knows that it has no more.
    pub(super) fn take(&mut self, memory: &mut Memory, position: Option<usize>) -> Result<Option<u64>, Cause> {
        let (skipped, taken) = position.map_or((0, 1), |position| (position - 1, 0));
        let row = match self {
            Self::Passed(values) => {
                let value = values.get(skipped).copied();
                *values = values.get(taken..).unwrap_or_default();
                return Ok(value);
            }
            Self::Row(row) => std::mem::replace(row, row.wrapping_add(8 * taken as u64)),
            Self::List(list) => {
                let row = memory.word(*list + 8)?;
                memory.set_word(*list + 8, row.wrapping_add(8 * taken as u64)).map(|()| row)?
            }
        };
        memory.word(row.wrapping_add((skipped as u64).wrapping_mul(8))).map(Some)
    }
}

/// Each function, and its twin with a `v` for a `va_list`. The number is the position of the format.
macro_rules! twins {
    ($($name:literal $format:literal = $print:expr;)*) => {
        &[$(
            Function::variadic($name, $format + 1, |call| $print(call, (call.arguments[$format], Values::passed(call, $format)))),
            Function::new(concat!("v", $name), $format + 2, |call| $print(call, (call.arguments[$format], Values::listed(call, $format)))),
        )*]
    };
}

pub(super) use twins;
