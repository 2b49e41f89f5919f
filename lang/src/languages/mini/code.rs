//! The translation schemes. `At` tells the machine which line to name in a fault.

use ag_assembler::Name;
use ag_assembler::r16::Line;
use ag_assembler::r16::lines::*;
use ag_core::{Rope, Span, code};
use ag_vm::r16::Op;

use super::entity::{Entity, Home, in_assembly, result_cell};

pub(super) type Code = Rope<Line>;

ag_macros::aspect! {
    /// The code of a place computes its address.
    collect code: Code on Program, Variable, Function, Parameter, Statement, Case, Expression, Call, Argument, Place;

    program { self.code = code![Jmp(self.main), globals.code, functions.code, Label(self.main), body.code, Brk]; }
    variable {
        self.code = match self.home {
            Home::Global => code![At(self.span), Global(in_assembly(name.text), self.cell, self.cells)],
            _ => code![Local(in_assembly(name.text), self.cell)],
        };
    }
    parameter { self.code = code![Local(in_assembly(name.text), self.cell)]; }
    function {
        let entry: Name = in_assembly(name.text);
        self.code = code![At(name.span), Function(self.entry), Local(result_cell(), self.result_offset),
                          parameters.code, locals.code, Mks(self.frame_size), body.code, Rtn(self.arity), End(self.entry)];
    }

    assign | read {
        let address: Code = if target.direct.is_some() { code![] } else { target.code.clone() };
        let store: Line = target.direct.map_or(Sto(self.source, target.register), |global| Stoi(self.source, global));
    }
    assign { self.code = code![At(self.span), self.address, value.code, At(self.span), self.store]; }
    read { self.code = code![At(self.span), self.address, At(self.span), Rea(self.source), self.store]; }
    print { self.code = code![At(self.span), value.code, Wrt(value.register)]; }
    return {
        self.code = code![At(self.span), Lodf(self.address, result_cell()), value.code,
                          Sto(value.register, self.address), self.arity.map(Rtn)];
    }

    if | while | for | do { let test: Code = code![At(condition.span), condition.code, Cmpi(condition.register, 0)]; }
    if {
        self.code = match otherwise.code {
            None => code![self.test, Jeq(self.skip), then.code, Label(self.skip)],
            Some(other) => code![self.test, Jeq(self.skip), then.code, Jmp(self.done), Label(self.skip), other, Label(self.done)],
        };
    }
    while { self.code = code![Label(self.top), self.test, Jeq(self.done), body.code, Jmp(self.top), Label(self.done)]; }
    for {
        self.code = code![init.code, Label(self.top), self.test, Jeq(self.done), body.code, step.code,
                          Jmp(self.top), Label(self.done)];
    }
    do { self.code = code![Label(self.top), body.code, self.test, Jne(self.top)]; }
    switch { self.code = code![At(self.span), selector.code, cases.code, otherwise.code, Label(self.done)]; }
    case {
        self.code = code![At(self.span), key.constant.map(|value| Cmpi(self.selector, value)), Jne(self.skip),
                          body.code, Jmp(self.exit), Label(self.skip)];
    }

    literal { self.code = code![number.constant.map(|value| Lodi(self.register, value))]; }
    load {
        self.code = match place.constant {
            Some(value) => code![Lodi(self.register, value)],
            None => code![place.code, At(self.span), Lod(self.register, self.register)],
        };
    }
    place {
        let base: Code = address(self.entity.as_ref().and_then(Entity::home), in_assembly(name.text), self.register);
        self.code = match index.code.zip(index.register) {
            Some((offset, &second)) => code![self.base, operate(Op::Add, self.register, second, offset, self.span)],
            None => self.base.clone(),
        };
    }
    call {
        self.code = code![At(self.span), Psh(0), arguments.code, At(self.span), Clli(in_assembly(name.text)), Pop(self.register)];
    }
    by_value | by_reference { self.code.push(Psh(self.register)); }

    neg { self.code.push(Neg(self.register)); }
    not { self.code.push(Not(self.register)); }
    or {
        self.code = code![left.code, Cmpi(self.register, 0), Jne(self.decided),
                          right.code, Cmpi(self.register, 0), Jne(self.decided),
                          Lodi(self.register, 0), Jmp(self.done), Label(self.decided), Lodi(self.register, 1), Label(self.done)];
    }
    and {
        self.code = code![left.code, Cmpi(self.register, 0), Jeq(self.decided),
                          right.code, Cmpi(self.register, 0), Jeq(self.decided),
                          Lodi(self.register, 1), Jmp(self.done), Label(self.decided), Lodi(self.register, 0), Label(self.done)];
    }

    // Each operator has a form for a register and one for a constant.
    equ { let forms: (Op, Op) = (Op::Equ, Op::Equi); }
    neq { let forms: (Op, Op) = (Op::Neq, Op::Neqi); }
    lth { let forms: (Op, Op) = (Op::Lth, Op::Lthi); }
    grt { let forms: (Op, Op) = (Op::Grt, Op::Grti); }
    leq { let forms: (Op, Op) = (Op::Leq, Op::Leqi); }
    geq { let forms: (Op, Op) = (Op::Geq, Op::Geqi); }
    add { let forms: (Op, Op) = (Op::Add, Op::Addi); }
    sub { let forms: (Op, Op) = (Op::Sub, Op::Subi); }
    mul { let forms: (Op, Op) = (Op::Mul, Op::Muli); }
    div { let forms: (Op, Op) = (Op::Div, Op::Divi); }
    mod { let forms: (Op, Op) = (Op::Mod, Op::Modi); }
    binary {
        self.code = match right.constant {
            Some(value) => code![left.code, At(self.span), Line::instruction(self.forms.1, self.register, value)],
            None => code![left.code, operate(self.forms.0, self.register, right.register, &right.code, self.span)],
        };
    }
}

/// Loads the address of a variable.
fn address(home: Option<Home>, variable: Name, register: u8) -> Code {
    match home {
        Some(Home::Global) => code![Lodi(register, variable)],
        Some(Home::Frame) => code![Lodf(register, variable)],
        Some(Home::Indirect) => code![Lodf(register, variable), Lod(register, register)],
        None => code![],
    }
}

/// Computes a second operand and applies `op`. If both share a register, the first is spilled, and the
/// second borrows register 0 for one instruction.
fn operate(op: Op, first: u8, second: u8, operand: &Code, at: Span) -> Code {
    let apply = |second: u8| Line::instruction(op, first, i32::from(second));
    if first == second {
        code![Psh(first), operand, Psh(second), Pop(0), Pop(first), At(at), apply(0), Lodi(0, 0)]
    } else {
        code![operand, At(at), apply(second)]
    }
}
