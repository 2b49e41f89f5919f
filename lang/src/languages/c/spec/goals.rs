//! What each expression is evaluated for, and so where its result has to end up.
//!
//! A goal also names the type to convert to, which makes this the place of C's implicit conversions.

use ag_assembler::Name;
use ag_assembler::rcma::Register;

use crate::c::schemes::form::{Form, Goal};
use crate::c::schemes::order::Order;
use crate::c::semantics::shape::Shape;

ag_macros::aspect! {
    inh goal: Goal on Expression, Association;
    /// Only the last statement of a statement expression has a use for its value.
    inh goal: Goal on Statement = Goal::Discard;

    Expression {
        let order: Order = Order {
            goal: self.goal, register: self.register, shape: self.type.shape(), constant: self.constant,
            span: self.span, optimise: self.frame.optimise,
        };
    }

    evaluate | association { expression.goal = self.goal; }
    labelled { body.goal = self.goal; }
    statement_expression { body[i].goal = if i + 1 == body.len() { self.order.of_either_arm() } else { Goal::Discard }; }
    step | fixed { expression.goal = Goal::Discard; }
    array { length.goal = Goal::Operand(Shape::LONG); }
    goto_pointer { destination.goal = Goal::Into(Register::new(self.register + 1), Shape::POINTER); }
    if | conditional { condition.goal = Goal::Branch(false, self.skip); }
    // Optimised loops test at the bottom.
    while | for { condition.goal = if self.frame.optimise { Goal::Branch(true, self.top) } else { Goal::Branch(false, self.done) }; }
    do { condition.goal = Goal::Branch(true, self.top); }
    switch { selector.goal = Goal::Operand(self.promoted.shape()); }
    return { result.goal = Goal::Operand(self.returns.shape()); }
    single {
        let place_of_part: Form = self.target.map_or(Form::Nothing, |(part, _)| self.object.member(part.offset, part.bits));
        let shape: Shape = self.target.map_or(Shape::Void, |(part, _)| part.ty.shape());
        expression.goal = Goal::assigning(self.place_of_part, self.shape, self.frame.optimise);
    }
    argument { expression.goal = if self.type.is_record() { Goal::Pointer } else { Goal::Into(Register::new(self.register), self.type.shape()) }; }

    call { callee.goal = Goal::Into(Register::new(self.register), Shape::POINTER); }
    dot | arrow | dereference { operand.goal = Goal::Pointer; }
    address { operand.goal = Goal::Place; }
    size_of | type_of { operand.goal = Goal::Discard; }
    generic {
        selector.goal = Goal::Discard;
        choices[i].goal = if i == self.chosen { self.goal } else { Goal::Discard };
    }
    next_vararg { list.goal = Goal::Place; }
    cast | plus { operand.goal = self.order.handed_on(); }
    negate | complement { operand.goal = Goal::Operand(self.type.shape()); }
    not { operand.goal = self.order.branch().map_or(Goal::Operand(operand.value.ty.shape()), |(when, to)| Goal::Branch(!when, to)); }
    binary | index {
        left.goal = Goal::of_operands(self.scheme).0;
        right.goal = Goal::of_operands(self.scheme).1;
    }

    assign | update | pre_step | post_step { target.goal = Goal::Place; }
    assign { source.goal = self.order.stored_in(target.code.form, source.value.ty.shape()); }
    update { source.goal = Goal::of_operands(self.scheme).1; }
    comma {
        left.goal = Goal::Discard;
        right.goal = self.order.handed_on();
    }
    conditional {
        then.goal = self.order.of_either_arm();
        otherwise.goal = self.order.of_either_arm();
    }
    fallback {
        left.goal = Goal::Into(Register::new(self.register), left.value.ty.shape());
        right.goal = self.order.of_either_arm();
    }

    // The left operand settles the matter if it is `decisive`. For a value, the jumps lead to where it is loaded.
    and { let decisive: bool = false; }
    or { let decisive: bool = true; }
    and | or {
        let exit: (bool, Name) = self.order.branch().unwrap_or((self.decisive, self.skip));
        left.goal = Goal::Branch(self.decisive, if self.exit.0 == self.decisive { self.exit.1 } else { self.skip });
        right.goal = Goal::Branch(self.exit.0, self.exit.1);
    }
}
