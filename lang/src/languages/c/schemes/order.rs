//! The schemes for expressions. Each ends by delivering a result to its goal.

use ag_assembler::Name;
use ag_assembler::rcma::Line::{Jump, Label};
use ag_assembler::rcma::{Operand, Operator, Prefix, Register};
use ag_core::{Span, code};

use super::emitter::Emitter;
use super::form::{Code, Form, Fragment, Goal, based_on};
use crate::c::semantics::folding::Known;
use crate::c::semantics::scheme::Scheme;
use crate::c::semantics::shape::Shape;

/// What is asked of one expression, and what is known about it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Order {
    pub(crate) goal: Goal,
    /// The first free register.
    pub(crate) register: i32,
    pub(crate) shape: Shape,
    pub(crate) constant: Option<Known>,
    pub(crate) span: Span,
    pub(crate) optimise: bool,
}

/// The value that a place has after a store. A bit-field has cut it.
fn as_stored(place: Form, value: Form) -> Form {
    if let Form::Field(..) = place { place } else { value }
}

impl Order {
    /// The n-th free register, from 0.
    pub(super) fn free(&self, n: i32) -> Register {
        Register::new(self.register + n)
    }

    pub(super) fn after(&self, code: Code) -> Emitter {
        Emitter::after(code, self.span, self.optimise, self.register)
    }

    /// The jump that is wanted, where jumping code is in use.
    pub(crate) fn branch(&self) -> Option<(bool, Name)> {
        if let (Goal::Branch(when, to), true) = (self.goal, self.optimise) { Some((when, to)) } else { None }
    }

    /// The goal for an operand whose value, once converted, is this expression's.
    pub(crate) fn handed_on(&self) -> Goal {
        match self.goal {
            _ if self.shape == Shape::Void => Goal::Discard,
            Goal::Discard => Goal::Discard,
            Goal::Into(target, shape) if self.shape.is_also(shape) => Goal::Into(target, self.shape),
            _ => Goal::Operand(self.shape),
        }
    }

    /// The same for the arms of `?:`, which have to agree on a register.
    pub(crate) fn of_either_arm(&self) -> Goal {
        match self.handed_on() {
            Goal::Operand(shape) => Goal::Into(self.free(0), shape),
            goal => goal,
        }
    }

    /// The goal for the right side of an assignment. A store narrows an integer by itself.
    pub(crate) fn stored_in(&self, place: Form, source: Shape) -> Goal {
        let is_integer = |shape: Shape| matches!(shape, Shape::Number(_)) && !shape.is_float();
        match place {
            Form::Memory(_)
                if self.optimise && self.goal == Goal::Discard && is_integer(source) && is_integer(self.shape) =>
            {
                Goal::Operand(source)
            }
            _ => Goal::assigning(place, self.shape, self.optimise),
        }
    }

    /// After `work`, takes a result from its form to the goal. A constant needs none of the work.
    pub(crate) fn deliver(&self, work: Code, form: Form) -> Fragment {
        self.finish(self.after(work), form)
    }

    pub(super) fn finish(&self, mut emitter: Emitter, mut form: Form) -> Fragment {
        // A float beyond an integer's range converts differently if it is a constant, so both levels have to fold it.
        let truncates =
            matches!(self.goal, Goal::Operand(to) | Goal::Into(_, to) if self.shape.is_float() && !to.is_float());
        if (self.optimise || truncates) && self.constant.is_some() && self.goal != Goal::Place {
            (emitter.code, form) = (code![], Form::known(self.constant));
        }
        let (shape, scratch) = (self.shape, self.free(0));
        let form = match self.goal {
            Goal::Place => form,
            Goal::Operand(wanted) => Form::Value(emitter.operand(form, shape, wanted, scratch)),
            Goal::Pointer | Goal::Base => {
                Form::Pointer(emitter.address(form, shape, self.goal == Goal::Pointer, scratch))
            }
            Goal::Into(target, wanted) => {
                emitter.convert(form, shape, wanted, target, scratch);
                Form::register(target)
            }
            Goal::Branch(when, to) => {
                emitter.branch(form, shape, when, to, scratch);
                Form::Nothing
            }
            Goal::Discard => {
                if !self.optimise && shape != Shape::Void {
                    emitter.compute(form, shape, scratch);
                }
                Form::Nothing
            }
        };
        Fragment { lines: emitter.code, form }
    }

