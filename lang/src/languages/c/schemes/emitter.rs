//! Appends the instructions that turn one form into another.

use ag_assembler::Name;
use ag_assembler::rcma::Line::{self, *};
use ag_assembler::rcma::{Address, Constant, Operand, Operator, Register, Width};
use ag_core::Span;

use super::bits;
use super::form::{Code, Form, based_on};
use crate::c::semantics::folding::Known;
use crate::c::semantics::scheme::Scheme;
use crate::c::semantics::shape::Shape;

/// The code of one node, while it is being put together.
pub(crate) struct Emitter {
    pub(super) code: Code,
    span: Span,
    pub(super) optimise: bool,
    /// The first free register of the node.
    register: i32,
}

/// The comparison that gives the same result with its operands swapped, or the operator itself if it commutes.
fn mirrored(operator: Operator) -> Option<Operator> {
    use Operator::*;
    Some(match operator {
        Add | Mul | And | Or | Xor | Eq | Neq => operator,
        Le => Gr,
        Gr => Le,
        Leq => Geq,
        Geq => Leq,
        Sub | Div | Mod | Shl | Shr => return None,
    })
}

fn known(operand: Operand, shape: Shape) -> Option<Known> {
    match operand {
        Operand::Register(_) => None,
        Operand::Integer(value) => Some(Known::new(Constant::Integer(value), shape)),
        Operand::Float(value) => Some(Known::new(Constant::Float(value), shape)),
    }
}

fn zero(shape: Shape) -> Operand {
    if shape.is_float() { Operand::Float(0.0) } else { Operand::Integer(0) }
}

impl Emitter {
    pub(crate) fn after(code: Code, span: Span, optimise: bool, register: i32) -> Self {
        Self { code, span, optimise, register }
    }

    /// The n-th free register, from 0. A scheme uses five at most, and those above them serve bit-fields.
    pub(super) fn free(&self, n: i32) -> Register {
        Register::new(self.register + n)
    }

    pub(super) fn emit(&mut self, line: Line) {
        if matches!(
            line,
            Load(..) | Store(..) | Copy(..) | Call(_) | Invoke(..) | Binary(Operator::Div | Operator::Mod, ..)
        ) {
            self.code.push(At(self.span));
        }
        self.code.push(line);
    }

    /// Computes a form into a register, as it is.
    pub(super) fn compute(&mut self, form: Form, shape: Shape, target: Register) {
        let line = match form {
            Form::Nothing => return,
            Form::Value(Operand::Register(source)) if source == target => return,
            Form::Value(Operand::Register(source)) => Move(target, source),
            Form::Value(Operand::Integer(value)) => Loadc(target, Constant::Integer(value)),
            Form::Value(Operand::Float(value)) => Loadc(target, Constant::Float(value)),
            Form::Memory(address) if shape != Shape::Block => Load(shape.width(), target, address),
            Form::Memory(address) | Form::Pointer(address) => match address {
                Address { symbol: Some(symbol), index: None, offset, .. } => {
                    Loadc(target, Constant::Address(symbol, offset.into()))
                }
                Address { base: Some(base), index: None, offset: 0, .. } => {
                    return self.compute(Form::register(base), shape, target);
                }
                _ => Lea(target, address),
            },
            Form::Field(address, field) => {
                let lines = bits::load(address, field, shape.is_signed(), target, [self.free(5), self.free(6)]);
                return lines.into_iter().for_each(|line| self.emit(line));
            }
            Form::Distant(symbol, offset) => Loadc(target, Constant::Address(symbol, offset)),
            Form::Unary(prefix, width, source) => Unary(prefix, width, target, source),
            Form::Binary(operator, width, left, right) => Binary(operator, width, target, left, right),
        };
        self.emit(line);
    }

    /// A register that holds the value: its own if it has one, or else `scratch`.
    pub(super) fn held(&mut self, form: Form, shape: Shape, scratch: Register) -> Register {
        match form {
            Form::Value(Operand::Register(register)) => register,
            Form::Pointer(Address { base: Some(base), index: None, offset: 0, .. }) if base != Register::FRAME => base,
            _ => {
                self.compute(form, shape, scratch);
                scratch
            }
        }
    }

    /// Converts a value into `target`, which only the last instruction writes.
    pub(super) fn convert(&mut self, form: Form, from: Shape, to: Shape, target: Register, scratch: Register) {
        if from.is_also(to) {
            return self.compute(form, from, target);
        }
        if let Form::Value(number) = form
            && let Some(number) = known(number, from)
        {
            return self.compute(Form::known(number.converted(to)), to, target);
        }
        let source = self.held(form, from, scratch);
        self.emit(match to {
            Shape::Bool => Binary(Operator::Neq, from.promoted(), target, source, zero(from)),
            _ => Convert(from.width(), to.width(), target, source),
        });
    }

    /// Converts a value, in place if it needs no instruction. No register above `scratch` stays in use.
    pub(super) fn operand(&mut self, form: Form, from: Shape, to: Shape, scratch: Register) -> Operand {
        match form {
            Form::Value(Operand::Register(register))
                if self.optimise && from.is_also(to) && register.number() <= scratch.number() =>
            {
                Operand::Register(register)
            }
            Form::Value(number @ (Operand::Integer(_) | Operand::Float(_))) if self.optimise => {
                Form::known(known(number, from).and_then(|number| number.converted(to))).operand()
            }
            _ => {
                self.convert(form, from, to, scratch, scratch);
                Operand::Register(scratch)
            }
        }
    }

