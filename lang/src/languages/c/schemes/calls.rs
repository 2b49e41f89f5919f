//! The two calling conventions: the lecture's, through global registers, and register windows.

use ag_assembler::rcma::Line::*;
use ag_assembler::rcma::{Address, Constant, Operand, Operator, Register, Width, symbol};
use ag_core::{Span, code};

use super::emitter::Emitter;
use super::form::{Code, Form, Fragment, based_on};
use super::frame::Frame;
use super::objects::ALLOCA;
use super::order::Order;
use crate::c::semantics::folding::Known;
use crate::c::semantics::shape::Shape;
use crate::c::semantics::types::Type;

fn r(number: i32) -> Register {
    Register::new(number)
}

/// The machine starts with `argc` and `argv` where the lecture passes arguments.
pub(crate) fn start(optimise: bool) -> Code {
    let main = symbol("main");
    match optimise {
        false => code![Loadc(r(1), Constant::Address(main, 0)), Mark, Call(r(1)), Halt],
        true => code![Move(r(2), r(-1)), Move(r(3), r(-2)), Invoke(r(1), Some(main)), Move(r(0), r(1)), Halt],
    }
}

/// `enter` zeroes a frame, which a larger one than this is spared.
const MAX_ZEROED: u64 = 512;

/// `main` may have a third parameter, for the environment.
pub(crate) fn prologue(frame: &Frame, is_main: bool, span: Span) -> Code {
    let after_named = frame.arguments.len() as i32 + 1;
    let entry = code![
        (1..=MAX_ZEROED).contains(&frame.size).then_some(Enter(frame.size as u32)),
        frame.varargs.map(|list| Varargs(list, r(if frame.optimise { after_named } else { -after_named }))),
        (1..).zip(&frame.arguments).filter(|_| !frame.optimise).map(|(n, &register)| Move(register, r(-n))),
    ];
    let mut emitter = Emitter::after(entry, span, frame.optimise, frame.first_free);
    let mut set = |register, function, arguments: &[Form]| {
        let result = emitter.invoke(function, arguments);
        emitter.emit(Move(register, result));
    };
    if frame.size > MAX_ZEROED {
        set(Register::FRAME, ALLOCA, &[Form::Value(Operand::Integer(frame.size as i64))]);
    }
    frame.floor.into_iter().for_each(|floor| set(floor, ALLOCA, &[Form::Value(Operand::Integer(0))]));
    frame.arguments.get(2).filter(|_| is_main).into_iter().for_each(|&third| set(third, "__environment", &[]));
    for &(register, from, to) in &frame.narrowed {
        emitter.convert(Form::register(register), from, to, register, register);
    }
    frame.aligned.iter().for_each(|&(register, room, align)| emitter.align(register, Form::Pointer(room), align));
    frame
        .spilled
        .iter()
        .for_each(|&(register, shape, home)| emitter.emit(Store(shape.width(), Operand::Register(register), home)));
    emitter.code
}

/// `goto *pointer`, with the pointer in the second free register.
pub(crate) fn jump_through(mut emitter: Emitter) -> Code {
    emitter.invoke("__goto", &[]);
    emitter.code
}

/// `main` returns 0 if it reaches its end.
pub(crate) fn epilogue(frame: &Frame, is_main: bool) -> Code {
    let zero = |register| Loadc(register, Constant::Integer(0));
    match (is_main, frame.optimise) {
        (false, _) => code![Return],
        (true, false) => code![zero(r(0)), Return],
        (true, true) => code![zero(r(1)), Leave(r(1))],
    }
}

pub(crate) fn leave(mut emitter: Emitter, frame: &Frame, result: Option<Operand>, size: Option<u64>) -> Code {
    let result = result.map(|result| emitter.held(Form::Value(result), Shape::Void, emitter.free(0)));
    let ending = match (result, frame.result) {
        (None, _) => code![Return],
        (Some(from), Some(to)) => code![Copy(to, from, size.unwrap_or(0) as u32), Return],
        (Some(result), None) if frame.optimise => code![Leave(result)],
        (Some(result), None) => code![Move(r(0), result), Return],
    };
    ending.iter().for_each(|&line| emitter.emit(line));
    emitter.code
}

/// The callee is in the first free register and the arguments follow it. A struct is returned into `buffer`.
pub(crate) fn call(
    order: &Order,
    callee: &Fragment,
    constant: Option<Known>,
    ty: Type,
    arguments: Code,
    given: usize,
    buffer: Option<Address>,
) -> Fragment {
    let direct = match constant.map(|known| known.value) {
        Some(Constant::Address(function, 0)) if order.optimise => Some(function),
        _ => None,
    };
    let count = given as i32 + i32::from(buffer.is_some());
    let mut emitter = order.after(code![
        direct.is_none().then_some(callee),
        buffer.map(|buffer| Lea(order.free(1), buffer)),
        arguments
    ]);
    let is_open = ty.callee().is_some_and(|function| function.is_variadic || function.parameters.is_none());
    if is_open && given > 0 {
        emitter.emit(Loadc(r(0), Constant::Integer(count.into())));
    }
    if order.optimise {
        emitter.emit(Invoke(order.free(0), direct));
    } else {
        let (first, last) = (r(1), order.free(-1));
        (1..=count).for_each(|n| emitter.emit(Move(r(-n), order.free(n))));
        emitter.code = code![
            emitter.code,
            At(order.span),
            Saveloc(first, last),
            Mark,
            Call(order.free(0)),
            Restoreloc(first, last),
            Move(order.free(0), r(0))
        ];
    }
    order.finish(emitter, buffer.map_or(Form::register(order.free(0)), Form::Memory))
}

/// Passes a struct as the address of a copy.
pub(crate) fn copy_argument(mut emitter: Emitter, from: Address, to: Address, size: u64) -> Code {
    let (copy, original) = (emitter.free(0), emitter.free(1));
    if from != to {
        emitter.compute(Form::Pointer(from), Shape::POINTER, original);
    }
    emitter.compute(Form::Pointer(to), Shape::POINTER, copy);
    if from != to {
        emitter.emit(Copy(copy, original, size as u32));
    }
    emitter.code
}

/// A `va_list` points into a row of 8-byte slots. That of a struct holds its address.
pub(crate) fn next_vararg(order: &Order, sizes: &Code, list: &Fragment) -> Fragment {
    let (mut emitter, slot, next) = (order.after(code![sizes, list]), order.free(0), order.free(3));
    emitter.compute(list.form, Shape::POINTER, slot);
    emitter.emit(Binary(Operator::Add, Width::U64, next, slot, Operand::Integer(8)));
    emitter.store(list.form, Shape::POINTER, Operand::Register(next), 0, [next; 2]);
    if order.shape == Shape::Block {
        emitter.emit(Load(Width::U64, slot, based_on(slot)));
    }
    order.finish(emitter, Form::Memory(based_on(slot)))
}
