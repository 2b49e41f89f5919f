//! The fields for a choice. Its alternatives share them, or become productions.

use ag_analysis::spec::grammar::Expr;
use itertools::Itertools;

use super::{Detail, Reading};
use crate::sketch::fields::{self, Field, is_single};
use crate::sketch::survey::{Place, bare, literal};
use crate::sketch::{operators, words};

/// A choice with more bare literals than this is a token, and not so many productions.
const MAX_BARE_ALTERNATIVES: usize = 12;

impl<'g> Reading<'g> {
    pub(super) fn choice(
        &mut self,
        host: &'g str,
        choice: &'g Expr,
        alternatives: &'g [Expr],
        is_unit: bool,
    ) -> Vec<Field> {
        if !self.survey.bears(choice) {
            return Vec::new();
        }
        let all = alternatives.iter().map(|one| self.read(host, one, true)).collect_vec();
        let survey = &self.survey;
        let is_whole = survey.core(survey.body(host)).is_some_and(|core| std::ptr::eq(core, choice));
        let literals = |one: &'g Expr| {
            bare(one).elements().iter().filter_map(literal).filter(|text| !text.trim().is_empty()).collect_vec()
        };
        let is_construct = |(one, fields): (&'g Expr, &Vec<Field>)| match fields.len() {
            0 => is_whole && !survey.is_plain(one) && !literals(one).is_empty(),
            _ => !(is_single(fields) && survey.is_plain(one)),
        };
        let constructs = alternatives.iter().zip(&all).map(is_construct).collect_vec();
        let begin_alike = alternatives.iter().map(|one| survey.working(one).first().copied()).all_equal();
        let is_split = self.detail(host) < Detail::Fields
            && !begin_alike
            && all.iter().filter(|fields| fields.is_empty()).count() <= MAX_BARE_ALTERNATIVES
            && (is_whole
                || ((is_unit || all.len() > 2 || self.detail(host) == Detail::Split)
                    && all.iter().any(|fields| fields.len() > 1)));
        let firsts = alternatives.iter().filter_map(|one| literals(one).first().copied()).counts();
        let telling = |one: &'g Expr| match literals(one)[..] {
            [first, ..] if firsts[first] == 1 => vec![first.to_owned()],
            ref all => all.iter().map(|text| text.to_string()).unique().collect(),
        };
        let tellings = alternatives.iter().map(telling).collect_vec();
        self.unsplit.extend((!is_split && all.iter().any(|fields| fields.len() > 1)).then_some(host));
        let mut merged = Vec::new();
        for (((one, fields), is_construct), literals) in alternatives.iter().zip(all).zip(constructs).zip(tellings) {
            let first = fields.first().and_then(|field| field.name.clone()).unwrap_or_else(|| "part".to_owned());
            merged.push(if is_split && is_construct {
                let word = literals.iter().find_map(|text| words::of_literal(text));
                let is_negation = word.as_deref() == Some("sub") && fields.len() == 1;
                let word = if is_negation { Some("neg".to_owned()) } else { word };
                let long = format!("{}_{}", word.as_ref().unwrap_or(&first), words::snake(host));
                vec![self.group(host, one, &word.into_iter().chain([long]).collect_vec(), literals, fields)]
            } else if is_whole && !is_construct && self.is_injected(host, one, alternatives) {
                let group = self.group(host, one, &[format!("{first}_{}", words::snake(host))], Vec::new(), fields);
                self.injections.extend(group.items.clone());
                vec![group]
            } else {
                fields
            });
        }
        merged.into_iter().reduce(fields::aligned).unwrap_or_default()
    }

    /// Whether an alternative is a node in its own right, as an expression is among statements.
    fn is_injected(&self, host: &'g str, alternative: &'g Expr, all: &'g [Expr]) -> bool {
        let survey = &self.survey;
        let Some(Expr::Call(rule)) = survey.core(alternative).filter(|_| self.detail(host) == Detail::Full) else {
            return false;
        };
        let spine = operators::spine(rule, survey, &self.tables);
        let is_field = |(caller, place): &(&str, Place)| {
            *place != Place::Alternative && *caller != host && !spine.contains(caller)
        };
        let is_large = |name: &str| survey.is_parent(name) && !survey.is_lexical(name);
        let has_company = all.iter().any(|other| !std::ptr::eq(other, alternative) && other.calls().any(is_large));
        spine.len() > 2 && !spine.contains(host) && has_company && survey.callers[rule.as_str()].iter().any(is_field)
    }
}
