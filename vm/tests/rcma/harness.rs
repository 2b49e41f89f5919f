//! Builds and runs small images.

use std::io;

use ag_vm::rcma::Instruction::{self, *};
use ag_vm::rcma::{Address, Constant, Function, Image, Operand, Operator, Place, Register, Width};
use ag_vm::{Cause, Ending, Host, Outcome, Program};

pub const fn r(number: i32) -> Register {
    Register::new(number)
}

pub fn set(register: i32, value: i64) -> Instruction {
    Loadc(r(register), Constant::Integer(value))
}

pub fn point(register: i32, place: Place) -> Instruction {
    Loadc(r(register), Constant::Address(place, 0))
}

pub fn invoke(register: i32, function: u32) -> Instruction {
    Invoke(r(register), Some(Place::Function(function)))
}

pub fn add(target: i32, left: i32, right: Operand) -> Instruction {
    Binary(Operator::Add, Width::I32, r(target), r(left), right)
}

pub fn at(base: Register, offset: i32) -> Address {
    Address { symbol: None, base: Some(base), index: None, offset }
}

/// A function without an entry is the library's.
pub fn image(code: &[Instruction], functions: &[(&str, Option<u32>)]) -> Image {
    let functions = functions.iter().map(|&(name, entry)| Function { name: name.into(), entry }).collect();
    Image { code: code.into(), functions, objects: Vec::new() }
}

pub fn run(image: &Image) -> (Outcome, Vec<u8>) {
    let ways = [(false, None), (true, None), (true, Some(u64::MAX))];
    let [fast, interpreted, watched] = ways.map(|(interprets, max_steps)| {
        let (mut input, mut output, arguments) = (io::empty(), Vec::new(), ["name".into(), "xyz".into()]);
        let mut host = Host::new(&mut input, &mut output);
        (host.max_steps, host.arguments, host.memory) = (max_steps, &arguments, Some(1 << 28));
        host.interprets = interprets;
        (image.run(host), output)
    });
    assert!(fast == watched, "{image:?} ends in {} but, watched, in {}", fast.0.state, watched.0.state);
    assert!(fast == interpreted, "{image:?} ends in {} but, interpreted, in {}", fast.0.state, interpreted.0.state);
    fast
}

/// `R0` at the `halt`.
pub fn result(image: &Image) -> i64 {
    let (outcome, _) = run(image);
    let value = outcome.state.split_once("R0=").and_then(|(_, value)| value.parse().ok()).expect("the program starts");
    assert_eq!(outcome.ending, Ending::Exit(value as u8));
    value
}

/// The cause, the address and the active calls.
pub fn fault(image: &Image) -> (Cause, Option<usize>, Vec<usize>) {
    match run(image).0.ending {
        Ending::Fault(fault) => (fault.cause, fault.address, fault.calls),
        ending => panic!("{image:?} ends in {ending:?}"),
    }
}
