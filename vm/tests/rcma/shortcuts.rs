//! The loader's shortcuts change no result. The harness runs everything again watched, where nothing is fused.

use ag_vm::rcma::Instruction::{self, *};
use ag_vm::rcma::Operand::{Float, Integer, Register as In};
use ag_vm::rcma::Operator::*;
use ag_vm::rcma::Width::*;
use ag_vm::rcma::{Address, Constant, Register};
use ag_vm::{Cause, Ending};

use crate::harness::{add, at, fault, image, r, result, run, set};

fn element(index: i32, scale: u32) -> Address {
    Address { index: Some((r(index), scale)), ..at(Register::FRAME, 0) }
}

#[test]
fn every_run_of_three_does_what_its_parts_do() {
    const END: u32 = 12;
    let mut parts = vec![Jump(END), Jump(END - 1)];
    for (x, y) in [(1, 2), (2, 1)] {
        parts.extend([
            Move(r(x), r(y)),
            add(x, x, Integer(1)),
            add(x, y, Integer(-2)),
            Binary(Mul, I32, r(x), r(x), In(r(y))),
            add(x, x, In(r(y))),
            Load(I32, r(x), element(y, 4)),
            Load(I64, r(x), element(x, 16)),
            Store(I32, In(r(x)), element(y, 4)),
            Branch(true, Le, I32, r(x), In(r(y)), END),
            Branch(true, Eq, I32, r(x), Integer(0), END),
            Binary(Mul, F64, r(x + 2), r(y + 2), Float(1.5)),
            Binary(Mul, F64, r(x + 2), r(x + 2), In(r(y + 2))),
            Binary(Add, F64, r(x + 2), r(x + 2), In(r(y + 2))),
        ]);
    }
    let float = |register, value| Loadc(r(register), Constant::Float(value));
    let stored = |index: i32| Store(I32, Integer((7 - index).into()), at(Register::FRAME, 4 * index));
    let before = [Enter(64), stored(1), stored(3), stored(4), set(1, 1), set(2, 3), float(3, 0.3), float(4, 1.7)];
    let digest =
        (1..=4).flat_map(|n| [Binary(Mul, I64, r(0), r(0), Integer(31)), Binary(Add, I64, r(0), r(0), In(r(n)))]);
    let after: Vec<Instruction> = [set(0, 5)].into_iter().chain(digest).chain([Halt]).collect();
    let mut faults = 0;
    for number in 0..parts.len().pow(3) {
        let three = [0, 1, 2].map(|digit| parts[number / parts.len().pow(digit) % parts.len()]);
        let (outcome, _) = run(&image(&[&before[..], &three, &after].concat(), &[]));
        faults += usize::from(matches!(outcome.ending, Ending::Fault(_)));
    }
    assert!(0 < faults && faults < parts.len().pow(3) / 2, "{faults} runs end in a fault");
}

#[test]
fn division_by_a_power_of_two_rounds_towards_zero() {
    for (width, least, most) in [(I32, i32::MIN.into(), i32::MAX.into()), (I64, i64::MIN, i64::MAX)] {
        for dividend in [least, least + 1, -9, -8, -1, 0, 1, 8, 9, most] {
            for divisor in [1, 2, 8, 1 << 30, least] {
                for (operator, expected) in [(Div, dividend / divisor), (Mod, dividend % divisor)] {
                    let code = [set(1, dividend), Binary(operator, width, r(0), r(1), Integer(divisor)), Halt];
                    assert_eq!(result(&image(&code, &[])), expected, "{code:?}");
                }
            }
        }
    }
}

#[test]
fn an_index_may_have_any_scale() {
    for scale in [1, 2, 3, 4, 12, 70_000] {
        let place = at(Register::FRAME, 5 * scale as i32);
        let code =
            [Enter(400_000), Store(I32, Integer(77), place), set(1, 5), Load(I32, r(0), element(1, scale)), Halt];
        assert_eq!(result(&image(&code, &[])), 77);
    }
}

#[test]
fn a_table_is_entered_at_any_case() {
    let program = |case| {
        let mut code = vec![set(1, case), Jumpi(r(1), 3)];
        code.extend([add(0, 0, Integer(1)); 51]);
        code.push(Halt);
        image(&code, &[])
    };
    for case in -1..=50 {
        assert_eq!(result(&program(case)), 50 - case);
    }
    assert_eq!(fault(&program(-4)).0, Cause::BadJump(-1));
}
