//! The values that a parser holds for the symbols of one production.

use itertools::Itertools;

use super::model::{Attribution, Occurrence};
use super::value::Value;

/// The attributes of a symbol. A terminal's one value has no name.
#[derive(Clone, Default)]
pub(super) struct Record(Vec<(String, Value)>);

impl Record {
    pub(super) fn of_terminal(lexeme: &str) -> Self {
        Self(vec![(String::new(), Value::of_lexeme(lexeme))])
    }

    pub(super) fn only(&self, attributes: &[&str]) -> Self {
        Self(self.0.iter().filter(|(name, _)| attributes.contains(&name.as_str())).cloned().collect())
    }

    fn get(&self, attribute: &str) -> Option<&Value> {
        self.0.iter().find(|(name, _)| name == attribute || name.is_empty()).map(|(_, value)| value)
    }

    pub(super) fn shown(&self) -> String {
        match &self.0[..] {
            [] => "_".to_owned(),
            [(_, only)] => only.to_string(),
            all => format!("({})", all.iter().map(|(name, value)| format!("{name}={value}")).join(", ")),
        }
    }
}

pub(super) struct Frame {
    /// Its number among the productions with equations.
    pub(super) production: usize,
    /// For the left side, and the symbols so far.
    pub(super) records: Vec<Record>,
}

impl Frame {
    /// Runs the equations of a stage, and notes what they give.
    pub(super) fn settle(&mut self, all: &Attribution, stage: usize, notes: &mut Vec<String>) -> Result<(), String> {
        self.records.resize(self.records.len().max(stage + 1), Record::default());
        let mut due = all.equations[self.production].iter().filter(|equation| equation.stage == stage).collect_vec();
        while !due.is_empty() {
            let known = |read: &Occurrence| self.records.get(read.position)?.get(&read.attribute).cloned();
            let Some(ready) = due.iter().position(|it| it.value.reads().into_iter().all(|read| known(read).is_some()))
            else {
                return Err(format!(
                    "`{}` needs what the parser has not come to",
                    all.equation(self.production, due[0])
                ));
            };
            let equation = due.remove(ready);
            let value = equation.value.evaluate(&known)?;
            notes.push(match &equation.target {
                Some(target) => format!("{} = {value}", all.occurrence(self.production, target)),
                None => format!("print({value})"),
            });
            if let Some(Occurrence { position, attribute }) = &equation.target {
                self.records[*position].0.push((attribute.clone(), value));
            }
        }
        Ok(())
    }
}
