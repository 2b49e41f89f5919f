//! Gives the variables of a function their registers, and the rest their places in its frame.

use ag_assembler::rcma::{Address, Register};
use ag_core::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::form::{Form, based_on};
use crate::languages::c::semantics::declaration::MAX_OBJECT_BYTES;
use crate::languages::c::semantics::environment::Environment;
use crate::languages::c::semantics::shape::Shape;
use crate::languages::c::semantics::types::Type;

/// Objects are told apart by where they are declared, or by the expression that makes them.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Need {
    /// A scalar variable of this many bytes. It gets a register unless its address is taken.
    Scalar(Span, u64),
    /// Memory of this size and alignment.
    Memory(Span, u64, u64),
    Address(Span),
}

impl Need {
    pub(crate) fn variable<'a>(declared: Span, ty: Type<'a>, scope: &Environment<'a>) -> Self {
        match Self::temporary(declared, ty, scope) {
            Self::Memory(_, size, _) if ty.is_scalar() => Self::Scalar(declared, size),
            // The x86-64 ABI aligns an array variable of 16 bytes or more to 16.
            Self::Memory(_, size @ 16.., _) if ty.decays() => Self::Memory(declared, size, 16),
            need => need,
        }
    }

    pub(crate) fn temporary<'a>(made: Span, ty: Type<'a>, scope: &Environment<'a>) -> Self {
        // An object that is too large has an error of its own.
        Self::Memory(made, scope.size_of(ty).filter(|&size| size <= MAX_OBJECT_BYTES).unwrap_or(0), scope.align_of(ty))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Frame {
    pub(crate) optimise: bool,
    homes: FxHashMap<Span, Form>,
    pub(super) size: u64,
    /// The register of each argument, in order.
    pub(super) arguments: Vec<Register>,
    /// The parameters that go on from their register into memory.
    pub(super) spilled: Vec<(Register, Shape, Address)>,
    /// Holds the address to which a struct is returned.
    pub(super) result: Option<Register>,
    /// Holds the address of the arguments of `...`.
    pub(crate) varargs: Option<Register>,
    pub(crate) first_free: i32,
}

impl Frame {
    pub(crate) fn none(optimise: bool) -> Self {
        Self { optimise, ..Self::default() }
    }

    /// The lecture numbers the locals first. With register windows, the arguments arrive in the first registers.
    pub(crate) fn of<'n>(function: Type, needs: impl Iterator<Item = &'n Need> + Clone, optimise: bool) -> Self {
        let mut frame = Self { first_free: 1, ..Self::none(optimise) };
        let addressed = needs
            .clone()
            .filter_map(|need| if let Need::Address(variable) = need { Some(*variable) } else { None })
            .collect();
        if optimise {
            frame.add_parameters(function, &addressed);
        }
        for need in needs {
            let (object, home) = match *need {
                Need::Scalar(variable, _) if !addressed.contains(&variable) => {
                    (variable, Form::register(frame.next_register()))
                }
                Need::Scalar(variable, size) => (variable, Form::Memory(frame.reserve(size, size))),
                // A struct that a call returns straight into an argument needs no second copy.
                Need::Memory(object, ..) if frame.homes.contains_key(&object) => continue,
                Need::Memory(object, size, align) => (object, Form::Memory(frame.reserve(size, align))),
                Need::Address(_) => continue,
            };
            frame.homes.insert(object, home);
        }
        if !optimise {
            frame.add_parameters(function, &addressed);
        }
        frame
    }

    fn add_parameters(&mut self, function: Type, addressed: &FxHashSet<Span>) {
        let Some(function) = function.function() else { return };
        self.result = function.result.is_record().then(|| self.next_register());
        self.arguments.extend(self.result);
        for parameter in function.parameters.unwrap_or_default() {
            let register = self.next_register();
            self.arguments.push(register);
            let home = if parameter.ty.is_record() {
                Form::Memory(based_on(register))
            } else if addressed.contains(&parameter.span) {
                let address = self.reserve(8, 8);
                self.spilled.push((register, parameter.ty.shape(), address));
                Form::Memory(address)
            } else {
                Form::register(register)
            };
            self.homes.insert(parameter.span, home);
        }
        self.varargs = function.is_variadic.then(|| self.next_register());
    }

    fn next_register(&mut self) -> Register {
        self.first_free += 1;
        Register::new(self.first_free - 1)
    }

    fn reserve(&mut self, size: u64, align: u64) -> Address {
        let offset = self.size.next_multiple_of(align);
        self.size = offset + size;
        Address { offset: offset as i32, ..based_on(Register::FRAME) }
    }

    pub(crate) fn home(&self, object: Span) -> Form {
        self.homes.get(&object).copied().unwrap_or(Form::Nothing)
    }

    pub(crate) fn is_too_large(&self) -> bool {
        self.size > MAX_OBJECT_BYTES
    }
}
