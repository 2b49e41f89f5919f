//! The hot path, with a handler for every opcode of the table.
//!
//! Each handler ends by calling the next, which an optimising build turns into a jump. So the state stays in the
//! argument registers, and every opcode has an indirect jump of its own for the host to predict. Rust does not promise
//! that, so a chain of handlers has fuel, and returns long before it could fill the host's stack.

use super::operation::{Field, Opcode, field};
use super::processor::{Break, Engine, Processor};
use super::scalar::{Scalar, Single};
use super::semantics::{Done, Flow, Interpreter};
use super::table::operations;
use super::verified::Position;
use crate::rcma::hint::cold;
use crate::rcma::library::{Process, Stop};

/// How many handlers a chain may have. Unoptimised, each takes a large frame.
const FUEL: u32 = if cfg!(debug_assertions) { 64 } else { 1024 };

type Handler = for<'c> fn(&mut Processor<'c>, &mut Process<'_>, Position<'c>, u32);

pub(super) struct Interpreting;

impl Engine for Interpreting {
    fn run<'c>(
        &self,
        processor: &mut Processor<'c>,
        process: &mut Process<'_>,
        mut at: Position<'c>,
    ) -> Result<(), Stop> {
        // Callbacks nest one chain in another. Halving keeps the sum bounded.
        let fuel = (FUEL >> processor.callbacks.min(31)).max(1);
        while let Some(next) = advance(processor, process, at, fuel)? {
            at = next;
        }
        Ok(())
    }
}

/// Runs one chain of handlers, and returns where to go on, unless a function has returned to the library.
#[inline(always)]
pub(super) fn advance<'c>(
    processor: &mut Processor<'c>,
    process: &mut Process<'_>,
    at: Position<'c>,
    fuel: u32,
) -> Result<Option<Position<'c>>, Stop> {
    HANDLERS[at.operation().opcode as usize](processor, process, at, fuel);
    let at = processor.paused.0;
    match processor.paused.1.take() {
        None => Ok(Some(at)),
        Some(Break::Finished) => Ok(None),
        Some(Break::Refused { address, length }) => {
            let fault = process.memory.refusal(address, length).into();
            processor.settle(process, at, fault).map(Some)
        }
        Some(Break::Stopped(stop)) => processor.settle(process, at, stop).map(Some),
    }
}

/// The body of a handler.
#[inline(always)]
fn handle<'c>(
    processor: &mut Processor<'c>,
    process: &mut Process<'_>,
    at: Position<'c>,
    fuel: u32,
    operation: fn(&mut Interpreter<'_, '_, '_>) -> Done,
) {
    let mut this = Interpreter { processor, process, at, result: 0, fed: None };
    let done = operation(&mut this);
    let at = this.at;
    match done {
        Ok(Flow::Next) => proceed(processor, process, at, fuel, || ()),
        // The barrier keeps the two ways out of a branch from being merged into one indirect jump.
        Ok(Flow::Jumped) => proceed(processor, process, at, fuel, || std::hint::black_box(())),
        Ok(Flow::Case(case)) => CASES[case.min(FAR) as usize](processor, process, at, fuel),
        Err(reason) => {
            // The old reason is `None`, and dropping it would cost a call.
            std::mem::forget(std::mem::replace(&mut processor.paused, (at, Some(reason))));
        }
    }
}

#[inline(always)]
fn proceed<'c>(
    processor: &mut Processor<'c>,
    process: &mut Process<'_>,
    at: Position<'c>,
    fuel: u32,
    barrier: impl Fn(),
) {
    let fuel = fuel.wrapping_sub(1);
    if fuel == 0 {
        cold();
        processor.paused.0 = at;
    } else {
        let next = HANDLERS[at.operation().opcode as usize];
        barrier();
        next(processor, process, at, fuel);
    }
}

/// The cases from this one on share a handler.
const FAR: u64 = 32;

