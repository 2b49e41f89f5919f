//! The fields for the parts of a rule: its calls, sequences and repetitions.

use ag_analysis::spec::grammar::Expr;
use ag_analysis::spec::model::Count;
use ag_text::ordered::SortedSet;
use itertools::Itertools;
use pest_meta::ast::RuleType;

use super::{Detail, Item, Reading};
use crate::sketch::fields::{self, Field, is_single};
use crate::sketch::survey::{Place, bare, literal, quantified};
use crate::sketch::words;

impl<'g> Reading<'g> {
    /// The fields for a part of the rule `host`. A unit is an alternative or a round, which is best one field.
    pub(super) fn read(&mut self, host: &'g str, expr: &'g Expr, is_unit: bool) -> Vec<Field> {
        match expr {
            _ if !self.survey.bears(expr) && !matches!(expr, Expr::Choice(_)) => Vec::new(),
            Expr::Call(name) if self.survey.is_silent(name) => self.silent(name, is_unit),
            Expr::Call(name) if self.is_mere_list(name) => {
                self.inlined.insert(name);
                self.silent(name, false)
            }
            Expr::Call(name) => vec![Field::of(name)],
            Expr::Sequence(elements) => self.sequence(host, elements, is_unit),
            Expr::Choice(alternatives) => self.choice(host, expr, alternatives, is_unit),
            Expr::Optional(inner) => fields::optional(self.read(host, inner, false)),
            Expr::Repeat(round) => self.repetition(host, round),
            Expr::Tag(tag, inner) => {
                let mut fields = self.read(host, inner, is_unit);
                if let [only] = &mut fields[..] {
                    (only.name, only.is_tagged) = (Some(words::usable(tag)), true);
                }
                fields
            }
            _ => self.read(host, &expr.parts()[0], is_unit),
        }
    }

    /// `items = { item ~ ("," ~ item)* }`, where it is only ever a part of something else.
    fn is_mere_list(&self, rule: &'g str) -> bool {
        let (survey, body) = (&self.survey, self.survey.body(rule));
        let is_list = |round: &Expr| matches!(round, Expr::Repeat(round) if survey.working(round).len() > 1);
        let has_brackets = body.walk().filter_map(literal).any(|text| text == "(");
        let is_part = |(caller, place): &(&str, Place)| {
            *place != Place::Alternative && survey.working(survey.body(caller)).len() > 1
        };
        survey.kind(rule) == RuleType::Normal
            && self.detail(rule) == Detail::Full
            && !self.tables.contains_key(rule)
            && !survey.voiced.contains(rule)
            && body
                .calls()
                .filter(|name| survey.bears(&Expr::Call(name.to_string())))
                .all_equal_value()
                .is_ok_and(|name| name != rule && !survey.is_silent(name))
            && body.walk().any(is_list)
            && survey.is_plain(body)
            && !has_brackets
            && survey.callers[rule].iter().all(is_part)
    }

    /// The fields that stand in a rule's place. One that is a construct of its own gets a node in the next reading.
    pub(super) fn silent(&mut self, rule: &'g str, is_unit: bool) -> Vec<Field> {
        let mut fields = match self.spliced.get(rule) {
            Some(Some(fields)) => fields.clone(),
            Some(None) => {
                self.reentered.insert(rule);
                return vec![Field::of(rule)];
            }
            None => {
                self.spliced.insert(rule, None);
                let fields = self.body(rule);
                self.spliced.insert(rule, Some(fields.clone()));
                fields
            }
        };
        let body = self.survey.body(rule);
        let is_construct = match &fields[..] {
            [only] => {
                !self.is_only_choice(body, only)
                    && !matches!(bare(body), Expr::Choice(_))
                    && self.survey.is_silent(rule)
            }
            _ => fields.len() > 1,
        };
        if (is_unit && is_construct) || (self.reentered.contains(rule) && !is_single(&fields)) {
            self.to_voice.insert(rule);
            self.items.insert(rule.to_owned(), Item::Choice(SortedSet::new()));
            return vec![Field::of(rule)];
        }
        if is_single(&fields) {
            self.items.insert(rule.to_owned(), Item::Choice(fields.remove(0).items));
            return vec![Field::of(rule)];
        } else if let [only @ Field { is_tagged: false, .. }] = &mut fields[..] {
            let own = words::snake(rule);
            only.name = only.name.take().filter(|_| words::plural(&own) != own || own.ends_with("list")).or(Some(own));
        }
        fields
    }

    fn sequence(&mut self, host: &'g str, elements: &'g [Expr], is_unit: bool) -> Vec<Field> {
        let is_unit = is_unit && elements.iter().filter(|element| self.survey.bears(element)).count() == 1;
        let twins = if self.detail(host) < Detail::Fields { self.twins(elements) } else { SortedSet::new() };
        let (mut fields, mut is_adjacent, mut keyword) = (Vec::new(), false, None);
        for (_, element) in elements.iter().enumerate().filter(|(at, _)| !twins.contains(at)) {
            let mut more = if self.survey.bears(element) { self.read(host, element, is_unit) } else { Vec::new() };
            if let Some(first) = more.first_mut() {
                first.keyword = first.keyword.take().or(keyword.take());
                fields::append(&mut fields, more, std::mem::replace(&mut is_adjacent, true));
            } else if !self.survey.is_idle(element) {
                is_adjacent &= quantified(element).is_some();
                keyword = literal(element).filter(|text| words::is_keyword(text)).and_then(words::of_literal);
            }
        }
        fields::condensed(fields)
    }

    /// The positions of `k ~ v` in `k ~ v ~ ("," ~ k ~ v)*`, which is an element of the list beside it.
    fn twins(&self, elements: &'g [Expr]) -> SortedSet<usize> {
        let mut twins = SortedSet::new();
        for (round, _) in elements.iter().filter_map(quantified).filter(|(_, repeats)| *repeats) {
            let round = round.elements();
            let Some((first, last)) = round.iter().positions(|one| self.survey.bears(one)).minmax().into_option()
            else {
                continue;
            };
            let core = &round[first..=last];
            if core.len() > 1 {
                twins.extend(
                    elements.windows(core.len()).positions(|window| window == core).flat_map(|at| at..at + core.len()),
                );
                twins.extend(
                    elements.iter().positions(|one| matches!(one, Expr::Optional(inner) if inner.elements() == core)),
                );
            }
        }
        twins
    }

    fn repetition(&mut self, host: &'g str, round: &'g Expr) -> Vec<Field> {
        let (fields, survey) = (self.read(host, round, true), &self.survey);
        let is_sign =
            |part: &Expr| matches!(bare(part), Expr::Choice(_)) && !survey.bears(part) && !survey.is_plain(part);
        let has_sign = round.elements().iter().any(is_sign);
        if self.detail(host) >= Detail::Fields || fields.is_empty() || (fields.len() == 1 && !has_sign) {
            return fields::flattened(fields);
        }
        let keyword = round
            .elements()
            .iter()
            .filter_map(literal)
            .find(|text| words::is_keyword(text))
            .and_then(words::of_literal);
        let name =
            format!("{}_{}", words::snake(host), keyword.as_deref().unwrap_or(if has_sign { "step" } else { "entry" }));
        vec![self.group(host, round, &[name], Vec::new(), fields).at_least(Count::Many)]
    }
}
