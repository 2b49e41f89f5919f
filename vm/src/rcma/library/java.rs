//! What compiled Java calls: objects, arrays, casts and strings. Nothing is ever freed.
//!
//! | bytes | of an object | of a class or a primitive type |
//! |---|---|---|
//! | 0 to 8 | its class; for an array, that of its innermost elements | its superclass, or null |
//! | 8 to 16 | its rank, then the length of an array or a string | its name |
//! | from 16 | its fields, its elements or its UTF-8 | the size of an element, a flag, and its methods |

use super::call::{Call, Function};
use super::stop::{Stop, misuse};
use crate::console::Stream;
use crate::rcma::memory::Memory;

const HEADER: u64 = 16;
/// As in Java.
const MAX_RANK: usize = 255;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("__java_new", 2, |call| {
        let [class, size] = call.named();
        allocate(&mut call.process.memory, Type { class, rank: 0 }, 0, size.saturating_sub(HEADER))
    }),
    Function::variadic("__java_new_array", 3, new_array),
    Function::new("__java_arguments", 3, arguments),
    Function::new("__java_bad_index", 2, |call| element(&call.process.memory, call.arguments[0], call.arguments[1])),
    Function::new("__java_store", 3, store),
    Function::new("__java_cast", 3, |call| {
        check(call, call.arguments[0], Type::given(&call.arguments[1..]), "cast to")
    }),
    Function::new("__java_is_instance", 3, |call| {
        let (object, memory) = (call.arguments[0], &call.process.memory);
        Ok((object != 0 && Type::of(memory, object)?.widens(memory, Type::given(&call.arguments[1..]))?).into())
    }),
    Function::new("__java_join", 5, |call| {
        let ([left, right, left_format, right_format, class], memory) = (call.named(), &mut call.process.memory);
        let joined = [text(memory, left, left_format)?, text(memory, right, right_format)?].concat();
        string(memory, class, &joined)
    }),
    Function::new("__java_print_int", 2, |call| print(call, 0, b"")),
    Function::new("__java_print_boolean", 2, |call| print(call, 1, b"")),
    Function::new("__java_print_String", 2, |call| print(call, 2, b"")),
    Function::new("__java_println_int", 2, |call| print(call, 0, b"\n")),
    Function::new("__java_println_boolean", 2, |call| print(call, 1, b"\n")),
    Function::new("__java_println_String", 2, |call| print(call, 2, b"\n")),
    Function::new("__java_println", 1, |call| Ok(call.process.console.write(Stream::Output, b"\n").map(|()| 0)?)),
];

fn word(memory: &Memory, object: u64, offset: u64) -> Result<u64, Stop> {
    Ok(u64::from_le_bytes(memory.read(object.wrapping_add(offset))?))
}

fn half(memory: &Memory, object: u64, offset: u64) -> Result<u64, Stop> {
    Ok(u32::from_le_bytes(memory.read(object.wrapping_add(offset))?).into())
}

#[derive(Clone, Copy)]
struct Type {
    class: u64,
    rank: u64,
}

impl Type {
    fn given(arguments: &[u64]) -> Self {
        Self { class: arguments[0], rank: arguments[1] }
    }

    fn of(memory: &Memory, object: u64) -> Result<Self, Stop> {
        Ok(Self { class: word(memory, object, 0)?, rank: half(memory, object, 8)? })
    }

    fn element(self) -> Self {
        Self { rank: self.rank.saturating_sub(1), ..self }
    }

    fn size(self, memory: &Memory) -> Result<u64, Stop> {
        if self.rank == 0 { half(memory, self.class, 16) } else { Ok(8) }
    }

    fn widens(mut self, memory: &Memory, to: Self) -> Result<bool, Stop> {
        if self.rank != to.rank {
            return Ok(self.rank > to.rank && word(memory, to.class, 0)? == 0 && half(memory, to.class, 16)? == 8);
        }
        // Only assembly that is written by hand can make a class its own superclass.
        for _ in 0..1 << 24 {
            if self.class == to.class || self.class == 0 {
                break;
            }
            self.class = word(memory, self.class, 0)?;
        }
        Ok(self.class == to.class)
    }

    fn name(self, memory: &Memory) -> Result<String, Stop> {
        let name = String::from_utf8_lossy(memory.string(word(memory, self.class, 8)?)?);
        Ok(format!("`{name}{}`", "[]".repeat(MAX_RANK.min(self.rank as usize))))
    }
}

