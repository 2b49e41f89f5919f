//! The pre-decoded form of an instruction, and the choice of its opcode.

use super::table::operations;
use crate::rcma::operand::{Operator, Width};

/// An opcode leaves the fields that it does not use at zero, so all operations can be verified alike.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub(super) struct Operation {
    pub(super) opcode: Opcode,
    /// What `Lea` multiplies an index by.
    pub(super) scale: u16,
    /// Slots of the window: usually the target, the left operand or base, and the right operand or index.
    pub(super) a: u32,
    pub(super) b: u32,
    pub(super) c: u32,
    /// The distance to the target of a jump or call, in bytes.
    pub(super) jump: i32,
    /// The value that a constant store writes.
    pub(super) stored: i32,
    pub(super) constant: u64,
}

impl Operation {
    pub(super) fn new(opcode: Opcode, [a, b, c]: [u32; 3], constant: u64) -> Self {
        Self { opcode, scale: 0, a, b, c, jump: 0, stored: 0, constant }
    }
}

/// One of an operation's slots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    A,
    B,
    C,
}

/// The field that a superinstruction's part names, if any.
#[rustfmt::skip]
macro_rules! field {
    () => { None };
    (a) => { Some(Field::A) };
    (b) => { Some(Field::B) };
    (c) => { Some(Field::C) };
}

pub(super) use field;

/// A superinstruction and the run that it stands for.
#[derive(Clone, Copy)]
pub(super) struct Fusion {
    pub(super) opcode: Opcode,
    first: Opcode,
    /// Each later operation, and its field that has to name the target of the one before.
    rest: &'static [(Opcode, Option<Field>)],
}

impl Fusion {
    /// Whether the operations after the first go on as this run does.
    pub(super) fn fits(&self, operations: &[Operation]) -> bool {
        let follows = |(&(opcode, fed), pair): (&(Opcode, Option<Field>), &[Operation])| {
            let slots = [pair[1].a, pair[1].b, pair[1].c];
            pair[1].opcode == opcode && fed.is_none_or(|field| slots[field as usize] == pair[0].a)
        };
        self.rest.len() < operations.len() && self.rest.iter().zip(operations.windows(2)).all(follows)
    }
}

/// The operation that a function with memory returns through.
pub(super) const RELEASE: usize = 0;
/// The operation that a function called by the library returns to.
pub(super) const FINISH: usize = 1;

macro_rules! opcodes {
    (
        binary { $($binary:ident $binary_c:ident: $binary_for:pat => $_binary:expr;)* }
        division { $($division:ident $division_c:ident: $division_for:pat => $_division:expr;)* }
        branch { $($branch:ident $branch_c:ident: $branch_for:pat => $_branch:expr;)* }
        unary { $($unary:ident => $_unary:expr;)* }
        load { $($($load:ident)*: $load_for:pat => $_load:ty;)* }
        store { $($($store:ident)*: $store_for:pat => $_store:ty;)* }
        store_constant { $($($store_c:ident)*: $store_c_for:pat => $_store_c:ty;)* }
        other { $($other:ident $_method:ident $(::<$_type:ty>)?,)* }
        fused { $($fused:ident = $first:ident $(+ $rest:ident $(($fed:ident))?)+;)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u16)]
        #[allow(non_camel_case_types, reason = "a superinstruction is named after its parts")]
        pub(super) enum Opcode {
            $($binary, $binary_c,)* $($division, $division_c,)* $($branch, $branch_c,)* $($unary,)*
            $($($load,)*)* $($($store,)*)* $($($store_c,)*)* $($other,)* $($fused,)*
        }

        impl Opcode {
            pub(super) const COUNT: usize = [$(Self::$fused),*].last().copied().unwrap() as usize + 1;

            /// The forms with a register and with a constant on the right.
            pub(super) fn binary(operator: Operator, width: Width) -> Option<[Self; 2]> {
                use {Operator::*, Width::*};
                match (operator, width) {
                    _ if !operator.exists_at(width) => None,
                    $($binary_for => Some([Self::$binary, Self::$binary_c]),)*
                    $($division_for => Some([Self::$division, Self::$division_c]),)*
                    _ => None,
                }
            }

            /// The forms with a register and with a constant on the right.
            pub(super) fn branch(sense: bool, operator: Operator, width: Width) -> Option<[Self; 2]> {
                use {Operator::*, Width::*};
                match (sense, operator, width) {
                    $($branch_for => Some([Self::$branch, Self::$branch_c]),)*
                    _ => None,
                }
            }

            #[cfg_attr(not(all(unix, target_arch = "x86_64")), allow(dead_code))]
            pub(super) fn is_branch(self) -> bool {
                matches!(self, $(Self::$branch | Self::$branch_c)|*)
            }

            /// One for each way of addressing, in the table's order.
            pub(super) fn load(width: Width) -> [Self; 4] {
                use Width::*;
                match width { $($load_for => [$(Self::$load),*],)* }
            }

            pub(super) fn store(width: Width) -> [Self; 4] {
                use Width::*;
                match width { $($store_for => [$(Self::$store),*],)* }
            }

            pub(super) fn store_constant(width: Width) -> [Self; 4] {
                use Width::*;
                match width { $($store_c_for => [$(Self::$store_c),*],)* }
            }

            /// How many operations it does.
            pub(super) fn length(self) -> usize {
                match self {
                    $(Self::$fused => [Self::$first, $(Self::$rest),+].len(),)*
                    _ => 1,
                }
            }

            /// The superinstructions that start with this operation.
            pub(super) fn fusions(self) -> impl Iterator<Item = Fusion> {
                const ALL: &[Fusion] = &[$(Fusion {
                    opcode: Opcode::$fused,
                    first: Opcode::$first,
                    rest: &[$((Opcode::$rest, field!($($fed)?))),+],
                }),*];
                ALL.iter().copied().filter(move |fusion| fusion.first == self)
            }
        }
    };
}

operations!(opcodes);
