//! Lists of fields, and how those of neighbours and of alternatives combine.

use ag_analysis::spec::model::Count;
use ag_text::ordered::SortedSet;
use itertools::Itertools;

use super::words;

/// More equal fields in a row than this are a list.
const MAX_ALIKE: usize = 3;

#[derive(Clone)]
pub(super) struct Field {
    /// The tag or the rule that it is named after. An unnamed choice goes by its node.
    pub(super) name: Option<String>,
    pub(super) is_tagged: bool,
    /// The keyword before it, which tells it from a namesake.
    pub(super) keyword: Option<String>,
    /// The rules and groups that it can hold.
    pub(super) items: SortedSet<String>,
    pub(super) count: Count,
}

impl Field {
    pub(super) fn of(item: &str) -> Self {
        let (name, items) = (Some(words::snake(item)), SortedSet::from([item.to_owned()]));
        Self { name, is_tagged: false, keyword: None, items, count: Count::One }
    }

    pub(super) fn at_least(mut self, count: Count) -> Self {
        if self.count == Count::One || count == Count::Many {
            self.count = count;
        }
        self
    }

    /// A field that holds what either does.
    fn or(mut self, other: Self) -> Self {
        self.name = self.name.filter(|name| Some(name) == other.name.as_ref());
        self.is_tagged &= self.name.is_some();
        self.items.extend(other.items);
        self.at_least(other.count)
    }
}

pub(super) fn is_single(fields: &[Field]) -> bool {
    matches!(fields, [Field { count: Count::One, .. }])
}

pub(super) fn optional(fields: Vec<Field>) -> Vec<Field> {
    fields.into_iter().map(|field| field.at_least(Count::Optional)).collect()
}

/// One list of all that these fields hold.
pub(super) fn flattened(fields: Vec<Field>) -> Vec<Field> {
    fields.into_iter().reduce(Field::or).map(|all| all.at_least(Count::Many)).into_iter().collect()
}

/// Adds the fields of the next element. With nothing in between, a list takes in its first or its last element.
pub(super) fn append(fields: &mut Vec<Field>, mut more: Vec<Field>, is_adjacent: bool) {
    if let (Some(last), Some(next)) = (fields.last(), more.first())
        && is_adjacent
        && last.items == next.items
        && (last.count == Count::Many || next.count == Count::Many)
        && !(last.is_tagged && next.is_tagged && last.name != next.name)
    {
        more[0] = fields.remove(fields.len() - 1).at_least(Count::Many);
    }
    fields.extend(more);
}

/// Makes a list of each long run of equal fields, as a counted repetition gives.
pub(super) fn condensed(fields: Vec<Field>) -> Vec<Field> {
    let runs =
        fields.chunk_by(|one, next| (&one.items, &one.name) == (&next.items, &next.name) && next.keyword.is_none());
    runs.flat_map(|run| if run.len() > MAX_ALIKE { flattened(run.to_vec()) } else { run.to_vec() }).collect()
}

/// Fields for either of two alternatives. What only one of them has is optional.
pub(super) fn aligned(ours: Vec<Field>, theirs: Vec<Field>) -> Vec<Field> {
    let differences = ours.iter().zip(&theirs).filter(|(one, other)| one.items != other.items).count();
    if ours.len() == theirs.len() && differences <= 1 {
        return ours.into_iter().zip(theirs).map(|(one, other)| one.or(other)).collect();
    }
    let (mut all, mut rest) = (Vec::new(), ours);
    for field in theirs {
        match rest.iter().position(|known| known.items == field.items) {
            Some(at) => {
                all.extend(optional(rest.drain(..at).collect()));
                all.push(rest.remove(0).or(field));
            }
            None => all.push(field.at_least(Count::Optional)),
        }
    }
    all.extend(optional(rest));
    all
}

/// A name for each field, given what each would be called alone. `taken` has those of an operator's operands.
pub(super) fn names(fields: &[&Field], alone: &[String], mut taken: SortedSet<String>) -> Vec<String> {
    let counted = fields.iter().zip(alone).map(|(field, name)| match field.count {
        Count::Many if !field.is_tagged => words::plural(name),
        _ => name.clone(),
    });
    let counted = counted.collect_vec();
    let with_keyword = |(at, name): (usize, &String)| match &fields[at].keyword {
        Some(keyword) if counted[..at].contains(name) => format!("{keyword}_{name}"),
        _ => name.clone(),
    };
    let told = counted.iter().enumerate().map(with_keyword).collect_vec();
    let name = |(at, name): (usize, &String)| {
        let namesakes = told.iter().positions(|other| other == name).collect_vec();
        let place = ["first", "second", "third", "fourth"].get(namesakes.partition_point(|&other| other < at));
        let ordered = place.filter(|_| namesakes.len() > 1).map(|place| format!("{place}_{name}"));
        words::claim(&mut taken, &[ordered.unwrap_or_else(|| name.clone())])
    };
    told.iter().enumerate().map(name).collect()
}
