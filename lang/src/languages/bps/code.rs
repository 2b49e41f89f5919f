//! The translation schemes. `At` tells the machine which line to name in a fault.

use ag_assembler::am::lines::*;
use ag_core::code;
use ag_vm::am::Op;

use super::entity::Entity;
use super::machine::Code;

ag_macros::aspect! {
    collect code: Code on Program, Block, Procedure, Command, Argument, Condition, Expression;
    syn op: Op on Relation;

    program {
        self.code = code![InOut(in_out.len()), At(body.span), self.link, self.target.call(body.entry, 0, body.locals),
                          Jmp(0), body.code];
    }
    Block { self.code = code![procedures.code, At(self.span), self.prologue, body.code, At(self.span), self.epilogue]; }

    assign { self.code = code![At(self.span), value.code, At(self.span), self.store]; }
    call {
        let locals: usize = self.entity.as_ref().and_then(Entity::signature).map_or(0, |callee| callee.locals);
        self.code = code![At(self.span), arguments.code, At(self.span), self.link,
                          self.entry_address.map(|entry| self.machine.call(entry, self.levels, self.locals))];
    }
    argument { self.code = self.lent.clone().unwrap_or_else(|| value.code.clone()); }
    if | while {
        let test: Code = code![At(condition.span), condition.code, (!self.jumping).then_some(JFalse(condition.on_false))];
    }
    if { self.code = code![self.test, then.code, otherwise.is_some().then_some(Jmp(self.end)), otherwise.code]; }
    while { self.code = code![self.test, body.code, At(self.span), Jmp(self.address)]; }

    compare {
        self.code = code![left.code, right.code, At(self.span), Binary(relation.op),
                          self.jumping.then_some([JFalse(self.on_false), Jmp(self.on_true)])];
    }
    not { if !self.jumping { self.code.push(Not); } }
    and { if !self.jumping { self.code.push(Binary(Op::And)); } }
    or { if !self.jumping { self.code.push(Binary(Op::Or)); } }
    eq { self.op = Op::Eq; }
    ne { self.op = Op::Ne; }
    lt { self.op = Op::Lt; }
    le { self.op = Op::Le; }
    gt { self.op = Op::Gt; }
    ge { self.op = Op::Ge; }

    literal { self.code = code![number.value.map(|value| self.machine.literal(value))]; }
    load { self.code = self.fetch; }
    neg { self.code = code![self.machine.literal(0), operand.code, At(self.span), Binary(Op::Sub)]; }
    add { self.code += code![At(self.span), Binary(Op::Add)]; }
    sub { self.code += code![At(self.span), Binary(Op::Sub)]; }
    mul { self.code += code![At(self.span), Binary(Op::Mult)]; }
    div { self.code += code![At(self.span), Binary(Op::Div)]; }
}
