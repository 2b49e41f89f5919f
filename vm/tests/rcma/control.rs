//! Jumps, the trace, the step limit, and code that cannot be loaded.

use std::io;

use ag_vm::rcma::Instruction::*;
use ag_vm::rcma::Operand::{Integer, Register};
use ag_vm::rcma::{Operator, Width};
use ag_vm::{Cause, Ending, Host, Program};

use crate::harness::*;

#[test]
fn a_jump_may_land_inside_a_superinstruction() {
    let test = Branch(true, Operator::Le, Width::I32, r(1), Integer(5), 1);
    assert_eq!(result(&image(&[Jump(3), add(0, 0, Register(r(1))), add(1, 1, Integer(1)), test, Halt], &[])), 10);
}

#[test]
fn zero_tests_see_all_bits() {
    for (value, jump, expected) in [(1 << 40, Jumpz(r(1), 3), 9), (0, Jumpz(r(1), 3), 0), (1 << 40, Jumpnz(r(1), 3), 0)]
    {
        assert_eq!(result(&image(&[set(1, value), jump, set(0, 9), Halt], &[])), expected);
    }
}

#[test]
fn jump_tables() {
    let switch = |case| image(&[set(1, case), Jumpi(r(1), 2), Jump(6), Jump(7), set(0, 5), Halt, set(0, 6), Halt], &[]);
    assert_eq!([0, 1, 2].map(|case| result(&switch(case))), [6, 0, 5]);
    assert_eq!(fault(&switch(-3)), (Cause::BadJump(-1), Some(1), vec![]));
    assert_eq!(fault(&switch(98)).0, Cause::BadJump(100));
}

#[test]
fn code_must_halt() {
    assert_eq!(fault(&image(&[set(1, 1), Mark], &[])), (Cause::RanOffTheEnd, Some(1), vec![]));
    assert_eq!(fault(&image(&[], &[])), (Cause::RanOffTheEnd, None, vec![]));
}

#[test]
fn bad_code_is_not_loaded() {
    let float_shift = Binary(Operator::Shl, Width::F64, r(1), r(1), Integer(1));
    for bad in
        [set(i32::MAX, 0), set(-i32::MAX, 0), invoke(1, 7), Invoke(r(-1), None), Saveloc(r(-1), r(1)), float_shift]
    {
        assert!(matches!(fault(&image(&[Halt, bad], &[])), (Cause::BadCode(_), None, _)), "{bad:?}");
    }
    assert_eq!(fault(&image(&[Halt, Jump(3)], &[])).0, Cause::BadJump(3));
    assert!(matches!(fault(&image(&[Halt], &[("fopen_", None)])).0, Cause::BadCode(_)));
}

#[test]
fn the_trace_and_the_step_limit_see_every_instruction() {
    let call = [set(-1, 4), point(2, ag_vm::rcma::Place::Function(0)), Saveloc(r(1), r(1)), Mark, Call(r(2))];
    let program = image(&[&call[..], &[Restoreloc(r(1), r(1)), Jump(7), Jump(7), Return]].concat(), &[("f", Some(8))]);
    let (mut input, mut output, mut trace) = (io::empty(), io::sink(), Vec::new());
    let mut host = Host::new(&mut input, &mut output);
    host.trace = Some(&mut trace);
    host.max_steps = Some(9);
    assert!(matches!(program.run(host).ending, Ending::Fault(fault) if fault.cause == Cause::StepLimit(9)));
    let trace = String::from_utf8(trace).unwrap();
    assert_eq!(trace.lines().map(|line| &line[..1]).collect::<String>(), "012348567");
    assert!(trace.lines().next().unwrap().ends_with("R-1=4"), "{trace}");
}