    /// A pointer, or the address of a block, as an address that an offset can still be added to.
    pub(super) fn address(&mut self, form: Form, shape: Shape, may_index: bool, scratch: Register) -> Address {
        match (form, shape) {
            (Form::Pointer(address), _) | (Form::Memory(address), Shape::Block)
                if self.optimise
                    && (may_index || address.index.is_none())
                    && address.offset.unsigned_abs() < 1 << 30 =>
            {
                address
            }
            _ => {
                let pointer = self.operand(form, shape, Shape::POINTER, scratch);
                based_on(self.held(Form::Value(pointer), Shape::POINTER, scratch))
            }
        }
    }

    pub(super) fn branch(&mut self, form: Form, shape: Shape, when: bool, to: Name, scratch: Register) {
        match form {
            Form::Binary(operator, width, left, right) if self.optimise && operator.is_comparison() => {
                return self.emit(Branch(when, operator, width, left, right, to));
            }
            Form::Value(operand) if self.optimise => {
                if let Some(number) = known(operand, shape) {
                    if number.is_true() == when {
                        self.emit(Jump(to));
                    }
                    return;
                }
            }
            _ => {}
        }
        let value = self.operand(form, shape, shape, scratch);
        let value = self.held(Form::Value(value), shape, scratch);
        self.emit(match (shape.is_float(), when) {
            (true, _) => Branch(when, Operator::Neq, shape.width(), value, zero(shape), to),
            (false, true) => Jumpnz(value, to),
            (false, false) => Jumpz(value, to),
        });
    }

    /// A binary operation on delivered operands. `scratch` has a register for each that it may overwrite.
    pub(super) fn operation(
        &mut self,
        operator: Operator,
        scheme: Scheme<Operand>,
        left: Form,
        right: Form,
        scratch: [Register; 2],
    ) -> Form {
        match scheme {
            Scheme::Plain(width) => match (left.operand(), right.operand(), mirrored(operator)) {
                (number @ (Operand::Integer(_) | Operand::Float(_)), Operand::Register(register), Some(mirrored)) => {
                    Form::Binary(mirrored, width, register, number)
                }
                (_, right, _) => {
                    Form::Binary(operator, width, self.held(left, Shape::Number(width), scratch[0]), right)
                }
            },
            Scheme::Offset { size, swapped: false } => {
                self.offset(left.address(), right, size, operator == Operator::Sub, scratch[1])
            }
            Scheme::Offset { size, swapped: true } => self.offset(right.address(), left, size, false, scratch[0]),
            Scheme::Difference { size } => {
                let bytes = self.operation(Operator::Sub, Scheme::Plain(Width::I64), left, right, scratch);
                if size == Operand::Integer(1) {
                    return bytes;
                }
                Form::Binary(Operator::Div, Width::I64, self.held(bytes, Shape::LONG, scratch[0]), size)
            }
        }
    }

    fn offset(&mut self, base: Address, count: Form, size: Operand, backwards: bool, scratch: Register) -> Form {
        let Operand::Integer(size) = size else {
            let count = self.held(count, Shape::LONG, scratch);
            self.emit(Binary(Operator::Mul, Width::I64, scratch, count, size));
            return self.offset(base, Form::register(scratch), Operand::Integer(1), backwards, scratch);
        };
        let step = if backwards { -size } else { size };
        if let Form::Value(Operand::Integer(count)) = count
            && let Some(offset) =
                count.checked_mul(step).and_then(|bytes| base.offset.checked_add(i32::try_from(bytes).ok()?))
        {
            return Form::Pointer(Address { offset, ..base });
        }
        let count = self.held(count, Shape::LONG, scratch);
        let index = match u32::try_from(step) {
            Ok(scale) => (count, scale),
            Err(_) => (
                self.held(Form::Binary(Operator::Mul, Width::I64, count, Operand::Integer(step)), Shape::LONG, scratch),
                1,
            ),
        };
        Form::Pointer(Address { index: Some(index), ..base })
    }

    /// Puts a converted value in its place. For a block, the value is the address to copy from.
    pub(super) fn store(&mut self, place: Form, shape: Shape, value: Operand, size: u64, scratch: [Register; 2]) {
        match (place, shape) {
            (Form::Memory(address), Shape::Block) => {
                let from = self.held(Form::Value(value), Shape::POINTER, scratch[0]);
                let to = self.held(Form::Pointer(address), Shape::POINTER, scratch[1]);
                self.emit(Copy(to, from, size as u32));
            }
            (Form::Memory(address), _) => {
                let narrowed =
                    known(value, shape).map_or(value, |number| Form::known(number.converted(shape)).operand());
                self.emit(Store(shape.width(), narrowed, address));
            }
            (Form::Field(address, field), _) => {
                let value = self.held(Form::Value(value), shape, self.free(7));
                bits::store(address, field, value, [self.free(5), self.free(6)])
                    .into_iter()
                    .for_each(|line| self.emit(line));
            }
            (Form::Value(Operand::Register(variable)), _) => self.compute(Form::Value(value), shape, variable),
            _ => {}
        }
    }

    /// Calls a function of the machine's library, which takes its arguments by window in either convention. The result is
    /// in the first free register.
    pub(super) fn invoke(&mut self, function: &str, arguments: &[Form]) -> Register {
        (1..).zip(arguments).for_each(|(n, &argument)| self.compute(argument, Shape::POINTER, self.free(n)));
        self.emit(Invoke(self.free(0), Some(Name::new(function))));
        self.free(0)
    }
}
