//! Gives the variables of a function their registers, and the rest their places in its frame.

use ag_assembler::rcma::{Address, Operand, Register};
use ag_core::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::form::{Form, based_on};
use crate::c::semantics::declaration::MAX_OBJECT_BYTES;
use crate::c::semantics::environment::Environment;
use crate::c::semantics::scheme::{Scheme, Size};
use crate::c::semantics::shape::Shape;
use crate::c::semantics::types::{Kind, Type};

/// Objects are told apart by where they are declared, or by the expression that makes them.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Need {
    /// A scalar variable of this many bytes. It gets a register unless its address is taken.
    Scalar(Span, u64),
    /// Memory of this size and alignment.
    Memory(Span, u64, u64),
    /// An array of variable length, whose address is in a register.
    Array(Span),
    /// A register for the size of the array that this declarator derives.
    Size(Span),
    /// Memory for an expression's value, of this size and alignment.
    Temporary(Span, u64, u64),
    Address(Span),
    /// The function calls `alloca`.
    Alloca,
}

/// The data stack has this alignment. An object that needs more has its address in a register.
pub(super) const STACK_ALIGN: u64 = 16;

impl Need {
    pub(crate) fn variable<'a>(declared: Span, ty: Type<'a>, scope: &Environment<'a>) -> Self {
        match room(ty, scope) {
            _ if ty.variable().is_some() => Self::Array(declared),
            (size, align) if ty.is_scalar() && align <= size => Self::Scalar(declared, size),
            // The x86-64 ABI aligns an array variable of 16 bytes or more to 16.
            (size @ 16.., align) if ty.decays() => Self::Memory(declared, size, align.max(16)),
            (size, align) => Self::Memory(declared, size, align),
        }
    }

    /// Where the variable that has it is declared.
    pub(crate) fn declared(self) -> Option<Span> {
        if let Self::Scalar(declared, _) | Self::Memory(declared, ..) = self { Some(declared) } else { None }
    }

    pub(crate) fn temporary<'a>(made: Span, ty: Type<'a>, scope: &Environment<'a>) -> Self {
        let (size, align) = room(ty, scope);
        Self::Temporary(made, size, align)
    }
}

/// An object that is too large has an error of its own.
fn room<'a>(ty: Type<'a>, scope: &Environment<'a>) -> (u64, u64) {
    (scope.size_of(ty).filter(|&size| size <= MAX_OBJECT_BYTES).unwrap_or(0), scope.align_of(ty))
}

#[derive(Debug, Default)]
pub(crate) struct Frame {
    pub(crate) optimise: bool,
    homes: FxHashMap<Span, Form>,
    pub(super) size: u64,
    /// The register of each argument, in order.
    pub(super) arguments: Vec<Register>,
    /// The parameters of an old-style definition, which arrive promoted: from the first shape to their own.
    pub(super) narrowed: Vec<(Register, Shape, Shape)>,
    /// The objects that need more than the stack's alignment: their registers, their room, and that alignment.
    pub(super) aligned: Vec<(Register, Address, u64)>,
    /// Holds the top of the data stack below all arrays of variable length, if those may be released.
    pub(super) floor: Option<Register>,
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
        let parameters = function.function().map_or(&[][..], |function| function.listed);
        for need in needs.clone() {
            let (object, home) = match *need {
                _ if need.declared().is_some_and(|declared| parameters.iter().any(|it| it.span == declared)) => {
                    continue;
                }
                Need::Scalar(variable, _) if !addressed.contains(&variable) => {
                    (variable, Form::register(frame.next_register()))
                }
                Need::Scalar(variable, size) => (variable, Form::Memory(frame.reserve(size, size))),
                // A struct that a call returns straight into an argument needs no second copy.
                Need::Temporary(object, ..) if frame.homes.contains_key(&object) => continue,
                Need::Memory(object, size, align) | Need::Temporary(object, size, align) => {
                    (object, Form::Memory(frame.reserve(size, align)))
                }
                Need::Array(variable) => (variable, Form::Memory(based_on(frame.next_register()))),
                Need::Size(declarator) => (declarator, Form::register(frame.next_register())),
                Need::Address(_) | Need::Alloca => continue,
            };
            frame.homes.insert(object, home);
        }
        if needs.clone().any(|need| matches!(need, Need::Array(_)))
            && !needs.clone().any(|need| matches!(need, Need::Alloca))
        {
            frame.floor = Some(frame.next_register());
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
        self.arguments.extend((self.first_free..).take(function.defined().len()).map(Register::new));
        let first = self.first_free;
        self.first_free += function.defined().len() as i32;
        for (parameter, register) in function.defined().iter().zip((first..).map(Register::new)) {
            if function.parameters.is_none() && parameter.ty.is_scalar() {
                self.narrowed.push((register, parameter.ty.as_argument().shape(), parameter.ty.shape()));
            }
            let home = if parameter.ty.is_record() {
                Form::Memory(based_on(register))
            } else if addressed.contains(&parameter.span) {
                let size = if matches!(parameter.ty.kind, Kind::LongDouble) { 16 } else { 8 };
                let address = self.reserve(size, size);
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
        if align > STACK_ALIGN {
            let (register, room) = (self.next_register(), self.reserve(size + align, STACK_ALIGN));
            self.aligned.push((register, room, align));
            return based_on(register);
        }
        let offset = self.size.next_multiple_of(align);
        self.size = offset + size;
        Address { offset: offset as i32, ..based_on(Register::FRAME) }
    }

    pub(crate) fn home(&self, object: Span) -> Form {
        self.homes.get(&object).copied().unwrap_or(Form::Nothing)
    }

    /// A size as a number, or as the register that holds it.
    pub(crate) fn size(&self, size: Size) -> Operand {
        match size {
            Size::Fixed(bytes) => Operand::Integer(bytes as i64),
            Size::Variable(declarator) => self.home(declarator).operand(),
        }
    }

    pub(crate) fn placed(&self, scheme: Scheme) -> Scheme<Operand> {
        scheme.map(|size| self.size(size))
    }

    pub(crate) fn is_too_large(&self) -> bool {
        self.size > MAX_OBJECT_BYTES
    }
}
