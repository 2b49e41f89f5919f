//! Where the children alone do not say which field they are for, the places where the rule mentions them do.
//!
//! A field takes the mentions that are tagged with its name. The other fields share the other mentions, in order.

use std::ops::Range;

use ag_text::ordered::SortedMap;
use itertools::Itertools;
use pest_meta::ast::RuleType;

use super::automata::{Counter, Dealer, Only};
use super::roles::Roles;
use super::yields::{Automaton, Role};
use crate::spec::grammar::{Atomicity, Expr, is_trivia};
use crate::spec::model::Count;

/// How many levels of silent and inlined rules are opened to find a mention for each field.
const MAX_OPENINGS: usize = 4;
/// A rule with more mentions than this is not worth the search, nor are more runs of them worth a try.
const MAX_MENTIONS: u16 = 200;
const MAX_TRIES: usize = 20_000;

/// The new bodies of the rules whose mentions have got numbers.
pub(super) type Numbered = SortedMap<String, Expr>;

pub(super) struct Wanted<'w> {
    pub(super) names: &'w [&'w str],
    pub(super) dealer: &'w Dealer<'w>,
    /// Whether mentions may be left over.
    pub(super) is_open: bool,
    /// Whether positions alone are not enough, because the children do not fit in the order of the fields.
    pub(super) needs_tags: bool,
}

/// The mentions for each field, if there is one way to share them.
pub(super) fn share(label: &str, wanted: &Wanted, roles: &Roles, numbered: &mut Numbered) -> Option<Vec<Vec<u16>>> {
    let (mut shares, mut next) = (vec![Vec::new(); wanted.names.len()], 1);
    let mut bodies = Numbered::new();
    for rule in roles.bodies(label).map(|(rule, _)| rule).unique() {
        let site =
            Site { roles, modes: roles.bodies(label).filter(|body| body.0 == rule).map(|body| body.1).collect() };
        let written = std::iter::successors(Some(roles.grammar.rules[rule].body.clone()), |body| site.opened(body));
        // Another production of the same rule may have settled its mentions.
        let candidates = match numbered.get(rule) {
            Some(body) => vec![body.clone()],
            None => written.take(1 + MAX_OPENINGS).map(|body| site.numbered(body, next)).collect::<Option<_>>()?,
        };
        let (found, body) = candidates.into_iter().find_map(|body| Some((site.share(&body, wanted)?, body)))?;
        shares.iter_mut().zip(found).for_each(|(share, more)| share.extend(more));
        next += u16::try_from(body.walk().filter(|part| matches!(part, Expr::Mention(..))).count()).ok()?;
        bodies.insert(rule.to_owned(), body);
    }
    numbered.extend(bodies);
    Some(shares)
}

/// One rule, in all the ways in which it runs.
struct Site<'r, 's> {
    roles: &'r Roles<'s>,
    modes: Vec<Atomicity>,
}

struct Mention<'e> {
    number: u16,
    call: &'e Expr,
    /// The field whose name it is tagged with.
    tag: Option<usize>,
    /// The outermost choice or repetition around it.
    unit: Option<&'e Expr>,
}

impl Site<'_, '_> {
    /// The fewest and the most children of an expression, where 2 is any more than 1.
    fn count<A: Automaton<State = u8>>(&self, counter: &A, expr: &Expr) -> (u8, u8) {
        self.roles
            .written_yields()
            .states(counter, expr, &self.modes)
            .into_iter()
            .minmax()
            .into_option()
            .unwrap_or_default()
    }

    /// The body with the rules written out that stand for several children, if there are any.
    fn opened(&self, body: &Expr) -> Option<Expr> {
        let mut opened = body.clone();
        each_call(&mut opened, &mut |call| {
            let Expr::Call(name) = &*call else { return };
            let (rule, spec) = (&self.roles.grammar.rules[name], self.roles.spec);
            let is_plain = matches!(rule.kind, RuleType::Silent | RuleType::Normal) && !is_trivia(name);
            let is_spliced = self.modes.iter().all(|&mode| self.roles.yields().call(name, mode).0 == Role::Spliced);
            // What a spec says about a rule's syntax errors needs the call.
            let is_named = spec.descriptions.contains_key(name) || spec.terminators.contains_key(name);
            if is_plain && is_spliced && !is_named && self.count(&Counter, call).1 > 1 {
                *call = rule.body.clone();
            }
        });
        (opened != *body).then_some(opened)
    }

