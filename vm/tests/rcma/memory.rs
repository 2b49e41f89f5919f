//! Loads, stores, static data, the data stack and the heap.

use ag_vm::Cause;
use ag_vm::rcma::Instruction::{self, *};
use ag_vm::rcma::Width::*;
use ag_vm::rcma::{Address, Image, Object, Operand, Place, Register, Relocation};

use crate::harness::*;

const DATA: Place = Place::Object(0);
const MALLOC: u32 = 0;
const FREE: u32 = 1;

/// With `R1` pointing to 32 bytes: 1, 2, 3, zeros, and at 24 the address of the 3.
fn with_data(code: &[Instruction]) -> Image {
    let mut image = image(&[&[point(1, DATA)], code, &[Halt]].concat(), &[("malloc", None), ("free", None)]);
    let relocations = vec![Relocation { offset: 24, target: DATA, addend: 2 }];
    image.objects.push(Object { name: "data".into(), size: 32, bytes: vec![1, 2, 3], relocations });
    image
}

/// Every way to address byte 8 of the data, if `R2` is 2.
fn forms() -> [Address; 5] {
    let (based, absolute) = (at(r(1), 8), Address { symbol: Some(DATA), base: None, index: None, offset: 8 });
    let indexed = |at, scale| Address { index: Some((r(2), scale)), offset: 8 - 2 * scale as i32, ..at };
    [based, absolute, indexed(based, 4), indexed(absolute, 12), indexed(based, 100_000)]
}

#[test]
fn every_width_in_every_form() {
    let half = (-0.5f64).to_bits() as i64;
    let cases = [
        (I8, -2, 0xfe),
        (U8, 0xfe, 0xfe),
        (I16, -2, 0xfffe),
        (U16, 0xfffe, 0xfffe),
        (I32, -2, 0xffff_fffe),
        (U32, 0xffff_fffe, 0xffff_fffe),
        (I64, -2, -2),
        (U64, 1 << 31, 1 << 31),
        (F32, half, 0xbf00_0000),
        (F64, half, half),
    ];
    for ((width, value, raw), form) in cases.into_iter().flat_map(|case| forms().map(|form| (case, form))) {
        for x in
            [Operand::Register(r(3)), if width.is_float() { Operand::Float(-0.5) } else { Operand::Integer(value) }]
        {
            let after = |load| result(&with_data(&[set(2, 2), set(3, value), Store(width, x, form), load]));
            assert_eq!([after(Load(width, r(0), form)), after(Load(I64, r(0), at(r(1), 8)))], [value, raw]);
        }
    }
}

#[test]
fn addresses_and_blocks_of_bytes() {
    for form in forms() {
        assert_eq!(result(&with_data(&[set(2, 2), Lea(r(3), form), Load(U8, r(0), at(r(3), -7))])), 2);
    }
    let first = Load(I32, r(0), at(r(1), 0));
    assert_eq!(result(&with_data(&[Load(U64, r(2), at(r(1), 24)), Load(U8, r(0), at(r(2), 0))])), 3);
    assert_eq!(result(&with_data(&[Lea(r(2), at(r(1), 1)), Copy(r(2), r(1), 3), first])), 0x0302_0101);
    assert_eq!(result(&with_data(&[Clear(r(1), 2), first])), 0x0003_0000);
    let copied = [Enter(16), Copy(Register::FRAME, r(1), 2), Load(I32, r(0), at(Register::FRAME, 0))];
    assert_eq!(result(&with_data(&copied)), 0x0201);
}

#[test]
fn arguments() {
    assert_eq!(result(&with_data(&[Move(r(0), r(-1))])), 2);
    assert_eq!(result(&with_data(&[Load(U64, r(2), at(r(-2), 8)), Load(I32, r(0), at(r(2), 0))])), 0x007a_7978);
    assert_eq!(result(&with_data(&[set(0, 1), Load(U64, r(0), at(r(-2), 16))])), 0);
}

#[test]
fn bad_accesses() {
    let outside = |offset, length| Cause::OutOfBounds { offset, length, size: 32 };
    let read = Load(I32, r(0), at(r(2), 0));
    let (allocated, freed) = ([set(3, 8), invoke(2, MALLOC)], [Move(r(4), r(2)), invoke(3, FREE)]);
    let cases = [
        (vec![read], Cause::NullPointer),
        (vec![set(2, 99 << 32), read], Cause::BadPointer(99 << 32)),
        (vec![point(2, Place::Function(0)), read], Cause::BadPointer(1 << 32)),
        (vec![Load(I32, r(0), at(r(1), 29))], outside(29, 4)),
        (vec![Store(I8, Operand::Integer(0), at(r(1), -1))], outside(-1, 1)),
        (vec![Clear(r(1), 33)], outside(0, 33)),
        (vec![Copy(r(2), r(1), 1)], Cause::NullPointer),
        (vec![Enter(16), Load(I8, r(0), at(Register::FRAME, 16))], Cause::OutsideStack),
        (vec![Enter(u32::MAX)], Cause::StackOverflow),
        ([&allocated[..], &freed, &[read]].concat(), Cause::UseAfterFree),
        ([allocated, freed, freed].concat(), Cause::DoubleFree),
        ([&allocated[..], &[Lea(r(2), at(r(2), 1))], &freed].concat(), Cause::BadFree),
        (vec![Move(r(4), r(1)), invoke(3, FREE)], Cause::BadFree),
    ];
    for (code, cause) in cases {
        assert_eq!(fault(&with_data(&code)), (cause, Some(code.len()), vec![]), "{code:?}");
    }
}

#[test]
fn the_memory_has_a_limit() {
    let allocate = [set(3, 200 << 20), invoke(2, MALLOC), Move(r(0), r(2))];
    assert_ne!(result(&with_data(&allocate)), 0);
    assert_eq!(result(&with_data(&[allocate, allocate].concat())), 0);
    assert_ne!(result(&with_data(&[&allocate[..], &[Move(r(3), r(2)), invoke(2, FREE)], &allocate].concat())), 0);
    assert_eq!(result(&with_data(&[set(3, -1), allocate[1], allocate[2]])), 0);
    let mut large = with_data(&[]);
    large.objects[0].size = 1 << 30;
    assert!(matches!(fault(&large), (Cause::MemoryTooSmall { .. }, None, _)));
}

#[test]
fn a_recycled_buffer_is_zeroed_and_keeps_its_bounds() {
    let dirty = [set(3, 32), invoke(2, MALLOC), Store(I64, Operand::Integer(-1), at(r(2), 0)), Move(r(3), r(2))];
    let again = [invoke(2, FREE), set(3, 8), invoke(2, MALLOC)];
    let read = |offset| with_data(&[&dirty[..], &again, &[Load(I64, r(0), at(r(2), offset))]].concat());
    assert_eq!(result(&read(0)), 0);
    assert_eq!(fault(&read(8)).0, Cause::OutOfBounds { offset: 8, length: 8, size: 8 });
}
