//! Evaluates the condition of an `#if`, in `intmax_t` and `uintmax_t`.

use ag_core::{Diagnostic, Span};

use super::constant::{self, Value};
use crate::c::front::token::{Kind, Spellings, Token};

const MAX_NESTING: usize = 4096;

// Binding powers, loosest first.
const COMMA: u8 = 1;
const CONDITIONAL: u8 = 2;
const UNARY: u8 = 13;

type Outcome<T> = Result<T, Box<Diagnostic>>;

/// Whether fully expanded tokens, whose line ends at `end`, give a value other than 0.
pub(super) fn holds(tokens: &[Token], end: Span, spellings: &Spellings) -> Outcome<bool> {
    let mut evaluator = Evaluator { tokens, end, spellings, depth: 0 };
    let value = evaluator.expression(COMMA, true)?;
    if evaluator.tokens.is_empty() {
        Ok(value.bits != 0)
    } else {
        evaluator.fail("expected an operator in the condition")
    }
}

fn power(operator: &str) -> Option<u8> {
    Some(match operator {
        "," => COMMA,
        "?" => CONDITIONAL,
        "||" => 3,
        "&&" => 4,
        "|" => 5,
        "^" => 6,
        "&" => 7,
        "==" | "!=" => 8,
        "<" | ">" | "<=" | ">=" => 9,
        "<<" | ">>" => 10,
        "+" | "-" => 11,
        "*" | "/" | "%" => 12,
        _ => return None,
    })
}

struct Evaluator<'a> {
    tokens: &'a [Token],
    end: Span,
    spellings: &'a Spellings,
    depth: usize,
}

impl Evaluator<'_> {
    fn fail<T>(&self, message: &str) -> Outcome<T> {
        Err(Diagnostic::error(self.tokens.first().map_or(self.end, |token| token.span), message).into())
    }

    fn expect(&mut self, mark: u8) -> Outcome<()> {
        if !self.tokens.first().is_some_and(|token| token.is(mark)) {
            return self.fail(&format!("expected `{}` in the condition", char::from(mark)));
        }
        self.tokens = &self.tokens[1..];
        Ok(())
    }

    /// Reads operators of at least the given power. Only a `live` operand may not divide by zero.
    fn expression(&mut self, least: u8, live: bool) -> Outcome<Value> {
        if self.depth == MAX_NESTING {
            return self.fail(&format!("the condition is nested deeper than the limit of {MAX_NESTING} levels"));
        }
        self.depth += 1;
        let value = stacker::maybe_grow(64 << 10, 1 << 20, || self.operators(least, live));
        self.depth -= 1;
        value
    }

    fn operators(&mut self, least: u8, live: bool) -> Outcome<Value> {
        let mut left = self.operand(live)?;
        while let [token, rest @ ..] = self.tokens {
            let operator = self.spellings.of(*token);
            let Some(power) = power(operator).filter(|&power| power >= least) else { break };
            self.tokens = rest;
            let truth = left.bits != 0;
            left = if operator == "?" {
                let yes = self.expression(COMMA, live && truth)?;
                self.expect(b':')?;
                let no = self.expression(CONDITIONAL, live && !truth)?;
                Value { bits: if truth { yes.bits } else { no.bits }, unsigned: yes.unsigned || no.unsigned }
            } else {
                let live = live && !matches!((operator, truth), ("&&", false) | ("||", true));
                let right = self.expression(power + 1, live)?;
                if live && right.bits == 0 && matches!(operator, "/" | "%") {
                    return Err(Diagnostic::error(token.span, "division by zero in the condition").into());
                }
                binary(operator, left, right)
            };
        }
        Ok(left)
    }

    fn operand(&mut self, live: bool) -> Outcome<Value> {
        const EXPECTED: &str = "expected a value in the condition";
        let [token, rest @ ..] = self.tokens else { return self.fail(EXPECTED) };
        let text = self.spellings.of(*token);
        let value = match token.kind {
            Kind::Word => Some(Value::signed(0)),
            Kind::Number => constant::integer(text),
            Kind::Character => constant::character(text),
            Kind::Mark(b'(') => {
                self.tokens = rest;
                let value = self.expression(COMMA, live)?;
                return self.expect(b')').map(|()| value);
            }
            Kind::Mark(operator @ (b'+' | b'-' | b'~' | b'!')) => {
                self.tokens = rest;
                let value = self.expression(UNARY, live)?;
                return Ok(match operator {
                    b'-' => Value { bits: value.bits.wrapping_neg(), ..value },
                    b'~' => Value { bits: !value.bits, ..value },
                    b'!' => Value::signed((value.bits == 0).into()),
                    _ => value,
                });
            }
            _ => return self.fail(EXPECTED),
        };
        let Some(value) = value else { return self.fail(&format!("`{text}` is not a valid integer constant")) };
        self.tokens = rest;
        Ok(value)
    }
}

fn binary(operator: &str, left: Value, right: Value) -> Value {
    let shift = matches!(operator, "<<" | ">>");
    let unsigned = left.unsigned || (right.unsigned && !shift);
    // In 128 bits, one operation serves both types.
    let widen = |bits: i64, unsigned| if unsigned { i128::from(bits as u64) } else { i128::from(bits) };
    let (a, b) = (widen(left.bits, unsigned), widen(right.bits, if shift { right.unsigned } else { unsigned }));
    let number = |wide: i128| Value { bits: wide as i64, unsigned };
    let truth = |holds: bool| Value::signed(holds.into());
    match operator {
        "||" => truth(a != 0 || b != 0),
        "&&" => truth(a != 0 && b != 0),
        "==" => truth(a == b),
        "!=" => truth(a != b),
        "<" => truth(a < b),
        ">" => truth(a > b),
        "<=" => truth(a <= b),
        ">=" => truth(a >= b),
        "|" => number(a | b),
        "^" => number(a ^ b),
        "&" => number(a & b),
        // A negative count shifts the other way.
        "<<" | ">>" if (operator == "<<") == (b >= 0) => number(a << b.abs().min(64)),
        "<<" | ">>" => number(a >> b.abs().min(64)),
        "+" => number(a + b),
        "-" => number(a - b),
        "*" => number(a.wrapping_mul(b)),
        "/" => number(a.checked_div(b).unwrap_or(0)),
        "%" => number(a.checked_rem(b).unwrap_or(0)),
        _ => right,
    }
}
