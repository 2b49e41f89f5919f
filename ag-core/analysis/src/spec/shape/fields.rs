//! Whether the children of a production fit its fields, and how they are dealt to them.

use ag_text::ordered::SortedSet;
use itertools::Itertools;

use super::automata::{Dealer, Only, Seeker};
use super::mentions::{self, Numbered};
use super::roles::{Roles, yielded};
use crate::spec::model::{Count, Field, Production};
use crate::spec::problem::Problem;

/// How the children of a pair go to the fields.
#[derive(Clone)]
pub enum Dealing {
    /// Each field in turn takes those that it accepts.
    Greedy,
    /// A field has to leave some for a later one, or some are ignored.
    Split,
    /// Each field takes those that come from these mentions.
    Mentions(Vec<Vec<u16>>),
}

/// The fields that a production's own children fill, each with the labels that it takes.
pub(super) struct Fields<'s> {
    pub(super) fields: Vec<&'s Field>,
    pub(super) labels: Vec<SortedSet<String>>,
}

impl<'s> Fields<'s> {
    pub(super) fn of(production: &'s Production, roles: &Roles) -> Self {
        let fields = production.inner_fields().collect_vec();
        Self { labels: fields.iter().map(|field| roles.taken_by(field)).collect(), fields }
    }

    pub(super) fn dealer(&self) -> Dealer<'_> {
        Dealer(self.fields.iter().map(|field| field.count).zip(&self.labels).collect())
    }

    /// Looks for the children that must be there, whatever else is.
    pub(super) fn seeker(&self) -> Seeker<'_> {
        Seeker(
            self.dealer().0.into_iter().filter(|(count, _)| *count == Count::One).map(|(_, labels)| labels).collect(),
        )
    }

    pub(super) fn spelled(&self, is_open: bool) -> String {
        let spell = |field: &&Field| format!("{}: {}{}", field.name, field.ty, field.count.suffix());
        format!("({})", self.fields.iter().map(spell).chain(is_open.then(|| "..".to_owned())).join(", "))
    }
}

pub(super) fn deal(production: &Production, roles: &Roles, numbered: &mut Numbered) -> Result<Dealing, Problem> {
    let (label, fields) = (production.label(), Fields::of(production, roles));
    let (dealer, spelled) = (fields.dealer(), fields.spelled(production.is_open));
    let names = fields.fields.iter().map(|field| field.name.text.as_str()).collect_vec();
    let mut by_mentions = |needs_tags: bool| {
        let wanted = mentions::Wanted { names: &names, dealer: &dealer, is_open: production.is_open, needs_tags };
        mentions::share(&label, &wanted, roles, numbered).map(Dealing::Mentions)
    };
    let problem = |children: &[&str], fault: String| {
        roles.problem(&production.name, &production.rule, format!("{} {fault}", yielded(&label, children)))
    };
    // Children that come in turns, as in `a b a`, are mostly the rounds of a repetition.
    let is_in_turns = |children: &[&str]| {
        fields.fields.iter().any(|field| field.count == Count::Many) && !children.iter().dedup().all_unique()
    };
    let misfit = |children: &[&str]| {
        let besides = if production.fixity.is_some() { " that it has besides its operands" } else { "" };
        let mut problem = roles
            .help_with_strays(problem(children, format!("does not fit the fields `{spelled}`{besides}")), children);
        if problem.help.is_none() && is_in_turns(children) {
            let group = format!("`node Entry {{ entry in {}(…) }}`", production.rule);
            problem = problem.help(format!("to keep the children of each round together, take a list of {group}"));
        }
        problem
    };
    if production.is_open {
        let (taken, seeker) = (fields.labels.iter().flatten().cloned().collect(), fields.seeker());
        if roles.outcomes(&label, &Only(&taken, dealer.clone())).iter().all(|(ways, _)| dealer.complete_ways(ways) == 1)
        {
            return Ok(Dealing::Split);
        }
        let lacking = roles.outcomes(&label, &seeker).into_iter().find(|(found, _)| *found < seeker.0.len());
        return by_mentions(lacking.is_some())
            .map_or_else(|| lacking.map_or(Ok(Dealing::Split), |(_, children)| Err(misfit(&children))), Ok);
    }
    let outcomes = roles.outcomes(&label, &dealer);
    let with = |count: u8| outcomes.iter().find(|(ways, _)| dealer.complete_ways(ways) == count);
    match (with(0), with(2)) {
        (None, None) => Ok(if dealer.is_greedy() { Dealing::Greedy } else { Dealing::Split }),
        (Some((_, children)), _) => by_mentions(true).ok_or_else(|| misfit(children)),
        (None, Some((_, children))) => by_mentions(false).ok_or_else(|| {
            problem(children, format!("can be dealt to the fields `{spelled}` in more than one way")).help(format!(
                "the places of its parts in the rule do not decide either; take them in one list, or tag those of a field, as in `#{} = …`",
                names[names.len() - 1]
            ))
        }),
    }
}
