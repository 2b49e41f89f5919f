//! The code of expressions.
//!
//! A production says what has to run first, and in what form its result then is: a constant, a place,
//! or one operation with its target still open. `deliver` takes it from there to the goal.

use ag_assembler::rcma::Line::{Jump, Label, Loadc};
use ag_assembler::rcma::{Address, Constant, Operand, Prefix, Register};
use ag_core::code;

use crate::c::schemes::form::{Code, Form, Fragment};
use crate::c::schemes::{calls, emitter::Emitter};

ag_macros::aspect! {
    syn code: Fragment on Expression;
    syn code: Fragment on Association = expression.code;
    syn code: Code on Argument;

    number | character | align_of | label_address { self.code = self.order.deliver(code![], Form::known(self.constant)); }
    // The operand of `sizeof` is evaluated only if it is an array of variable length.
    size_of { let work: Code = code![self.constant.is_none().then_some(&operand.code)]; }
    size_of_type { let work: Code = code![self.constant.is_none().then_some(&target.code)]; }
    size_of | size_of_type { self.code = self.order.deliver(self.work.clone(), self.size.map_or(Form::Nothing, |size| Form::Value(self.frame.size(size)))); }
    generic { self.code = choices[self.chosen].code.clone(); }
    statement_expression { self.code = self.order.deliver(code![body.code], self.order.meeting_place()); }
    string | function_name { self.code = self.order.deliver(code![], Form::object(self.location)); }
    variable {
        self.code = self.order.deliver(code![], match self.entity {
            Some(entity) if entity.is_automatic() => self.frame.home(entity.declared),
            _ if self.location.is_some() => Form::object(self.location),
            _ => Form::known(self.constant),
        });
    }
    compound_literal {
        let home: Form = if self.is_static { Form::object(self.location) } else { self.frame.home(self.span) };
        initialiser.object = self.home;
        self.code = self.order.deliver(code![target.code, initialiser.code], self.home);
    }

    address { self.code = self.order.deliver(code![operand.code], Form::Pointer(operand.code.address())); }
    dereference { self.code = self.order.deliver(code![operand.code], Form::Memory(operand.code.address())); }
    dot | arrow {
        let whole: Form = Form::Memory(operand.code.address());
        self.code = self.order.deliver(code![operand.code], self.member.as_ref().map_or(Form::Nothing, |it| self.whole.member(it.offset, it.bits)));
    }
    index { self.code = self.order.element(self.frame.placed(self.scheme), &left.code, &right.code); }

    cast { self.code = self.order.deliver(code![target.code, operand.code], operand.code.form); }
    plus { self.code = self.order.deliver(code![operand.code], operand.code.form); }
    comma {
        let known: Option<Form> = right.constant.filter(|_| self.type.shape().is_float()).map(|number| Form::known(Some(number)));
        self.code = self.order.deliver(code![left.code, right.code], self.known.unwrap_or(right.code.form));
    }
    negate | complement { self.code = self.order.unary(self.prefix, self.type.shape(), &operand.code); }
    not {
        self.code = match self.order.branch() {
            Some(_) => operand.code.clone(),
            None => self.order.unary(Prefix::Not, operand.value.ty.shape(), &operand.code),
        };
    }
    binary { self.code = self.order.binary(self.operator, self.frame.placed(self.scheme), &left.code, &right.code); }

    and | or {
        let result: Register = Register::new(self.register);
        self.code = match self.order.branch() {
            Some(_) => Fragment::jumping(code![left.code, right.code, Label(self.skip)]),
            None => self.order.deliver(
                code![left.code, right.code, Loadc(self.result, Constant::Integer((!self.decisive).into())), Jump(self.done),
                      Label(self.skip), Loadc(self.result, Constant::Integer(self.decisive.into())), Label(self.done)],
                Form::register(self.result)),
        };
    }
    conditional {
        self.code = self.order.deliver(
            code![condition.code, then.code, Jump(self.done), Label(self.skip), otherwise.code, Label(self.done)],
            then.code.form);
    }
    fallback { self.code = self.order.fallback(&left.code, left.value.ty.shape(), &right.code, [self.skip, self.done]); }

    // The lecture's order: first the value, then the place.
    assign { self.code = self.order.assign(code![source.code, target.code], target.code.form, source.code.operand(), self.size); }
    assign { let size: u64 = self.scope.size_of(self.type).unwrap_or(0); }
    update {
        self.code = self.order.update(code![source.code, target.code], target.code.form, self.operator,
                                      self.frame.placed(self.scheme), source.code.operand());
    }
    pre_step { self.code = self.order.update(code![target.code], target.code.form, self.operator, self.frame.placed(self.scheme), self.scheme.one()); }
    post_step { self.code = self.order.update_afterwards(code![target.code], target.code.form, self.operator, self.frame.placed(self.scheme)); }

    call {
        let buffer: Option<Address> = self.type.is_record().then(|| self.frame.home(self.span).address());
        self.code = calls::call(&self.order, &callee.code, callee.constant, callee.value.ty, code![arguments.code], arguments.len(), self.buffer);
    }
    argument {
        self.code = match self.scope.size_of(self.type).filter(|_| self.type.is_record()) {
            Some(size) => calls::copy_argument(Emitter::after(code![expression.code], self.span, self.frame.optimise, self.register),
                                               expression.code.address(), self.frame.home(self.span).address(), size),
            None => code![expression.code],
        };
    }
    varargs { self.code = self.order.deliver(code![], self.frame.varargs.map_or(Form::Nothing, |list| Form::Value(Operand::Register(list)))); }
    next_vararg { self.code = calls::next_vararg(&self.order, &target.code, &list.code); }
}
