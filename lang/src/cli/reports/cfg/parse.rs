//! Parses a word by the method that is asked for, or by one that can, and evaluates its attributes.

use ag_analysis::spec::class::Class;
use ag_theory::attributes::evaluation::{Evaluation, evaluate};
use ag_theory::attributes::markers::Marked;
use ag_theory::attributes::model::Attribution;
use ag_theory::attributes::parsing::{self, Values};
use ag_theory::cfg::analysis::Analysis;
use ag_theory::cfg::earley::{self, Chart};
use ag_theory::cfg::input::Input;
use ag_theory::cfg::trace::{self, Trace};
use ag_theory::cfg::tree::Tree;

use super::arguments::Method;
use super::methods::{Table, name};

pub(super) struct Parse {
    pub(super) input: Input,
    pub(super) notes: Vec<String>,
    pub(super) trace: Option<Trace>,
    /// Only if Earley's method was asked for.
    pub(super) chart: Option<Chart>,
    /// One, or two if the word is known to be ambiguous; or why there is none.
    pub(super) trees: Result<Vec<Tree>, String>,
    /// Of the first tree.
    pub(super) evaluation: Option<Evaluation>,
    pub(super) values: Option<Values>,
    /// The productions that the trace is of, if they have markers.
    pub(super) marked: Option<String>,
}

fn run(analysis: &Analysis, table: &Table, input: &Input) -> Trace {
    match table {
        Table::Ll(table) => trace::top_down(analysis, table, input),
        Table::Lr(table) => trace::bottom_up(analysis, table, input),
    }
}

impl Parse {
    /// An error is a limit, or a text that is no word at all.
    pub(super) fn of(analysis: &Analysis, text: &str, method: Option<Method>, k: usize) -> Result<Self, String> {
        let input = Input::of(&analysis.grammar, text)?;
        let table = match method {
            Some(Method::Earley) => None,
            Some(method) => Some(Table::of(analysis, method, k)?),
            None => Table::of(analysis, usual(k), k).ok(),
        };
        let (mut trace, mut notes, mut chart) =
            (table.as_ref().map(|table| run(analysis, table, &input)), Vec::new(), None);
        let traced = trace.as_ref().map(|trace| trace.outcome.clone().map(|derivation| vec![derivation]));
        let is_final = |traced: &Result<_, String>| {
            let is_cut = traced.as_ref().is_err_and(|reason| reason.starts_with("the trace passes"));
            method.is_some() || !is_cut && table.as_ref().is_some_and(|table| table.conflicts().is_empty())
        };
        let derivations = match traced {
            Some(traced) if is_final(&traced) => traced,
            traced => match (earley::parse(analysis, &input).map(|it| chart.insert(it).outcome.clone()), traced) {
                (Err(_), Some(Ok(own))) => Ok(own),
                (Err(limit), _) => return Err(limit),
                (Ok(Ok(all)), Some(Ok(own))) => {
                    Ok(own.iter().chain(all.iter().find(|it| **it != own[0])).cloned().collect())
                }
                (Ok(general), traced) => {
                    if traced.is_none_or(|traced| traced != general) {
                        let why = format!(
                            "{} cannot decide this word, so it is parsed by Earley's method",
                            name(usual(k), k)
                        );
                        notes.extend(method.is_none().then_some(why));
                        trace = None;
                    }
                    general
                }
            },
        };
        let trees = derivations.map(|all| all.iter().map(|derivation| Tree::of(analysis, derivation)).collect());
        let chart = chart.filter(|_| method.is_some());
        Ok(Self { input, notes, trace, chart, trees, evaluation: None, values: None, marked: None })
    }

    pub(super) fn evaluate(
        &mut self,
        all: &Attribution,
        class: Option<Class>,
        method: Option<Method>,
        k: usize,
    ) -> Result<(), String> {
        let Ok([tree, ..]) = self.trees.as_deref() else { return Ok(()) };
        let has_failed = self.evaluation.insert(evaluate(all, tree, &self.input)?).failure.is_some();
        let outcome = match (class, &self.trace) {
            (_, None) => return Ok(()),
            _ if has_failed => Ok(()),
            (Some(Class::S | Class::L), _) => self.evaluate_while_parsing(all, method.unwrap_or(usual(k)), k),
            _ => Err("the grammar is not L-attributed".to_owned()),
        };
        self.notes
            .extend(outcome.err().map(|reason| format!("evaluated on the tree, and not while parsing: {reason}")));
        self.trace.take_if(|_| method.is_none() && self.values.is_none());
        Ok(())
    }

    fn evaluate_while_parsing(&mut self, all: &Attribution, method: Method, k: usize) -> Result<(), String> {
        let (marked, Some(trace)) = (Marked::of(all), &self.trace) else { return Ok(()) };
        if matches!(method, Method::Ll1 | Method::Ll2) {
            return parsing::top_down(all, trace, &self.input).map(|values| self.values = Some(values));
        } else if marked.markers.is_empty() {
            return parsing::bottom_up(all, &marked, trace, &self.input).map(|values| self.values = Some(values));
        }
        let analysis = Analysis::of(marked.grammar.clone())?;
        let table = Table::of(&analysis, method, k)?;
        if let Some(conflict) = table.conflicts().first() {
            let items = conflict
                .items
                .iter()
                .map(|&item| format!("`{}`", analysis.item(item)))
                .collect::<Vec<_>>()
                .join(" and ");
            return Err(format!("with markers, {} has a conflict between {items}", name(method, k)));
        }
        let trace = run(&analysis, &table, &self.input);
        trace.outcome.as_ref().map_err(String::clone)?;
        self.values = Some(parsing::bottom_up(all, &marked, &trace, &self.input)?);
        (self.trace, self.marked) = (Some(trace), Some(marked.grammar.to_string()));
        Ok(())
    }
}

fn usual(k: usize) -> Method {
    if k == 1 { Method::Lalr } else { Method::Lr1 }
}