    fn numbered(&self, mut body: Expr, first: u16) -> Option<Expr> {
        let mut next = Some(first);
        each_call(&mut body, &mut |call| {
            if let Some(number) = next.filter(|_| self.count(&Counter, call).1 > 0) {
                *call = Expr::Mention(number, Box::new(call.clone()));
                next = Some(number + 1).filter(|_| number <= MAX_MENTIONS);
            }
        });
        next.map(|_| body)
    }

    fn share(&self, body: &Expr, wanted: &Wanted) -> Option<Vec<Vec<u16>>> {
        let mut mentions = Vec::new();
        survey(body, wanted.names, None, None, &mut mentions);
        // All that can stand between two empty parts is trivia.
        let gap = Expr::Sequence(vec![Expr::Sequence(Vec::new()); 2]);
        let has_trivia = self.roles.yields().states(&Counter, &gap, &self.modes) != vec![0; self.modes.len()];
        if (wanted.needs_tags && mentions.iter().all(|mention| mention.tag.is_none()))
            || (has_trivia && !wanted.is_open)
        {
            return None;
        }
        let mut takes = Vec::new();
        for (_, labels) in &wanted.dealer.0 {
            let all = Dealer(vec![(Count::Many, labels)]);
            let takes_all = |call| {
                let states = self.roles.written_yields().states(&all, call, &self.modes);
                states.iter().all(|ways| all.complete_ways(ways) > 0)
            };
            let row = mentions.iter().map(|mention| takes_all(mention.call)).collect_vec();
            let is_partial =
                |(mention, &whole): (&Mention, &bool)| !whole && self.count(&Only(labels, Counter), mention.call).1 > 0;
            if wanted.is_open && mentions.iter().zip(&row).any(is_partial) {
                return None;
            }
            takes.push(row);
        }
        let counts = mentions.iter().map(|mention| (mention.number, self.count(&Counter, mention.call))).collect();
        Sharing { body, wanted, mentions: &mentions, takes, counts }.share()
    }
}

/// Visits the calls whose pairs can stay.
fn each_call(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    match expr {
        Expr::Call(_) => visit(expr),
        Expr::Look(..) => {}
        _ => expr.parts_mut().iter_mut().for_each(|part| each_call(part, visit)),
    }
}

fn survey<'e>(
    expr: &'e Expr,
    names: &[&str],
    tag: Option<usize>,
    unit: Option<&'e Expr>,
    found: &mut Vec<Mention<'e>>,
) {
    let (tag, unit) = match expr {
        Expr::Mention(number, call) => return found.push(Mention { number: *number, call, tag, unit }),
        Expr::Tag(name, _) => (names.iter().position(|field| field == name).or(tag), unit),
        Expr::Choice(_) | Expr::Repeat(_) => (tag, unit.or(Some(expr))),
        _ => (tag, unit),
    };
    expr.parts().iter().for_each(|part| survey(part, names, tag, unit, found));
}

struct Sharing<'a> {
    body: &'a Expr,
    wanted: &'a Wanted<'a>,
    mentions: &'a [Mention<'a>],
    /// For each field and mention: whether the field accepts all that the mention yields.
    takes: Vec<Vec<bool>>,
    counts: SortedMap<u16, (u8, u8)>,
}