fn allocate(memory: &mut Memory, of: Type, length: u64, bytes: u64) -> Result<u64, Stop> {
    let object = memory
        .allocate(HEADER.saturating_add(bytes))
        .ok_or_else(|| misuse("out of memory; objects are never freed, and --memory sets the size"))?;
    memory.write(object, &(u128::from(of.class) | u128::from(of.rank | length << 32) << 64).to_le_bytes())?;
    Ok(object)
}

/// Takes a type and the lengths. All of those are checked, even behind a length of zero.
fn new_array(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    fn build(memory: &mut Memory, of: Type, lengths: &[u64]) -> Result<u64, Stop> {
        let array = allocate(memory, of, lengths[0], lengths[0].saturating_mul(of.element().size(memory)?))?;
        for index in (0..lengths[0]).take_while(|_| lengths.len() > 1) {
            let inner = build(memory, of.element(), &lengths[1..])?;
            memory.write(array + HEADER + 8 * index, &inner.to_le_bytes())?;
        }
        Ok(array)
    }
    match &call.arguments[2..] {
        lengths if lengths.len() > MAX_RANK => Err(misuse(format!("an array has at most {MAX_RANK} dimensions"))),
        lengths => match lengths.iter().find(|&&length| length > i32::MAX as u64) {
            Some(&length) => Err(misuse(format!("negative length: an array cannot have {} elements", length as i64))),
            None => build(&mut call.process.memory, Type::given(call.arguments), lengths),
        },
    }
}

/// The `String[]` for `argc` and `argv`, without the program's name.
fn arguments(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([count, values, class], memory) = (call.named(), &mut call.process.memory);
    let length = count.saturating_sub(1);
    let array = allocate(memory, Type { class, rank: 1 }, length, length.saturating_mul(8))?;
    for index in 0..length {
        let bytes = memory.string(word(memory, values, 8 * (index + 1))?)?.to_vec();
        let argument = string(memory, class, &bytes)?;
        memory.write(array + HEADER + 8 * index, &argument.to_le_bytes())?;
    }
    Ok(array)
}

/// The address of an element of an array of references.
fn element(memory: &Memory, array: u64, index: u64) -> Result<u64, Stop> {
    match half(memory, array, 12)? {
        length if index < length => Ok(array.wrapping_add(HEADER + 8 * index)),
        length => Err(misuse(format!("index {} is out of bounds for length {length}", index as i64))),
    }
}

fn store(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [array, index, value] = call.named();
    let (address, of) = (element(&call.process.memory, array, index)?, Type::of(&call.process.memory, array)?);
    check(call, value, of.element(), "stored in an array of")?;
    Ok(call.process.memory.write(address, &value.to_le_bytes()).map(|()| 0)?)
}

fn check(call: &Call<'_, '_>, object: u64, wanted: Type, action: &str) -> Result<u64, Stop> {
    let memory = &call.process.memory;
    if object == 0 || Type::of(memory, object)?.widens(memory, wanted)? {
        return Ok(object);
    }
    Err(misuse(format!(
        "an object of type {} cannot be {action} {}",
        Type::of(memory, object)?.name(memory)?,
        wanted.name(memory)?
    )))
}

/// The formats are `int`, `boolean` and `String`.
fn text(memory: &Memory, value: u64, format: u64) -> Result<Vec<u8>, Stop> {
    Ok(match (format, value) {
        (0, _) => (value as i32).to_string().into(),
        (1, _) => (value != 0).to_string().into(),
        (_, 0) => b"null".into(),
        _ => memory.bytes(value.wrapping_add(HEADER), half(memory, value, 12)?)?.into(),
    })
}

fn string(memory: &mut Memory, class: u64, bytes: &[u8]) -> Result<u64, Stop> {
    let string = allocate(memory, Type { class, rank: 0 }, bytes.len() as u64, bytes.len() as u64)?;
    Ok(memory.write(string + HEADER, bytes).map(|()| string)?)
}

fn print(call: &mut Call<'_, '_>, format: u64, end: &[u8]) -> Result<u64, Stop> {
    let line = [&text(&call.process.memory, call.arguments[1], format)?, end].concat();
    Ok(call.process.console.write(Stream::Output, &line).map(|()| 0)?)
}
