//! The pre-decoded form of an instruction, and the choice of its opcode.

use super::table::operations;
use crate::rcma::operand::{Operator, Width};

/// An opcode leaves the fields that it does not use at zero, so all operations can be verified alike.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub(super) struct Operation {
    pub(super) opcode: Opcode,
    /// What an index is multiplied by.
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
        other { $($other:ident $_method:ident,)* }
        pair { $($pair:ident = $first:ident + $second:ident;)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u16)]
        pub(super) enum Opcode {
            $($binary, $binary_c,)* $($division, $division_c,)* $($branch, $branch_c,)* $($unary,)*
            $($($load,)*)* $($($store,)*)* $($($store_c,)*)* $($other,)* $($pair,)*
        }

        impl Opcode {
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

            /// The superinstruction that does this operation and then the next, with one dispatch.
            pub(super) fn then(self, next: Self) -> Option<Self> {
                match (self, next) {
                    $((Self::$first, Self::$second) => Some(Self::$pair),)*
                    _ => None,
                }
            }
        }
    };
}

operations!(opcodes);
