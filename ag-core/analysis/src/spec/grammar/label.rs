//! The names that tell groups from rules. They have spaces, which no rule's name has: a group's label is
//! `production in rule`, and the rules that it is given are named by that label and a number.

/// Whether a label, or the name of a rule, is that of a group.
pub fn is_group(label: &str) -> bool {
    label.contains(' ')
}

/// What a user calls it: a rule's own name, or the name of a group's production.
pub fn short_name(label: &str) -> &str {
    label.split_once(' ').map_or(label, |(production, _)| production)
}

/// The rule that a group was taken out of.
pub fn host_of(label: &str) -> Option<&str> {
    label.split(' ').nth(2)
}
