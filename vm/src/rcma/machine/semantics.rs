//! What each operation does.

use super::calls::{Convention, LibraryCall};
use super::lower::Callee;
use super::operation::{Field, Opcode};
use super::processor::{Break, Processor};
use super::scalar::Scalar;
use super::verified::Position;
use crate::outcome::Cause;
use crate::rcma::library::{self, Call, Function, Process, Stop};

/// How an operation has moved on.
pub(super) enum Flow {
    Next,
    Jumped,
    /// Not yet: a `Switch` has chosen this case, and [`Interpreter::take_case`] goes there.
    Case(u64),
}

/// An operation moves on only once it has succeeded, so after a fault `at` is the culprit.
pub(super) type Done = Result<Flow, Break>;

/// No method that takes this may be left out of line: its fields must live in the host's registers.
pub(super) struct Interpreter<'r, 'c, 'h> {
    pub(super) processor: &'r mut Processor<'c>,
    pub(super) process: &'r mut Process<'h>,
    pub(super) at: Position<'c>,
    /// Within a superinstruction: the latest result, and the field of this operation that is known to name it.
    pub(super) result: u64,
    pub(super) fed: Option<Field>,
}

impl Interpreter<'_, '_, '_> {
    #[inline(always)]
    pub(super) fn a(&self) -> u64 {
        if matches!(self.fed, Some(Field::A)) { self.result } else { self.at.a() }
    }

    #[inline(always)]
    pub(super) fn b(&self) -> u64 {
        if matches!(self.fed, Some(Field::B)) { self.result } else { self.at.b() }
    }

    #[inline(always)]
    pub(super) fn c(&self) -> u64 {
        if matches!(self.fed, Some(Field::C)) { self.result } else { self.at.c() }
    }

    #[inline(always)]
    pub(super) fn immediate(&self) -> u64 {
        self.at.operation().constant
    }

    #[inline(always)]
    fn advance(&mut self) -> Done {
        self.at = self.at.next();
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn produce(&mut self, result: impl Scalar) -> Done {
        self.result = result.to_register();
        self.at.set_a(self.result);
        self.advance()
    }

    #[inline(always)]
    pub(super) fn constant(&mut self) -> Done {
        self.produce(self.immediate())
    }

    #[inline(always)]
    pub(super) fn unary<S: Scalar, T: Scalar>(&mut self, function: impl Fn(S) -> T) -> Done {
        self.produce(function(S::from_register(self.b())))
    }

    #[inline(always)]
    pub(super) fn binary<L: Scalar, R: Scalar, T: Scalar>(&mut self, right: u64, function: impl Fn(L, R) -> T) -> Done {
        self.produce(function(L::from_register(self.b()), R::from_register(right)))
    }

    #[inline(always)]
    pub(super) fn divide<T: Scalar>(&mut self, divisor: u64, function: impl Fn(T, T) -> T) -> Done {
        if T::from_register(divisor).to_register() == 0 {
            return Err(Cause::DivisionByZero.into());
        }
        self.binary(divisor, function)
    }

    /// The dividend, and what makes a shift by the constant round it towards zero.
    #[inline(always)]
    fn biased<T: Scalar>(&self) -> (i64, i64) {
        let dividend = T::from_register(self.b()).to_register() as i64;
        (dividend, (dividend >> 63) & (self.immediate() as i64 - 1))
    }

    #[inline(always)]
    pub(super) fn divide_by_power<T: Scalar>(&mut self) -> Done {
        let (dividend, bias) = self.biased::<T>();
        self.produce((dividend + bias).wrapping_shr(self.immediate().trailing_zeros()))
    }

    #[inline(always)]
    pub(super) fn modulo_power<T: Scalar>(&mut self) -> Done {
        let (dividend, bias) = self.biased::<T>();
        self.produce(((dividend + bias) & (self.immediate() as i64 - 1)) - bias)
    }

    #[inline(always)]
    pub(super) fn get_global(&mut self) -> Done {
        self.produce(self.processor.globals[self.immediate() as usize])
    }

    #[inline(always)]
    pub(super) fn set_global(&mut self) -> Done {
        self.processor.globals[self.at.operation().constant as usize] = self.a();
        self.advance()
    }

    #[inline(always)]
    pub(super) fn increment(&mut self) -> Done {
        self.produce(i32::from_register(self.a()).wrapping_add(1))
    }

    #[inline(always)]
    fn address<const BASE: bool, const INDEX: bool>(&self, scale: usize) -> u64 {
        let base = if BASE { self.b() } else { 0 };
        let index = if INDEX { self.c().wrapping_mul(scale as u64) } else { 0 };
        self.immediate().wrapping_add(base).wrapping_add(index)
    }

    #[inline(always)]
    pub(super) fn lea(&mut self) -> Done {
        self.produce(self.address::<true, true>(self.at.operation().scale.into()))
    }

    #[inline(always)]
    pub(super) fn lea_absolute(&mut self) -> Done {
        self.produce(self.address::<false, true>(self.at.operation().scale.into()))
    }

    #[inline(always)]
    pub(super) fn load<const BASE: bool, const INDEX: bool, const N: usize, T: Scalar>(
        &mut self,
        decode: impl Fn([u8; N]) -> T,
    ) -> Done {
        let Some(bytes) = self.process.memory.get(self.address::<BASE, INDEX>(N)) else {
            return self.refuse::<BASE, INDEX>(N);
        };
        self.produce(decode(bytes))
    }

    #[inline(always)]
    pub(super) fn store<const BASE: bool, const INDEX: bool, const N: usize>(&mut self, bytes: [u8; N]) -> Done {
        let address = self.address::<BASE, INDEX>(N);
        let Some(place) = self.process.memory.get_mut(address) else { return self.refuse::<BASE, INDEX>(N) };
        *place = bytes;
        self.advance()
    }

    #[inline(always)]
    fn refuse<const BASE: bool, const INDEX: bool>(&mut self, length: usize) -> Done {
        // Behind this barrier the address is computed afresh, so an access need not keep it in a host register.
        std::hint::black_box(());
        self.fed = None;
        Err(Break::Refused { address: self.address::<BASE, INDEX>(length), length: length as u64 })
    }

    #[inline(always)]
    pub(super) fn copy(&mut self) -> Done {
        self.process.memory.copy(self.a(), self.b(), self.immediate())?;
        self.advance()
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) -> Done {
        self.process.memory.bytes_mut(self.a(), self.immediate())?.fill(0);
        self.advance()
    }

    #[inline(always)]
    pub(super) fn jump(&mut self) -> Done {
        self.at = self.at.jump();
        Ok(Flow::Jumped)
    }

    #[inline(always)]
    pub(super) fn branch<T: Scalar>(&mut self, right: u64, holds: impl Fn(T, T) -> bool) -> Done {
        if holds(T::from_register(self.b()), T::from_register(right)) {
            // Rules out a conditional move, which would make the next fetch wait for the comparison.
            std::hint::black_box(());
            return self.jump();
        }
        self.advance()
    }

    #[inline(always)]
    pub(super) fn switch(&mut self) -> Done {
        Ok(Flow::Case(self.a()))
    }

    #[inline(always)]
    pub(super) fn take_case(&mut self, case: u64) -> Done {
        let address = self.immediate().wrapping_add(case);
        let Some(&landing) = self.processor.lowered.landings.get(address as usize) else {
            return Err(Cause::BadJump(address as i64).into());
        };
        self.at = self.processor.registers.goto(self.at, landing as usize);
        Ok(Flow::Jumped)
    }

    #[inline(always)]
    pub(super) fn save(&mut self) -> Done {
        self.processor.save(self.at, self.at.operation().a as usize, self.immediate() as usize)?;
        self.advance()
    }

    #[inline(always)]
    pub(super) fn restore(&mut self) -> Done {
        self.processor.restore(self.at, self.at.operation().a as usize, self.immediate() as usize)?;
        self.advance()
    }

    #[inline(always)]
    pub(super) fn keep_frame(&mut self) -> Done {
        self.processor.kept.push(self.at.first());
        self.advance()
    }

    #[inline(always)]
    pub(super) fn restore_frame(&mut self) -> Done {
        self.at.set_first(self.processor.kept.pop().unwrap_or_default());
        self.advance()
    }

    #[inline(always)]
    pub(super) fn invoke(&mut self) -> Done {
        let Some(callee) = self.processor.push(self.at.next(), self.at.jump(), self.at.operation().a) else {
            return Err(Cause::StackOverflow.into());
        };
        self.at = callee;
        Ok(Flow::Jumped)
    }

    #[inline(always)]
    pub(super) fn invoke_pointer(&mut self) -> Done {
        self.call_pointer(self.a(), Convention::Window(self.at.operation().a as usize))
    }

    #[inline(always)]
    pub(super) fn invoke_constant(&mut self) -> Done {
        self.call_pointer(self.immediate(), Convention::Window(self.at.operation().a as usize))
    }

    #[inline(always)]
    pub(super) fn call(&mut self) -> Done {
        self.call_pointer(self.b(), Convention::Globals)
    }

    #[inline(always)]
    fn call_pointer(&mut self, pointer: u64, convention: Convention) -> Done {
        match self.processor.callee(pointer) {
            Some(Callee::Code(entry)) => {
                let entry = self.processor.registers.goto(self.at, entry as usize);
                let Some(callee) = self.processor.push(self.at.next(), entry, self.at.operation().a) else {
                    return Err(Cause::StackOverflow.into());
                };
                self.at = callee;
                Ok(Flow::Jumped)
            }
            Some(Callee::Library(function)) => {
                call_library(self.processor, self.process, self.at, convention, function).map_err(|stop| *stop)?;
                self.advance()
            }
            None => Err(Cause::BadFunction(pointer).into()),
        }
    }

    #[inline(always)]
    pub(super) fn return_to_caller(&mut self) -> Done {
        let Some(frame) = self.processor.frames.pop() else { return Err(Cause::StackUnderflow.into()) };
        self.at = frame.resume;
        if self.at.operation().opcode == Opcode::Release {
            self.process.memory.release(frame.stack[0]);
        }
        Ok(Flow::Jumped)
    }

    #[inline(always)]
    pub(super) fn leave(&mut self) -> Done {
        self.at.set_first(self.a());
        self.return_to_caller()
    }

    #[inline(always)]
    pub(super) fn enter(&mut self) -> Done {
        let frame = self.processor.reserve(self.process, self.at, self.immediate())?;
        self.process.memory.bytes_mut(frame, self.at.operation().constant)?.fill(0);
        self.produce(frame)
    }

    #[inline(always)]
    pub(super) fn allocate(&mut self) -> Done {
        let block = self.processor.extend(self.process, self.at, self.b())?;
        self.produce(block)
    }

    #[inline(always)]
    pub(super) fn jump_pointer(&mut self) -> Done {
        let Some(Callee::Code(entry)) = self.processor.callee(self.a()) else {
            return Err(Cause::BadJump(self.a() as i64).into());
        };
        self.at = self.processor.registers.goto(self.at, entry as usize);
        Ok(Flow::Jumped)
    }

    #[inline(always)]
    pub(super) fn local_varargs(&mut self) -> Done {
        self.varargs(Convention::Window(0))
    }

    #[inline(always)]
    pub(super) fn global_varargs(&mut self) -> Done {
        self.varargs(Convention::Globals)
    }

    #[inline(always)]
    fn varargs(&mut self, convention: Convention) -> Done {
        let list = self.processor.varargs(self.process, self.at, convention, self.at.operation().constant as usize)?;
        self.produce(list)
    }

    #[inline(always)]
    pub(super) fn finish(&mut self) -> Done {
        Err(Break::Finished)
    }

    #[inline(always)]
    pub(super) fn halt(&mut self) -> Done {
        let status = self.processor.globals[0];
        let mut call = LibraryCall { processor: self.processor, at: self.at, convention: Convention::Globals };
        library::exit(&mut Call { arguments: &[status], process: self.process, caller: &mut call })?;
        Err(Stop::Exit(status as u8).into())
    }

    /// The constant says whether to trace the instruction now, since no `Show` follows it.
    #[inline(always)]
    pub(super) fn step(&mut self) -> Done {
        self.processor.count_step()?;
        if self.immediate() == 0 { self.advance() } else { self.show() }
    }

    #[inline(always)]
    pub(super) fn show(&mut self) -> Done {
        if self.process.console.is_tracing() {
            self.processor.trace(&mut self.process.console, self.at, self.at.a())?;
        }
        self.advance()
    }

    #[inline(always)]
    pub(super) fn end(&mut self) -> Done {
        Err(Cause::RanOffTheEnd.into())
    }
}

#[inline(never)]
pub(super) fn call_library<'c>(
    processor: &mut Processor<'c>,
    process: &mut Process<'_>,
    at: Position<'c>,
    convention: Convention,
    function: &Function,
) -> Result<(), Box<Stop>> {
    let result = LibraryCall { processor, at, convention }.call(process, function)?;
    match convention {
        Convention::Globals => processor.globals[0] = result,
        Convention::Window(_) => at.set_a(result),
    }
    Ok(())
}
