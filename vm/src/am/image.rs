//! A loadable program.

use super::instruction::Instruction;
use super::processor;
use super::state::State;
use crate::console::Console;
use crate::outcome::{Cause, Ending, Outcome};
use crate::program::{Host, Program};

/// An AM program. Its arguments are the first values of its in/out variables, and it prints their last.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// The instructions, from address 1.
    pub code: Vec<Instruction>,
    /// The number of in/out variables; with `None` there is one for each argument.
    pub in_out: Option<usize>,
}

impl Image {
    fn values(&self, arguments: &[String]) -> Result<Vec<i64>, Cause> {
        let given = arguments.get(1..).unwrap_or_default();
        if let Some(needed) = self.in_out.filter(|&needed| needed != given.len()) {
            let plural = if needed == 1 { "" } else { "s" };
            let reason =
                format!("takes {needed} argument{plural}, one for each in/out variable, but got {}", given.len());
            return Err(Cause::BadArguments(reason));
        }
        let refusal = |text| Cause::BadArguments(format!("the argument {text:?} is not a 64-bit integer"));
        given.iter().map(|text| text.parse().map_err(|_| refusal(text))).collect()
    }

    fn is_zpp(&self) -> Result<bool, Cause> {
        let plain = self.code.iter().find(|instruction| instruction.is_plain());
        match (plain, self.code.iter().find(|instruction| instruction.is_zpp())) {
            (Some(plain), Some(zpp)) => Err(Cause::BadCode(format!("it mixes AM's `{plain}` with ZPP's `{zpp}`"))),
            _ if self.code.is_empty() => Err(Cause::RanOffTheEnd),
            (_, zpp) => Ok(zpp.is_some()),
        }
    }
}

impl Program for Image {
    fn instruction(&self, address: usize) -> Option<String> {
        self.code.get(address.checked_sub(1)?).map(Instruction::to_string)
    }

    fn first_address(&self) -> usize {
        1
    }

    fn takes_arguments(&self) -> bool {
        true
    }

    fn run(&self, host: Host<'_>) -> Outcome {
        let start = |values: Vec<i64>| Ok((State::new(&values, self.is_zpp()?, host.memory)?, values.len()));
        let (mut state, count) = match self.values(host.arguments).and_then(start) {
            Ok(started) => started,
            Err(cause) => return Outcome::not_started(cause),
        };
        let max_steps = host.max_steps;
        let mut console = Console::new(host);
        let result = processor::run(&self.code, &mut state, &mut console, max_steps).and_then(|()| {
            console.flush()?;
            state.results(count)?.iter().try_for_each(|value| console.write_line(value))
        });
        let ending = match result.and(console.flush()) {
            Ok(()) => Ending::Exit(0),
            Err(cause) => Ending::stopped(cause, Some(state.m).filter(|&m| m != 0)),
        };
        Outcome::new(ending, state.to_string())
    }
}
