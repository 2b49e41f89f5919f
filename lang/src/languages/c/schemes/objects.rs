//! The schemes that make and fill automatic objects.

use ag_assembler::rcma::Line::{Binary, Clear};
use ag_assembler::rcma::{Operand, Operator, Register, Width};
use ag_core::Span;

use super::emitter::Emitter;
use super::form::{Code, Form};
use super::frame::{Frame, STACK_ALIGN};
use crate::c::semantics::environment::Varying;
use crate::c::semantics::scheme::Size;
use crate::c::semantics::shape::Shape;

pub(super) const ALLOCA: &str = "__builtin_alloca";

impl Emitter {
    /// A part of type `void` is one that the object has no room for.
    pub(crate) fn initialise(mut self, place: Form, shape: Shape, value: Operand, size: u64) -> Code {
        if shape != Shape::Void {
            self.store(place, shape, value, size, [self.free(0), self.free(1)]);
        }
        self.code
    }

    /// Zeroes some ranges of an object, by offset and size.
    pub(crate) fn clear(mut self, object: Form, ranges: impl Iterator<Item = (u64, u64)>) -> Code {
        for (offset, size) in ranges {
            if let Form::Value(Operand::Register(variable)) = object {
                self.compute(Form::Value(Operand::Integer(0)), Shape::LONG, variable);
            } else {
                let start = self.held(Form::Pointer(object.at(offset).address()), Shape::POINTER, self.free(0));
                self.emit(Clear(start, size as u32));
            }
        }
        self.code
    }

    /// Copies a part that has been filled to those that lie some distances before it.
    pub(crate) fn repeat(mut self, part: Form, shape: Shape, size: u64, distances: &[u64]) -> Code {
        let value = Operand::Register(self.held(part, shape, self.free(0)));
        for distance in distances {
            self.store(part.at(distance.wrapping_neg()), shape, value, size, [self.free(0), self.free(1)]);
        }
        self.code
    }

    /// Works out the size of the array of variable length that a declarator derives.
    pub(crate) fn measure(mut self, frame: &Frame, declarator: Span, length: Operand, element: Size) -> Code {
        if let Operand::Register(size) = frame.size(Size::Variable(declarator)) {
            let length = self.held(Form::Value(length), Shape::LONG, size);
            self.emit(Binary(Operator::Mul, Width::I64, size, length, frame.size(element)));
        }
        self.code
    }

    /// Rounds an address up, into the register that is an object's home.
    pub(super) fn align(&mut self, home: Register, start: Form, align: u64) {
        self.compute(start, Shape::POINTER, home);
        if align > STACK_ALIGN {
            self.emit(Binary(Operator::Add, Width::U64, home, home, Operand::Integer(align as i64 - 1)));
            self.emit(Binary(Operator::And, Width::U64, home, home, Operand::Integer(-(align as i64))));
        }
    }

    /// Makes room for the array `own`, right above the latest that is still in scope. So the arrays of blocks that have
    /// ended are released without any code on the ways out. What `alloca` has given must stay, and then they all do.
    pub(crate) fn allocate(mut self, frame: &Frame, own: &Varying, align: u64, is_zeroed: bool) -> Code {
        let extent = |array: &Varying| {
            Some((frame.home(array.declared).address().base?, frame.size(Size::Variable(array.size?))))
        };
        let Some((home, size)) = extent(own) else { return self.code };
        if let Some(floor) = frame.floor {
            let below = Varying::chain(Some(own)).skip(1).find_map(extent);
            let top = below
                .map_or(Form::register(floor), |(start, size)| Form::Binary(Operator::Add, Width::U64, start, size));
            self.invoke("__stack_release", &[top]);
        }
        let padded = match size {
            Operand::Register(size) if align > STACK_ALIGN => {
                Form::Binary(Operator::Add, Width::U64, size, Operand::Integer(align as i64))
            }
            _ => Form::Value(size),
        };
        let start = self.invoke(ALLOCA, &[padded]);
        self.align(home, Form::register(start), align);
        if is_zeroed {
            self.invoke("__builtin_bzero", &[Form::register(home), Form::Value(size)]);
        }
        self.code
    }
}
