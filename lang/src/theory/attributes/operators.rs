//! What the operators and functions of equations do.

use itertools::Itertools;

use super::value::Number;
use super::value::Value::{self, Number as N, Set, Text, Truth};

/// The one spelling of an operator that has several.
pub(super) fn plain(operator: &str) -> String {
    let lower = operator.to_lowercase();
    let plain = match lower.as_str() {
        "∨" => "or",
        "∧" | "&&" => "and",
        "¬" | "!" => "not",
        "=" => "==",
        "≠" | "<>" => "!=",
        "≤" => "<=",
        "≥" => ">=",
        "∈" => "in",
        "union" => "∪",
        "∖" | "\\" | "−" => "-",
        "·" | "⋅" | "×" | "∗" => "*",
        "**" => "^",
        "%" => "mod",
        other => other,
    };
    plain.to_owned()
}

pub(super) fn apply(operator: &str, operands: &[Value]) -> Result<Value, String> {
    let zero = Number::from(0);
    Ok(match (operator, operands) {
        ("{}", members) => Set(members.iter().cloned().collect()),
        ("==", [a, b]) => Truth(a == b),
        ("!=", [a, b]) => Truth(a != b),
        ("/" | "div" | "mod", [N(_), N(b)]) if *b == zero => return Err("this divides by zero".to_owned()),
        ("+", [N(a), N(b)]) => Value::number(a + b)?,
        ("-", [N(a), N(b)]) => Value::number(a - b)?,
        ("*", [N(a), N(b)]) => Value::number(a * b)?,
        ("/", [N(a), N(b)]) => Value::number(a / b)?,
        ("div", [N(a), N(b)]) => Value::number((a / b).trunc())?,
        ("mod", [N(a), N(b)]) => Value::number(a % b)?,
        ("^", [N(a), N(b)]) => power(*a, *b)?,
        ("-", [N(a)]) => N(-a),
        ("abs", [N(a)]) => N(*a.max(&-a)),
        ("max", [a @ N(_), more @ ..]) if more.iter().all(|it| matches!(it, N(_))) => {
            more.iter().fold(a, Ord::max).clone()
        }
        ("min", [a @ N(_), more @ ..]) if more.iter().all(|it| matches!(it, N(_))) => {
            more.iter().fold(a, Ord::min).clone()
        }
        ("<" | "<=" | ">" | ">=", [a @ N(_), b @ N(_)] | [a @ Text(_), b @ Text(_)]) => {
            Truth(if a == b { operator.ends_with('=') } else { (a < b) == operator.starts_with('<') })
        }
        ("and", [Truth(a), Truth(b)]) => Truth(*a && *b),
        ("or" | "||", [Truth(a), Truth(b)]) => Truth(*a || *b),
        ("not", [Truth(a)]) => Truth(!a),
        ("∪" | "+", [Set(a), Set(b)]) => Set(a | b),
        ("∩", [Set(a), Set(b)]) => Set(a & b),
        ("-", [Set(a), Set(b)]) => Set(a - b),
        ("⊆" | "<=", [Set(a), Set(b)]) => Truth(a.is_subset(b)),
        ("in" | "∉", [a, Set(b)]) => Truth(b.contains(a) == (operator == "in")),
        ("size", [Set(a)]) => N(Number::from(a.len() as i128)),
        ("size", [Text(a)]) => N(Number::from(a.chars().count() as i128)),
        ("||" | "++", [a, b]) | ("+", [a @ Text(_), b] | [a, b @ Text(_)]) => Text(a.bare() + &b.bare()),
        (";", [a, b]) => Text([a, b].map(Value::bare).iter().filter(|it| !it.is_empty()).join("; ")),
        (" ", [a, b]) => Text(format!("{} {}", a.bare(), b.bare())),
        _ => return Err(format!("`{operator}` does not take {}", operands.iter().map(Value::kind).join(" and "))),
    })
}

/// Any other function than ours makes a term, as `node(+, a, b)` is one.
pub(super) fn call(function: &str, arguments: &[Value]) -> Result<Value, String> {
    match function {
        "abs" | "max" | "min" | "size" => apply(function, arguments),
        _ => Ok(Text(format!("{function}({})", arguments.iter().map(Value::bare).join(", ")))),
    }
}

fn power(base: Number, exponent: Number) -> Result<Value, String> {
    if !exponent.is_integer() {
        return Err("an exponent has to be a whole number".to_owned());
    }
    // Only 0, 1 and -1 have higher powers that fit, and for them the parity is all that counts.
    let times = exponent.to_integer().abs();
    let times = if times > 64 { 64 + times % 2 } else { times };
    let operator = if exponent < Number::from(0) { "/" } else { "*" };
    (0..times).try_fold(N(1.into()), |product, _| apply(operator, &[product, N(base)]))
}
