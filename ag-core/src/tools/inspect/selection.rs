//! The nodes and attributes that a listing shows, and the words that all formats share.

use std::borrow::Cow;

use super::inspection::{Direction, Inspection, Instance, TreeNode};
use super::places::Places;

#[derive(Clone, Debug)]
pub(super) struct Selection<'a> {
    pub(super) inspection: &'a Inspection,
    pub(super) places: Places<'a>,
    /// `None` for all.
    pub(super) attributes: Option<Vec<&'static str>>,
    /// If given, only this node and its ancestors are shown.
    pub(super) focus: Option<usize>,
    pub(super) with_included: bool,
    /// Whether empty values and plain copies are shown too.
    pub(super) with_everything: bool,
}

impl<'a> Selection<'a> {
    /// In preorder. The parent of each is among them.
    pub(super) fn nodes(&self) -> Vec<usize> {
        let nodes = &self.inspection.nodes;
        if self.focus.is_none() {
            return (0..nodes.len()).filter(|&node| self.with_included || !self.places.included[node]).collect();
        }
        let mut path: Vec<_> = std::iter::successors(self.focus, |&node| nodes[node].parent).collect();
        path.reverse();
        path
    }

    pub(super) fn instances(&self, node: usize) -> impl Iterator<Item = &'a Instance> {
        let all = &self.inspection.instances[self.inspection.nodes[node].instances.clone()];
        let is_wanted = |name| self.attributes.as_ref().is_none_or(|names| names.contains(&name));
        all.iter().filter(move |instance| !instance.is_function && is_wanted(instance.name))
    }

    /// Those that a reader is shown. Whoever names attributes or a position gets all.
    pub(super) fn telling(&self, node: usize) -> impl Iterator<Item = &'a Instance> {
        let is_all = self.with_everything || self.attributes.is_some() || self.focus.is_some();
        let tells = |it: &Instance| !it.is_copy && self.value(it).is_some_and(|value| !EMPTY.contains(&value));
        self.instances(node).filter(move |it| is_all || !it.rounds.is_empty() || tells(it))
    }

    pub(super) fn value(&self, instance: &Instance) -> Option<&'a str> {
        instance.value.map(|value| self.inspection.values[value].as_str())
    }

    /// `Expression.add 3:7`. A leaf has its text too; for every node, that would be quadratic.
    pub(super) fn heading(&self, index: usize) -> String {
        let node = &self.inspection.nodes[index];
        let kind = node.nonterminal.map_or(String::new(), |nonterminal| format!("{nonterminal}."));
        let text = self.leaf_text(index).map_or(String::new(), |text| format!(" {:?}", cut(text, 60)));
        let number = node.number.map_or(String::new(), |number| format!(" #{number}"));
        format!("{kind}{}{text} {}{number}", node.rule, self.places.label(index))
    }

    pub(super) fn leaf_text(&self, node: usize) -> Option<&'a str> {
        let TreeNode { children, made_text, .. } = &self.inspection.nodes[node];
        children.is_empty().then(|| made_text.as_deref().unwrap_or_else(|| self.places.text(node)))
    }

    /// `↓ register = 1`, on one line, with at most `width` characters of the value.
    pub(super) fn summary(&self, instance: &Instance, width: usize) -> String {
        let arrow = match instance.direction {
            Direction::Inherited => '↓',
            Direction::Synthesised => '↑',
            Direction::Local => '·',
        };
        let value = on_one_line(self.value(instance).unwrap_or("(not computed)"), width);
        let places: Vec<_> =
            self.inspection.references_of(instance).iter().map(|&node| self.places.label(node)).collect();
        let places =
            if places.is_empty() { String::new() } else { format!(" →{}", on_one_line(&places.join(", "), width)) };
        format!("{arrow}{} ={value}{places}", on_one_line(&instance.label(), width))
    }

    /// A line for each value that an instance on a cycle went through, or for the first and the last few.
    pub(super) fn rounds(&self, instance: &Instance, width: usize) -> Vec<String> {
        let count = instance.rounds.len();
        let line = |(at, &value): (usize, &usize)| match at {
            _ if count <= 2 * FEW_ROUNDS + 1 || at < FEW_ROUNDS || at + FEW_ROUNDS >= count => {
                Some(format!("round {}:{}", at + 1, on_one_line(&self.inspection.values[value], width)))
            }
            FEW_ROUNDS => Some("…".to_owned()),
            _ => None,
        };
        instance.rounds.iter().enumerate().filter_map(line).collect()
    }
}

const EMPTY: [&str; 6] = ["", "\"\"", "()", "[]", "{}", "None"];
const FEW_ROUNDS: usize = 4;

/// With a blank before it, unless it is empty.
fn on_one_line(text: &str, width: usize) -> String {
    let mut line = String::new();
    for (index, part) in cut_between_entries(text, width).lines().enumerate() {
        line += if index == 0 { " " } else { " ⏎ " };
        line.extend(part.trim().chars().map(|character| if character.is_control() { ' ' } else { character }));
    }
    line
}

/// `left` or `body[2]`.
pub(super) fn field(node: &TreeNode) -> Option<String> {
    node.field.map(|(name, position)| position.map_or(name.into(), |position| format!("{name}[{position}]")))
}

/// A scope or a map keeps whole entries, and at least one.
fn cut_between_entries(text: &str, width: usize) -> Cow<'_, str> {
    let Some((limit, _)) = text.char_indices().nth(width).filter(|_| text.starts_with('{')) else {
        return cut(text, width);
    };
    let mut depth = 0_usize;
    let commas = text.char_indices().filter(|&(_, character)| {
        depth = (depth + usize::from("{[(".contains(character))).saturating_sub(usize::from("}])".contains(character)));
        character == ',' && depth == 1
    });
    let end = commas.enumerate().take_while(|&(count, (at, _))| count == 0 || at <= limit).last();
    end.map_or(text.into(), |(_, (end, _))| format!("{}, …}}", &text[..end]).into())
}

fn cut(text: &str, width: usize) -> Cow<'_, str> {
    text.char_indices().nth(width).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]).into())
}
