//! Finds the rules that are runs of operands and operators.

use ag_analysis::spec::grammar::Expr;
use ag_analysis::spec::model::Fixity;
use ag_text::ordered::{SortedMap, SortedSet};
use itertools::Itertools;

use super::survey::{Survey, bare, literal, quantified};
use super::words;

/// How many silent rules deep the parts of a table are looked for.
const REACH: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sign<'g> {
    Rule(&'g str),
    /// A literal in the table's own rule.
    Literal(&'g str),
}

#[derive(Clone, Default)]
pub(super) struct Table<'g> {
    pub(super) operands: Vec<&'g Expr>,
    pub(super) prefix: Vec<Sign<'g>>,
    pub(super) infix: Vec<Sign<'g>>,
    pub(super) postfix: Vec<Sign<'g>>,
    /// How the infix operators group, if the rule's form says so.
    pub(super) grouping: Option<Fixity>,
    /// Whether its infix operators are all that its expressions have, so that the grammar gives them no levels.
    pub(super) is_flat: bool,
}

pub(super) type Tables<'g> = SortedMap<&'g str, Table<'g>>;

pub(super) fn tables<'g>(survey: &Survey<'g>, is_allowed: impl Fn(&str) -> bool) -> Tables<'g> {
    let rules =
        survey.grammar.in_order().filter(|rule| is_allowed(rule) && survey.is_parent(rule) && !survey.is_lexical(rule));
    let finders = rules.map(|rule| Finder { survey, rule }).collect_vec();
    let mut tables: Tables = finders.iter().filter_map(|finder| Some((finder.rule, finder.infix()?))).collect();
    let infix: SortedSet<_> = tables.keys().copied().collect();
    // A rule such as `item* ~ end` is a postfix level only if it lies within an expression.
    loop {
        let inside: SortedSet<_> = tables.keys().flat_map(|rule| spine(rule, survey, &tables)).collect();
        // A silent rule that no table has as its operand may be a part of one.
        let is_part = |rule| survey.is_silent(rule) && !inside.contains(rule);
        let more = finders.iter().filter(|finder| !tables.contains_key(finder.rule) && !is_part(finder.rule));
        let more =
            more.filter_map(|finder| Some((finder.rule, finder.affix(inside.contains(finder.rule))?))).collect_vec();
        if more.is_empty() {
            break;
        }
        tables.extend(more);
    }
    let spines: Vec<_> = infix.iter().map(|rule| spine(rule, survey, &tables)).collect();
    for (rule, own) in infix.iter().zip(&spines) {
        let is_related = |(other, theirs): (&&str, &SortedSet<&str>)| {
            other != rule && (own.contains(other) || theirs.contains(rule))
        };
        let is_flat = !infix.iter().zip(&spines).any(is_related);
        tables.entry(rule).and_modify(|table| table.is_flat = is_flat);
    }
    tables
}

/// The rules that a rule can turn out to be: through its operands, its alternatives and its parentheses.
pub(super) fn spine<'g>(rule: &'g str, survey: &Survey<'g>, tables: &Tables<'g>) -> SortedSet<&'g str> {
    let parts = |rule: &str| tables.get(rule).map_or_else(|| vec![survey.body(rule)], |table| table.operands.clone());
    let (mut found, mut pending) = (SortedSet::new(), parts(rule));
    while let Some(expr) = pending.pop() {
        match survey.core(expr) {
            Some(Expr::Choice(all)) => pending.extend(all),
            Some(Expr::Call(name)) if survey.is_plain(expr) && found.insert(name.as_str()) => {
                pending.extend(parts(name))
            }
            _ => {}
        }
    }
    found
}

struct Finder<'s, 'g> {
    survey: &'s Survey<'g>,
    rule: &'g str,
}