    pub(crate) fn unary(&self, prefix: Prefix, shape: Shape, operand: &Fragment) -> Fragment {
        let mut emitter = self.after(code![operand]);
        let source = emitter.held(operand.form, shape, self.free(0));
        self.finish(emitter, Form::Unary(prefix, shape.promoted(), source))
    }

    pub(crate) fn binary(
        &self,
        operator: Operator,
        scheme: Scheme<Operand>,
        left: &Fragment,
        right: &Fragment,
    ) -> Fragment {
        let mut emitter = self.after(code![left, right]);
        let form = emitter.operation(operator, scheme, left.form, right.form, [self.free(0), self.free(1)]);
        self.finish(emitter, form)
    }

    /// `left[right]`
    pub(crate) fn element(&self, scheme: Scheme<Operand>, left: &Fragment, right: &Fragment) -> Fragment {
        let mut emitter = self.after(code![left, right]);
        let pointer = emitter.operation(Operator::Add, scheme, left.form, right.form, [self.free(0), self.free(1)]);
        self.finish(emitter, Form::Memory(pointer.address()))
    }

    /// `left ?: right`, with the left operand of this shape in the first free register.
    pub(crate) fn fallback(
        &self,
        left: &Fragment,
        shape: Shape,
        right: &Fragment,
        [skip, done]: [Name; 2],
    ) -> Fragment {
        let of_left = |goal, work| Self { goal, shape, constant: None, ..*self }.deliver(work, left.form);
        let taken = of_left(self.of_either_arm(), of_left(Goal::Branch(false, skip), code![left]).lines);
        self.deliver(code![taken, Jump(done), Label(skip), right, Label(done)], right.form)
    }

    /// Where the arms of `?:`, or the last statement of a statement expression, leave the result.
    pub(crate) fn meeting_place(&self) -> Form {
        if let Goal::Into(register, _) = self.of_either_arm() { Form::register(register) } else { Form::Nothing }
    }

    // In the three schemes below, the first free register holds the value, and the next two the place.

    pub(crate) fn assign(&self, work: Code, place: Form, value: Operand, size: u64) -> Fragment {
        let mut emitter = self.after(work);
        emitter.store(place, self.shape, value, size, [self.free(0), self.free(1)]);
        self.finish(emitter, as_stored(place, Form::Value(value)))
    }

    /// `place op= amount`, and `++place`
    pub(crate) fn update(
        &self,
        work: Code,
        place: Form,
        operator: Operator,
        scheme: Scheme<Operand>,
        amount: Operand,
    ) -> Fragment {
        let mut emitter = self.after(work);
        let new = self.modify(&mut emitter, place, place, (operator, scheme, amount), self.free(0));
        self.finish(emitter, as_stored(place, Form::register(new)))
    }

    /// `place++`
    pub(crate) fn update_afterwards(
        &self,
        work: Code,
        place: Form,
        operator: Operator,
        scheme: Scheme<Operand>,
    ) -> Fragment {
        if self.goal == Goal::Discard {
            return self.update(work, place, operator, scheme, scheme.one());
        }
        let (mut emitter, old) = (self.after(work), self.free(0));
        emitter.compute(place, self.shape, old);
        self.modify(&mut emitter, place, Form::register(old), (operator, scheme, scheme.one()), self.free(3));
        self.finish(emitter, Form::register(old))
    }

    /// Stores `old op amount` in `place`, by way of `spare` if that is in memory. Returns the register with the new value.
    fn modify(
        &self,
        emitter: &mut Emitter,
        place: Form,
        old: Form,
        change: (Operator, Scheme<Operand>, Operand),
        spare: Register,
    ) -> Register {
        let ((operator, scheme, amount), scratch) = (change, self.free(3));
        let computed_in = if let Scheme::Plain(width) = scheme { Shape::Number(width) } else { Shape::POINTER };
        let old = match (Form::Value(emitter.operand(old, self.shape, computed_in, scratch)), scheme) {
            (pointer, Scheme::Offset { .. }) => Form::Pointer(based_on(emitter.held(pointer, Shape::POINTER, scratch))),
            (number, _) => number,
        };
        let new = emitter.operation(operator, scheme, old, Form::Value(amount), [scratch, self.free(4)]);
        let target = if let Form::Value(Operand::Register(variable)) = place { variable } else { spare };
        emitter.convert(new, computed_in, self.shape, target, scratch);
        emitter.store(place, self.shape, Operand::Register(target), 0, [scratch; 2]);
        target
    }
}
