//! Reads each rule that the start rule leads to as a choice, an operator table or a production.

mod choices;
mod parts;

use std::collections::VecDeque;

use ag_analysis::spec::grammar::{Expr, Grammar, is_trivia};
use ag_analysis::spec::model::Count;
use ag_text::ordered::{SortedMap, SortedSet};
use itertools::Itertools;
use pest_meta::ast::RuleType;

use super::fields::{self, Field, is_single};
use super::operators::{self, Sign, Tables};
use super::survey::{Place, Survey, bare};
use super::words;

/// How much of a rule's form its productions show. A rule whose reading the analysis refuses gets the next.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Detail {
    #[default]
    Full,
    /// No alternative stands for another node.
    Merged,
    /// Also the alternatives within a sequence are productions.
    Split,
    /// No groups and no table.
    Fields,
    /// One list of all children.
    List,
    /// `..`
    Nothing,
}

#[derive(Clone)]
pub(super) struct Production {
    /// The rule that it is, or is a part of.
    pub(super) rule: String,
    pub(super) is_group: bool,
    pub(super) literals: Vec<String>,
    pub(super) fields: Vec<Field>,
    pub(super) is_open: bool,
}

/// What a rule, or a group by its name, is in the tree.
#[derive(Clone)]
pub(super) enum Item {
    /// It leaves nothing but one of these.
    Choice(SortedSet<String>),
    /// An operator table over these operands.
    Table(SortedSet<String>),
    Production(Production),
}

pub(super) struct Reading<'g> {
    pub(super) survey: Survey<'g>,
    pub(super) tables: Tables<'g>,
    details: &'g SortedMap<String, Detail>,
    pub(super) items: SortedMap<String, Item>,
    /// The items that the start rule leads to, nearest first.
    pub(super) reached: Vec<String>,
    /// What each operator has besides its operands.
    pub(super) operators: SortedMap<&'g str, Production>,
    /// Lists that need no node of their own.
    pub(super) inlined: SortedSet<&'g str>,
    /// The names of rules and groups.
    pub(super) taken: SortedSet<String>,
    /// The name of each group, by its rule and its part.
    groups: Vec<(&'g str, &'g [Expr], String)>,
    /// The groups that make an alternative stand for another node.
    pub(super) injections: Vec<String>,
    /// The rules in which alternatives with several fields share them.
    unsplit: SortedSet<&'g str>,
    /// The fields of silent rules. They are `None` while they are being read.
    spliced: SortedMap<&'g str, Option<Vec<Field>>>,
    /// Silent rules that turned out to need a node, which takes another reading.
    to_voice: SortedSet<&'g str>,
    reentered: SortedSet<&'g str>,
}

impl<'g> Reading<'g> {
    pub(super) fn of(grammar: &'g Grammar, start: &'g str, details: &'g SortedMap<String, Detail>) -> Self {
        let detail = |rule: &str| details.get(rule).copied().unwrap_or_default();
        let tables =
            operators::tables(&Survey::new(grammar, start, SortedSet::new()), |rule| detail(rule) < Detail::Fields);
        let signs = tables.values().flat_map(|table| [&table.prefix, &table.infix, &table.postfix]).flatten();
        let signs = signs.filter_map(|sign| if let Sign::Rule(rule) = sign { Some(*rule) } else { None });
        let mut voiced: SortedSet<_> = signs.chain(tables.keys().copied()).collect();
        loop {
            let mut reading = Self {
                survey: Survey::new(grammar, start, voiced.clone()),
                tables: tables.clone(),
                details,
                taken: grammar.rules.keys().cloned().collect(),
                items: SortedMap::new(),
                reached: Vec::new(),
                operators: SortedMap::new(),
                inlined: SortedSet::new(),
                groups: Vec::new(),
                injections: Vec::new(),
                unsplit: SortedSet::new(),
                spliced: SortedMap::new(),
                to_voice: SortedSet::new(),
                reentered: SortedSet::new(),
            };
            reading.read_from(start);
            if reading.to_voice.is_empty() {
                return reading;
            }
            voiced.extend(reading.to_voice);
        }
    }

    fn detail(&self, rule: &str) -> Detail {
        self.details.get(rule).copied().unwrap_or_default()
    }

    /// The next way to read a rule that was refused. Groups in the silent rules within it may be to blame too.
    pub(super) fn plainer(&self, rule: &str) -> Vec<(String, Detail)> {
        let (mut within, mut pending) = (SortedSet::new(), vec![rule]);
        while let Some(next) = pending.pop() {
            let is_spliced = |name: &&str| self.survey.is_silent(name) || self.inlined.contains(name);
            pending.extend(self.survey.body(next).calls().filter(is_spliced).filter(|name| within.insert(*name)));
        }
        let is_grouped = |name: &&str| self.groups.iter().any(|(host, ..)| host == name) || self.inlined.contains(name);
        let grouped = within.into_iter().filter(is_grouped).map(|name| (name.to_owned(), Detail::Fields)).collect_vec();
        let has_injections = self.groups.iter().any(|(host, _, name)| *host == rule && self.injections.contains(name));
        let next = match self.detail(rule) {
            Detail::Full if has_injections => Detail::Merged,
            Detail::Full | Detail::Merged if self.unsplit.contains(rule) => Detail::Split,
            Detail::Full | Detail::Merged | Detail::Split if is_grouped(&rule) || self.tables.contains_key(rule) => {
                Detail::Fields
            }
            _ if !grouped.is_empty() => return grouped,
            Detail::Full | Detail::Merged | Detail::Split | Detail::Fields => Detail::List,
            Detail::List | Detail::Nothing => Detail::Nothing,
        };
        vec![(rule.to_owned(), next)]
    }