impl<'g> Finder<'_, 'g> {
    /// `a ~ (op ~ a)*`, `a ~ (op ~ a)?` or `a ~ op ~ rule | a`.
    fn infix(&self) -> Option<Table<'g>> {
        let (survey, elements) = (self.survey, self.survey.working(self.survey.body(self.rule)));
        let (head, tails, repeats) = match elements[..] {
            [Expr::Choice(all)] => {
                let (last, others) = all.split_last()?;
                let head = survey.working(last);
                let tails = others.iter().map(|one| Some(survey.working(one).strip_prefix(&head[..])?.to_vec()));
                (head.clone(), tails.collect::<Option<Vec<_>>>()?, false)
            }
            [ref head @ .., last] => {
                let (round, repeats) = quantified(last)?;
                let rounds = if let Expr::Choice(all) = bare(round) { &all[..] } else { std::slice::from_ref(round) };
                (head.to_vec(), rounds.iter().map(|one| survey.working(one)).collect(), repeats)
            }
            [] => return None,
        };
        let mut table = Table::default();
        let first = self.operand(&head, &mut table, REACH, true)?;
        for tail in tails {
            let (sign, rest) = tail.split_first()?;
            table.infix.extend(self.signs(sign, REACH, true)?);
            match self.operand(rest, &mut table, REACH, true)? {
                Expr::Call(name) if name == self.rule => table.grouping = Some(Fixity::Right),
                other if other == first => table.grouping = table.grouping.or((!repeats).then_some(Fixity::Nonassoc)),
                _ => return None,
            }
        }
        let spellings = table.infix.iter().map(|&sign| spellings(sign, survey)).collect_vec();
        let usual =
            spellings.iter().flatten().flatten().filter(|text| words::infix_level(text).is_some()).unique().count();
        let is_named = |sign: &Sign| matches!(sign, Sign::Rule(rule) if words::snake(rule).split('_').any(|word| word.starts_with("op")));
        let is_expression =
            if survey.is_recursive(self.rule) { usual > 0 || table.infix.iter().any(is_named) } else { usual > 1 };
        is_expression.then(|| table.distinct())
    }

    /// `op* ~ a ~ op*`
    fn affix(&self, is_inside: bool) -> Option<Table<'g>> {
        let (survey, mut table) = (self.survey, Table::default());
        let operand = self.operand(&survey.working(survey.body(self.rule)), &mut table, 0, true)?;
        let is_usual =
            |&sign: &Sign| spellings(sign, survey).is_some_and(|all| all.iter().any(|text| words::is_prefix(text)));
        let is_expression = is_inside || (table.postfix.is_empty() && table.prefix.iter().all(is_usual));
        let has_signs = !table.prefix.is_empty() || !table.postfix.is_empty();
        let nests = survey.is_recursive(self.rule) && operand.calls().any(|rule| survey.is_recursive(rule));
        (has_signs && is_expression && nests).then(|| table.distinct())
    }

    /// Reads an operand with its prefix and postfix operators, and returns the operand.
    fn operand(&self, elements: &[&'g Expr], table: &mut Table<'g>, reach: usize, is_own: bool) -> Option<&'g Expr> {
        let survey = self.survey;
        if let [Expr::Call(name)] = elements
            && reach > 0
            && survey.is_silent(name)
            && name != self.rule
            && let inner @ [_, _, ..] = &survey.working(survey.body(name))[..]
            && let mut wider = table.clone()
            && let Some(operand) = self.operand(inner, &mut wider, reach - 1, false)
        {
            *table = wider;
            return Some(operand);
        }
        let at = elements.iter().positions(|element| quantified(element).is_none()).exactly_one().ok()?;
        let signs = |elements: &[&'g Expr]| {
            let each = elements.iter().map(|element| self.signs(quantified(element)?.0, REACH, is_own));
            Some(each.collect::<Option<Vec<_>>>()?.concat())
        };
        table.prefix.extend(signs(&elements[..at])?);
        table.postfix.extend(signs(&elements[at + 1..])?);
        table.operands.push(elements[at]);
        let is_single = |expr: &'g Expr| matches!(survey.core(expr), Some(Expr::Call(_))) && survey.is_plain(expr);
        let alternatives =
            if let Expr::Choice(all) = elements[at] { &all[..] } else { std::slice::from_ref(elements[at]) };
        alternatives.iter().all(is_single).then_some(elements[at])
    }

    /// The operators that an expression is a choice of.
    fn signs(&self, expr: &'g Expr, reach: usize, is_own: bool) -> Option<Vec<Sign<'g>>> {
        let survey = self.survey;
        let [only] = survey.working(expr)[..] else { return None };
        match only {
            Expr::Choice(all) => {
                Some(all.iter().map(|one| self.signs(one, reach, is_own)).collect::<Option<Vec<_>>>()?.concat())
            }
            Expr::Call(name) if survey.skipped.contains(name.as_str()) => None,
            Expr::Call(name) => {
                let inner = reach.checked_sub(1).filter(|_| survey.is_parent(name));
                inner.and_then(|reach| self.signs(survey.body(name), reach, false)).or(Some(vec![Sign::Rule(name)]))
            }
            _ => literal(only)
                .filter(|text| is_own && !words::is_punctuation(text))
                .map(|text| vec![Sign::Literal(text)]),
        }
    }
}

impl Table<'_> {
    fn distinct(mut self) -> Self {
        for signs in [&mut self.prefix, &mut self.infix, &mut self.postfix] {
            *signs = signs.iter().copied().unique().collect();
        }
        self
    }
}

/// How an operator can be written, or how it begins if it has children.
pub(super) fn spellings(sign: Sign, survey: &Survey) -> Option<Vec<String>> {
    match sign {
        Sign::Literal(text) => Some(vec![text.trim().to_owned()]),
        Sign::Rule(rule) => (survey.grammar.spellings(rule)).or_else(|| {
            Some(vec![literal(survey.working(survey.body(rule)).first()?)?.to_owned()])
                .filter(|_| survey.is_parent(rule))
        }),
    }
}
