//! Sorts productions into nodes: those that can stand in one place belong together.
//!
//! Places that have little in common hold different nodes, and a rule that stands in both is a production of each.

use std::cmp::Reverse;

use ag_text::ordered::{Order, Ordered, SortedMap, SortedSet};
use itertools::Itertools;

use super::fields::{Field, is_single};
use super::operators::spellings;
use super::reading::{Item, Reading};
use super::words;

/// Two places that share more large productions than this hold the same node.
const MAX_REPEATED: usize = 1;

type Labels = SortedSet<String>;

pub(super) struct Node {
    pub(super) name: String,
    /// Of the first field that holds it.
    place: usize,
    /// Its productions and tables.
    pub(super) members: Labels,
}

pub(super) struct Nodes {
    pub(super) all: Vec<Node>,
}

/// What a field holds.
pub(super) enum Type<'n> {
    Node(&'n Node),
    Token(String),
}

impl Reading<'_> {
    /// The productions and tables that these items come to.
    pub(super) fn labels(&self, items: &Labels) -> Labels {
        let (mut labels, mut seen, mut pending) = (Labels::new(), SortedSet::new(), items.iter().collect_vec());
        while let Some(item) = pending.pop().map(|name| (name, &self.items[name])) {
            match item {
                (name, _) if !seen.insert(name) => {}
                (_, Item::Choice(inner)) => pending.extend(inner),
                (name, Item::Table(inner)) => {
                    labels.insert(name.clone());
                    pending.extend(inner);
                }
                (name, Item::Production(_)) => drop(labels.insert(name.clone())),
            }
        }
        labels
    }

    fn is_leaf(&self, label: &str) -> bool {
        matches!(&self.items[label], Item::Production(production) if !production.is_group && production.fields.is_empty())
    }

    /// Whether it can be a production of several nodes, as a group or a table cannot.
    fn is_plain_rule(&self, label: &str) -> bool {
        matches!(&self.items[label], Item::Production(production) if !production.is_group)
    }

    /// Whether it has at most one field, which is a token.
    fn is_light(&self, label: &str) -> bool {
        let is_token = |field: &Field| self.labels(&field.items).iter().all(|inner| self.is_token(inner));
        matches!(&self.items[label], Item::Production(production) if production.fields.len() < 2 && production.fields.iter().all(is_token))
    }

    /// Whether its text is all that there is to it: a leaf, or another name for one.
    fn is_token(&self, label: &str) -> bool {
        let Item::Production(production) = &self.items[label] else { return false };
        let is_name = |items: &Labels| self.labels(items).iter().exactly_one().is_ok_and(|inner| self.is_leaf(inner));
        let is_alone = || self.survey.working(self.survey.body(&production.rule)).len() == 1;
        self.is_leaf(label)
            || (!production.is_group
                && is_single(&production.fields)
                && is_name(&production.fields[0].items)
                && is_alone())
    }
}

impl Nodes {
    /// `slots` has what each field holds, after what the root is.
    pub(super) fn of(reading: &Reading, slots: &[(String, Labels)]) -> Self {
        let is_node = |at: usize, labels: &Labels| {
            at == 0 || !labels.iter().exactly_one().is_ok_and(|only| reading.is_token(only))
        };
        let slots = slots.iter().enumerate().filter(|(at, (_, labels))| !labels.is_empty() && is_node(*at, labels));
        let mut all: Vec<Node> = Vec::new();
        for (place, (owner, labels)) in slots.ordered_by_key(|(_, (_, labels))| Reverse(labels.len())) {
            let is_joined = |node: &Node| {
                let shared = node.members.intersection(labels).collect_vec();
                let weighty = shared.iter().filter(|label| !reading.is_light(label)).count();
                weighty > MAX_REPEATED || shared.iter().any(|label| !reading.is_plain_rule(label))
            };
            // A node that has all of them already will do, and others need not join it.
            if let Some(node) = all.iter_mut().find(|node| labels.is_subset(&node.members)) {
                node.place = node.place.min(place);
                continue;
            }
            let joined = all.extract_if(.., |node| is_joined(node)).collect_vec();
            let place = joined.iter().map(|node| node.place).fold(place, usize::min);
            let members = joined.into_iter().flat_map(|node| node.members).chain(labels.clone()).collect();
            all.push(Node { name: owner.clone(), place, members });
        }
        all.order_by_key(|node| node.place);
        let mut nodes = Self { all };
        nodes.name(reading);
        nodes
    }

    /// A node goes by the rule that stands for most of it. Until now it has had the name of a rule that uses it.
    fn name(&mut self, reading: &Reading) {
        let sorts = reading.reached.iter().filter(|name| !matches!(reading.items[*name], Item::Production(_)));
        let sorts: SortedMap<_, _> = sorts.map(|name| (name, reading.labels(&Labels::from([name.clone()])))).collect();
        // A field's type is taken for a node before it is taken for a token.
        let tokens = reading.reached.iter().filter(|name| reading.is_token(name)).cloned();
        let mut taken = tokens.chain(reading.operators.keys().map(|rule| rule.to_string())).collect();
        for node in &mut self.all {
            let rank = |(name, labels): &(&&String, &Labels)| {
                let uses = reading
                    .survey
                    .callers
                    .get(name.as_str())
                    .into_iter()
                    .flatten()
                    .map(|(caller, _)| caller)
                    .unique()
                    .count();
                let words = words::snake(name).split('_').count();
                (Reverse(words), labels.len(), uses, Reverse(name.len()))
            };
            let has_table = |labels: &Labels| labels.iter().any(|label| reading.tables.contains_key(label.as_str()));
            let is_most = |labels: &Labels| {
                5 * labels.len() >= 3 * node.members.len() && has_table(labels) == has_table(&node.members)
            };
            let sort = sorts.iter().filter(|(_, labels)| labels.is_subset(&node.members) && is_most(labels));
            let signs = node
                .members
                .iter()
                .filter_map(|label| reading.tables.get(label.as_str()))
                .flat_map(|table| &table.infix);
            let is_arithmetic =
                signs.filter_map(|&sign| spellings(sign, &reading.survey)).flatten().any(|text| text == "+");
            let name = match (node.members.iter().exactly_one(), sort.max_by_key(rank)) {
                (Ok(only), _) => words::camel(only),
                // The levels of a ladder have names such as `sum` and `atom`.
                (_, Some((rule, _))) if is_arithmetic && !rule.to_lowercase().contains("exp") => "Expr".to_owned(),
                (_, Some((rule, _))) => words::camel(rule),
                _ => words::shared_word(&node.members)
                    .map_or_else(|| words::camel(&node.name) + "Item", |word| words::camel(&word)),
            };
            node.name = words::claim(&mut taken, &[name.clone(), name + "Node"]);
        }
    }

    /// The smallest node that has all of these.
    pub(super) fn holding(&self, labels: &Labels) -> Option<&Node> {
        self.all.iter().filter(|node| labels.is_subset(&node.members)).min_by_key(|node| node.members.len())
    }

    /// There is none for a rule that can never match.
    pub(super) fn type_of(&self, labels: &Labels, reading: &Reading) -> Option<Type<'_>> {
        match labels.iter().at_most_one() {
            Ok(None) => None,
            Ok(Some(only)) if reading.is_token(only) => Some(Type::Token(only.clone())),
            _ => self.holding(labels).map(Type::Node),
        }
    }
}
