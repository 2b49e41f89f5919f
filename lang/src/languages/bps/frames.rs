//! The choice of machine, and the code that reaches variables and frames. None of it needs a code address.

use super::entity::{Entity, Home, Passing};
use super::machine::{Code, Machine, lend};

ag_macros::aspect! {
    syn has_parameters: bool on Block, Procedure;
    broadcast machine: Machine on Block, Procedure, Command, Argument, Condition, Expression;
    /// Whether the argument is for a `var` parameter.
    inh is_lent: bool on Argument;
    /// The code for its address, unless it is known not to be a variable.
    syn reference: Option<Code> on Expression = None;

    program {
        let target: Machine = if body.has_parameters { Machine::Zpp } else { Machine::Plain };
        let link: Code = self.target.static_link(0);
        body.machine = self.target;
    }
    procedure { self.has_parameters = !sections.is_empty() || body.has_parameters; }
    Block {
        self.has_parameters = procedures.has_parameters.clone().any(|&has| has);
        let prologue: Code = self.machine.prologue(self.locals);
        let epilogue: Code = self.machine.epilogue(self.arity);
    }

    assign | load { let home: Option<Home> = self.entity.as_ref()?.home(); }
    assign { let store: Code = self.home.map(|home| self.machine.store(home, self.level)).unwrap_or_default(); }
    load {
        let constant: Option<i64> = self.entity.as_ref()?.constant();
        let fetch: Code = match self.home {
            Some(home) => self.machine.load(home, self.level),
            None => self.constant.iter().map(|&value| self.machine.literal(value)).collect(),
        };
        self.reference = self.constant.is_none().then(|| self.home.map(|home| lend(home, self.level)).unwrap_or_default());
    }
    call {
        let levels: usize = self.entity.as_ref().and_then(Entity::signature).map_or(0, |callee| self.level - callee.level);
        let link: Code = self.machine.static_link(self.levels);
        arguments[i].is_lent = self.entity.as_ref().and_then(Entity::signature)
            .is_some_and(|callee| callee.parameters.get(i) == Some(&Passing::Reference));
    }
    argument { let lent: Option<Code> = value.reference.clone().filter(|_| self.is_lent); }
}