impl Sharing<'_> {
    fn share(&self) -> Option<Vec<Vec<u16>>> {
        let tagged = |tag| self.mentions.iter().positions(|mention| mention.tag == tag).collect_vec();
        let mut shares = (0..self.takes.len()).map(|field| tagged(Some(field))).collect_vec();
        let (fields, free) = (shares.iter().positions(Vec::is_empty).collect_vec(), tagged(None));
        let found = if self.wanted.is_open { self.first_come(&fields, &free) } else { self.only_way(&fields, &free)? };
        fields.into_iter().zip(found).for_each(|(field, share)| shares[field] = share);
        let is_sound = shares.iter().enumerate().all(|(field, share)| self.fills(field, share));
        is_sound
            .then(|| shares.iter().map(|share| share.iter().map(|&at| self.mentions[at].number).collect()).collect())
    }

    /// Each field takes the next mention that it can, with those that belong to it.
    fn first_come(&self, fields: &[usize], mut free: &[usize]) -> Vec<Vec<usize>> {
        let take = |&field: &usize| {
            let mut share: Vec<usize> = Vec::new();
            for (at, &next) in free.iter().enumerate() {
                if !share.is_empty() && !self.belong_together(free[at - 1], next) {
                    break;
                }
                share.push(next);
                if !self.takes[field][next]
                    || (self.wanted.dealer.0[field].0 != Count::Many && self.range(self.body, &share).1 > 1)
                {
                    share.pop();
                }
            }
            free = &free[free.partition_point(|mention| Some(mention) <= share.last())..];
            share
        };
        fields.iter().map(take).collect()
    }

    /// Cuts the mentions into a run for each field. Of several ways, one has to part fewer that belong together.
    fn only_way(&self, fields: &[usize], free: &[usize]) -> Option<Vec<Vec<usize>>> {
        let (mut ways, mut pending) = (Vec::new(), vec![Vec::<Range<usize>>::new()]);
        let mut tries = MAX_TRIES;
        while let Some(runs) = pending.pop() {
            let start = runs.last().map_or(0, |run| run.end);
            let Some(&field) = fields.get(runs.len()) else {
                ways.extend((start == free.len()).then_some(runs));
                continue;
            };
            tries = tries.checked_sub(free.len() - start)?;
            let ends = (start + 1..=free.len()).filter(|&end| self.fills(field, &free[start..end]));
            pending.extend(ends.map(|end| runs.iter().cloned().chain(std::iter::once(start..end)).collect()));
        }
        let partings = |runs: &Vec<Range<usize>>| {
            runs.iter().skip(1).filter(|run| self.belong_together(free[run.start - 1], free[run.start])).count()
        };
        let runs = ways.into_iter().min_set_by_key(partings).into_iter().exactly_one().ok()?;
        Some(runs.into_iter().map(|run| free[run].to_vec()).collect())
    }

    /// Two mentions in one choice or repetition, or in one list: `e ~ ("," ~ e)*` or `(e ~ ",")* ~ e?`.
    fn belong_together(&self, earlier: usize, later: usize) -> bool {
        let [earlier, later] = [earlier, later].map(|at| &self.mentions[at]);
        let is_list = |unit: &&Expr| matches!(unit, Expr::Repeat(_));
        let has = |list: &Expr, mention: &Mention| list.walk().any(|part| part == mention.call);
        let begins_round =
            |list: &Expr| list.parts()[0].elements()[0].walk().any(|part| matches!(part, Expr::Mention(..)));
        let is_bare = |list: &Expr| list.parts()[0].elements().len() == 1;
        match (earlier.unit.filter(is_list), later.unit.filter(is_list)) {
            _ if earlier.unit.zip(later.unit).is_some_and(|(one, other)| std::ptr::eq(one, other)) => true,
            (None, Some(list)) => has(list, earlier) && (is_bare(list) || !begins_round(list)),
            (Some(list), None) => has(list, later) && !is_bare(list) && begins_round(list),
            _ => false,
        }
    }

    /// Whether these mentions always yield what a field needs.
    fn fills(&self, field: usize, share: &[usize]) -> bool {
        let is_counted = || match (self.wanted.dealer.0[field].0, self.range(self.body, share)) {
            (Count::One, range) => range == (1, 1),
            (Count::Optional, (_, most)) => most <= 1,
            (Count::Many, _) => true,
        };
        !share.is_empty() && share.iter().all(|&mention| self.takes[field][mention]) && is_counted()
    }

    /// The fewest and the most children that come from these mentions.
    fn range(&self, expr: &Expr, share: &[usize]) -> (u8, u8) {
        let parts = expr.parts().iter().map(|part| self.range(part, share));
        let sum = |(a, b): (u8, u8), (c, d): (u8, u8)| ((a + c).min(2), (b + d).min(2));
        match expr {
            Expr::Mention(number, _) if share.iter().any(|&at| self.mentions[at].number == *number) => {
                self.counts[number]
            }
            Expr::Choice(_) => parts.reduce(|(a, b), (c, d)| (a.min(c), b.max(d))).unwrap_or_default(),
            Expr::Optional(_) => (0, parts.fold((0, 0), sum).1),
            Expr::Repeat(_) => parts.fold((0, 0), |_, (least, most)| (least, (2 * most).min(2))),
            _ => parts.fold((0, 0), sum),
        }
    }
}
