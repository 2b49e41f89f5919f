//! Calls in both conventions, to the program and to the library.

use ag_vm::rcma::Instruction::{self, *};
use ag_vm::rcma::Operand::{self, Integer};
use ag_vm::rcma::Place::Function;
use ag_vm::rcma::{Image, Operator, Register, Width};
use ag_vm::{Cause, Ending};

use crate::harness::*;

const FP: Register = Register::FRAME;

/// The lecture's call of a function, with `R1` to `Rk` in use.
fn call(k: i32, function: u32) -> [Instruction; 5] {
    [point(k + 1, Function(function)), Saveloc(r(1), r(k)), Mark, Call(r(k + 1)), Restoreloc(r(1), r(k))]
}

/// Function 0 is `f`, which follows `main` and its `halt`; the library's functions come after it.
fn program(main: &[Instruction], f: &[Instruction], library: &[&str]) -> Image {
    let functions = [("f", Some(main.len() as u32 + 1))].into_iter().chain(library.iter().map(|&name| (name, None)));
    image(&[main, &[Halt], f].concat(), &functions.collect::<Vec<_>>())
}

#[test]
fn deep_recursion_in_both_conventions() {
    let (n, sum) = (300_000, (300_000i64 * 300_001 / 2) as i32 as i64);
    let by_window =
        [Jumpz(r(1), 8), add(3, 1, Integer(-1)), invoke(2, 0), add(1, 1, Operand::Register(r(2))), Leave(r(1))];
    assert_eq!(result(&program(&[set(2, n), invoke(1, 0), Move(r(0), r(1))], &by_window, &[])), sum);

    let test = [Move(r(1), r(-1)), set(0, 0), Jumpz(r(1), 17), add(-1, 1, Integer(-1))];
    let by_globals = [&test[..], &call(1, 0), &[add(0, 0, Operand::Register(r(1))), Return]].concat();
    assert_eq!(result(&program(&[&[set(-1, n)], &call(0, 0)[..]].concat(), &by_globals, &[])), sum);
}

#[test]
fn invoking_through_a_pointer_and_through_r0() {
    let f = [add(1, 1, Integer(1)), Leave(r(1))];
    assert_eq!(result(&program(&[point(4, Function(0)), set(5, 6), Invoke(r(4), None), Move(r(0), r(4))], &f, &[])), 7);
    assert_eq!(result(&program(&[set(1, 6), invoke(0, 0)], &f, &[])), 7);
}

#[test]
fn a_bare_call_shares_the_registers_but_not_fp() {
    let main =
        [Enter(16), Store(Width::I32, Integer(5), at(FP, 0)), set(2, 1), point(1, Function(0)), Mark, Call(r(1))];
    let main = [&main[..], &[Load(Width::I32, r(1), at(FP, 0)), add(0, 1, Operand::Register(r(2)))]].concat();
    assert_eq!(result(&program(&main, &[Enter(16), add(2, 2, Integer(10)), Return], &[])), 16);
}

#[test]
fn saveloc_and_restoreloc_alone_push_and_pop() {
    let main = [set(1, 3), set(2, 4), Saveloc(r(1), r(2)), Restoreloc(r(5), r(5)), Restoreloc(r(6), r(6))];
    for (register, value) in [(5, 4), (6, 3)] {
        assert_eq!(result(&program(&[&main[..], &[Move(r(0), r(register))]].concat(), &[], &[])), value);
    }
}

#[test]
fn a_return_releases_the_frame() {
    let main = [invoke(1, 0), Load(Width::I8, r(0), at(r(1), 0))];
    assert_eq!(fault(&program(&main, &[Enter(16), Leave(FP)], &[])), (Cause::OutsideStack, Some(1), vec![]));
}

#[test]
fn varargs_in_both_conventions() {
    let last = Load(Width::I64, r(0), at(r(2), 8));
    let main = [set(2, 7), set(3, 8), set(4, 9), set(0, 3), invoke(1, 0)];
    assert_eq!(result(&program(&main, &[Varargs(r(2), r(2)), last, Return], &[])), 9);
    let main = [&[set(-1, 7), set(-2, 8), set(-3, 9), set(0, 3)][..], &call(0, 0)].concat();
    assert_eq!(result(&program(&main, &[Enter(16), Varargs(r(2), r(-2)), last, Return], &[])), 9);
    for first in [r(1), r(-1)] {
        assert_eq!(fault(&program(&[set(0, -1), Varargs(r(1), first)], &[], &[])).0, Cause::BadArgumentCount(-1));
    }
}

