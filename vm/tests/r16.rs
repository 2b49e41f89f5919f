//! The R16 interpreter against its instruction set, with results worked out from the definitions.

use std::cell::RefCell;
use std::io::{self, Read, Write};

use ag_vm::r16::Op::{self, *};
use ag_vm::r16::{Image, Instruction};
use ag_vm::{Cause, Ending, Host, Outcome, Program};

type Code<'a> = &'a [(Op, u8, i32)];

const STOP: (Op, u8, i32) = (Brk, 0, 0);

fn image(code: Code<'_>) -> Image {
    let mut image = Image::default();
    code.iter().for_each(|&(op, register, operand)| image.push(Instruction { op, register, operand }));
    image
}

fn run(image: &Image, input: &str, configure: impl FnOnce(&mut Host<'_>)) -> (Vec<i32>, Outcome) {
    let (mut input, mut output) = (input.as_bytes(), Vec::new());
    let mut host = Host::new(&mut input, &mut output);
    configure(&mut host);
    let outcome = image.run(host);
    (String::from_utf8(output).unwrap().lines().map(|line| line.parse().unwrap()).collect(), outcome)
}

fn printed(code: Code<'_>, input: &str) -> Vec<i32> {
    let (output, outcome) = run(&image(code), input, |_| {});
    assert_eq!(outcome.ending, Ending::Exit(0));
    output
}

fn fault(code: Code<'_>, input: &str) -> (Cause, Option<usize>) {
    match run(&image(code), input, |host| host.memory = Some(8000)).1.ending {
        Ending::Fault(fault) => (fault.cause, fault.address),
        other => panic!("{code:?} ended with {other:?}"),
    }
}

#[test]
fn binary_operations_in_both_forms() {
    let apply = |op, immediate, a, b| {
        let code = [(Lodi, 1, a), (Lodi, 2, b), (op, 1, 2), (Wrt, 1, 0), (Lodi, 1, a), (immediate, 1, b), (Wrt, 1, 0)];
        printed(&[&code[..], &[STOP]].concat(), "")
    };
    for (op, immediate, a, b, expected) in [
        (Add, Addi, i32::MAX, 1, i32::MIN),
        (Sub, Subi, i32::MIN, 1, i32::MAX),
        (Mul, Muli, 65537, 65536, 65536),
        (Div, Divi, -7, 2, -3),
        (Div, Divi, i32::MIN, -1, i32::MIN),
        (Mod, Modi, -7, 3, -1),
    ] {
        assert_eq!(apply(op, immediate, a, b), [expected; 2], "{op:?}");
    }
    for (op, immediate, expected) in [
        (Equ, Equi, [0, 1, 0]),
        (Neq, Neqi, [1, 0, 1]),
        (Lth, Lthi, [1, 0, 0]),
        (Leq, Leqi, [1, 1, 0]),
        (Grt, Grti, [0, 0, 1]),
        (Geq, Geqi, [0, 1, 1]),
    ] {
        assert_eq!([-9, 5, 6].map(|a| apply(op, immediate, a, 5)), expected.map(|truth| vec![truth; 2]), "{op:?}");
    }
}

#[test]
fn unary_operations() {
    let apply = |op, a| printed(&[(Lodi, 1, a), (op, 1, 0), (Wrt, 1, 0), STOP], "")[0];
    assert_eq!([apply(Not, 0), apply(Not, -3), apply(Neg, 3), apply(Neg, i32::MIN)], [1, 0, -3, i32::MIN]);
}

#[test]
fn conditional_jumps_follow_the_flag() {
    let taken =
        |jump, a| printed(&[(Lodi, 1, a), (Lodi, 2, 4), (Cmp, 1, 2), (jump, 0, 5), (Wrt, 1, 0), STOP], "").is_empty();
    assert_eq!([taken(Jeq, 4), taken(Jeq, 5), taken(Jne, 4), taken(Jne, 3)], [true, false, false, true]);
}

#[test]
fn memory_starts_as_zeros_and_keeps_what_is_stored() {
    let code = [(Lodi, 1, 900_000), (Lod, 2, 1), (Wrt, 2, 0), (Stoi, 1, 900_000), (Lod, 2, 1), (Wrt, 2, 0), STOP];
    assert_eq!(printed(&code, ""), [0, 900_000]);
}

#[test]
fn the_default_memory_holds_deep_recursion() {
    let code = [
        (Lodi, 1, 500_000),
        (Clli, 0, 4),
        (Wrt, 1, 0),
        STOP,
        (Mks, 0, 8),
        (Subi, 1, 1),
        (Cmpi, 1, 0),
        (Jeq, 0, 9),
        (Clli, 0, 4),
        (Rtn, 0, 0),
    ];
    let (output, outcome) = run(&image(&code), "", |_| {});
    assert_eq!((output, outcome.state.as_str()), (vec![500_000], "pc=4, sp=1001, fp=0"));
}

#[test]
fn faults_name_their_instruction() {
    let cases: &[(Code<'_>, Cause, usize)] = &[
        (&[(Divi, 1, 0)], Cause::DivisionByZero, 0),
        (&[(Mod, 1, 2)], Cause::BadModulus(0), 0),
        (&[(Modi, 1, -2)], Cause::BadModulus(-2), 0),
        (&[(Stoi, 1, 1999), (Stoi, 1, 2000)], Cause::BadAddress(2000), 1),
        (&[(Stoi, 1, -1)], Cause::BadAddress(-1), 0),
        (&[(Jmp, 0, 1)], Cause::BadJump(1), 0),
        (&[(Clli, 0, -1)], Cause::BadJump(-1), 0),
        (&[(Nop, 0, 0)], Cause::RanOffTheEnd, 0),
        (&[(Psh, 0, 0), (Jmp, 0, 0)], Cause::StackOverflow, 0),
        (&[(Mks, 0, i32::MAX)], Cause::StackOverflow, 0),
        (&[(Mks, 0, i32::MIN)], Cause::StackUnderflow, 0),
        (&[(Psh, 0, 0), (Pop, 0, 0), (Pop, 0, 0)], Cause::StackUnderflow, 2),
        (&[(Rtn, 0, 0)], Cause::StackUnderflow, 0),
        (&[(Clli, 0, 1), (Mks, 0, 0), (Rtn, 0, 1)], Cause::StackUnderflow, 2),
        (&[(Rea, 0, 0)], Cause::MissingInput, 0),
    ];
    for (code, cause, address) in cases {
        assert_eq!(fault(code, " \n"), (cause.clone(), Some(*address)), "{code:?}");
    }
    assert_eq!(fault(&[], ""), (Cause::RanOffTheEnd, None));
}

#[test]
fn the_step_limit_is_exact() {
    let ending = |limit| run(&image(&[(Nop, 0, 0), STOP]), "", |host| host.max_steps = Some(limit)).1.ending;
    assert_eq!(ending(2), Ending::Exit(0));
    assert!(matches!(ending(1), Ending::Fault(fault) if fault.cause == Cause::StepLimit(1)));
}

#[test]
fn input_is_read_as_people_type_and_save_it() {
    let echo = [(Rea, 1, 0), (Wrt, 1, 0), (Cmpi, 1, 0), (Jne, 0, 0), STOP];
    assert_eq!(printed(&echo, "\u{feff}+1\r\n\t-2147483648  007\r0\x1a"), [1, i32::MIN, 7, 0]);
    for word in ["2147483648", "1x", "-", "1,2"] {
        assert_eq!(fault(&echo, word).0, Cause::BadInput(word.into()));
    }
    assert!(matches!(fault(&echo, &"0".repeat(1000)).0, Cause::BadInput(_)));
}

/// Both ends of a terminal: it records what has been shown, and answers with the number of those bytes.
struct Terminal<'a>(&'a RefCell<Vec<u8>>);

impl Read for Terminal<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        format!("{}\n", self.0.borrow().len()).as_bytes().read(buffer)
    }
}

impl Write for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_prompt_appears_before_a_read() {
    let shown = RefCell::default();
    let program = image(&[(Lodi, 1, 123), (Wrt, 1, 0), (Rea, 1, 0), (Wrt, 1, 0), STOP]);
    program.run(Host::new(&mut Terminal(&shown), &mut Terminal(&shown)));
    assert_eq!(shown.into_inner(), b"123\n4\n");
}

#[test]
fn a_closed_pipe_ends_an_endless_program() {
    let (reader, mut writer) = io::pipe().unwrap();
    drop(reader);
    let outcome = image(&[(Wrt, 0, 0), (Jmp, 0, 0)]).run(Host::new(&mut io::empty(), &mut writer));
    assert_eq!(outcome.ending, Ending::OutputClosed);
}
