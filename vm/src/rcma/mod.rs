//! The R-CMa, the register C-machine: local and global registers of 64 bits, and a checked memory of bytes.

mod hint;
mod image;
mod instruction;
mod library;
mod machine;
mod memory;
mod operand;
#[doc(hidden)]
pub mod pure;
mod text;

pub use image::{Function, Image, Object, Relocation};
pub use instruction::Instruction;
pub use operand::{Address, Constant, Operand, Operator, Place, Prefix, Register, Width};
#[doc(hidden)]
pub use text::Spell;

/// Whether the machine provides a function of this name.
///
/// ```
/// assert_eq!(["printf", "fork"].map(ag_vm::rcma::is_library_function), [true, false]);
/// ```
pub fn is_library_function(name: &str) -> bool {
    library::find(name).is_some()
}

/// The name of the 8-byte object that a program defines to use the library's variable of this name, if there is one.
#[doc(hidden)]
pub fn library_variable(name: &str) -> Option<String> {
    library::variable_object(name)
}
