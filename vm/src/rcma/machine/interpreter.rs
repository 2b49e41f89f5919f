//! The hot loop, with a handler for every opcode of the table.

use super::operation::Opcode;
use super::processor::Processor;
use super::scalar::Scalar;
use super::semantics::{Break, Done, Interpreter};
use super::table::operations;
use super::verified::Position;
use crate::rcma::library::{Process, Stop};

/// Runs until the program stops, or a function returns to the library.
#[inline(never)]
pub(super) fn run<'c>(processor: &mut Processor<'c>, process: &mut Process<'_>, at: Position<'c>) -> Result<(), Stop> {
    let mut interpreter = Interpreter { processor, process, at };
    loop {
        match interpreter.dispatch() {
            Ok(()) => {}
            Err(Break::Finished) => return Ok(()),
            Err(Break::Stopped(stop)) => {
                interpreter.processor.stopped_at.get_or_insert(interpreter.at);
                return Err(*stop);
            }
        }
    }
}

macro_rules! handlers {
    ($($name:ident($this:ident) $body:block)*) => {
        $(#[inline(always)] pub(super) fn $name($this: &mut Interpreter<'_, '_, '_>) -> Done $body)*
    };
}

/// A handler for each way of addressing memory.
macro_rules! accesses {
    ($based:ident $indexed:ident $absolute:ident $both:ident: |$this:ident, $address:ident| $body:expr) => {
        handlers! {
            $based($this) { let $address = $this.address::<true, false>(); $body }
            $indexed($this) { let $address = $this.address::<true, true>(); $body }
            $absolute($this) { let $address = $this.address::<false, false>(); $body }
            $both($this) { let $address = $this.address::<false, true>(); $body }
        }
    };
}

macro_rules! dispatch {
    (
        binary { $($binary:ident $binary_c:ident: $_binary:pat => $binary_is:expr;)* }
        division { $($division:ident $division_c:ident: $_division:pat => $division_is:expr;)* }
        branch { $($branch:ident $branch_c:ident: $_branch:pat => $branch_is:expr;)* }
        unary { $($unary:ident => $unary_is:expr;)* }
        load { $($($load:ident)*: $_load:pat => $loaded:ty;)* }
        store { $($($store:ident)*: $_store:pat => $stored:ty;)* }
        store_constant { $($($store_c:ident)*: $_store_c:pat => $stored_c:ty;)* }
        other { $($other:ident $method:ident,)* }
        pair { $($pair:ident = $first:ident + $second:ident;)* }
    ) => {
        /// One function for each opcode, and of its name.
        #[allow(non_snake_case)]
        mod handler {
            use super::{Done, Interpreter, Scalar};

            handlers! {
                $($binary(this) { this.binary(this.at.c(), $binary_is) })*
                $($binary_c(this) { this.binary(this.immediate(), $binary_is) })*
                $($division(this) { this.divide(this.at.c(), $division_is) })*
                $($division_c(this) { this.divide(this.immediate(), $division_is) })*
                $($branch(this) { this.branch(this.at.c(), $branch_is) })*
                $($branch_c(this) { this.branch(this.immediate(), $branch_is) })*
                $($unary(this) { this.unary($unary_is) })*
                $($other(this) { this.$method() })*
                // A first operation that has jumped is not followed by the second.
                $($pair(this) {
                    let second = this.at.next();
                    $first(this)?;
                    if std::ptr::eq(this.at.operation(), second.operation()) { $second(this) } else { Ok(()) }
                })*
            }
            $(accesses!($($load)*: |this, address| this.load(address, <$loaded>::from_le_bytes));)*
            $(accesses!($($store)*: |this, address| {
                this.store(address, <$stored>::from_register(this.at.a()).to_le_bytes())
            });)*
            $(accesses!($($store_c)*: |this, address| {
                this.store(address, <$stored_c>::from_register(this.at.operation().stored.to_register()).to_le_bytes())
            });)*
        }

        impl Interpreter<'_, '_, '_> {
            #[inline(always)]
            fn dispatch(&mut self) -> Done {
                match self.at.operation().opcode {
                    $(Opcode::$binary => handler::$binary(self), Opcode::$binary_c => handler::$binary_c(self),)*
                    $(Opcode::$division => handler::$division(self), Opcode::$division_c => handler::$division_c(self),)*
                    $(Opcode::$branch => handler::$branch(self), Opcode::$branch_c => handler::$branch_c(self),)*
                    $(Opcode::$unary => handler::$unary(self),)*
                    $($(Opcode::$load => handler::$load(self),)*)*
                    $($(Opcode::$store => handler::$store(self),)*)*
                    $($(Opcode::$store_c => handler::$store_c(self),)*)*
                    $(Opcode::$other => handler::$other(self),)*
                    $(Opcode::$pair => handler::$pair(self),)*
                }
            }
        }
    };
}

operations!(dispatch);
