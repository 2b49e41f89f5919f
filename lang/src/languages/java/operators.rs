//! The binary operators on `int` and `boolean`: their types, and their values on constants.

use ag_assembler::rcma::Operator::{self, *};

use super::types::Type;

/// `+`, `+=` and `++` are one operator, and so are `>>` and `>>>`, or `&` and `&&`.
pub(super) fn operator(text: &str) -> Operator {
    let texts = ["<<", ">>", "<=", ">=", "==", "!=", "<", ">", "+", "-", "*", "/", "%", "&", "|", "^"];
    let operators = [Shl, Shr, Leq, Geq, Eq, Neq, Le, Gr, Add, Sub, Mul, Div, Mod, And, Or, Xor];
    texts.iter().position(|start| text.starts_with(start)).map_or(Add, |at| operators[at])
}

/// The type of the result, if both operands may have this type.
pub(super) fn result<C: Copy + std::cmp::Eq>(operator: Operator, operands: Type<C>) -> Option<Type<C>> {
    let fits = operands == Type::INT || operands == Type::BOOLEAN && matches!(operator, And | Or | Xor | Eq | Neq);
    fits.then_some(if operator.is_comparison() { Type::BOOLEAN } else { operands })
}

/// A division by zero is no constant.
pub(super) fn fold(text: &str, left: i32, right: i32) -> Option<i32> {
    Some(match operator(text) {
        Div | Mod if right == 0 => return None,
        Add => left.wrapping_add(right),
        Sub => left.wrapping_sub(right),
        Mul => left.wrapping_mul(right),
        Div => left.wrapping_div(right),
        Mod => left.wrapping_rem(right),
        And => left & right,
        Or => left | right,
        Xor => left ^ right,
        Shl => left.wrapping_shl(right as u32),
        Shr if text == ">>>" => (left as u32).wrapping_shr(right as u32) as i32,
        Shr => left.wrapping_shr(right as u32),
        Eq => (left == right).into(),
        Neq => (left != right).into(),
        Le => (left < right).into(),
        Leq => (left <= right).into(),
        Gr => (left > right).into(),
        Geq => (left >= right).into(),
    })
}
