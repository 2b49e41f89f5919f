//! A linked program: what the assembler hands the machine.

use std::convert::Infallible;

use super::instruction::Instruction;
use super::operand::Place;

/// An R-CMa program. The assembler sees to it that every index, register and width in it is valid;
/// a jump's target or a function's entry is at most `code.len()`.
///
/// ```
/// use ag_vm::rcma::{Constant, Image, Instruction, Register};
/// use ag_vm::{Ending, Host, Program};
///
/// let code = vec![Instruction::Loadc(Register::new(0), Constant::Integer(7)), Instruction::Halt];
/// let image = Image { code, ..Image::default() };
/// assert_eq!(image.show(0).unwrap(), "loadc R0 7");
/// assert_eq!(image.run(Host::new(&mut std::io::empty(), &mut Vec::new())).ending, Ending::Exit(7));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Image {
    /// The instructions, by code address.
    pub code: Vec<Instruction>,
    /// All that can be called: functions, labels whose address is taken, and the library functions in use.
    pub functions: Vec<Function>,
    /// The static data.
    pub objects: Vec<Object>,
}

/// Something that a function pointer may point to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function {
    /// Its name in the assembly.
    pub name: String,
    /// Its code address, or `None` for the library function of this name.
    pub entry: Option<u32>,
}

/// A piece of static data, aligned to 16 bytes and to any power of two that divides its size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Object {
    /// Its name in the assembly.
    pub name: String,
    /// Its size in bytes.
    pub size: u32,
    /// Its first bytes; the rest are zero.
    pub bytes: Vec<u8>,
    /// The pointers to write over those bytes. They lie inside the object and do not overlap.
    pub relocations: Vec<Relocation>,
}

/// Eight bytes of an object that start out as an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relocation {
    /// Where they are in the object.
    pub offset: u32,
    /// What they point to.
    pub target: Place,
    /// Bytes to add to its address.
    pub addend: i64,
}

impl Image {
    /// The instruction at a code address as a listing shows it: jumps by address, functions and objects by name.
    pub fn show(&self, address: usize) -> Option<String> {
        let name = |place| match place {
            Place::Function(index) => self.functions.get(index as usize).map_or("?", |function| &function.name),
            Place::Object(index) => self.objects.get(index as usize).map_or("?", |object| &object.name),
        };
        let Ok(named) = self.code.get(address)?.resolve(|place| Ok::<_, Infallible>(name(place)), Ok);
        Some(named.to_string())
    }
}