#[test]
fn the_library_in_both_conventions() {
    let main =
        [&[set(-1, 65)][..], &call(0, 1), &[add(2, 0, Integer(1)), invoke(1, 1), Move(r(2), r(1)), invoke(1, 2)]];
    let (outcome, output) = run(&program(&main.concat(), &[], &["putchar", "exit"]));
    assert_eq!((outcome.ending, output), (Ending::Exit(66), b"AB".to_vec()));
}

#[test]
fn faults_of_calls() {
    assert_eq!(fault(&program(&[Call(r(1))], &[], &[])), (Cause::BadFunction(0), Some(0), vec![]));
    assert_eq!(fault(&program(&[set(1, 2), Invoke(r(1), None)], &[], &[])).0, Cause::BadFunction(2));
    for underflow in [Return, Leave(r(1)), Restoreloc(r(1), r(1))] {
        assert_eq!(fault(&program(&[underflow], &[], &[])), (Cause::StackUnderflow, Some(0), vec![]));
    }
    for endless in [&[invoke(1, 0)][..], &[invoke(100_000, 0)], &call(3, 0), &[Saveloc(r(1), r(999)), Jump(2)]] {
        assert_eq!(fault(&program(&[invoke(1, 0)], endless, &[])).0, Cause::StackOverflow);
    }
    let f = [Enter(16), Jumpz(r(1), 7), set(3, 0), invoke(2, 0), Load(Width::I8, r(0), at(r(1), 0))];
    assert_eq!(fault(&program(&[set(2, 1), invoke(1, 0)], &f, &[])), (Cause::NullPointer, Some(7), vec![6, 1]));
}

/// Puts the bytes 3, 1, 2 at `FP`, and `qsort`'s arguments for them into these registers.
fn unsorted([base, count, size, compare]: [i32; 4]) -> [Instruction; 6] {
    let bytes = Store(Width::I32, Integer(0x0002_0103), at(FP, 0));
    [Enter(16), bytes, Move(r(base), FP), set(count, 3), set(size, 1), point(compare, Function(0))]
}

#[test]
fn callbacks_in_both_conventions() {
    let compare = |left, right| {
        let difference = Binary(Operator::Sub, Width::I32, r(3), r(3), Operand::Register(r(4)));
        [Load(Width::I8, r(3), at(r(left), 0)), Load(Width::I8, r(4), at(r(right), 0)), difference]
    };
    let sorted = Load(Width::I32, r(0), at(FP, 0));
    let main = [&unsorted([2, 3, 4, 5])[..], &[invoke(1, 1), sorted]].concat();
    assert_eq!(result(&program(&main, &[&compare(1, 2)[..], &[Leave(r(3))]].concat(), &["qsort"])), 0x0003_0201);
    let main = [&unsorted([-1, -2, -3, -4])[..], &call(0, 1), &[sorted]].concat();
    let f = [&compare(-1, -2)[..], &[Move(r(0), r(3)), Return]].concat();
    assert_eq!(result(&program(&main, &f, &["qsort"])), 0x0003_0201);
}

#[test]
fn faults_in_callbacks() {
    let sort = [&unsorted([2, 3, 4, 5])[..], &[invoke(1, 1)]].concat();
    let null = [Load(Width::I8, r(1), at(r(9), 0))];
    assert_eq!(fault(&program(&sort, &null, &["qsort"])), (Cause::NullPointer, Some(8), vec![6]));
    assert_eq!(fault(&program(&sort, &sort, &["qsort"])).0, Cause::StackOverflow);
}

#[test]
fn halt_runs_the_exit_handlers() {
    let (main, f) = ([point(2, Function(0)), invoke(1, 1), set(0, 259)], [set(2, 33), invoke(1, 2), set(0, 0), Return]);
    let (outcome, output) = run(&program(&main, &f, &["atexit", "putchar"]));
    assert_eq!((outcome.ending, output), (Ending::Exit(3), b"!".to_vec()));
}
