//! Puts together what the options ask for.

use ag_theory::cfg::analysis::Analysis;
use ag_theory::cfg::descent;
use ag_theory::cfg::notation::Notation;
use itertools::Itertools;
use serde_json::{Value, json};

use super::arguments::{Cfg, Method, Section};
use super::engine::Findings;
use super::methods::{self, Table, Tables};
use super::subject::Subject;
use super::word::Word;
use super::{attributes, json, sections, tables};
use crate::show::automaton::View;
use crate::show::document::Block;
use crate::show::machine::{Machine, State};
use crate::show::output::Format;

const NO_EQUATIONS: &str = "has no equations, and so no dependencies";

pub(super) struct Report<'r> {
    pub(super) arguments: &'r Cfg,
    pub(super) subject: &'r Subject,
    pub(super) analysis: &'r Analysis,
    pub(super) findings: Option<Findings>,
    pub(super) word: Option<Word<'r>>,
}

impl Report<'_> {
    /// The name and the table of the method that is asked for.
    fn table(&self) -> Result<Option<(String, Table)>, String> {
        let (method, k) = (self.arguments.method.filter(|&method| method != Method::Earley), self.arguments.k());
        method.map(|method| Ok((methods::name(method, k), Table::of(self.analysis, method, k)?))).transpose()
    }

    /// States, shift/reduce and reduce/reduce conflicts. Bison has one more state, because it shifts the end marker.
    fn as_bison(&self, tables: &Tables) -> Option<[usize; 3]> {
        let Table::Lr(table) = tables.lalr().filter(|_| self.subject.notation == Notation::Yacc)? else { return None };
        Some([table.live + 1, table.shift_reduce, table.reduce_reduce])
    }

    pub(super) fn document(&self) -> Result<Vec<Block>, String> {
        let Self { arguments, subject, analysis, .. } = *self;
        let blocks = match (&arguments.show[..], &self.word) {
            ([Section::Parser | Section::Grammar], _) => return self.sections(),
            ([_, ..], _) => self.sections()?,
            ([], Some(word)) => word.report(),
            ([], None) => match self.table()? {
                Some((name, table)) => tables::method(analysis, &name, &table),
                None => return Ok(self.summary()),
            },
        };
        Ok((!subject.account.goes_without_saying)
            .then(|| Block::line(&subject.account.text))
            .into_iter()
            .chain(blocks)
            .collect())
    }

    fn summary(&self) -> Vec<Block> {
        let (tables, k) = (Tables::of(self.analysis, self.arguments.k()), self.arguments.k());
        let bison = self.as_bison(&tables).map(|[states, shift_reduce, reduce_reduce]| {
            format!("as bison counts: {states} states, {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts")
        });
        let remarks = [self.subject.account.text.clone()].into_iter().chain(bison).collect();
        let attributes =
            self.subject.attribution.iter().zip(&self.findings).flat_map(|(all, it)| attributes::summary(all, it));
        let hint = Block::line("For a table and its conflicts, add `--method ll1`, `lr0`, `slr`, `lalr` or `lr1`.");
        let hint = (self.arguments.format == Format::Text).then_some(hint);
        attributes.chain(tables::summary(self.analysis, &tables, k, remarks)).chain(hint).collect()
    }

    fn sections(&self) -> Result<Vec<Block>, String> {
        self.arguments.show.iter().map(|&section| self.section(section)).flatten_ok().collect()
    }

    fn section(&self, section: Section) -> Result<Vec<Block>, String> {
        let Self { arguments, subject, analysis, .. } = *self;
        Ok(match (section, &self.word) {
            (Section::Grammar, _) => vec![Block::listing(&format!("# {}\n{}", subject.account.text, subject.printed))],
            (Section::Rounds, _) => sections::rounds(analysis, arguments.k())?,
            (Section::Items, _) => vec![sections::item_table(&sections::item_automaton(analysis)?)],
            (Section::Pushdown, _) => vec![sections::pushdown(analysis)?],
            (Section::Merges, _) => sections::merges(analysis)?,
            (Section::Parser, _) => vec![Block::listing(&descent::program(analysis)?)],
            (Section::Automaton, _) => sections::finite(&subject.reading.grammar)?.iter().map(View::table).collect(),
            (Section::Dependencies, word) => {
                let all = subject.attribution.as_ref().ok_or(NO_EQUATIONS)?;
                word.as_ref().map_or(Some(attributes::dependencies(all)), Word::dependencies).into_iter().collect()
            }
            (Section::Tree, Some(word)) => word.outlines(),
            (_, Some(word)) => word.derivations(section == Section::Leftmost)?,
            (_, None) => Vec::new(),
        })
    }

    pub(super) fn picture(&self) -> Result<String, String> {
        let Self { arguments: &Cfg { ref show, format, .. }, subject, analysis, .. } = *self;
        match (show.first(), &self.word) {
            (Some(Section::Items), _) => sections::item_automaton(analysis)?.picture(format),
            (Some(Section::Automaton), _) => {
                sections::finite(&subject.reading.grammar)?[0].machine(false, false).picture(format)
            }
            (Some(Section::Dependencies), word) => {
                let all = subject.attribution.as_ref().ok_or(NO_EQUATIONS)?;
                word.as_ref()
                    .map_or_else(|| attributes::graphs(all), |word| word.picture(true))
                    .picture("dependencies", format)
            }
            (_, Some(word)) => word.picture(false).picture("tree", format),
            (_, None) => {
                let Some((_, Table::Lr(table))) = self.table()? else {
                    return Err("has no automaton for this method".to_owned());
                };
                let states = table.states.iter().enumerate().map(|(number, state)| State {
                    name: number.to_string(),
                    lines: tables::items(analysis, &table, number)
                        .iter()
                        .map(|it| it.replacen(" -> ", " → ", 1).replace("   [", " ["))
                        .collect(),
                    is_final: state.items.iter().any(|(item, _)| analysis.rest(*item).is_empty()),
                    has_conflict: table.conflicts.iter().any(|conflict| conflict.state == Some(number)),
                    moves: state.edges.iter().map(|&(symbol, to)| (analysis.symbol(symbol).to_owned(), to)).collect(),
                });
                Machine { states: states.collect(), is_ordered: false }.picture(format)
            }
        }
    }

    pub(super) fn json(&self) -> Result<Value, String> {
        let tables = Tables::of(self.analysis, self.arguments.k());
        let mut all = json::analysis(self.analysis, &tables, self.table()?);
        all["grammar"] = self.subject.printed.as_str().into();
        all["notation"] = self.subject.notation.name().into();
        all["parse"] = self.word.as_ref().map(Word::json).into();
        if let Some([states, shift_reduce, reduce_reduce]) = self.as_bison(&tables) {
            all["bison"] = json!({ "states": states, "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce });
        }
        if let Some((attribution, findings)) = self.subject.attribution.as_ref().zip(self.findings.as_ref()) {
            all["attributes"] = attributes::json(attribution, findings);
        }
        if !self.arguments.show.is_empty() {
            all["shown"] = self.sections()?.iter().map(Block::json).collect();
        }
        Ok(all)
    }
}
