//! The pieces of R-CMa code that the equations put together. Registers are given by their numbers.
//!
//! `vm/src/rcma/library/java.rs` describes objects and classes in memory.

use std::hash::{DefaultHasher, Hash, Hasher};

use ag_assembler::Name;
use ag_assembler::rcma::Line::{self, *};
use ag_assembler::rcma::{Address, Constant, Operand, Operator, Register, Width};
use ag_core::{Rope, Span, Symbol, code};

pub(super) type Code = Rope<Line>;

/// Where an object's fields or elements begin, and a class's methods.
pub(super) const HEADER: i32 = 16;
pub(super) const METHODS: i32 = 24;
const LENGTH: i32 = 12;
const IS_INITIALISED: i32 = 20;

/// Where a variable is. A field's object is in a register, and so is an element's array, with the index in the next.
/// A static field comes with the function that initialises its class, if that may be due.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Place {
    Local(i32),
    Field { object: i32, offset: i32 },
    Static(Name, Option<Name>),
    Element { array: i32, width: Width },
    Length { array: i32 },
}

pub(super) const fn r(number: i32) -> Register {
    Register::new(number)
}

pub(super) fn int(value: i32) -> Constant {
    Constant::Integer(value.into())
}

pub(super) fn address(name: Name) -> Constant {
    Constant::Address(name, 0)
}

pub(super) fn at(base: i32, offset: i32) -> Address {
    Address { symbol: None, base: Some(r(base)), index: None, offset }
}

fn in_data(name: Name, offset: i32) -> Address {
    Address { symbol: Some(name), base: None, index: None, offset }
}

/// `Main$size$12`. The number of a node keeps it apart from all others.
pub(super) fn name(owner: &str, member: &str, number: u32) -> Name {
    let mut spelled = ["_", owner, "$", member, "$", &number.to_string()].concat();
    spelled.retain(|it| it.is_alphanumeric() || it == '$' || it == '_');
    Name::new(&spelled[usize::from(owner.starts_with(char::is_alphabetic))..])
}

/// Calls the machine's library with its window above `window`, and leaves the result in `result`.
pub(super) fn library(function: &str, result: i32, window: i32, registers: &[i32], constants: &[Constant]) -> Code {
    let moves = registers.iter().zip(window + 1..).map(|(&from, to)| Move(r(to), r(from)));
    let loads = constants.iter().zip(window + 1 + registers.len() as i32..).map(|(&value, to)| Loadc(r(to), value));
    let back = (result != window).then(|| Move(r(result), r(window)));
    code![moves, loads, Invoke(r(window), Some(native(function))), back]
}

/// Calls a function, if there is one, with its window above `window`.
pub(super) fn invoke(window: i32, function: Option<Name>) -> Option<Line> {
    function.map(|it| Invoke(r(window), Some(it)))
}

pub(super) fn native(function: &str) -> Name {
    Name::new(&format!("__java_{function}"))
}

impl Place {
    /// The code that checks an access, and then its width and address. The registers from `free` on may be used.
    fn reach(self, free: i32, label: Name) -> (Code, Width, Address) {
        match self {
            Self::Local(_) => unreachable!("a register has no address"),
            Self::Field { object, offset } => (code![], Width::I64, at(object, offset)),
            Self::Length { array } => (code![], Width::I32, at(array, LENGTH)),
            Self::Static(name, class) => (code![invoke(free, class)], Width::I64, in_data(name, 0)),
            Self::Element { array, width } => {
                let refusal = library("bad_index", free, free, &[array, array + 1], &[]);
                let test = Branch(true, Operator::Le, Width::U64, r(array + 1), Operand::Register(r(free)), label);
                let check = code![Load(Width::I32, r(free), at(array, LENGTH)), test, refusal, Label(label)];
                (check, width, Address { index: Some((r(array + 1), width.bytes())), ..at(array, HEADER) })
            }
        }
    }

    pub(super) fn load(self, to: i32, label: Name, span: Span) -> Code {
        if let Self::Local(local) = self {
            return code![Move(r(to), r(local))];
        }
        let (check, width, address) = self.reach(to + 2, label);
        code![At(span), check, Load(width, r(to), address)]
    }

    pub(super) fn store(self, from: i32, label: Name, span: Span) -> Code {
        match self {
            Self::Local(local) => code![Move(r(local), r(from))],
            Self::Element { array, width: Width::U64 } => {
                code![At(span), library("store", from + 1, from + 1, &[array, array + 1, from], &[])]
            }
            _ => {
                let (check, width, address) = self.reach(from + 1, label);
                code![At(span), check, Store(width, Operand::Register(r(from)), address)]
            }
        }
    }
}

/// The object for a constant string. Equal texts share it.
pub(super) fn literal(text: &str) -> Name {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    Name::new(&format!("text_{:016x}", hasher.finish()))
}

fn bytes(offset: i32, text: &str) -> Line {
    Bytes(offset as u32, Symbol::new(&text.bytes().map(char::from).collect::<String>()))
}

pub(super) fn literal_data(text: &str, string: Name) -> Code {
    let (class, length) = (Set(Width::U64, 0, address(string)), Set(Width::I32, LENGTH as u32, int(text.len() as i32)));
    code![Data(literal(text), HEADER as u32 + text.len() as u32), class, length, bytes(HEADER, text)]
}

/// The descriptor of a class or a primitive type, whose values take `width` in an array.
pub(super) fn descriptor(own: Name, text: &str, parent: Option<Name>, width: Width, methods: &[Name]) -> Code {
    let end = METHODS + 8 * methods.len() as i32;
    let table =
        (METHODS as u32..).step_by(8).zip(methods).map(|(offset, &method)| Set(Width::U64, offset, address(method)));
    let parent = parent.map(|it| Set(Width::U64, 0, address(it)));
    let name = Set(Width::U64, 8, Constant::Address(own, end.into()));
    let size = Set(Width::I32, 16, int(width.bytes() as i32));
    code![Data(own, end as u32 + text.len() as u32 + 1), parent, name, size, table, bytes(end, text)]
}

/// The function that runs a class's static initialisers, unless they have begun.
pub(super) fn initialisation(function: Name, class: Name, done: Name, body: &Code) -> Code {
    let flag = in_data(class, IS_INITIALISED);
    let begin = code![Load(Width::I32, r(1), flag), Jumpnz(r(1), done), Store(Width::I32, Operand::Integer(1), flag)];
    code![Function(function), begin, body, Label(done), Return]
}
