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
        all.iter().filter(|instance| self.attributes.as_ref().is_none_or(|names| names.contains(&instance.name)))
    }

    pub(super) fn value(&self, instance: &Instance) -> Option<&'a str> {
        instance.value.map(|value| self.inspection.values[value].as_str())
    }

    /// `Expression.add 3:7`. A leaf has its text too; for every node, that would be quadratic.
    pub(super) fn heading(&self, index: usize) -> String {
        let node = &self.inspection.nodes[index];
        let kind = node.nonterminal.map_or(String::new(), |nonterminal| format!("{nonterminal}."));
        let text = self.leaf_text(index).map_or(String::new(), |text| format!(" {:?}", cut(text, 60)));
        format!("{kind}{}{text} {}", node.rule, self.places.label(index))
    }

    pub(super) fn leaf_text(&self, node: usize) -> Option<&'a str> {
        self.inspection.nodes[node].children.is_empty().then(|| self.places.text(node))
    }

    /// `↓ register = 1`, on one line, with at most `width` characters of the value.
    pub(super) fn summary(&self, instance: &Instance, width: usize) -> String {
        let arrow = match instance.direction {
            Direction::Inherited => '↓',
            Direction::Synthesised => '↑',
            Direction::Local => '·',
        };
        let mut line = format!("{arrow} {} =", instance.name);
        let value = cut(self.value(instance).unwrap_or("(not computed)"), width);
        for (index, part) in value.lines().enumerate() {
            line += if index == 0 { " " } else { " ⏎ " };
            line.extend(part.trim().chars().map(|character| if character.is_control() { ' ' } else { character }));
        }
        line
    }
}

/// `left` or `body[2]`.
pub(super) fn field(node: &TreeNode) -> Option<String> {
    node.field.map(|(name, position)| position.map_or(name.into(), |position| format!("{name}[{position}]")))
}

fn cut(text: &str, width: usize) -> Cow<'_, str> {
    text.char_indices().nth(width).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]).into())
}