/// The second half of a `Switch`. Where the case is a constant, the next position does not depend on the selector, so
/// the host can run ahead on its prediction while the selector is still being loaded.
fn case<'c, const CASE: u64>(processor: &mut Processor<'c>, process: &mut Process<'_>, at: Position<'c>, fuel: u32) {
    handle(processor, process, at, fuel, |this| this.take_case(if CASE < FAR { CASE } else { this.a() }));
}

macro_rules! cases {
    ($($case:literal)*) => { [$(case::<$case>),*] };
}

static CASES: [Handler; FAR as usize + 1] =
    cases!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

/// The table of handlers. They are named, so that a profile shows the opcodes.
macro_rules! handlers {
    ($($name:ident)*) => {
        #[allow(non_snake_case)]
        mod handler {
            use super::{Position, Process, Processor, execute, handle};

            $(pub(super) fn $name<'c>(processor: &mut Processor<'c>, process: &mut Process<'_>, at: Position<'c>, fuel: u32) {
                handle(processor, process, at, fuel, execute::$name)
            })*
        }

        static HANDLERS: [Handler; Opcode::COUNT] = {
            let mut table = [handler::End as Handler; Opcode::COUNT];
            $(table[Opcode::$name as usize] = handler::$name;)*
            table
        };
    };
}

macro_rules! functions {
    ($($name:ident($this:ident) $body:block)*) => {
        $(#[inline(always)] pub(super) fn $name($this: &mut Interpreter<'_, '_, '_>) -> Done $body)*
    };
}

/// A function for each way of addressing memory.
macro_rules! accesses {
    ($based:ident $indexed:ident $absolute:ident $both:ident: $this:ident.$method:ident::<$($generic:tt),*>($value:expr)) => {
        functions! {
            $based($this) { $this.$method::<true, false, $($generic),*>($value) }
            $indexed($this) { $this.$method::<true, true, $($generic),*>($value) }
            $absolute($this) { $this.$method::<false, false, $($generic),*>($value) }
            $both($this) { $this.$method::<false, true, $($generic),*>($value) }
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
        other { $($other:ident $method:ident $(::<$type:ty>)?,)* }
        fused { $($fused:ident = $first:ident $(+ $rest:ident $(($fed:ident))?)+;)* }
    ) => {
        /// One function for each opcode, and of its name.
        #[allow(non_snake_case)]
        mod execute {
            use super::{Done, Field, Flow, Interpreter, Scalar, Single, field};

            functions! {
                $($binary(this) { this.binary(this.c(), $binary_is) })*
                $($binary_c(this) { this.binary(this.immediate(), $binary_is) })*
                $($division(this) { this.divide(this.c(), $division_is) })*
                $($division_c(this) { this.divide(this.immediate(), $division_is) })*
                $($branch(this) { this.branch(this.c(), $branch_is) })*
                $($branch_c(this) { this.branch(this.immediate(), $branch_is) })*
                $($unary(this) { this.unary($unary_is) })*
                $($other(this) { this.$method$(::<$type>)?() })*
                $($fused(this) {
                    let flow = $first(this)?;
                    $(
                        // A part that has jumped is not followed by the rest.
                        let Flow::Next = flow else { return Ok(flow) };
                        this.fed = field!($($fed)?);
                        let flow = $rest(this)?;
                    )+
                    Ok(flow)
                })*
            }
            $(accesses!($($load)*: this.load::<{ size_of::<$loaded>() }, _>(<$loaded>::from_le_bytes));)*
            $(accesses!($($store)*: this.store::<{ size_of::<$stored>() }>(
                <$stored>::from_register(this.a()).to_le_bytes()
            ));)*
            $(accesses!($($store_c)*: this.store::<{ size_of::<$stored_c>() }>(
                <$stored_c>::from_register(this.at.operation().stored.to_register()).to_le_bytes()
            ));)*
        }

        handlers! {
            $($binary $binary_c)* $($division $division_c)* $($branch $branch_c)* $($unary)*
            $($($load)*)* $($($store)*)* $($($store_c)*)* $($other)* $($fused)*
        }
    };
}

operations!(dispatch);