    /// Groups are numbered in the order of the text.
    pub(super) fn group_number(&self, label: &str) -> Option<usize> {
        self.groups.iter().position(|(.., name)| name == label)
    }

    fn read_from(&mut self, start: &'g str) {
        if self.survey.is_silent(start) && !is_single(&self.silent(start, false)) {
            self.to_voice.insert(start);
        }
        let (mut pending, mut seen) = (VecDeque::from([start.to_owned()]), SortedSet::new());
        while let Some(name) = pending.pop_front() {
            if !seen.insert(name.clone()) {
                continue;
            }
            self.reached.push(name.clone());
            if let Some((rule, _)) =
                self.survey.grammar.rules.get_key_value(&name).filter(|_| !self.items.contains_key(&name))
            {
                let item = self.item(rule, rule == start);
                self.items.insert(name.clone(), item);
            }
            match &self.items[&name] {
                Item::Choice(items) | Item::Table(items) => pending.extend(items.iter().cloned()),
                Item::Production(production) => {
                    pending.extend(production.fields.iter().flat_map(|field| field.items.clone()))
                }
            }
            let table = self.tables.get(name.as_str()).cloned().unwrap_or_default();
            for sign in [table.prefix, table.infix, table.postfix].concat() {
                if let Sign::Rule(rule) = sign {
                    let production = self.production(rule, false);
                    pending.extend(production.fields.iter().flat_map(|field| field.items.clone()));
                    self.operators.insert(rule, production);
                }
            }
        }
    }

    fn item(&mut self, rule: &'g str, is_start: bool) -> Item {
        if let Some(table) = self.tables.get(rule) {
            let operands = table.operands.clone().into_iter().flat_map(|operand| self.read(rule, operand, true));
            return Item::Table(operands.flat_map(|field| field.items).collect());
        }
        let production = self.production(rule, is_start);
        match &production.fields[..] {
            [only] if only.count == Count::One && self.is_transparent(rule, only, is_start) => {
                Item::Choice(only.items.clone())
            }
            _ => Item::Production(production),
        }
    }

    /// Whether a rule with one child says nothing that the child does not.
    fn is_transparent(&self, rule: &str, only: &Field, is_start: bool) -> bool {
        let (survey, body) = (&self.survey, self.survey.body(rule));
        let callers = |rule: &str| survey.callers.get(rule).cloned().unwrap_or_default();
        if is_start && !survey.is_recursive(rule) && survey.kind(rule) != RuleType::Silent {
            return false;
        }
        match survey.core(body) {
            _ if survey.voiced.contains(rule) => false,
            Some(Expr::Call(inner)) if survey.working(body).len() == 1 => {
                let is_named_apart = callers(rule).iter().any(|(_, place)| *place == Place::Alternative)
                    && callers(inner).iter().any(|(caller, _)| *caller != rule && caller != inner);
                survey.is_parent(inner) && !survey.is_lexical(inner) && !is_named_apart
            }
            _ => only.items.len() > 1 && self.is_only_choice(body, only),
        }
    }

    /// Whether a body is a choice whose alternatives all leave their traces in a field.
    fn is_only_choice(&self, body: &'g Expr, only: &Field) -> bool {
        let survey = &self.survey;
        let has_groups = only.items.iter().any(|item| !survey.grammar.rules.contains_key(item));
        let is_around_plain =
            bare(body).elements().iter().all(|element| survey.bears(element) || survey.is_plain(element));
        survey.is_plain(body) || (has_groups && is_around_plain)
    }

    fn production(&mut self, rule: &'g str, is_start: bool) -> Production {
        let (survey, detail) = (&self.survey, self.detail(rule));
        let is_opaque = detail == Detail::Nothing || (survey.is_lexical(rule) && !(is_start && survey.is_parent(rule)));
        let is_open = is_opaque && (detail == Detail::Nothing || survey.is_parent(rule) || is_trivia(rule));
        let fields = if is_opaque { Vec::new() } else { self.body(rule) };
        Production { rule: rule.to_owned(), is_group: false, literals: Vec::new(), fields, is_open }
    }

    fn body(&mut self, rule: &'g str) -> Vec<Field> {
        let fields = self.read(rule, self.survey.body(rule), false);
        if self.detail(rule) >= Detail::List { fields::flattened(fields) } else { fields }
    }

    /// A field for a part of a rule as a production. Equal parts are one production.
    fn group(
        &mut self,
        host: &'g str,
        part: &'g Expr,
        names: &[String],
        literals: Vec<String>,
        fields: Vec<Field>,
    ) -> Field {
        let known = self.groups.iter().find(|(rule, other, _)| *rule == host && *other == part.elements());
        if let Some((.., name)) = known {
            return Field::of(name);
        }
        let name = words::claim(&mut self.taken, names);
        self.groups.push((host, part.elements(), name.clone()));
        let production = Production { rule: host.to_owned(), is_group: true, literals, fields, is_open: false };
        self.items.insert(name.clone(), Item::Production(production));
        Field::of(&name)
    }
}
