//! Operators and conversions, against arithmetic on unbounded integers.

use ag_vm::Cause;
use ag_vm::rcma::Instruction::*;
use ag_vm::rcma::Width::*;
use ag_vm::rcma::{Operand, Operator, Prefix, Width};

use crate::harness::*;

const SAMPLES: [i128; 6] = [-(1 << 63), -(1 << 31), -1, 7, 33, (1 << 31) - 1];

fn wrap(width: Width, value: i128) -> i128 {
    let modulus = 1 << (8 * width.bytes());
    let value = value.rem_euclid(modulus);
    if matches!(width, I8 | I16 | I32 | I64) && value >= modulus / 2 { value - modulus } else { value }
}

fn bits(value: f64) -> i64 {
    value.to_bits() as i64
}

fn compare<T: PartialOrd>(operator: Operator, l: T, r: T) -> bool {
    let all = [l == r, l != r, l < r, l <= r, l > r, l >= r];
    all[operator as usize - Operator::Eq as usize]
}

/// Checks the operator with a register and with a constant, and a comparison also as a branch of either sense.
fn check(operator: Operator, width: Width, left: i64, right: i64, expected: i64) {
    let constant =
        if width.is_float() { Operand::Float(f64::from_bits(right as u64)) } else { Operand::Integer(right) };
    for x in [Operand::Register(r(-2)), constant] {
        let code = [set(1, left), set(-2, right), Binary(operator, width, r(0), r(1), x), Halt];
        assert_eq!(result(&image(&code, &[])), expected, "{code:?}");
        for sense in [true, false].into_iter().filter(|_| operator.is_comparison()) {
            let code = [code[0], code[1], set(0, 1), Branch(sense, operator, width, r(1), x, 5), set(0, 0), Halt];
            assert_eq!(result(&image(&code, &[])) == 1, (expected == 1) == sense, "{code:?}");
        }
    }
}

#[test]
fn integer_operators() {
    for width in [I32, U32, I64, U64] {
        let samples = SAMPLES.map(|sample| wrap(width, sample));
        for (l, r) in samples.into_iter().flat_map(|l| samples.map(|r| (l, r))) {
            let count = r.rem_euclid((8 * width.bytes()).into());
            for &operator in Operator::ALL {
                let exact = match operator {
                    Operator::Add => l + r,
                    Operator::Sub => l - r,
                    Operator::Mul => l.wrapping_mul(r),
                    Operator::Div | Operator::Mod if r == 0 => continue,
                    Operator::Div => l / r,
                    Operator::Mod => l % r,
                    Operator::And => l & r,
                    Operator::Or => l | r,
                    Operator::Xor => l ^ r,
                    Operator::Shl => l << count,
                    Operator::Shr => l >> count,
                    _ => compare(operator, l, r).into(),
                };
                check(operator, width, l as i64, r as i64, wrap(width, exact) as i64);
            }
        }
    }
}

#[test]
fn float_operators() {
    let exact = [(Operator::Add, 4.0), (Operator::Sub, -2.0), (Operator::Mul, 3.0)];
    for width in [F32, F64] {
        exact.iter().for_each(|&(operator, value)| check(operator, width, bits(1.0), bits(3.0), bits(value)));
        for (l, r) in [(1.0, 2.0), (2.0, -1.0), (0.0, -0.0), (f64::NAN, 1.0)] {
            for &operator in Operator::ALL.iter().filter(|operator| operator.is_comparison()) {
                check(operator, width, bits(l), bits(r), compare(operator, l, r).into());
            }
        }
    }
    check(Operator::Div, F64, bits(1.0), bits(3.0), bits(1.0 / 3.0));
    check(Operator::Div, F32, bits(1.0), bits(3.0), bits((1.0f32 / 3.0).into()));
    check(Operator::Div, F64, bits(1.0), bits(0.0), bits(f64::INFINITY));
}

#[test]
fn prefixes() {
    use Prefix::*;
    let cases = [
        (Neg, I32, -(1 << 31), -(1 << 31)),
        (Neg, U32, 1, 0xffff_ffff),
        (Neg, I64, -(1 << 31), 1 << 31),
        (Neg, F32, bits(0.0), bits(-0.0)),
        (Not, I64, 1 << 40, 0),
        (Not, F64, bits(-0.0), 1),
        (Compl, I32, 5, -6),
        (Compl, U32, 5, 0xffff_fffa),
    ];
    for (prefix, width, value, expected) in cases {
        let code = [set(1, value), Unary(prefix, width, r(0), r(1)), Halt];
        assert_eq!(result(&image(&code, &[])), expected, "{code:?}");
    }
}

#[test]
fn conversions() {
    let convert = |from, to, value| result(&image(&[set(1, value), Convert(from, to, r(0), r(1)), Halt], &[]));
    let integers = || Width::ALL.iter().copied().filter(|width| !width.is_float());
    for (from, value) in integers().flat_map(|from| SAMPLES.map(|sample| (from, wrap(from, sample)))) {
        integers().for_each(|to| assert_eq!(convert(from, to, value as i64), wrap(to, value) as i64));
        assert_eq!(convert(from, F64, value as i64), bits(value as f64));
        assert_eq!(convert(from, F32, value as i64), bits((value as f32).into()));
        if value as f64 as i128 == value {
            assert_eq!(convert(F64, from, bits(value as f64)), value as i64);
        }
    }
    assert_eq!(convert(F32, I32, bits(-2.75)), -2);
    assert_eq!(convert(F64, F32, bits(0.1)), bits(0.1f32.into()));
    assert_eq!(convert(F32, F64, bits(0.5)), bits(0.5));
}

#[test]
fn division_by_zero() {
    for width in [I32, U32, I64, U64] {
        for (operator, x) in [(Operator::Div, Operand::Register(r(2))), (Operator::Mod, Operand::Integer(0))] {
            let code = [set(1, 1), Binary(operator, width, r(1), r(1), x)];
            assert_eq!(fault(&image(&code, &[])), (Cause::DivisionByZero, Some(1), vec![]));
        }
    }
}
