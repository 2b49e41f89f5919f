//! Instruction sets and their interpreters, one module a machine.
//!
//! Every machine's loadable form is a [`Program`]. It runs on a [`Host`], which is all that it can reach
//! of the outside world, and ends with an [`Outcome`].
//!
//! ```
//! use ag_vm::r16::{Image, Instruction, Op};
//! use ag_vm::{Ending, Host, Program};
//!
//! let code = [(Op::Rea, 1, 0), (Op::Muli, 1, 6), (Op::Wrt, 1, 0), (Op::Brk, 0, 0)];
//! let mut image = Image::default();
//! code.into_iter().for_each(|(op, register, operand)| image.push(Instruction { op, register, operand }));
//!
//! let mut output = Vec::new();
//! let outcome = image.run(Host::new(&mut "7".as_bytes(), &mut output));
//! assert_eq!((outcome.ending, output), (Ending::Exit(0), b"42\n".to_vec()));
//! ```

pub mod am;
mod console;
mod outcome;
mod program;
pub mod r16;
pub mod rcma;

#[doc(hidden)]
pub use outcome::Missed;
pub use outcome::{Cause, Ending, Fault, Outcome};
pub use program::{Host, Program};
