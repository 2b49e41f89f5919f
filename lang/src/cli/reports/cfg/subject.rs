//! The grammar that is reported on: read, and rewritten if that is asked for.

use ag_core::command::shared::{BAD_INPUT, Failure};
use ag_core::{Diagnostic, Source, Span};
use ag_theory::attributes::model::Attribution;
use ag_theory::attributes::{self, left_recursion};
use ag_theory::cfg::notation::{Notation, Reading};
use ag_theory::cfg::transform::Transformation;

use super::arguments::Cfg;
use crate::show::output::{Output, located};

/// So many terminals are named in the account of a reading.
const NAMED: usize = 24;

/// How a file has been read.
pub(super) struct Account {
    pub(super) text: String,
    pub(super) goes_without_saying: bool,
}

pub(super) struct Subject {
    /// After a transformation, the text of its result.
    pub(super) source: Source,
    pub(super) reading: Reading,
    pub(super) attribution: Option<Attribution>,
    /// Of the file.
    pub(super) notation: Notation,
    pub(super) account: Account,
    pub(super) printed: String,
}

impl Subject {
    pub(super) fn of(arguments: &Cfg, output: &mut Output<'_, '_>) -> Result<Self, Failure> {
        let is_yacc = arguments.file.extension().is_some_and(|it| it == "y" || it == "yy" || it == "ypp");
        let source = output.read(&arguments.file)?;
        let is_yacc = is_yacc && source.text().contains("%%");
        let mut subject =
            Self::read(source, arguments.notation.map(Notation::from).or(is_yacc.then_some(Notation::Yacc)))?;
        output.warn(&subject.reading.warnings, &subject.source);
        if arguments.transform.is_empty() {
            return Ok(subject);
        }
        let (mut grammar, mut attribution) = (subject.reading.grammar.clone(), subject.attribution.take());
        for &step in &arguments.transform {
            match attribution.take() {
                Some(all) if step == Transformation::LeftRecursion => {
                    grammar = attribution
                        .insert(left_recursion::remove(&all).map_err(|it| subject.refusal(it))?)
                        .grammar
                        .clone();
                    continue;
                }
                Some(_) => {
                    let warning = Diagnostic::warning(
                        Span::default(),
                        "the equations are left out: only `left-recursion` keeps them",
                    );
                    output.warn(&warning.into(), &subject.source);
                }
                None => {}
            }
            grammar = step.apply(&grammar).map_err(|it| subject.refusal(it))?;
        }
        // Read again, so that symbols and productions are numbered as in the printed grammar.
        let printed = attribution.map_or_else(|| grammar.to_string(), |all| all.text());
        let result = Self::read(Source::new(subject.source.name(), &printed), Some(Notation::Ebnf))?;
        Ok(Self { notation: subject.notation, account: subject.account, printed, ..result })
    }

    fn read(source: Source, notation: Option<Notation>) -> Result<Self, Failure> {
        let reading = Reading::of(source.text(), notation).map_err(|errors| located(errors, &source))?;
        let equations = attributes::read(source.text(), &reading).map_err(|errors| located(errors, &source))?;
        let (attribution, counts_terminals) = equations.unzip();
        let mut parts = vec![reading.notation.name().to_owned()];
        if !reading.bare.is_empty() {
            let (named, more) = reading.bare.split_at(reading.bare.len().min(NAMED));
            parts[0] += &format!(", with the terminals {}{}", named.join(" "), if more.is_empty() { "" } else { " …" });
        }
        parts.extend(reading.terminator.iter().map(|mark| format!("`{mark}` ends a rule")));
        parts.extend(
            counts_terminals
                .flatten()
                .map(|all| format!("indices count {}", if all { "all symbols" } else { "nonterminals" })),
        );
        let account = Account {
            text: format!("notation: {}", parts.join("; ")),
            goes_without_saying: parts == ["ebnf"] || reading.grammar.terminals.is_empty(),
        };
        let printed = attribution.as_ref().map_or_else(|| reading.grammar.to_string(), Attribution::text);
        Ok(Self { source, notation: reading.notation, reading, attribution, account, printed })
    }

    pub(super) fn refusal(&self, message: String) -> Failure {
        Failure::of_file(BAD_INPUT, self.source.name(), message)
    }
}
