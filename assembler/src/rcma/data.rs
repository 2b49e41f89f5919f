//! The initial contents of data objects.

use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;

use ag_vm::rcma::{Constant, Object, Operand, Relocation, Width};

use super::check;
use crate::name::Name;
use crate::symbols::Problem;

/// The most that a program's objects may take together.
const MAX_BYTES: u64 = 1 << 30;
const POINTER: u32 = 8;

#[derive(Default)]
pub(super) struct Data {
    objects: Vec<Object>,
    /// The latest object's, by offset, so that a later line can overwrite some.
    pointers: BTreeMap<u32, Relocation>,
    total: u64,
    /// The latest object has been reported, so what fills it is passed over.
    refused: bool,
}

impl Data {
    pub(super) fn open(&mut self, name: Name, size: u32) -> Result<(), Problem> {
        self.close();
        self.objects.push(Object { name: name.to_string(), size, bytes: Vec::new(), relocations: Vec::new() });
        self.refused = self.total + u64::from(size) > MAX_BYTES;
        if self.refused {
            return Err(Problem::about(name, "is too large: a program's data may take 1 GiB in all"));
        }
        self.total += u64::from(size);
        Ok(())
    }

    pub(super) fn set(&mut self, width: Width, offset: u32, constant: Constant) -> Result<(), Problem> {
        let mut number = match constant {
            Constant::Integer(value) => Operand::Integer(value),
            Constant::Float(value) => Operand::Float(value),
            Constant::Address(target, addend) if matches!(width, Width::I64 | Width::U64) => {
                self.zero(offset, POINTER)?;
                self.pointers.insert(offset, Relocation { offset, target, addend });
                return Ok(());
            }
            Constant::Address(..) => return Err(Problem::new("an address needs `.set.u64`".into())),
        };
        check::operand(&mut number, width)?;
        let bits = match number {
            Operand::Float(value) if width == Width::F32 => (value as f32).to_bits().into(),
            Operand::Float(value) => value.to_bits(),
            Operand::Integer(value) => value as u64,
            Operand::Register(_) => unreachable!("a number stays a number"),
        };
        self.write(offset, &bits.to_le_bytes()[..width.bytes() as usize])
    }

    pub(super) fn write(&mut self, offset: u32, new: &[u8]) -> Result<(), Problem> {
        if let Some((bytes, range)) = self.claim(offset, new.len())? {
            bytes.resize(bytes.len().max(range.end), 0);
            bytes[range].copy_from_slice(new);
        }
        Ok(())
    }

    pub(super) fn zero(&mut self, offset: u32, length: u32) -> Result<(), Problem> {
        if let Some((bytes, range)) = self.claim(offset, length as usize)? {
            let written = bytes.len();
            bytes[range.start.min(written)..range.end.min(written)].fill(0);
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Vec<Object> {
        self.close();
        self.objects
    }

    /// Checks that a range lies in the latest object, and drops the pointers that it touches.
    fn claim(&mut self, offset: u32, length: usize) -> Result<Option<Claim<'_>>, Problem> {
        let object = self.objects.last_mut().ok_or_else(|| Problem::new("there is no `.data` to fill".into()))?;
        let (Object { name, size, bytes, .. }, end) = (object, u64::from(offset) + length as u64);
        if end > u64::from(*size) {
            return Err(Problem::new(format!("this fills `{name}` up to byte {end}, but its size is {size}")));
        }
        if self.refused || length == 0 {
            return Ok(None);
        }
        while let Some((&at, _)) = self.pointers.range(offset.saturating_sub(POINTER - 1)..end as u32).next() {
            self.pointers.remove(&at);
        }
        Ok(Some((bytes, offset as usize..end as usize)))
    }

    fn close(&mut self) {
        if let Some(object) = self.objects.last_mut() {
            object.relocations = mem::take(&mut self.pointers).into_values().collect();
        }
    }
}

/// An object's bytes so far, and the range to fill.
type Claim<'a> = (&'a mut Vec<u8>, Range<usize>);
